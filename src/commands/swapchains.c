/* Notes the images of CONCURRENT swapchains. */
#include "commands/hooks.h"
#include "state/resources.h"

static bool is_concurrent(const VkSwapchainCreateInfoKHR *info)
{
    return info->imageSharingMode == VK_SHARING_MODE_CONCURRENT;
}

HOOKED(VkResult) sync2_CreateSwapchainKHR(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                                          const VkAllocationCallbacks *callbacks, VkSwapchainKHR *created)
{
    struct device *device = device_of(handle);
    struct handle_map *swapchains = tracked_if(device, TRACKED_CONCURRENT_SWAPCHAINS, is_concurrent(info));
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
    struct device *device = device_of(handle);
    struct handle_map *swapchains = &device->tracked[TRACKED_CONCURRENT_SWAPCHAINS];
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
    struct device *device = device_of(handle);
    VkResult result = device->next.GetSwapchainImagesKHR(handle, swapchain, count, images);
    if (result < 0 || !images ||
        !map_contains(&device->tracked[TRACKED_CONCURRENT_SWAPCHAINS], HANDLE_KEY(swapchain)))
        return result;
    struct handle_map *known = &device->tracked[TRACKED_CONCURRENT_SWAPCHAIN_IMAGES];
    if (!sync2_map_reserve(known, *count))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    for (uint32_t i = 0; i < *count; i++)
        sync2_map_insert(known, HANDLE_KEY(images[i]), HANDLE_KEY(swapchain));
    return result;
}

HOOKED(void) sync2_DestroySwapchainKHR(VkDevice handle, VkSwapchainKHR object,
                                       const VkAllocationCallbacks *callbacks)
{
    struct device *device = device_of(handle);
    if (sync2_map_remove(&device->tracked[TRACKED_CONCURRENT_SWAPCHAINS], HANDLE_KEY(object)))
        sync2_map_remove_value(&device->tracked[TRACKED_CONCURRENT_SWAPCHAIN_IMAGES], HANDLE_KEY(object));
    device->next.DestroySwapchainKHR(handle, object, callbacks);
}
