/* The ways to hand an image to the device without a descriptor set. */
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/layouts/descriptor_types.h"
#include "shims/synchronization2/resources/resources.h"
#include "support/scratch.h"

#define STACK_BYTES 4096

HOOKED(void) sync2_GetDescriptorEXT(VkDevice handle, const VkDescriptorGetInfoEXT *info, size_t size,
                                    void *descriptor)
{
    const struct sync2_device *device = sync2_device_of(handle);
    VkDescriptorGetInfoEXT legacy = *info;
    VkDescriptorImageInfo image;
    /* The union's image members are all alike. Null is a null descriptor. */
    if (may_hold_generic_layout(info->type) && info->data.pSampledImage) {
        image = *info->data.pSampledImage;
        image.imageLayout = descriptor_layout(device, &image);
        legacy.data.pSampledImage = &image;
        if (image.imageLayout != info->data.pSampledImage->imageLayout)
            note_translation(device, "vkGetDescriptorEXT");
    }
    device->next.GetDescriptorEXT(handle, &legacy, size, descriptor);
}

HOOKED(VkResult) sync2_BindOpticalFlowSessionImageNV(VkDevice handle, VkOpticalFlowSessionNV session,
                                                     VkOpticalFlowSessionBindingPointNV point,
                                                     VkImageView view, VkImageLayout layout)
{
    const struct sync2_device *device = sync2_device_of(handle);
    if (is_generic_layout(layout))
        note_translation(device, "vkBindOpticalFlowSessionImageNV");
    return device->next.BindOpticalFlowSessionImageNV(handle, session, point, view,
                                                      legacy_layout(layout, IMAGE_KIND_COLOR));
}

#ifdef VK_EXT_descriptor_heap
HOOKED(VkResult) sync2_WriteResourceDescriptorsEXT(VkDevice handle, uint32_t count,
                                                   const VkResourceDescriptorInfoEXT *resources,
                                                   const VkHostAddressRangeEXT *descriptors)
{
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkResourceDescriptorInfoEXT *copies =
        SCRATCH_COPY(&scratch, VkResourceDescriptorInfoEXT, resources, count);
    bool changed = false;
    for (uint32_t i = 0; !scratch.exhausted && i < count; i++) {
        if (!may_hold_generic_layout(copies[i].type) || !copies[i].data.pImage)
            continue;
        VkImageDescriptorInfoEXT *image =
            SCRATCH_COPY(&scratch, VkImageDescriptorInfoEXT, copies[i].data.pImage, 1);
        if (image)
            image->layout = image_layout(device, image->pView->image,
                                         image->pView->subresourceRange.aspectMask, image->layout);
        changed |= image && image->layout != copies[i].data.pImage->layout;
        copies[i].data.pImage = image;
    }
    if (changed)
        note_translation(device, "vkWriteResourceDescriptorsEXT");
    VkResult result = scratch.exhausted
                          ? VK_ERROR_OUT_OF_HOST_MEMORY
                          : device->next.WriteResourceDescriptorsEXT(handle, count, copies, descriptors);
    scratch_release(&scratch);
    return result;
}
#endif
