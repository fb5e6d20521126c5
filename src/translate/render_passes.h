/* Render pass descriptions with legacy layouts and masks. */
#ifndef SYNC2_TRANSLATE_RENDER_PASSES_H
#define SYNC2_TRANSLATE_RENDER_PASSES_H

#include "support/scratch.h"
#include "translate/masks.h"

struct render_pass_translation {
    struct scratch *scratch;
    const struct mask_rules *rules;
    VkQueueFlags queue; /* What every graphics queue of the device can do. */
    bool separate_layouts;
    bool found_self_dependency;
};

/* Each points `info` at translated copies in the scratch memory. If that is exhausted, `info` is unusable. */
void sync2_translate_render_pass(struct render_pass_translation *translation, VkRenderPassCreateInfo *info);
void sync2_translate_render_pass2(struct render_pass_translation *translation, VkRenderPassCreateInfo2 *info);

#endif
