/*
 * A frame loop on a Vulkan 1.1 driver with neither synchronization2 nor timelines: a submit that waits for
 * the last frame and signals this one, and then a wait on the host. Written by hand, it would use a fence.
 */
#include "workload.h"

static struct loop {
    VkDevice device;
    VkQueue queue;
    VkSemaphore frames;
    VkFence fence;
    uint64_t frame;
    uint32_t frames_in_flight;
} loop;

static void run_frames(VkCommandBuffer commands, uint32_t times)
{
    VkSemaphoreSubmitInfo wait = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                  .semaphore = loop.frames,
                                  .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    VkSemaphoreSubmitInfo signal = wait;
    VkCommandBufferSubmitInfo work = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                      .commandBuffer = commands};
    VkSubmitInfo2 batch = {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, NULL, 0, 1, &wait, 1, &work, 1, &signal};
    uint64_t oldest;
    VkSemaphoreWaitInfo host_wait = {
        VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, NULL, 0, 1, &loop.frames, &oldest};
    while (times--) {
        wait.value = loop.frame;
        signal.value = ++loop.frame;
        oldest = loop.frame + 1 - loop.frames_in_flight;
        MUST(vkQueueSubmit2KHR(loop.queue, 1, &batch, VK_NULL_HANDLE));
        MUST(vkWaitSemaphoresKHR(loop.device, &host_wait, UINT64_MAX));
    }
}

static void run_frames_by_hand(VkCommandBuffer commands, uint32_t times)
{
    VkSubmitInfo batch = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    while (times--) {
        MUST(vkQueueSubmit(loop.queue, 1, &batch, loop.fence));
        MUST(vkWaitForFences(loop.device, 1, &loop.fence, VK_TRUE, UINT64_MAX));
        MUST(vkResetFences(loop.device, 1, &loop.fence));
    }
}

static loop_function *prepare(const struct stage *stage, uint32_t frames_in_flight)
{
    loop = (struct loop){.device = stage->device,
                         .queue = stage->queue,
                         .frame = frames_in_flight,
                         .frames_in_flight = frames_in_flight};
    if (!stage->layer) {
        VkFenceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
        MUST(vkCreateFence(loop.device, &info, NULL, &loop.fence));
        return run_frames_by_hand;
    }
    VkSemaphoreTypeCreateInfo type = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, NULL,
                                      VK_SEMAPHORE_TYPE_TIMELINE, loop.frame};
    VkSemaphoreCreateInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, &type, 0};
    MUST(vkCreateSemaphore(loop.device, &info, NULL, &loop.frames));
    return run_frames;
}

static void release(const struct stage *stage)
{
    MUST(vkDeviceWaitIdle(stage->device));
    if (stage->layer)
        vkDestroySemaphore(stage->device, loop.frames, NULL);
    else
        vkDestroyFence(stage->device, loop.fence, NULL);
}

static const struct recorder_gpu gpu = {.api_version = VK_API_VERSION_1_1};
static const char *const extensions[] = {VK_KHR_TIMELINE_SEMAPHORE_EXTENSION_NAME, NULL};
static VkPhysicalDeviceTimelineSemaphoreFeatures feature = {
    VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES, NULL, VK_TRUE};

#define SHAPE .shape = {.gpu = &gpu, .provide = "extensions", .extensions = extensions, .features = &feature}

const struct workload workloads[] = {
    {"Frame, waited for at once", prepare, 1, SHAPE, .release = release},
    {"Frame, with three in flight", prepare, 3, SHAPE, .release = release},
    {0},
};
