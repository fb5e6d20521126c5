/* Semaphores, fences and the waits for them. The recorder executes nothing, so all work is always complete.
 */
#include "shapes.h"

#define FENCE_FD "VK_KHR_external_fence_fd"
#define SEMAPHORE_FD "VK_KHR_external_semaphore_fd"

COMMAND(VkResult)
wait_for_fences(VkDevice device, uint32_t count, const VkFence *fences, VkBool32 wait_all, uint64_t timeout)
{
    return RECORD(WaitForFences, device, .handle = RECORDER_NUMBER(fences[0]),
                  .values = {count, wait_all, timeout});
}

COMMAND(VkResult) get_fence_status(VkDevice device, VkFence fence)
{
    return VK_SUCCESS;
}

COMMAND(VkResult) reset_fences(VkDevice device, uint32_t count, const VkFence *fences)
{
    return RECORD(ResetFences, device, .handle = RECORDER_NUMBER(fences[0]), .values = {count});
}

COMMAND(VkResult) wait_for_queue(VkQueue queue)
{
    return RECORD(QueueWaitIdle, queue, .count = 0);
}

COMMAND(VkResult) wait_for_device(VkDevice device)
{
    return RECORD(DeviceWaitIdle, device, .count = 0);
}

COMMAND(VkResult) bind_sparse(VkQueue queue, uint32_t count, const VkBindSparseInfo *binds, VkFence fence)
{
    return RECORD_INFO(QueueBindSparse, queue, binds, .count = count, .handle = RECORDER_NUMBER(fence));
}

COMMAND(VkResult) present(VkQueue queue, const VkPresentInfoKHR *info)
{
    return RECORD_INFO(QueuePresentKHR, queue, info, .count = 1);
}

/* A label is known by the first letter of its name. */
COMMAND(void) begin_label(VkQueue queue, const VkDebugUtilsLabelEXT *label)
{
    (void)RECORD(QueueBeginDebugUtilsLabelEXT, queue, .values = {(uint64_t)label->pLabelName[0]});
}

COMMAND(void) insert_label(VkQueue queue, const VkDebugUtilsLabelEXT *label)
{
    (void)RECORD(QueueInsertDebugUtilsLabelEXT, queue, .values = {(uint64_t)label->pLabelName[0]});
}

COMMAND(void) end_label(VkQueue queue)
{
    (void)RECORD(QueueEndDebugUtilsLabelEXT, queue, .count = 0);
}

#define FD_COMMANDS(Object, member)                                                                   \
    COMMAND(VkResult) export_##member(VkDevice device, const Vk##Object##GetFdInfoKHR *info, int *fd) \
    {                                                                                                 \
        *fd = -1;                                                                                     \
        return RECORD(Get##Object##FdKHR, device, .handle = RECORDER_NUMBER(info->member));           \
    }                                                                                                 \
    COMMAND(VkResult) import_##member(VkDevice device, const VkImport##Object##FdInfoKHR *info)       \
    {                                                                                                 \
        return RECORD(Import##Object##FdKHR, device, .handle = RECORDER_NUMBER(info->member));        \
    }
FD_COMMANDS(Fence, fence)
FD_COMMANDS(Semaphore, semaphore)

/* NOLINTBEGIN(bugprone-sizeof-expression): arrays of handles are arrays of pointers. */
const struct shape recorder_semaphore_shapes[] = {
    SHAPE(BIND_SPARSE_INFO, VkBindSparseInfo,
          MANY(PLAIN, VkBindSparseInfo, pWaitSemaphores, waitSemaphoreCount),
          MANY(PLAIN, VkBindSparseInfo, pBufferBinds, bufferBindCount),
          MANY(PLAIN, VkBindSparseInfo, pSignalSemaphores, signalSemaphoreCount)),
    SHAPE(PRESENT_INFO_KHR, VkPresentInfoKHR,
          MANY(PLAIN, VkPresentInfoKHR, pWaitSemaphores, waitSemaphoreCount)),
    /* Only Windows declares this struct, whose members are those of a timeline's. */
    SHAPE(D3D12_FENCE_SUBMIT_INFO_KHR, VkTimelineSemaphoreSubmitInfo,
          MANY(PLAIN, VkTimelineSemaphoreSubmitInfo, pWaitSemaphoreValues, waitSemaphoreValueCount),
          MANY(PLAIN, VkTimelineSemaphoreSubmitInfo, pSignalSemaphoreValues, signalSemaphoreValueCount)),
    {0},
};
/* NOLINTEND(bugprone-sizeof-expression) */

const struct command recorder_semaphore_commands[] = {
    CORE(WaitForFences, wait_for_fences, 0),
    CORE(GetFenceStatus, get_fence_status, 0),
    CORE(ResetFences, reset_fences, 0),
    CORE(QueueWaitIdle, wait_for_queue, 0),
    CORE(DeviceWaitIdle, wait_for_device, 0),
    CORE(QueueBindSparse, bind_sparse, 0),
    /* They belong to an instance extension, which the recorder's devices do not know about. */
    CORE(QueueBeginDebugUtilsLabelEXT, begin_label, 0),
    CORE(QueueInsertDebugUtilsLabelEXT, insert_label, 0),
    CORE(QueueEndDebugUtilsLabelEXT, end_label, 0),
    EXTENSION(QueuePresentKHR, present, "VK_KHR_swapchain"),
    EXTENSION(GetFenceFdKHR, export_fence, FENCE_FD),
    EXTENSION(ImportFenceFdKHR, import_fence, FENCE_FD),
    EXTENSION(GetSemaphoreFdKHR, export_semaphore, SEMAPHORE_FD),
    EXTENSION(ImportSemaphoreFdKHR, import_semaphore, SEMAPHORE_FD),
    {0},
};
