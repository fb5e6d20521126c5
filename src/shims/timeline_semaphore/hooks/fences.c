/*
 * The application's fences. While its batch is held, a fence is kept from the driver altogether: another
 * thread may submit it at any moment, and a submit needs the fence to itself.
 */
#include "shims/timeline_semaphore/guards.h"
#include "shims/timeline_semaphore/held.h"
#include "shims/timeline_semaphore/sleeping.h"

/* Nanoseconds. It only bounds the wait for a fence that something unseen has reset, like another process. */
#define TRAILING_TIMEOUT 1000000000

/* Counts the fences that the driver may be asked about, and puts them in `sent` unless that is null. */
static uint32_t select_sent(const struct timeline_device *device, uint32_t count, const VkFence *fences,
                            VkFence *sent)
{
    uint32_t selected = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (holder_of(device, fences[i]))
            continue;
        if (sent)
            sent[selected] = fences[i];
        selected++;
    }
    return selected;
}

static VkResult wait_in_driver(struct timeline_device *device, uint32_t count, const VkFence *fences,
                               VkBool32 wait_all, uint64_t timeout)
{
    sync2_unlock(&device->lock);
    VkResult result = device->next.WaitForFences(device->base->handle, count, fences, wait_all, timeout);
    sync2_lock(&device->lock);
    return note_result(device, result);
}

/* `sent` is room for all of the fences, in a wait for any. */
static VkResult wait_while_held(struct timeline_device *device, uint32_t count, const VkFence *fences,
                                VkBool32 wait_all, uint64_t timeout, VkFence *sent)
{
    struct deadline deadline = {.timeout = timeout};
    while (!device->is_lost) {
        uint64_t left = sync2_timeline_time_left(&deadline);
        uint32_t sent_count = select_sent(device, count, fences, sent);
        if (sent_count == count)
            return wait_in_driver(device, count, fences, wait_all, left);
        if (sent_count && !wait_all) {
            VkResult result = wait_in_driver(device, sent_count, sent, VK_FALSE, left < SLICE ? left : SLICE);
            if (result != VK_TIMEOUT)
                return result;
        } else if (left) {
            sync2_timeline_sleep(device, left);
        }
        if (!left)
            return VK_TIMEOUT;
    }
    return sync2_timeline_report_loss(device);
}

HOOKED(VkResult) sync2_timeline_WaitForFences(VkDevice handle, uint32_t count, const VkFence *fences,
                                              VkBool32 wait_all, uint64_t timeout)
{
    struct timeline_device *device = timeline_device_of(handle);
    SCRATCH(scratch, 512, &device->base->allocator);
    sync2_lock(&device->lock);
    VkResult result;
    if (map_is_empty(&device->held_fences) && !device->is_lost) {
        result = wait_in_driver(device, count, fences, wait_all, timeout);
    } else {
        VkFence *sent = wait_all ? NULL : SCRATCH_ARRAY(&scratch, VkFence, count);
        result = scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY
                                   : wait_while_held(device, count, fences, wait_all, timeout, sent);
    }
    sync2_unlock(&device->lock);
    scratch_release(&scratch);
    return result;
}

HOOKED(VkResult) sync2_timeline_GetFenceStatus(VkDevice handle, VkFence fence)
{
    struct timeline_device *device = timeline_device_of(handle);
    sync2_lock(&device->lock);
    VkResult result = VK_NOT_READY;
    if (device->is_lost)
        result = sync2_timeline_report_loss(device);
    else if (!holder_of(device, fence))
        result = note_result(device, device->next.GetFenceStatus(handle, fence));
    sync2_unlock(&device->lock);
    return result;
}

/*
 * Before the application changes a fence. A driver with timelines signals a batch's fence together with its
 * semaphores, and programs that have waited for one take the other to be done. Here the fence comes a little
 * later, so it is waited for. Fails for lack of memory.
 */
