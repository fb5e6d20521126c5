/* Acquiring an image gives a binary semaphore a temporary payload, which its next wait is for. */
#include "shims/timeline_semaphore/pairing.h"

static VkResult note_acquired(struct timeline_device *device, VkSemaphore semaphore, VkResult result)
{
    if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
        sync2_lock(&device->lock);
        sync2_timeline_replace_payload(device, semaphore, LOAN_SIGNAL);
        sync2_unlock(&device->lock);
    }
    return result;
}

HOOKED(VkResult) sync2_timeline_AcquireNextImageKHR(VkDevice handle, VkSwapchainKHR swapchain,
                                                    uint64_t timeout, VkSemaphore semaphore, VkFence fence,
                                                    uint32_t *index)
{
    struct timeline_device *device = timeline_device_of(handle);
    VkResult result = device->next.AcquireNextImageKHR(handle, swapchain, timeout, semaphore, fence, index);
    return note_acquired(device, semaphore, result);
}

HOOKED(VkResult) sync2_timeline_AcquireNextImage2KHR(VkDevice handle, const VkAcquireNextImageInfoKHR *info,
                                                     uint32_t *index)
{
    struct timeline_device *device = timeline_device_of(handle);
    return note_acquired(device, info->semaphore, device->next.AcquireNextImage2KHR(handle, info, index));
}
