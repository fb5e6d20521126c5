#include "gpu/sync.h"

#define SCOPES(before, after)                                                                          \
    .srcStageMask = (before).stages, .srcAccessMask = (before).access, .dstStageMask = (after).stages, \
    .dstAccessMask = (after).access

VkMemoryBarrier2 memory_barrier(struct scope before, struct scope after)
{
    return (VkMemoryBarrier2){.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, SCOPES(before, after)};
}

/* Equal queue family indices, here zero, mean that ownership stays as it is. */
VkBufferMemoryBarrier2 buffer_barrier(const struct buffer *buffer, struct scope before, struct scope after)
{
    return (VkBufferMemoryBarrier2){
        .sType = VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2,
        SCOPES(before, after),
        .buffer = buffer->handle,
        .size = VK_WHOLE_SIZE,
    };
}

VkImageMemoryBarrier2 image_barrier(const struct image *image, struct scope before, struct scope after)
{
    return (VkImageMemoryBarrier2){
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
        SCOPES(before, after),
        .oldLayout = before.layout,
        .newLayout = after.layout,
        .image = image->handle,
        .subresourceRange = whole_image(image),
    };
}

void order_memory(VkCommandBuffer commands, struct scope before, struct scope after)
{
    const VkMemoryBarrier2 barrier = memory_barrier(before, after);
    vkCmdPipelineBarrier2KHR(commands, &DEPENDENCY(Memory, 1, &barrier));
}

void order_image(VkCommandBuffer commands, const struct image *image, struct scope before, struct scope after)
{
    const VkImageMemoryBarrier2 barrier = image_barrier(image, before, after);
    vkCmdPipelineBarrier2KHR(commands, &DEPENDENCY(Image, 1, &barrier));
}

VkSemaphoreSubmitInfo semaphore_at(VkSemaphore semaphore, VkPipelineStageFlags2 stages, uint64_t value)
{
    return (VkSemaphoreSubmitInfo){
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = semaphore,
        .value = value,
        .stageMask = stages,
    };
}

void gpu_submit(struct gpu *gpu, VkCommandBuffer commands, const VkSemaphoreSubmitInfo *wait,
                const VkSemaphoreSubmitInfo *signal, VkFence fence)
{
    const VkCommandBufferSubmitInfo work = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                            .commandBuffer = commands};
    const VkSubmitInfo2 batch = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .waitSemaphoreInfoCount = wait != NULL,
        .pWaitSemaphoreInfos = wait,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos = &work,
        .signalSemaphoreInfoCount = signal != NULL,
        .pSignalSemaphoreInfos = signal,
    };
    CHECK(vkEndCommandBuffer(commands));
    CHECK(vkQueueSubmit2KHR(gpu->queue, 1, &batch, fence));
}

void gpu_wait(struct gpu *gpu, VkFence fence)
{
    CHECK(vkWaitForFences(gpu->device, 1, &fence, VK_TRUE, GPU_TIMEOUT_NS));
}
