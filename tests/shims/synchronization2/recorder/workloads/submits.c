/* Batch i waits for semaphore i + 1 and signals the next. */
#include "workloads/workloads.h"

#define FENCE HANDLE(VkFence, 0xfe4ce)

static uint32_t batch_count;
static const VkSubmitInfo2 *batches;
static const VkSubmitInfo *legacy_batches;

static void prepare(uint32_t size)
{
    const VkSemaphoreSubmitInfo *semaphores =
        GENERATED(VkSemaphoreSubmitInfo, size + 1,
                  (VkSemaphoreSubmitInfo){TYPE(SEMAPHORE_SUBMIT_INFO), NULL, HANDLE(VkSemaphore, i + 1), i,
                                          i % 2 ? STAGE(COPY) : 0, i % 2});
    const VkCommandBufferSubmitInfo *command =
        SEALED(VkCommandBufferSubmitInfo, {TYPE(COMMAND_BUFFER_SUBMIT_INFO), NULL, rig.cmd});
    batches = GENERATED(VkSubmitInfo2, size,
                        (VkSubmitInfo2){TYPE(SUBMIT_INFO_2), NULL, i % 3 ? VK_SUBMIT_PROTECTED_BIT : 0, 1,
                                        &semaphores[i], 1, command, 1, &semaphores[i + 1]});
    batch_count = size;
}

static void prepare_legacy(uint32_t size)
{
    const VkSemaphore *semaphores = GENERATED(VkSemaphore, size + 1, HANDLE(VkSemaphore, i + 1));
    const VkFlags *stages = SEALED(VkFlags, 0, STAGE(TRANSFER));
    legacy_batches = GENERATED(VkSubmitInfo, size,
                               (VkSubmitInfo){TYPE(SUBMIT_INFO), NULL, 1, &semaphores[i], &stages[i % 2], 1,
                                              &rig.cmd, 1, &semaphores[i + 1]});
    batch_count = size;
}

static VkResult send(void)
{
    return vkQueueSubmit2KHR(rig.queue, batch_count, batches, FENCE);
}

static VkResult send_legacy(void)
{
    return vkQueueSubmit(rig.queue, batch_count, legacy_batches, FENCE);
}

static void check_legacy(uint32_t size)
{
    const struct recorder_call *call = last_call("vkQueueSubmit");
    EXPECT(recorder_call_count(), 1);
    EXPECT(call->count, size);
    EXPECT(call->handle, FENCE);
    const VkSubmitInfo *got = call->info;
    for (uint32_t i = 0; i < size; i++) {
        EXPECT(got[i].pWaitSemaphores[0], i + 1);
        EXPECT(got[i].pWaitDstStageMask[0], i % 2 ? STAGE(TRANSFER) : BOTTOM);
        EXPECT_POINTER(got[i].pCommandBuffers[0], rig.cmd);
        EXPECT(got[i].pSignalSemaphores[0], i + 2);
    }
}

static void check(uint32_t size)
{
    check_legacy(size);
    const VkSubmitInfo *got = LAST_INFO(VkSubmitInfo, "vkQueueSubmit");
    for (uint32_t i = 0; i < size; i++) {
        EXPECT(find_chained(&got[i], TYPE(PROTECTED_SUBMIT_INFO)) != NULL, i % 3 != 0);
        EXPECT(CHAINED(VkTimelineSemaphoreSubmitInfo, &got[i], TIMELINE_SEMAPHORE_SUBMIT_INFO)
                   ->pSignalSemaphoreValues[0],
               i + 1);
        EXPECT(CHAINED(VkDeviceGroupSubmitInfo, &got[i], DEVICE_GROUP_SUBMIT_INFO)
                   ->pWaitSemaphoreDeviceIndices[0],
               i % 2);
    }
}

const struct workload sync2_submit = {"vkQueueSubmit2", RETURNS_AN_ERROR, prepare, send, check};
const struct workload legacy_submit = {"vkQueueSubmit", RETURNS_AN_ERROR, prepare_legacy, send_legacy,
                                       check_legacy};
