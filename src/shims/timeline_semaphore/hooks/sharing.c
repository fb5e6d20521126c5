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

static bool settle_for_export(struct timeline_device *device, VkSemaphore semaphore)
{
    sync2_lock(&device->lock);
    bool is_settled = sync2_timeline_await_own_payload(device, semaphore);
    sync2_unlock(&device->lock);
    return is_settled;
}

HOOKED(VkResult) sync2_timeline_GetSemaphoreFdKHR(VkDevice handle, const VkSemaphoreGetFdInfoKHR *info,
                                                  int *fd)
{
    struct timeline_device *device = timeline_device_of(handle);
    if (find_timeline(device, info->semaphore))
        return sync2_timeline_refuse_sharing(device, "vkGetSemaphoreFdKHR", VK_ERROR_UNKNOWN);
    if (info->handleType != SYNC_FILE)
        return settle_for_export(device, info->semaphore) ? device->next.GetSemaphoreFdKHR(handle, info, fd)
                                                          : VK_ERROR_DEVICE_LOST;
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

HOOKED(VkResult) sync2_timeline_GetSemaphoreWin32HandleKHR(VkDevice handle,
                                                           const struct win32_semaphore_export *info,
                                                           void **exported)
{
    struct timeline_device *device = timeline_device_of(handle);
    if (find_timeline(device, info->semaphore))
        return sync2_timeline_refuse_sharing(device, "vkGetSemaphoreWin32HandleKHR", VK_ERROR_UNKNOWN);
    return settle_for_export(device, info->semaphore)
               ? device->next.GetSemaphoreWin32HandleKHR(handle, info, exported)
               : VK_ERROR_DEVICE_LOST;
}

static enum loan opaque_loan(VkSemaphoreImportFlags flags)
{
    return flags & VK_SEMAPHORE_IMPORT_TEMPORARY_BIT ? LOAN_SHARED : LOAN_NONE;
}

static VkResult note_import(struct timeline_device *device, VkSemaphore semaphore, enum loan loan,
                            VkResult result)
{
    if (result == VK_SUCCESS) {
        sync2_lock(&device->lock);
        sync2_timeline_replace_payload(device, semaphore, loan);
        sync2_unlock(&device->lock);
    }
    return result;
}

HOOKED(VkResult) sync2_timeline_ImportSemaphoreFdKHR(VkDevice handle, const VkImportSemaphoreFdInfoKHR *info)
{
    struct timeline_device *device = timeline_device_of(handle);
    if (find_timeline(device, info->semaphore))
        return sync2_timeline_refuse_sharing(device, "vkImportSemaphoreFdKHR",
                                             VK_ERROR_INVALID_EXTERNAL_HANDLE);
    VkResult result = device->next.ImportSemaphoreFdKHR(handle, info);
    return note_import(device, info->semaphore,
                       info->handleType == SYNC_FILE ? LOAN_SIGNAL : opaque_loan(info->flags), result);
}

HOOKED(VkResult) sync2_timeline_ImportSemaphoreWin32HandleKHR(VkDevice handle,
                                                              const struct win32_semaphore_import *info)
{
    struct timeline_device *device = timeline_device_of(handle);
    if (find_timeline(device, info->semaphore))
        return sync2_timeline_refuse_sharing(device, "vkImportSemaphoreWin32HandleKHR",
                                             VK_ERROR_INVALID_EXTERNAL_HANDLE);
    VkResult result = device->next.ImportSemaphoreWin32HandleKHR(handle, info);
    return note_import(device, info->semaphore, opaque_loan(info->flags), result);
}
