/* A VkRenderPassCreateInfo2 in the words of Vulkan 1.0 and 1.1. */
#ifndef SYNC2_RENDER_PASS2_CONVERSION_H
#define SYNC2_RENDER_PASS2_CONVERSION_H

#include "support/scratch.h"

/* What the description asks for that a driver without depth/stencil resolves cannot do, or null. */
const char *sync2_unsupported_resolve(const VkRenderPassCreateInfo2 *info);

/* What else it asks for that the first version has no words for, or null. */
const char *sync2_inconvertible_part(const VkRenderPassCreateInfo2 *info, bool has_multiview);

/* Each makes its arrays in `scratch`. If that is exhausted, the result is unusable. */
VkRenderPassCreateInfo sync2_convert_render_pass(struct scratch *scratch, const VkRenderPassCreateInfo2 *info,
                                                 bool has_maintenance2);
VkRenderPassCreateInfo2 sync2_without_resolve_structs(struct scratch *scratch,
                                                      const VkRenderPassCreateInfo2 *info);

#endif
