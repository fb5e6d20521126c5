/* Render pass descriptions with legacy layouts and masks. */
#ifndef SYNC2_SYNCHRONIZATION2_RENDER_PASSES_RENDER_PASSES_H
#define SYNC2_SYNCHRONIZATION2_RENDER_PASSES_RENDER_PASSES_H

#include "shims/synchronization2/barriers/self_dependencies.h"
#include "shims/synchronization2/layouts/layouts.h"
#include "shims/synchronization2/masks/masks.h"
#include "support/scratch.h"

struct render_pass_translation {
    struct scratch *scratch;
    const struct mask_rules *rules;
    VkQueueFlags queue; /* What every graphics queue of the device can do. */
    enum image_kind depth_kind;
    bool separate_layouts;
    struct self_dependencies *self_dependencies;
    /* Whether anything had to be changed. */
    bool changed;
};

/* Each points `info` at translated copies in the scratch memory. If that is exhausted, `info` is unusable. */
void sync2_translate_render_pass(struct render_pass_translation *translation, VkRenderPassCreateInfo *info);
void sync2_translate_render_pass2(struct render_pass_translation *translation, VkRenderPassCreateInfo2 *info);

#endif
