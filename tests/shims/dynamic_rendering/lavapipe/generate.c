#include "scene.h"
#include "seeded_random.h"

static uint8_t random_level(struct random *random)
{
    return (uint8_t)random_below(random, 200);
}

static VkRect2D random_rect(struct random *random, VkRect2D bounds)
{
    if (one_in(random, 3))
        return bounds;
    const uint32_t left = random_below(random, bounds.extent.width / 2);
    const uint32_t top = random_below(random, bounds.extent.height / 2);
    const uint32_t right = random_below(random, bounds.extent.width / 2);
    const uint32_t bottom = random_below(random, bounds.extent.height / 2);
    return (VkRect2D){{bounds.offset.x + (int32_t)left, bounds.offset.y + (int32_t)top},
                      {bounds.extent.width - left - right, bounds.extent.height - top - bottom}};
}

static struct placement random_placement(struct random *random, struct scene *scene, bool is_color)
{
    struct placement placement = {0};
    placement.size.width = SMALLEST_SIDE + random_below(random, LARGEST_SIDE - SMALLEST_SIDE + 1);
    placement.size.height = SMALLEST_SIDE + random_below(random, LARGEST_SIDE - SMALLEST_SIDE + 1);
    /* lavapipe resolves from and to the start of an image, wherever the view lies. */
    if (scene->samples == VK_SAMPLE_COUNT_1_BIT) {
        placement.first_layer = random_below(random, LAYERS - MOST_VIEW_LAYERS + 1);
        placement.mip_level = random_below(random, 3);
        /* Validation counts one layer in a view of slices, and so forbids multiview (VUID 04536). */
        placement.is_3d = is_color && !scene->view_mask && one_in(random, 6);
    }
    scene->needs |= placement.is_3d ? CAN_VIEW_SLICES : 0;
    return placement;
}

static struct slot random_image(struct random *random, struct scene *scene, VkFormat format, bool is_color)
{
    struct slot slot = {.format = format, .is_attached = true};
    slot.target = random_placement(random, scene, is_color);
    slot.is_resolved = scene->samples > VK_SAMPLE_COUNT_1_BIT && !one_in(random, is_color ? 5 : 2);
    if (slot.is_resolved)
        slot.resolve = random_placement(random, scene, is_color);
    const VkImageLayout layouts[] = {is_color ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
                                              : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                                     VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_GENERAL};
    slot.image_layout = slot.attachment_layout = layouts[random_below(random, 3)];
    return slot;
}

static void choose_operations(struct random *random, struct slot *slot, bool is_color)
{
    slot->first_level = random_level(random);
    slot->clear_level = random_level(random);
    /* Undefined depth or stencil would leave every test's outcome open. */
    slot->load = slot->is_read_only              ? VK_ATTACHMENT_LOAD_OP_LOAD
                 : is_color && one_in(random, 6) ? VK_ATTACHMENT_LOAD_OP_DONT_CARE
                 : one_in(random, 2)             ? VK_ATTACHMENT_LOAD_OP_CLEAR
                                                 : VK_ATTACHMENT_LOAD_OP_LOAD;
    slot->store = slot->is_read_only && one_in(random, 2) ? VK_ATTACHMENT_STORE_OP_NONE
                  : one_in(random, 8)                     ? VK_ATTACHMENT_STORE_OP_DONT_CARE
                                                          : VK_ATTACHMENT_STORE_OP_STORE;
}

static void make_read_only(struct random *random, struct scene *scene, struct slot *depth,
                           struct slot *stencil)
{
    const bool is_mixed = depth->is_attached && stencil->is_attached && one_in(random, 2);
    depth->is_read_only = true;
    stencil->is_read_only = !is_mixed;
    scene->needs |= is_mixed ? CAN_MIX_LAYOUTS : 0;
    depth->image_layout = stencil->image_layout =
        is_mixed ? VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL
                 : VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL;
    const bool is_generic = one_in(random, 2);
    depth->attachment_layout = is_generic ? VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL : depth->image_layout;
    stencil->attachment_layout =
        is_generic && is_mixed ? VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL : depth->attachment_layout;
}

