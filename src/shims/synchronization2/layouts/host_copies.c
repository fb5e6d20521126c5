/* VK_EXT_host_image_copy. Only a driver with synchronization2 offers generic layouts here. */
#include "layer/instance.h"
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/resources/resources.h"
#include "support/chain.h"
#include "support/enumeration.h"

#ifdef VK_EXT_host_image_copy

#define STACK_BYTES 4096
/* About twice as many as Vulkan has. */
#define MOST_LAYOUTS 64

HOOKED(VkResult) sync2_TransitionImageLayout(VkDevice handle, uint32_t count,
                                             const VkHostImageLayoutTransitionInfoEXT *transitions)
{
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkHostImageLayoutTransitionInfoEXT *copies =
        SCRATCH_COPY(&scratch, VkHostImageLayoutTransitionInfoEXT, transitions, count);
    if (!copies)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    bool changed = false;
    for (uint32_t i = 0; i < count; i++) {
        enum image_kind kind = kind_of_image(device, copies[i].image, copies[i].subresourceRange.aspectMask);
        copies[i].oldLayout = legacy_layout(copies[i].oldLayout, kind);
        copies[i].newLayout = legacy_layout(copies[i].newLayout, kind);
        changed |= copies[i].oldLayout != transitions[i].oldLayout ||
                   copies[i].newLayout != transitions[i].newLayout;
    }
    if (changed)
        note_translation(device, "vkTransitionImageLayout");
    VkResult result = device->next.TransitionImageLayout(handle, count, copies);
    scratch_release(&scratch);
    return result;
}

/* There is always a first region, and an image's regions are all colour or all depth and stencil. */
HOOKED(VkResult) sync2_CopyMemoryToImage(VkDevice handle, const VkCopyMemoryToImageInfoEXT *info)
{
    const struct sync2_device *device = sync2_device_of(handle);
    VkCopyMemoryToImageInfoEXT legacy = *info;
    legacy.dstImageLayout = image_layout(device, info->dstImage, info->pRegions->imageSubresource.aspectMask,
                                         info->dstImageLayout);
    if (legacy.dstImageLayout != info->dstImageLayout)
        note_translation(device, "vkCopyMemoryToImage");
    return device->next.CopyMemoryToImage(handle, &legacy);
}

HOOKED(VkResult) sync2_CopyImageToMemory(VkDevice handle, const VkCopyImageToMemoryInfoEXT *info)
{
    const struct sync2_device *device = sync2_device_of(handle);
    VkCopyImageToMemoryInfoEXT legacy = *info;
    legacy.srcImageLayout = image_layout(device, info->srcImage, info->pRegions->imageSubresource.aspectMask,
                                         info->srcImageLayout);
    if (legacy.srcImageLayout != info->srcImageLayout)
        note_translation(device, "vkCopyImageToMemory");
    return device->next.CopyImageToMemory(handle, &legacy);
}

HOOKED(VkResult) sync2_CopyImageToImage(VkDevice handle, const VkCopyImageToImageInfoEXT *info)
{
    const struct sync2_device *device = sync2_device_of(handle);
    VkCopyImageToImageInfoEXT legacy = *info;
    legacy.srcImageLayout =
        image_layout(device, info->srcImage, info->pRegions->srcSubresource.aspectMask, info->srcImageLayout);
    legacy.dstImageLayout =
        image_layout(device, info->dstImage, info->pRegions->dstSubresource.aspectMask, info->dstImageLayout);
    if (legacy.srcImageLayout != info->srcImageLayout || legacy.dstImageLayout != info->dstImageLayout)
        note_translation(device, "vkCopyImageToImage");
    return device->next.CopyImageToImage(handle, &legacy);
}

/* One of the application's output arrays. */
struct layout_list {
    bool for_source;
    uint32_t room;
    uint32_t *count;
    VkImageLayout *layouts;
};

static struct layout_list list_of(bool for_source, uint32_t *count, VkImageLayout *layouts)
{
    return (struct layout_list){for_source, layouts ? *count : 0, count, layouts};
}

/* The application's array may be absent or short, so the whole list is asked for again. */
static void answer_with_translatable_layouts(VkPhysicalDevice physical_device, struct layout_list list)
{
    VkImageLayout src[MOST_LAYOUTS];
    VkImageLayout dst[MOST_LAYOUTS];
    VkPhysicalDeviceHostImageCopyPropertiesEXT all = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES_EXT,
        .copySrcLayoutCount = MOST_LAYOUTS,
        .pCopySrcLayouts = src,
        .copyDstLayoutCount = MOST_LAYOUTS,
        .pCopyDstLayouts = dst,
    };
    VkPhysicalDeviceProperties2 properties = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                              .pNext = &all};
    next_of_instance(instance_of(physical_device))
        ->GetPhysicalDeviceProperties2(physical_device, &properties);

    VkImageLayout *layouts = list.for_source ? src : dst;
    uint32_t count = list.for_source ? all.copySrcLayoutCount : all.copyDstLayoutCount;
    /* A driver without host copies skips the struct. */
    if (count == MOST_LAYOUTS)
        return;
    *list.count = list.room;
    sync2_enumerate(layouts, sync2_hide_untranslatable_layouts(layouts, count), sizeof(*layouts), list.count,
                    list.layouts);
}

HOOKED(void) sync2_GetPhysicalDeviceProperties2(VkPhysicalDevice physical_device,
                                                VkPhysicalDeviceProperties2 *properties)
{
    struct layout_list lists[4];
    size_t count = 0;
    VkPhysicalDeviceHostImageCopyPropertiesEXT *extension =
        sync2_chain_find(properties->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES_EXT);
    if (extension) {
        lists[count++] = list_of(true, &extension->copySrcLayoutCount, extension->pCopySrcLayouts);
        lists[count++] = list_of(false, &extension->copyDstLayoutCount, extension->pCopyDstLayouts);
    }
#ifdef VK_VERSION_1_4
    VkPhysicalDeviceVulkan14Properties *core =
        sync2_chain_find(properties->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES);
    if (core) {
        lists[count++] = list_of(true, &core->copySrcLayoutCount, core->pCopySrcLayouts);
        lists[count++] = list_of(false, &core->copyDstLayoutCount, core->pCopyDstLayouts);
    }
#endif
    next_of_instance(instance_of(physical_device))->GetPhysicalDeviceProperties2(physical_device, properties);
    for (size_t i = 0; i < count; i++)
        answer_with_translatable_layouts(physical_device, lists[i]);
}

#endif
