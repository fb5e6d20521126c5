/* A submit with one wait, one command buffer and one signal. */
#include "recorder.h"
#include "workloads.h"

static VkQueue queue;

static void submit(VkCommandBuffer commands, uint32_t times)
{
    VkSemaphoreSubmitInfo wait = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                  .semaphore = RECORDER_HANDLE(VkSemaphore, 1),
                                  .value = 1,
                                  .stageMask = VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT};
    VkSemaphoreSubmitInfo signal = wait;
    signal.value++;
    VkCommandBufferSubmitInfo work = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                      .commandBuffer = commands};
    VkSubmitInfo2 batch = {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, NULL, 0, 1, &wait, 1, &work, 1, &signal};
    while (times--)
        vkQueueSubmit2KHR(queue, 1, &batch, VK_NULL_HANDLE);
}

static void submit_by_hand(VkCommandBuffer commands, uint32_t times)
{
    VkSemaphore semaphore = RECORDER_HANDLE(VkSemaphore, 1);
    VkPipelineStageFlags stage = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    uint64_t values[] = {1, 2};
    VkTimelineSemaphoreSubmitInfo timeline = {
        VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, 1, &values[0], 1, &values[1]};
    VkSubmitInfo batch = {
        VK_STRUCTURE_TYPE_SUBMIT_INFO, &timeline, 1, &semaphore, &stage, 1, &commands, 1, &semaphore};
    while (times--)
        vkQueueSubmit(queue, 1, &batch, VK_NULL_HANDLE);
}

loop_function *prepare_submit(const struct stage *stage, uint32_t size)
{
    (void)size;
    queue = stage->queue;
    return stage->layer ? submit : submit_by_hand;
}
