/* Subpass dependencies, translated as the barriers inside their render pass are (VUID 07889). */
#ifndef SYNC2_SYNCHRONIZATION2_RENDER_PASSES_SUBPASS_DEPENDENCIES_H
#define SYNC2_SYNCHRONIZATION2_RENDER_PASSES_SUBPASS_DEPENDENCIES_H

#include "shims/synchronization2/render_passes/render_passes.h"

void sync2_translate_subpass_dependency(struct render_pass_translation *translation,
                                        VkSubpassDependency *dependency);
void sync2_translate_subpass_dependency2(struct render_pass_translation *translation,
                                         VkSubpassDependency2 *dependency);

#endif
