/* The commands that this shim hooks or calls. The hook for vkName is the function sync2_timeline_Name. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_COMMANDS_H
#define SYNC2_TIMELINE_SEMAPHORE_COMMANDS_H

#include "layer/shim.h"

#define HOOK_NAME(name) sync2_timeline_##name

#define EMULATING EXTENSION_ROLE(0)

/* Only the headers of Windows declare these commands. The shim reads no more than their structs' heads. */
struct win32_semaphore_export {
    VkStructureType sType;
    const void *pNext;
    VkSemaphore semaphore;
};

struct win32_semaphore_import {
    VkStructureType sType;
    const void *pNext;
    VkSemaphore semaphore;
    VkSemaphoreImportFlags flags;
};

struct win32_fence_import {
    VkStructureType sType;
    const void *pNext;
    VkFence fence;
};

typedef VkResult(VKAPI_PTR *PFN_vkGetSemaphoreWin32HandleKHR)(VkDevice, const struct win32_semaphore_export *,
                                                              void **);
typedef VkResult(VKAPI_PTR *PFN_vkImportSemaphoreWin32HandleKHR)(VkDevice,
                                                                 const struct win32_semaphore_import *);
typedef VkResult(VKAPI_PTR *PFN_vkImportFenceWin32HandleKHR)(VkDevice, const struct win32_fence_import *);

// clang-format off
#define INSTANCE_COMMANDS(HOOK, CALL) \
    HOOK(GetPhysicalDeviceProperties2, KHR, INTERCEPT, ANY_ROLE, void, \
         (VkPhysicalDevice handle, VkPhysicalDeviceProperties2 *properties), ()) \
    HOOK(GetPhysicalDeviceExternalSemaphoreProperties, KHR, INTERCEPT, ANY_ROLE, void, \
         (VkPhysicalDevice handle, const VkPhysicalDeviceExternalSemaphoreInfo *info, \
          VkExternalSemaphoreProperties *properties), ())

#define DEVICE_COMMANDS(HOOK, CALL) \
    SEMAPHORE_COMMANDS(HOOK) \
    FENCE_COMMANDS(HOOK) \
    QUEUE_COMMANDS(HOOK) \
    SWAPCHAIN_COMMANDS(HOOK) \
    GUARDED_COMMANDS(HOOK) \
    CALL(CreateFence, )

#define SEMAPHORE_COMMANDS(HOOK) \
    HOOK(GetSemaphoreCounterValue, KHR, PROVIDE, EMULATING, VkResult, (VkDevice handle, VkSemaphore semaphore, uint64_t *value), \
         (handle, semaphore, value)) \
    HOOK(WaitSemaphores, KHR, PROVIDE, EMULATING, VkResult, (VkDevice handle, const VkSemaphoreWaitInfo *info, uint64_t timeout), \
         (handle, info, timeout)) \
    HOOK(SignalSemaphore, KHR, PROVIDE, EMULATING, VkResult, (VkDevice handle, const VkSemaphoreSignalInfo *info), (handle, info)) \
    CREATE_HOOK(HOOK, CreateSemaphore, , INTERCEPT, EMULATING, VkSemaphoreCreateInfo, VkSemaphore) \
    DESTROY_HOOK(HOOK, DestroySemaphore, , INTERCEPT, EMULATING, VkSemaphore) \
    HOOK(GetSemaphoreFdKHR, , INTERCEPT, EMULATING, VkResult, (VkDevice handle, const VkSemaphoreGetFdInfoKHR *info, int *fd), \
         (handle, info, fd)) \
    HOOK(ImportSemaphoreFdKHR, , INTERCEPT, EMULATING, VkResult, (VkDevice handle, const VkImportSemaphoreFdInfoKHR *info), \
         (handle, info)) \
    HOOK(GetSemaphoreWin32HandleKHR, , INTERCEPT, EMULATING, VkResult, \
         (VkDevice handle, const struct win32_semaphore_export *info, void **exported), (handle, info, exported)) \
    HOOK(ImportSemaphoreWin32HandleKHR, , INTERCEPT, EMULATING, VkResult, \
         (VkDevice handle, const struct win32_semaphore_import *info), (handle, info))

