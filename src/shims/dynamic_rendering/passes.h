/* The driver's render passes: one for each description, kept while the device lives. */
#ifndef SYNC2_DYNAMIC_RENDERING_PASSES_H
#define SYNC2_DYNAMIC_RENDERING_PASSES_H

#include "shims/dynamic_rendering/device.h"

/* Its attachments are the colours that are used, then depth and stencil, then the resolves of those. */
VkResult sync2_find_pass(struct rendering_device *device, const struct pass *pass, VkRenderPass *found);

/* For a pipeline or a secondary command buffer, whose `command` it names if it refuses. */
VkResult sync2_find_compatible_pass(struct rendering_device *device, const char *command,
                                    const VkPipelineRenderingCreateInfo *formats,
                                    VkSampleCountFlagBits samples, const void *chain, VkRenderPass *found);

/* Takes out of such a chain what the render pass now says. */
void sync2_remove_rendering_structs(struct scratch *scratch, const void **chain);

void sync2_destroy_passes(struct rendering_device *device);

#endif
