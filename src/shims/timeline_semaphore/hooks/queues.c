/* The commands that take a queue and submit no batches. */
#include "shims/timeline_semaphore/guards.h"
#include "shims/timeline_semaphore/held.h"
#include "shims/timeline_semaphore/pairing.h"
#include "shims/timeline_semaphore/sleeping.h"
#include "shims/timeline_semaphore/submissions.h"

/* The two halves of a hook that calls the driver under the queue's guard, and begins without the lock. */
static struct queue *begin_guarded(struct timeline_device *device, VkQueue handle)
{
    sync2_lock(&device->lock);
    struct queue *queue = sync2_timeline_find_queue(device, handle);
    sync2_timeline_await_guard(device, queue);
    enter_driver(device, queue);
    return queue;
}

static VkResult end_guarded(struct timeline_device *device, struct queue *queue, VkResult result)
{
    leave_driver(device, queue);
    note_result(device, result);
    leave_shim(device);
    return result;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the lists bring their own */
#define GUARDED_HOOK(name, suffix, kind, roles, type, parameters, arguments) \
    HOOKED(type) HOOK_NAME(name) parameters                                  \
    {                                                                        \
        struct timeline_device *device = timeline_device_of(handle);         \
        struct queue *queue = begin_guarded(device, handle);                 \
        VkResult result = RESULT_OF_##type(device->next.name arguments);     \
        RETURN_##type end_guarded(device, queue, result);                    \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
#define RESULT_OF_VkResult(call) (call)
#define RESULT_OF_void(call) ((call), VK_SUCCESS)

GUARDED_COMMANDS(GUARDED_HOOK)

HOOKED(VkResult) sync2_timeline_QueuePresentKHR(VkQueue handle, const VkPresentInfoKHR *info)
{
    struct timeline_device *device = timeline_device_of(handle);
    /* All that its signals wait for is submitted (VUID 03268), but another thread may still be sending it. */
    sync2_lock(&device->lock);
    for (uint32_t i = 0; i < info->waitSemaphoreCount; i++)
        sync2_timeline_await_signal(device, info->pWaitSemaphores[i]);
    bool is_lost = device->is_lost;
    sync2_unlock(&device->lock);
    if (is_lost) {
        for (uint32_t i = 0; info->pResults && i < info->swapchainCount; i++)
            info->pResults[i] = VK_ERROR_DEVICE_LOST;
        return VK_ERROR_DEVICE_LOST;
    }
    struct queue *queue = begin_guarded(device, handle);
    VkResult result = device->next.QueuePresentKHR(handle, info);
    /* A present that the swapchain rejects still waits. */
    if (result != VK_ERROR_OUT_OF_HOST_MEMORY && result != VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        sync2_lock(&device->lock);
        for (uint32_t i = 0; i < info->waitSemaphoreCount; i++)
            sync2_timeline_take_signal(device, info->pWaitSemaphores[i]);
        sync2_unlock(&device->lock);
    }
    return end_guarded(device, queue, result);
}

/* A label keeps its place among held batches. Without memory for that, it goes ahead of them. */
static void label_queue(VkQueue handle, enum label_command command, const VkDebugUtilsLabelEXT *label)
{
    struct timeline_device *device = timeline_device_of(handle);
    sync2_lock(&device->lock);
    struct queue *queue = sync2_timeline_find_queue(device, handle);
    if (!queue->first_held || !sync2_timeline_hold_label(device, queue, command, label)) {
        sync2_timeline_await_guard(device, queue);
        sync2_timeline_send_label(device, queue, command, label);
    }
    leave_shim(device);
}

HOOKED(void) sync2_timeline_QueueBeginDebugUtilsLabelEXT(VkQueue handle, const VkDebugUtilsLabelEXT *label)
{
    label_queue(handle, LABEL_BEGIN, label);
}

HOOKED(void) sync2_timeline_QueueInsertDebugUtilsLabelEXT(VkQueue handle, const VkDebugUtilsLabelEXT *label)
{
    label_queue(handle, LABEL_INSERT, label);
}

HOOKED(void) sync2_timeline_QueueEndDebugUtilsLabelEXT(VkQueue handle)
{
    label_queue(handle, LABEL_END, NULL);
}

/*
 * Waits, outside the guard, until the queue holds nothing and its signals show in the counters. Then no other
 * thread has a use for the queue, and the driver's own wait for the rest can take the guard.
 */
static VkResult await_signals(struct timeline_device *device, struct queue *queue)
{
    VkResult result = VK_SUCCESS;
    while (result == VK_SUCCESS && !device->is_lost &&
           (queue->first_held || queue->is_guarded || queue->oldest)) {
        struct submission *newest = queue->newest;
        VkFence fence;
        if (queue->first_held || queue->is_guarded)
            sync2_timeline_sleep(device, FOREVER);
        else
            result = sync2_timeline_watch(device, 1, &newest, &fence, FOREVER);
    }
    return device->is_lost ? sync2_timeline_report_loss(device) : result;
}

HOOKED(VkResult) sync2_timeline_QueueWaitIdle(VkQueue handle)
{
    struct timeline_device *device = timeline_device_of(handle);
    sync2_lock(&device->lock);
    struct queue *queue = sync2_timeline_find_queue(device, handle);
    VkResult result = await_signals(device, queue);
    if (result != VK_SUCCESS) {
        sync2_unlock(&device->lock);
        return result;
    }
    enter_driver(device, queue);
    return end_guarded(device, queue, device->next.QueueWaitIdle(handle));
}

static void set_all_guards(struct timeline_device *device, bool is_guarded)
{
    for (uint32_t i = 0; i < device->queue_count; i++)
        device->queues[i].is_guarded = is_guarded;
    wake_sleepers(device);
}

HOOKED(VkResult) sync2_timeline_DeviceWaitIdle(VkDevice handle)
{
    struct timeline_device *device = timeline_device_of(handle);
    sync2_lock(&device->lock);
    while (device->held_count && !device->is_lost)
        sync2_timeline_sleep(device, FOREVER);
    /* The application submits nothing meanwhile, so with no held work a free guard stays free. */
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < device->queue_count && result == VK_SUCCESS; i++)
        result = await_signals(device, &device->queues[i]);
    if (result == VK_SUCCESS && !device->is_lost) {
        /*
         * A thread that finds the device lost meanwhile would wait for each queue, and must not use one yet.
         */
        set_all_guards(device, true);
        sync2_unlock(&device->lock);
        result = device->next.DeviceWaitIdle(handle);
        sync2_lock(&device->lock);
        set_all_guards(device, false);
    }
    note_result(device, result);
    sync2_unlock(&device->lock);
    return result;
}
