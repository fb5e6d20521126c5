/*
 * A render pass needs the format and samples of each view, and a framebuffer its size, so these are noted
 * when images and views are made. An object is forgotten before the driver destroys it.
 */
#include "shims/dynamic_rendering/framebuffers.h"
#include "shims/dynamic_rendering/image_shapes.h"

HOOKED(VkResult) sync2_rendering_CreateImage(VkDevice handle, const VkImageCreateInfo *info,
                                             const VkAllocationCallbacks *callbacks, VkImage *created)
{
    struct rendering_device *device = rendering_device_of(handle);
    if (!sync2_map_reserve(&device->objects[OBJECT_IMAGE], 1))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateImage(handle, info, callbacks, created);
    VkExtent2D extent = {info->extent.width, info->extent.height};
    sync2_map_insert(&device->objects[OBJECT_IMAGE], CREATED_KEY(result, created),
                     sync2_pack_image_shape(info->format, extent, info->samples));
    return result;
}

HOOKED(void) sync2_rendering_DestroyImage(VkDevice handle, VkImage object,
                                          const VkAllocationCallbacks *callbacks)
{
    struct rendering_device *device = rendering_device_of(handle);
    sync2_map_remove(&device->objects[OBJECT_IMAGE], HANDLE_KEY(object));
    device->next.DestroyImage(handle, object, callbacks);
}

static uint64_t shape_of(const struct rendering_device *device, VkImage image)
{
    uint64_t shape = sync2_map_find(&device->objects[OBJECT_IMAGE], HANDLE_KEY(image));
    return shape ? shape : sync2_map_find(&device->swapchain_shapes.images, HANDLE_KEY(image));
}

HOOKED(VkResult) sync2_rendering_CreateImageView(VkDevice handle, const VkImageViewCreateInfo *info,
                                                 const VkAllocationCallbacks *callbacks, VkImageView *created)
{
    struct rendering_device *device = rendering_device_of(handle);
    struct ingredient *view = sync2_prepare_ingredient(device, OBJECT_VIEW, callbacks);
    if (!view)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    uint64_t packed = shape_of(device, info->image);
    if (packed) {
        struct image_shape image = sync2_unpack_image_shape(packed);
        VkExtent2D extent = sync2_extent_of_view(image, &info->subresourceRange);
        view->format = info->format;
        view->samples = (VkSampleCountFlagBits)image.samples;
        view->size = (VkExtent3D){extent.width, extent.height, 1};
    }
    VkResult result = device->next.CreateImageView(handle, info, callbacks, created);
    sync2_add_ingredient(device, OBJECT_VIEW, CREATED_KEY(result, created), view);
    return result;
}

HOOKED(void) sync2_rendering_DestroyImageView(VkDevice handle, VkImageView object,
                                              const VkAllocationCallbacks *callbacks)
{
    struct rendering_device *device = rendering_device_of(handle);
    sync2_remove_ingredient(device, OBJECT_VIEW, HANDLE_KEY(object));
    device->next.DestroyImageView(handle, object, callbacks);
}
