#include "shims/core_versions/objects/images.h"

#include "shims/core_versions/objects/ignored_structs.h"

/* A format list only narrows what the application may do, so an image without it serves as well. */
HOOKED(VkResult) sync2_core_CreateImage(VkDevice handle, const VkImageCreateInfo *info,
                                        const VkAllocationCallbacks *callbacks, VkImage *created)
{
    const struct core_device *device = core_device_of(handle);
    VkImageCreateInfo old = *info;
    old.usage |= stencil_usage_to_add(info->pNext, info->format, device->missing);
    RETURN_WITHOUT_MISSING(CreateImage, 1, &old, (handle, known, callbacks, created));
}

DEFINE_PLAIN_CREATE(CreateSwapchainKHR, VkSwapchainCreateInfoKHR, VkSwapchainKHR)

HOOKED(VkResult) sync2_core_CreateSharedSwapchainsKHR(VkDevice handle, uint32_t count,
                                                      const VkSwapchainCreateInfoKHR *infos,
                                                      const VkAllocationCallbacks *callbacks,
                                                      VkSwapchainKHR *created)
{
    const struct core_device *device = core_device_of(handle);
    RETURN_WITHOUT_MISSING(CreateSharedSwapchainsKHR, count, infos,
                           (handle, count, known, callbacks, created));
}
