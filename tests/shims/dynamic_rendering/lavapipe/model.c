/* A rendering, one texel at a time. It knows nothing of render passes, and treats all parts as one. */
#include "scene.h"

static bool covers(VkRect2D rect, VkOffset3D texel)
{
    return (uint32_t)(texel.x - rect.offset.x) < rect.extent.width &&
           (uint32_t)(texel.y - rect.offset.y) < rect.extent.height;
}

static bool is_written(const struct slot *slot)
{
    return slot->is_attached && !slot->is_read_only;
}

static void draw(const struct scene *scene, int level, int *levels)
{
    const struct slot *depth = &scene->slots[DEPTH_SLOT], *stencil = &scene->slots[STENCIL_SLOT];
    if ((stencil->is_attached && levels[STENCIL_SLOT] >= STENCIL_LIMIT) ||
        (depth->is_attached && level >= levels[DEPTH_SLOT]))
        return;
    for (int i = 0; i < COLOR_SLOTS; i++)
        levels[i] = level + i;
    if (is_written(depth))
        levels[DEPTH_SLOT] = level;
    if (is_written(stencil))
        levels[STENCIL_SLOT]++;
}

static void take_step(const struct scene *scene, const struct step *step, int *levels)
{
    if (step->kind == STEP_DRAW)
        draw(scene, step->level, levels);
    for (int i = 0; step->kind == STEP_CLEAR && i < SLOTS; i++) {
        if (is_written(&scene->slots[i]))
            levels[i] = step->level;
    }
}

/* `texel.z` is a layer of the views. */
static int rendered_level(const struct scene *scene, uint32_t slot, VkOffset3D texel)
{
    int levels[SLOTS];
    for (int i = 0; i < SLOTS; i++) {
        const struct slot *each = &scene->slots[i];
        levels[i] = each->load == VK_ATTACHMENT_LOAD_OP_LOAD    ? each->first_level
                    : each->load == VK_ATTACHMENT_LOAD_OP_CLEAR ? each->clear_level
                                                                : ANY_LEVEL;
    }
    for (const struct part *part = scene->parts; part < scene->parts + scene->part_count; part++) {
        for (const struct step *step = part->steps; step < part->steps + part->step_count; step++) {
            /* Without multiview, draws reach the first layer, and clears all. */
            if (covers(step->rect, texel) && (scene->view_mask || texel.z == 0 || step->kind == STEP_CLEAR))
                take_step(scene, step, levels);
        }
    }
    return levels[slot];
}

int expected_level(const struct scene *scene, uint32_t slot, bool of_resolve, VkOffset3D texel)
{
    const struct slot *each = &scene->slots[slot];
    texel.z -= (int32_t)(of_resolve ? each->resolve : each->target).first_layer;
    const uint32_t layers = scene->view_mask ? scene->view_mask : (1U << scene->layer_count) - 1;
    if (!each->is_attached || texel.z < 0 || !(layers >> texel.z & 1) || !covers(scene->area, texel))
        return each->first_level;
    if (!of_resolve && each->store == VK_ATTACHMENT_STORE_OP_DONT_CARE)
        return ANY_LEVEL;
    return rendered_level(scene, slot, texel);
}