static bool settle(struct timeline_device *device, VkFence fence)
{
    while (is_being_sent(holder_of(device, fence)))
        sync2_timeline_sleep(device, FOREVER);
    if (!map_contains(&device->trailing_fences, HANDLE_KEY(fence)))
        return true;
    if (wait_in_driver(device, 1, &fence, VK_TRUE, TRAILING_TIMEOUT) < 0 && !device->is_lost)
        return false;
    sync2_map_remove(&device->trailing_fences, HANDLE_KEY(fence));
    return true;
}

HOOKED(VkResult) sync2_timeline_ResetFences(VkDevice handle, uint32_t count, const VkFence *fences)
{
    struct timeline_device *device = timeline_device_of(handle);
    sync2_lock(&device->lock);
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++)
        result = settle(device, fences[i]) ? VK_SUCCESS : VK_ERROR_OUT_OF_DEVICE_MEMORY;
    if (result == VK_SUCCESS && select_sent(device, count, fences, NULL) == count) {
        sync2_unlock(&device->lock);
        return device->next.ResetFences(handle, count, fences);
    }
    /* Resetting a held fence is the application's fault (VUID 01123). It is unsignalled already. */
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++) {
        if (!holder_of(device, fences[i]))
            result = device->next.ResetFences(handle, 1, &fences[i]);
    }
    sync2_unlock(&device->lock);
    return result;
}

HOOKED(void) sync2_timeline_DestroyFence(VkDevice handle, VkFence object,
                                         const VkAllocationCallbacks *callbacks)
{
    struct timeline_device *device = timeline_device_of(handle);
    sync2_lock(&device->lock);
    if (!settle(device, object))
        sync2_map_remove(&device->trailing_fences, HANDLE_KEY(object));
    /* Destroying a held fence is the application's fault (VUID 01120), unless the device is lost. */
    struct held *held = value_to_pointer(sync2_map_remove(&device->held_fences, HANDLE_KEY(object)));
    if (held)
        held->fence = VK_NULL_HANDLE;
    sync2_unlock(&device->lock);
    device->next.DestroyFence(handle, object, callbacks);
}

HOOKED(VkResult) sync2_timeline_GetFenceFdKHR(VkDevice handle, const VkFenceGetFdInfoKHR *info, int *fd)
{
    struct timeline_device *device = timeline_device_of(handle);
    /* A sync file is a copy of a signal that the driver has (VUID 01454). Making it resets the fence. */
    if (info->handleType == VK_EXTERNAL_FENCE_HANDLE_TYPE_SYNC_FD_BIT) {
        sync2_lock(&device->lock);
        bool is_sent = sync2_timeline_await_fence(device, info->fence);
        sync2_map_remove(&device->trailing_fences, HANDLE_KEY(info->fence));
        sync2_unlock(&device->lock);
        if (!is_sent)
            return VK_ERROR_DEVICE_LOST;
    }
    return device->next.GetFenceFdKHR(handle, info, fd);
}

static bool settle_for_import(struct timeline_device *device, VkFence fence)
{
    sync2_lock(&device->lock);
    bool is_settled = settle(device, fence);
    sync2_unlock(&device->lock);
    return is_settled;
}

HOOKED(VkResult) sync2_timeline_ImportFenceFdKHR(VkDevice handle, const VkImportFenceFdInfoKHR *info)
{
    struct timeline_device *device = timeline_device_of(handle);
    return settle_for_import(device, info->fence) ? device->next.ImportFenceFdKHR(handle, info)
                                                  : VK_ERROR_OUT_OF_HOST_MEMORY;
}

HOOKED(VkResult) sync2_timeline_ImportFenceWin32HandleKHR(VkDevice handle,
                                                          const struct win32_fence_import *info)
{
    struct timeline_device *device = timeline_device_of(handle);
    return settle_for_import(device, info->fence) ? device->next.ImportFenceWin32HandleKHR(handle, info)
                                                  : VK_ERROR_OUT_OF_HOST_MEMORY;
}
