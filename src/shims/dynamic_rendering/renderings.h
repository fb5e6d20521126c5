/* The first time that a rendering is seen: finding its render pass and its framebuffer. */
#ifndef SYNC2_DYNAMIC_RENDERING_RENDERINGS_H
#define SYNC2_DYNAMIC_RENDERING_RENDERINGS_H

#include "shims/dynamic_rendering/framebuffers.h"

/* All that the render pass and the framebuffer depend on. Render areas and clear values are not in it. */
struct rendering_key {
    uint32_t size;
    uint64_t words[3 + 5 * (MOST_COLORS + 2)];
};

/* With multiview, layerCount is ignored, and a framebuffer has one layer (VUID 02531). */
static inline uint32_t layers_of(const VkRenderingInfo *info)
{
    return info->viewMask ? 1 : info->layerCount;
}

static inline uint64_t pair_of(uint32_t high, uint32_t low)
{
    return (uint64_t)high << 32 | low;
}

/* The size of the framebuffer for a rendering that has no attachment to take it from. */
VkExtent2D sync2_size_without_attachments(const struct rendering_device *device, const VkRenderingInfo *info);

/* Puts the rendering into the cache. It is REFUSED for a view or an image that was made behind the layer. */
VkResult sync2_add_rendering(struct rendering_device *device, const VkRenderingInfo *info,
                             const struct rendering_key *key, const struct rendering **added);

#endif
