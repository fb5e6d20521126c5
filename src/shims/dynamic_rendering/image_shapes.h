/* What a framebuffer must know of an image: its samples, and enough to tell the size of any view of it. */
#ifndef SYNC2_DYNAMIC_RENDERING_IMAGE_SHAPES_H
#define SYNC2_DYNAMIC_RENDERING_IMAGE_SHAPES_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

/* It fits the value of a handle map, and is never zero. */
struct image_shape {
    unsigned width : 24;
    unsigned samples : 8;
    unsigned height : 22;
    /* The texels of a compressed block, which is one texel of a view that can be rendered to. */
    unsigned block_width : 4;
    unsigned block_height : 4;
    /* Whether the second and third planes have half the size. */
    unsigned halves_width : 1;
    unsigned halves_height : 1;
};

uint64_t sync2_pack_image_shape(VkFormat format, VkExtent2D extent, VkSampleCountFlagBits samples);
struct image_shape sync2_unpack_image_shape(uint64_t packed);

VkExtent2D sync2_extent_of_view(struct image_shape image, const VkImageSubresourceRange *range);

#endif