#define FENCE_COMMANDS(HOOK) \
    HOOK(WaitForFences, , INTERCEPT, EMULATING, VkResult, \
         (VkDevice handle, uint32_t count, const VkFence *fences, VkBool32 wait_all, uint64_t timeout), \
         (handle, count, fences, wait_all, timeout)) \
    HOOK(GetFenceStatus, , INTERCEPT, EMULATING, VkResult, (VkDevice handle, VkFence fence), (handle, fence)) \
    HOOK(ResetFences, , INTERCEPT, EMULATING, VkResult, (VkDevice handle, uint32_t count, const VkFence *fences), \
         (handle, count, fences)) \
    DESTROY_HOOK(HOOK, DestroyFence, , INTERCEPT, EMULATING, VkFence) \
    HOOK(GetFenceFdKHR, , INTERCEPT, EMULATING, VkResult, (VkDevice handle, const VkFenceGetFdInfoKHR *info, int *fd), \
         (handle, info, fd)) \
    HOOK(ImportFenceFdKHR, , INTERCEPT, EMULATING, VkResult, (VkDevice handle, const VkImportFenceFdInfoKHR *info), (handle, info)) \
    HOOK(ImportFenceWin32HandleKHR, , INTERCEPT, EMULATING, VkResult, (VkDevice handle, const struct win32_fence_import *info), \
         (handle, info))

#define QUEUE_COMMANDS(HOOK) \
    HOOK(QueueSubmit, , INTERCEPT, EMULATING, VkResult, (VkQueue handle, uint32_t count, const VkSubmitInfo *infos, VkFence fence), \
         (handle, count, infos, fence)) \
    HOOK(QueueSubmit2, KHR, INTERCEPT, EMULATING, VkResult, \
         (VkQueue handle, uint32_t count, const VkSubmitInfo2 *infos, VkFence fence), (handle, count, infos, fence)) \
    HOOK(QueueBindSparse, , INTERCEPT, EMULATING, VkResult, \
         (VkQueue handle, uint32_t count, const VkBindSparseInfo *infos, VkFence fence), (handle, count, infos, fence)) \
    HOOK(QueuePresentKHR, , INTERCEPT, EMULATING, VkResult, (VkQueue handle, const VkPresentInfoKHR *info), (handle, info)) \
    HOOK(QueueWaitIdle, , INTERCEPT, EMULATING, VkResult, (VkQueue handle), (handle)) \
    HOOK(DeviceWaitIdle, , INTERCEPT, EMULATING, VkResult, (VkDevice handle), (handle)) \
    HOOK(QueueBeginDebugUtilsLabelEXT, , INTERCEPT, EMULATING, void, (VkQueue handle, const VkDebugUtilsLabelEXT *label), \
         (handle, label)) \
    HOOK(QueueInsertDebugUtilsLabelEXT, , INTERCEPT, EMULATING, void, (VkQueue handle, const VkDebugUtilsLabelEXT *label), \
         (handle, label)) \
    HOOK(QueueEndDebugUtilsLabelEXT, , INTERCEPT, EMULATING, void, (VkQueue handle), (handle))

#define SWAPCHAIN_COMMANDS(HOOK) \
    HOOK(AcquireNextImageKHR, , INTERCEPT, EMULATING, VkResult, \
         (VkDevice handle, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore, VkFence fence, uint32_t *index), \
         (handle, swapchain, timeout, semaphore, fence, index)) \
    HOOK(AcquireNextImage2KHR, , INTERCEPT, EMULATING, VkResult, \
         (VkDevice handle, const VkAcquireNextImageInfoKHR *info, uint32_t *index), (handle, info, index))

/*
 * The other commands that take a queue, and need only its guard. Those of VK_NV_low_latency2 are not among
 * them: a driver with that extension has timelines.
 */
#define GUARDED_COMMANDS(HOOK) \
    HOOK(QueueSetPerformanceConfigurationINTEL, , INTERCEPT, EMULATING, VkResult, \
         (VkQueue handle, VkPerformanceConfigurationINTEL configuration), (handle, configuration)) \
    HOOK(GetQueueCheckpointDataNV, , INTERCEPT, EMULATING, void, (VkQueue handle, uint32_t *count, VkCheckpointDataNV *checkpoints), \
         (handle, count, checkpoints)) \
    HOOK(GetQueueCheckpointData2NV, , INTERCEPT, EMULATING, void, \
         (VkQueue handle, uint32_t *count, VkCheckpointData2NV *checkpoints), (handle, count, checkpoints)) \
    PERF_HINT_COMMANDS(HOOK)

#ifdef VK_QCOM_queue_perf_hint
#define PERF_HINT_COMMANDS(HOOK) \
    HOOK(QueueSetPerfHintQCOM, , INTERCEPT, EMULATING, VkResult, (VkQueue handle, const VkPerfHintInfoQCOM *info), (handle, info))
#else
#define PERF_HINT_COMMANDS(HOOK)
#endif
// clang-format on

DECLARE_COMMANDS(timeline_instance_commands, INSTANCE_COMMANDS);
DECLARE_COMMANDS(timeline_device_commands, DEVICE_COMMANDS);

#endif
