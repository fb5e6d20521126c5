/*
 * READ_ONLY_OPTIMAL needs only sampled or input attachment usage, while every legacy depth layout needs
 * depth/stencil attachment usage (VUIDs 01210, 01758). A depth texture is therefore read in the layout of a
 * colour image. An input attachment cannot be, as a render pass sees only its format, so it gains the usage.
 */
#ifndef SYNC2_SYNCHRONIZATION2_RESOURCES_USAGES_H
#define SYNC2_SYNCHRONIZATION2_RESOURCES_USAGES_H

#include "support/scratch.h"

bool sync2_is_depth_texture(const VkImageCreateInfo *info);

/* Each edits the caller's copy of a create info. If `scratch` is exhausted, that is unusable. */
void sync2_translate_image_usage(struct scratch *scratch, VkImageCreateInfo *info);
void sync2_translate_view_usage(struct scratch *scratch, VkImageViewCreateInfo *info);
void sync2_translate_framebuffer_usages(struct scratch *scratch, VkFramebufferCreateInfo *info);

#endif
