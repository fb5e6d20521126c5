/* Notes the images of CONCURRENT swapchains. */
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/resources/resources.h"

static bool is_concurrent(const VkSwapchainCreateInfoKHR *info)
{
    return info->imageSharingMode == VK_SHARING_MODE_CONCURRENT;
}

HOOKED(VkResult) sync2_CreateSwapchainKHR(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                                          const VkAllocationCallbacks *callbacks, VkSwapchainKHR *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    struct handle_map *swapchains = is_concurrent(info) ? &device->concurrent_swapchains.swapchains : NULL;
    if (!prepare_to_note(swapchains, 1))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateSwapchainKHR(handle, info, callbacks, created);
    note(swapchains, CREATED_KEY(result, created));
    return result;
}

HOOKED(VkResult) sync2_CreateSharedSwapchainsKHR(VkDevice handle, uint32_t count,
                                                 const VkSwapchainCreateInfoKHR *infos,
                                                 const VkAllocationCallbacks *callbacks,
                                                 VkSwapchainKHR *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    struct handle_map *swapchains = &device->concurrent_swapchains.swapchains;
    if (!prepare_to_note(swapchains, count))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateSharedSwapchainsKHR(handle, count, infos, callbacks, created);
    for (uint32_t i = 0; i < count; i++)
        note(swapchains, is_concurrent(&infos[i]) ? CREATED_KEY(result, &created[i]) : 0);
    return result;
}

HOOKED(VkResult) sync2_GetSwapchainImagesKHR(VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count,
                                             VkImage *images)
{
    struct sync2_device *device = sync2_device_of(handle);
    VkResult result = device->next.GetSwapchainImagesKHR(handle, swapchain, count, images);
    if (result >= 0 && images &&
        !sync2_note_swapchain_images(&device->concurrent_swapchains, swapchain, *count, images))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    return result;
}

HOOKED(void) sync2_DestroySwapchainKHR(VkDevice handle, VkSwapchainKHR object,
                                       const VkAllocationCallbacks *callbacks)
{
    struct sync2_device *device = sync2_device_of(handle);
    sync2_forget_swapchain(&device->concurrent_swapchains, object);
    device->next.DestroySwapchainKHR(handle, object, callbacks);
}
