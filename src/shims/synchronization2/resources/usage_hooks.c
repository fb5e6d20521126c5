/* The commands that repeat an image's usage, and so must agree with what its creation made of that. */
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/resources/usages.h"

#define STACK_BYTES 2048

HOOKED(VkResult) sync2_CreateFramebuffer(VkDevice handle, const VkFramebufferCreateInfo *info,
                                         const VkAllocationCallbacks *callbacks, VkFramebuffer *created)
{
    const struct sync2_device *device = sync2_device_of(handle);
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    SCRATCH(scratch, STACK_BYTES, &allocator);
    VkFramebufferCreateInfo legacy = *info;
    sync2_translate_framebuffer_usages(&scratch, &legacy);
    VkResult result = scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY
                                        : device->next.CreateFramebuffer(handle, &legacy, callbacks, created);
    scratch_release(&scratch);
    return result;
}

/* With a count, it asks for the sparse requirements. */
static void get_requirements(VkDevice handle, const VkDeviceImageMemoryRequirements *info, uint32_t *count,
                             void *requirements)
{
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkImageCreateInfo image = *info->pCreateInfo;
    sync2_translate_image_usage(&scratch, &image);
    VkDeviceImageMemoryRequirements legacy = *info;
    legacy.pCreateInfo = &image;
    if (count)
        device->next.GetDeviceImageSparseMemoryRequirements(handle, &legacy, count, requirements);
    else
        device->next.GetDeviceImageMemoryRequirements(handle, &legacy, requirements);
    scratch_release(&scratch);
}

HOOKED(void) sync2_GetDeviceImageMemoryRequirements(VkDevice handle,
                                                    const VkDeviceImageMemoryRequirements *info,
                                                    VkMemoryRequirements2 *requirements)
{
    get_requirements(handle, info, NULL, requirements);
}

HOOKED(void) sync2_GetDeviceImageSparseMemoryRequirements(VkDevice handle,
                                                          const VkDeviceImageMemoryRequirements *info,
                                                          uint32_t *count,
                                                          VkSparseImageMemoryRequirements2 *requirements)
{
    get_requirements(handle, info, count, requirements);
}

#ifdef VK_KHR_maintenance5
HOOKED(void) sync2_GetDeviceImageSubresourceLayout(VkDevice handle,
                                                   const VkDeviceImageSubresourceInfoKHR *info,
                                                   VkSubresourceLayout2KHR *layout)
{
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkImageCreateInfo image = *info->pCreateInfo;
    sync2_translate_image_usage(&scratch, &image);
    VkDeviceImageSubresourceInfoKHR legacy = *info;
    legacy.pCreateInfo = &image;
    device->next.GetDeviceImageSubresourceLayout(handle, &legacy, layout);
    scratch_release(&scratch);
}
#endif
