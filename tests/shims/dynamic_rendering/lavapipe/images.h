/* The images of a scene: filled before it, and compared with the model after it. */
#ifndef SYNC2_RENDERING_IMAGES_H
#define SYNC2_RENDERING_IMAGES_H

#include "rig.h"
#include "scene.h"

struct scene_image {
    VkImage handle;
    VkImageView view;
    VkImageSubresourceRange range;
    struct placement placement;
    struct scope use;
};

VkClearValue clear_value_of(uint32_t slot, uint8_t level);

/* Leaves it ready for the rendering. The depth slot gives the image of the stencil slot too. */
struct scene_image prepare_image(const struct scene *scene, uint32_t slot, bool is_resolve);

/* Copies one aspect out. The depth slot comes before the stencil slot. */
struct buffer read_image(const struct scene_image *image, uint32_t slot);

/* Returns the number of texels that had to hold a certain level. */
uint32_t compare_image(const struct scene *scene, uint32_t slot, bool is_resolve, const struct buffer *texels,
                       uint64_t seed);

#endif
