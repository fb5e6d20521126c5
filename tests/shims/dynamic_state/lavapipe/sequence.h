/* Random valid sequences of states, binds and draws. One seed gives the same calls on every driver. */
#ifndef SYNC2_TESTS_DYNAMIC_STATE_SEQUENCE_H
#define SYNC2_TESTS_DYNAMIC_STATE_SEQUENCE_H

#include "rig.h"
#include "states.h"

struct scene {
    struct ingredients ingredients;
    const VkPipelineRenderingCreateInfo *rendering; /* In place of the render pass. */
    struct buffer vertices, indices, draws;
};

/* Makes the three buffers. */
void fill_scene(struct scene *scene);

/*
 * Makes some pipelines, and draws with them. `commands` is in the render pass or the rendering. Returns
 * whether the pixels can be compared: lavapipe 20.3.5 has other rules for lines than later versions.
 */
bool record_sequence(const struct scene *scene, VkCommandBuffer commands, uint32_t seed);

#endif
