#include "shims/timeline_semaphore/hooks/sharing.h"

#include "shims/timeline_semaphore/pairing.h"
#include "shims/timeline_semaphore/sleeping.h"
#include "support/log.h"

VkResult sync2_timeline_refuse_sharing(const struct timeline_device *device, const char *command,
                                       VkResult error)
{
    sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
              "%s: an emulated timeline semaphore cannot be exported or imported", command);
    return error;
}

HOOKED(VkResult) sync2_timeline_GetSemaphoreFdKHR(VkDevice handle, const VkSemaphoreGetFdInfoKHR *info,
                                                  int *fd)
{
    struct timeline_device *device = timeline_device_of(handle);
    if (find_timeline(device, info->semaphore))
        return sync2_timeline_refuse_sharing(device, "vkGetSemaphoreFdKHR", VK_ERROR_UNKNOWN);
    if (info->handleType != SYNC_FILE)
        return device->next.GetSemaphoreFdKHR(handle, info, fd);
    /* A sync file takes a signal that the driver has. All that it waits for is submitted (VUID 03254). */
    sync2_lock(&device->lock);
    bool is_sent = sync2_timeline_await_signal(device, info->semaphore);
    sync2_unlock(&device->lock);
    VkResult result = is_sent ? device->next.GetSemaphoreFdKHR(handle, info, fd) : VK_ERROR_DEVICE_LOST;
    if (result == VK_SUCCESS) {
        sync2_lock(&device->lock);
        sync2_timeline_take_signal(device, info->semaphore);
        sync2_unlock(&device->lock);
    }
    return result;
}

static VkResult note_import(struct timeline_device *device, VkSemaphore semaphore, bool is_sync_file,
                            VkResult result)
{
    sync2_lock(&device->lock);
    struct pairing *pairing = result == VK_SUCCESS ? find_pairing(device, semaphore) : NULL;
    if (pairing && is_sync_file)
        pairing->has_outside_signal = true;
    else if (pairing)
        pairing->is_shared = true;
    sync2_unlock(&device->lock);
    return result;
}

HOOKED(VkResult) sync2_timeline_ImportSemaphoreFdKHR(VkDevice handle, const VkImportSemaphoreFdInfoKHR *info)
{
    struct timeline_device *device = timeline_device_of(handle);
    if (find_timeline(device, info->semaphore))
        return sync2_timeline_refuse_sharing(device, "vkImportSemaphoreFdKHR",
                                             VK_ERROR_INVALID_EXTERNAL_HANDLE);
    VkResult result = device->next.ImportSemaphoreFdKHR(handle, info);
    return note_import(device, info->semaphore, info->handleType == SYNC_FILE, result);
}

HOOKED(VkResult) sync2_timeline_ImportSemaphoreWin32HandleKHR(VkDevice handle,
                                                              const struct win32_semaphore_import *info)
{
    struct timeline_device *device = timeline_device_of(handle);
    if (find_timeline(device, info->semaphore))
        return sync2_timeline_refuse_sharing(device, "vkImportSemaphoreWin32HandleKHR",
                                             VK_ERROR_INVALID_EXTERNAL_HANDLE);
    VkResult result = device->next.ImportSemaphoreWin32HandleKHR(handle, info);
    return note_import(device, info->semaphore, false, result);
}