static void add_depth_and_stencil(struct random *random, struct scene *scene)
{
    struct slot *depth = &scene->slots[DEPTH_SLOT], *stencil = &scene->slots[STENCIL_SLOT];
    const bool is_combined = !one_in(random, 4);
    *depth =
        random_image(random, scene, is_combined ? VK_FORMAT_D32_SFLOAT_S8_UINT : VK_FORMAT_D32_SFLOAT, false);
    scene->needs |= depth->is_resolved ? CAN_RESOLVE_DEPTH : 0;
    if (is_combined)
        *stencil = *depth;
    if (is_combined && one_in(random, 2)) {
        (one_in(random, 2) ? depth : stencil)->is_attached = false;
        scene->needs |= depth->is_resolved ? CAN_RESOLVE_ONE_ASPECT : 0;
    }
    if (!depth->is_resolved && one_in(random, 4))
        make_read_only(random, scene, depth, stencil);
    choose_operations(random, depth, false);
    choose_operations(random, stencil, false);
}

static struct part random_part(struct random *random, VkRect2D area)
{
    struct part part = {0};
    part.starts_command_buffer = one_in(random, 2);
    part.is_secondary = one_in(random, 3);
    part.binds_early = !part.is_secondary && one_in(random, 2);
    part.step_count = random_below(random, MOST_STEPS + 1);
    for (uint32_t i = 0; i < part.step_count; i++) {
        part.steps[i].kind = one_in(random, 5)   ? STEP_CLEAR
                             : one_in(random, 8) ? STEP_DRAW_DISCARDED
                                                 : STEP_DRAW;
        part.steps[i].rect = random_rect(random, area);
        part.steps[i].level = random_level(random);
    }
    return part;
}

static bool clears_one_aspect(const struct scene *scene)
{
    bool clears = false;
    for (uint32_t i = 0; i < scene->part_count; i++) {
        for (uint32_t j = 0; j < scene->parts[i].step_count; j++)
            clears |= scene->parts[i].steps[j].kind == STEP_CLEAR;
    }
    const struct slot *stencil = &scene->slots[STENCIL_SLOT];
    return clears && stencil->format && stencil->is_attached != scene->slots[DEPTH_SLOT].is_attached;
}

struct scene generate_scene(uint64_t seed)
{
    struct random *random = &(struct random){seed};
    struct scene scene = {.samples = one_in(random, 3) ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT};
    scene.area = random_rect(random, (VkRect2D){.extent = {SMALLEST_SIDE, SMALLEST_SIDE}});
    scene.view_layers = 1 + random_below(random, MOST_VIEW_LAYERS);
    scene.layer_count = one_in(random, 3) ? 1 + random_below(random, scene.view_layers) : scene.view_layers;
    scene.view_mask = one_in(random, 5) ? 1 + random_below(random, (1U << scene.view_layers) - 1) : 0;
    scene.needs = (scene.samples > VK_SAMPLE_COUNT_1_BIT ? CAN_MULTISAMPLE : 0) |
                  (scene.view_mask ? CAN_MULTIVIEW : 0) |
                  (scene.layer_count < scene.view_layers ? CAN_SPARE_LAYERS : 0);
    scene.color_count = random_below(random, COLOR_SLOTS + 1);
    for (uint32_t i = 0; i < scene.color_count; i++) {
        if (one_in(random, 4))
            continue;
        const VkFormat format = one_in(random, 2) ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_B8G8R8A8_UNORM;
        scene.slots[i] = random_image(random, &scene, format, true);
        choose_operations(random, &scene.slots[i], true);
    }
    if (!one_in(random, 4))
        add_depth_and_stencil(random, &scene);
    scene.part_count = one_in(random, 2) ? 1 : 2 + random_below(random, MOST_PARTS - 1);
    for (uint32_t i = 0; i < scene.part_count; i++)
        scene.parts[i] = random_part(random, scene.area);
    scene.needs |= clears_one_aspect(&scene) ? CAN_CLEAR_ONE_ASPECT : 0;
    return scene;
}
