/* The generic layouts, READ_ONLY_OPTIMAL and ATTACHMENT_OPTIMAL, to the ones that name an aspect. */
#ifndef SYNC2_SYNCHRONIZATION2_LAYOUTS_LAYOUTS_H
#define SYNC2_SYNCHRONIZATION2_LAYOUTS_LAYOUTS_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

#include "support/compiler.h"

/* What a layout applies to. Every place that names one subresource must come to an equivalent kind. */
enum image_kind {
    IMAGE_KIND_COLOR,
    IMAGE_KIND_DEPTH_STENCIL,
    /* The same, for a driver that does not know the layouts of one aspect, which Vulkan 1.2 added. */
    IMAGE_KIND_INSEPARABLE_DEPTH_STENCIL,
    /* Without attachment usage, which DEPTH_STENCIL_READ_ONLY demands (VUID 01210). */
    IMAGE_KIND_DEPTH_TEXTURE,
    /* These two need separateDepthStencilLayouts. */
    IMAGE_KIND_DEPTH_ASPECT,
    IMAGE_KIND_STENCIL_ASPECT,
};

static inline bool is_generic_layout(VkImageLayout layout)
{
    return layout == VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL || layout == VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL;
}

/* False of most layouts that every kind of image keeps. */
static inline bool may_be_respelled(VkImageLayout layout)
{
    return layout == VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL ||
           layout >= VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL;
}

/* The generic layout for a layout of one aspect; any other stays. */
VkImageLayout sync2_without_aspect(VkImageLayout layout);

INTERNAL extern const VkImageLayout sync2_read_only_and_attachment_layouts[][2];

VkImageLayout sync2_respell_explicit_layout(VkImageLayout layout, enum image_kind kind);

static inline VkImageLayout legacy_layout(VkImageLayout layout, enum image_kind kind)
{
    if (is_generic_layout(layout))
        return sync2_read_only_and_attachment_layouts[kind][layout - VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL];
    bool keeps_explicit_layouts =
        kind != IMAGE_KIND_INSEPARABLE_DEPTH_STENCIL && kind != IMAGE_KIND_DEPTH_TEXTURE;
    return keeps_explicit_layouts ? layout : sync2_respell_explicit_layout(layout, kind);
}

/* Planes and external formats count as colour. */
static inline enum image_kind kind_of_aspects(VkImageAspectFlags aspects)
{
    return aspects & (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT) ? IMAGE_KIND_DEPTH_STENCIL
                                                                               : IMAGE_KIND_COLOR;
}

/* Translates the depth and the stencil layout that dynamic rendering gives one view. */
void sync2_translate_depth_and_stencil_layouts(VkImageLayout *depth, VkImageLayout *stencil,
                                               bool separate_layouts);

/* Removes each generic layout that the list does not also have every translation of. Returns the count. */
uint32_t sync2_hide_untranslatable_layouts(VkImageLayout *layouts, uint32_t count);

#endif
