/* What is known about images, views and buffers. */
#ifndef SYNC2_STATE_RESOURCES_H
#define SYNC2_STATE_RESOURCES_H

#include "state/device.h"
#include "translate/barriers.h"

/* The set that a new object belongs in, or null. The next two functions do nothing with null. */
static inline struct handle_map *tracked_if(struct device *device, enum tracked set, bool belongs)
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

static inline enum image_kind kind_of_image(const struct device *device, VkImage image,
                                            VkImageAspectFlags aspects)
{
    enum image_kind kind = kind_of_aspects(aspects);
    if (kind == IMAGE_KIND_DEPTH_STENCIL &&
        map_contains(&device->tracked[TRACKED_DEPTH_TEXTURES], HANDLE_KEY(image)))
        return IMAGE_KIND_DEPTH_TEXTURE;
    return kind;
}

static inline VkImageLayout image_layout(const struct device *device, VkImage image,
                                         VkImageAspectFlags aspects, VkImageLayout layout)
{
    return legacy_layout(layout, kind_of_image(device, image, aspects));
}

/* A depth texture is read in the layout of a colour image, so its views need not be known. */
static inline VkImageLayout descriptor_layout(const struct device *device, const VkDescriptorImageInfo *info)
{
    if (!is_generic_layout(info->imageLayout))
        return info->imageLayout;
    bool is_depth = map_contains(&device->tracked[TRACKED_DEPTH_STENCIL_VIEWS], HANDLE_KEY(info->imageView));
    return legacy_layout(info->imageLayout, is_depth ? IMAGE_KIND_DEPTH_STENCIL : IMAGE_KIND_COLOR);
}

static inline struct family_pair buffer_families(const struct device *device, VkBuffer buffer,
                                                 struct family_pair given)
{
    if (!is_transfer(given))
        return NO_TRANSFER;
    return legacy_families(given,
                           map_contains(&device->tracked[TRACKED_CONCURRENT_BUFFERS], HANDLE_KEY(buffer)));
}

static inline struct family_pair image_families(const struct device *device, VkImage image,
                                                struct family_pair given)
{
    if (!is_transfer(given))
        return NO_TRANSFER;
    return legacy_families(
        given, map_contains(&device->tracked[TRACKED_CONCURRENT_IMAGES], HANDLE_KEY(image)) ||
                   map_contains(&device->tracked[TRACKED_CONCURRENT_SWAPCHAIN_IMAGES], HANDLE_KEY(image)));
}

#endif
