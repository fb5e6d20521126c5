/* Short ways to fill the structs of synchronization2. */
#ifndef SYNC2_GPU_SYNC_H
#define SYNC2_GPU_SYNC_H

#include "gpu/resources.h"

/* One side of a barrier. */
struct scope {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
    VkImageLayout layout; /* for images */
};

#define SCOPE(stage, access, layout) \
    ((struct scope){VK_PIPELINE_STAGE_2_##stage##_BIT, VK_ACCESS_2_##access##_BIT, VK_IMAGE_LAYOUT_##layout})

#define NOTHING ((struct scope){VK_PIPELINE_STAGE_2_NONE, VK_ACCESS_2_NONE, VK_IMAGE_LAYOUT_UNDEFINED})
#define COPY_READ SCOPE(COPY, TRANSFER_READ, TRANSFER_SRC_OPTIMAL)
#define COPY_WRITE SCOPE(COPY, TRANSFER_WRITE, TRANSFER_DST_OPTIMAL)
#define BLIT_READ SCOPE(BLIT, TRANSFER_READ, TRANSFER_SRC_OPTIMAL)
#define BLIT_WRITE SCOPE(BLIT, TRANSFER_WRITE, TRANSFER_DST_OPTIMAL)
#define VERTEX_FETCH SCOPE(VERTEX_ATTRIBUTE_INPUT, VERTEX_ATTRIBUTE_READ, UNDEFINED)
#define FRAGMENT_SAMPLE SCOPE(FRAGMENT_SHADER, SHADER_SAMPLED_READ, READ_ONLY_OPTIMAL)
#define HOST_READ SCOPE(HOST, HOST_READ, UNDEFINED)
#define COLOR_OUTPUT                                                                                \
    ((struct scope){VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,                                \
                    VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT, \
                    VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL})
#define DEPTH_TEST                                                                                      \
    ((struct scope){                                                                                    \
        VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT,     \
        VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT, \
        VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL})

/* DEPENDENCY(Image, 2, barriers) is a VkDependencyInfo with two image barriers. */
#define DEPENDENCY(Kind, count, barriers) DEPENDENCY_OF_##Kind(count, barriers)
#define DEPENDENCY_OF(...) ((VkDependencyInfo){.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, __VA_ARGS__})
#define DEPENDENCY_OF_Memory(count, barriers) \
    DEPENDENCY_OF(.memoryBarrierCount = (count), .pMemoryBarriers = (barriers))
#define DEPENDENCY_OF_Buffer(count, barriers) \
    DEPENDENCY_OF(.bufferMemoryBarrierCount = (count), .pBufferMemoryBarriers = (barriers))
#define DEPENDENCY_OF_Image(count, barriers) \
    DEPENDENCY_OF(.imageMemoryBarrierCount = (count), .pImageMemoryBarriers = (barriers))

VkMemoryBarrier2 memory_barrier(struct scope before, struct scope after);
VkBufferMemoryBarrier2 buffer_barrier(const struct buffer *buffer, struct scope before, struct scope after);
VkImageMemoryBarrier2 image_barrier(const struct image *image, struct scope before, struct scope after);

/* Each is one vkCmdPipelineBarrier2KHR. */
void order_memory(VkCommandBuffer commands, struct scope before, struct scope after);
void order_image(VkCommandBuffer commands, const struct image *image, struct scope before,
                 struct scope after);

VkSemaphoreSubmitInfo semaphore_at(VkSemaphore semaphore, VkPipelineStageFlags2 stages, uint64_t value);

/* Ends the commands and gives them to vkQueueSubmit2KHR. `wait`, `signal` and `fence` may be null. */
void gpu_submit(struct gpu *gpu, VkCommandBuffer commands, const VkSemaphoreSubmitInfo *wait,
                const VkSemaphoreSubmitInfo *signal, VkFence fence);
void gpu_wait(struct gpu *gpu, VkFence fence);

/* Long enough for any loaded machine; it turns a hang into a failure. */
#define GPU_TIMEOUT_NS 60000000000

#endif
