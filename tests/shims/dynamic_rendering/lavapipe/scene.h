/* A random rendering. Each texel holds a level: in every colour channel, as stencil, or over 256 as depth. */
#ifndef SYNC2_RENDERING_SCENE_H
#define SYNC2_RENDERING_SCENE_H

#include <stdbool.h>
#include <volk.h>

#define COLOR_SLOTS 3
#define DEPTH_SLOT COLOR_SLOTS
#define STENCIL_SLOT (COLOR_SLOTS + 1)
#define SLOTS (COLOR_SLOTS + 2)

#define SMALLEST_SIDE 8
#define LARGEST_SIDE 12
#define LAYERS 4 /* Of every image. */
#define MOST_VIEW_LAYERS 3
#define MOST_PARTS 3
#define MOST_STEPS 3

/* The depth test is LESS. The stencil test passes below this, and then increments. */
#define STENCIL_LIMIT 160

/* What a scene needs beyond Vulkan 1.0. */
enum ability {
    CAN_MULTISAMPLE = 1 << 0,
    CAN_MULTIVIEW = 1 << 1,
    CAN_VIEW_SLICES = 1 << 2,
    CAN_RESOLVE_DEPTH = 1 << 3,
    CAN_RESOLVE_ONE_ASPECT = 1 << 4,
    CAN_MIX_LAYOUTS = 1 << 5,
    /* lavapipe 20.3.5 clears all layers of a view, and in vkCmdClearAttachments both aspects. */
    CAN_SPARE_LAYERS = 1 << 6,
    CAN_CLEAR_ONE_ASPECT = 1 << 7,
};

/* Where a view lies in its image. */
struct placement {
    VkExtent2D size;
    uint32_t mip_level, first_layer;
    bool is_3d;
};

/* Depth and stencil are one image, which both their slots describe. */
struct slot {
    VkFormat format; /* UNDEFINED: the image has no such aspect, or there is no image. */
    bool is_attached, is_resolved, is_read_only;
    struct placement target, resolve;
    VkImageLayout image_layout;      /* What barriers name. */
    VkImageLayout attachment_layout; /* What the rendering names. */
    VkAttachmentLoadOp load;
    VkAttachmentStoreOp store;
    uint8_t first_level, clear_level;
};

enum step_kind {
    STEP_DRAW,
    STEP_DRAW_DISCARDED, /* With a pipeline that rasterizes nothing. */
    STEP_CLEAR,          /* Of every colour, and of depth and stencil, whether or not they are attached. */
};

struct step {
    enum step_kind kind;
    VkRect2D rect;
    uint8_t level;
};

/* All parts but the last are suspended. */
struct part {
    bool starts_command_buffer, is_secondary;
    bool binds_early; /* The first draw's pipeline is bound before the rendering begins. */
    uint32_t step_count;
    struct step steps[MOST_STEPS];
};

struct scene {
    unsigned needs; /* A mask of enum ability. */
    VkSampleCountFlagBits samples;
    VkRect2D area;
    uint32_t view_layers, layer_count, view_mask, color_count;
    struct slot slots[SLOTS];
    uint32_t part_count;
    struct part parts[MOST_PARTS];
};

/* A seed gives the same scene on every driver. */
struct scene generate_scene(uint64_t seed);

#define ANY_LEVEL (-1)

/* What the specification says that a texel of a slot's image, or of its resolve image, holds afterwards. */
int expected_level(const struct scene *scene, uint32_t slot, bool of_resolve, VkOffset3D texel);

/* Renders the scene, and returns the number of texels that it compared. A wrong one fails the test. */
uint32_t play_scene(const struct scene *scene, uint64_t seed);

#endif
