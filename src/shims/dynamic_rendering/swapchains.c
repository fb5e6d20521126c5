/* Notes the shape of a swapchain's images, which vkCreateImage never sees. */
#include "shims/dynamic_rendering/device.h"
#include "shims/dynamic_rendering/image_shapes.h"

static void note_swapchain(struct rendering_device *device, const VkSwapchainCreateInfoKHR *info,
                           uint64_t key)
{
    sync2_map_insert(&device->swapchain_shapes.swapchains, key,
                     sync2_pack_image_shape(info->imageFormat, info->imageExtent, VK_SAMPLE_COUNT_1_BIT));
}

HOOKED(VkResult) sync2_rendering_CreateSwapchainKHR(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                                                    const VkAllocationCallbacks *callbacks,
                                                    VkSwapchainKHR *created)
{
    struct rendering_device *device = rendering_device_of(handle);
    if (!sync2_map_reserve(&device->swapchain_shapes.swapchains, 1))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateSwapchainKHR(handle, info, callbacks, created);
    note_swapchain(device, info, CREATED_KEY(result, created));
    return result;
}

HOOKED(VkResult) sync2_rendering_CreateSharedSwapchainsKHR(VkDevice handle, uint32_t count,
                                                           const VkSwapchainCreateInfoKHR *infos,
                                                           const VkAllocationCallbacks *callbacks,
                                                           VkSwapchainKHR *created)
{
    struct rendering_device *device = rendering_device_of(handle);
    if (!sync2_map_reserve(&device->swapchain_shapes.swapchains, count))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateSharedSwapchainsKHR(handle, count, infos, callbacks, created);
    for (uint32_t i = 0; i < count; i++)
        note_swapchain(device, &infos[i], CREATED_KEY(result, &created[i]));
    return result;
}

HOOKED(VkResult) sync2_rendering_GetSwapchainImagesKHR(VkDevice handle, VkSwapchainKHR swapchain,
                                                       uint32_t *count, VkImage *images)
{
    struct rendering_device *device = rendering_device_of(handle);
    VkResult result = device->next.GetSwapchainImagesKHR(handle, swapchain, count, images);
    if (result >= 0 && images &&
        !sync2_note_swapchain_images(&device->swapchain_shapes, swapchain, *count, images))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    return result;
}

HOOKED(void) sync2_rendering_DestroySwapchainKHR(VkDevice handle, VkSwapchainKHR object,
                                                 const VkAllocationCallbacks *callbacks)
{
    struct rendering_device *device = rendering_device_of(handle);
    sync2_forget_swapchain(&device->swapchain_shapes, object);
    device->next.DestroySwapchainKHR(handle, object, callbacks);
}
