/*
 * Notes the buffers, images and views that the rules treat specially. An object is forgotten before the
 * driver destroys it, because from then on another thread may be given the same handle.
 */
#include "shims/synchronization2/resources/resources.h"
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/resources/usages.h"

#define STACK_BYTES 2048

HOOKED(VkResult) sync2_CreateBuffer(VkDevice handle, const VkBufferCreateInfo *info,
                                    const VkAllocationCallbacks *callbacks, VkBuffer *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    struct handle_map *concurrent =
        tracked_if(device, TRACKED_CONCURRENT_BUFFERS, info->sharingMode == VK_SHARING_MODE_CONCURRENT);
    if (!prepare_to_note(concurrent, 1))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateBuffer(handle, info, callbacks, created);
    note(concurrent, CREATED_KEY(result, created));
    return result;
}

HOOKED(void) sync2_DestroyBuffer(VkDevice handle, VkBuffer object, const VkAllocationCallbacks *callbacks)
{
    struct sync2_device *device = sync2_device_of(handle);
    sync2_map_remove(&device->tracked[TRACKED_CONCURRENT_BUFFERS], HANDLE_KEY(object));
    device->next.DestroyBuffer(handle, object, callbacks);
}

HOOKED(VkResult) sync2_CreateImage(VkDevice handle, const VkImageCreateInfo *info,
                                   const VkAllocationCallbacks *callbacks, VkImage *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    struct handle_map *concurrent =
        tracked_if(device, TRACKED_CONCURRENT_IMAGES, info->sharingMode == VK_SHARING_MODE_CONCURRENT);
    struct handle_map *depth_textures =
        tracked_if(device, TRACKED_DEPTH_TEXTURES, sync2_is_depth_texture(info));
    if (!prepare_to_note(concurrent, 1))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkImageCreateInfo legacy = *info;
    sync2_translate_image_usage(&scratch, &legacy);
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (!scratch.exhausted && prepare_to_note(depth_textures, 1)) {
        result = device->next.CreateImage(handle, &legacy, callbacks, created);
        note(depth_textures, CREATED_KEY(result, created));
    }
    note(concurrent, CREATED_KEY(result, created));
    scratch_release(&scratch);
    return result;
}

HOOKED(void) sync2_DestroyImage(VkDevice handle, VkImage object, const VkAllocationCallbacks *callbacks)
{
    struct sync2_device *device = sync2_device_of(handle);
    sync2_map_remove(&device->tracked[TRACKED_CONCURRENT_IMAGES], HANDLE_KEY(object));
    sync2_map_remove(&device->tracked[TRACKED_DEPTH_TEXTURES], HANDLE_KEY(object));
    device->next.DestroyImage(handle, object, callbacks);
}

HOOKED(VkResult) sync2_CreateImageView(VkDevice handle, const VkImageViewCreateInfo *info,
                                       const VkAllocationCallbacks *callbacks, VkImageView *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    enum image_kind kind = kind_of_image(device, info->image, info->subresourceRange.aspectMask);
    struct handle_map *views = tracked_if(device, TRACKED_DEPTH_STENCIL_VIEWS, kind == device->depth_kind);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkImageViewCreateInfo legacy = *info;
    sync2_translate_view_usage(&scratch, &legacy);
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (!scratch.exhausted && prepare_to_note(views, 1)) {
        result = device->next.CreateImageView(handle, &legacy, callbacks, created);
        note(views, CREATED_KEY(result, created));
    }
    scratch_release(&scratch);
    return result;
}

HOOKED(void) sync2_DestroyImageView(VkDevice handle, VkImageView object,
                                    const VkAllocationCallbacks *callbacks)
{
    struct sync2_device *device = sync2_device_of(handle);
    sync2_map_remove(&device->tracked[TRACKED_DEPTH_STENCIL_VIEWS], HANDLE_KEY(object));
    device->next.DestroyImageView(handle, object, callbacks);
}
