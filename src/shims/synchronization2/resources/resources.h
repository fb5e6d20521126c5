/* What is known about images, views and buffers. */
#ifndef SYNC2_SYNCHRONIZATION2_RESOURCES_RESOURCES_H
#define SYNC2_SYNCHRONIZATION2_RESOURCES_RESOURCES_H

#include "shims/synchronization2/barriers/legacy_structs.h"
#include "shims/synchronization2/device.h"

/* The set that a new object belongs in, or null. The next two functions do nothing with null. */
static inline struct handle_map *tracked_if(struct sync2_device *device, enum tracked set, bool belongs)
{
    return belongs ? &device->tracked[set] : NULL;
}

static inline bool prepare_to_note(struct handle_map *set, uint32_t count)
{
    return !set || sync2_map_reserve(set, count);
}

static inline void note(struct handle_map *set, uint64_t key)
{
    if (set)
        sync2_map_insert(set, key, true);
}

static inline enum image_kind kind_of_image(const struct sync2_device *device, VkImage image,
                                            VkImageAspectFlags aspects)
{
    if (kind_of_aspects(aspects) == IMAGE_KIND_COLOR)
        return IMAGE_KIND_COLOR;
    return map_contains(&device->tracked[TRACKED_DEPTH_TEXTURES], HANDLE_KEY(image))
               ? IMAGE_KIND_DEPTH_TEXTURE
               : device->depth_kind;
}

static inline VkImageLayout image_layout(const struct sync2_device *device, VkImage image,
                                         VkImageAspectFlags aspects, VkImageLayout layout)
{
    return legacy_layout(layout, kind_of_image(device, image, aspects));
}

/* A depth texture is read in the layout of a colour image, so its views need not be known. */
static inline VkImageLayout descriptor_layout(const struct sync2_device *device,
                                              const VkDescriptorImageInfo *info)
{
    VkImageLayout layout = info->imageLayout;
    if (!may_be_respelled(layout))
        return layout;
    if (map_contains(&device->tracked[TRACKED_DEPTH_STENCIL_VIEWS], HANDLE_KEY(info->imageView)))
        return legacy_layout(layout, device->depth_kind);
    return legacy_layout(layout, is_generic_layout(layout) ? IMAGE_KIND_COLOR : IMAGE_KIND_DEPTH_TEXTURE);
}

static inline struct family_pair buffer_families(const struct sync2_device *device, VkBuffer buffer,
                                                 struct family_pair given)
{
    if (!is_transfer(given))
        return NO_TRANSFER;
    return legacy_families(given,
                           map_contains(&device->tracked[TRACKED_CONCURRENT_BUFFERS], HANDLE_KEY(buffer)));
}

static inline struct family_pair image_families(const struct sync2_device *device, VkImage image,
                                                struct family_pair given)
{
    if (!is_transfer(given))
        return NO_TRANSFER;
    return legacy_families(given,
                           map_contains(&device->tracked[TRACKED_CONCURRENT_IMAGES], HANDLE_KEY(image)) ||
                               map_contains(&device->concurrent_swapchains.images, HANDLE_KEY(image)));
}

#endif
