#include "shims/synchronization2/layouts/layouts.h"

const VkImageLayout sync2_read_only_and_attachment_layouts[][2] = {
    [IMAGE_KIND_COLOR] = {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL},
    [IMAGE_KIND_DEPTH_STENCIL] = {VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL,
                                  VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL},
    [IMAGE_KIND_INSEPARABLE_DEPTH_STENCIL] = {VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL,
                                              VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL},
    [IMAGE_KIND_DEPTH_TEXTURE] = {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
                                  VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL},
    [IMAGE_KIND_DEPTH_ASPECT] = {VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL,
                                 VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL},
    [IMAGE_KIND_STENCIL_ASPECT] = {VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL,
                                   VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL},
};

VkImageLayout sync2_without_aspect(VkImageLayout layout)
{
    if (layout == VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL ||
        layout == VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL)
        return VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL;
    if (layout == VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL ||
        layout == VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL)
        return VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL;
    return layout;
}

/* The explicit layouts that, in the aspect which is sampled, mean the same as READ_ONLY_OPTIMAL. */
static bool reads_depth_or_stencil(VkImageLayout layout)
{
    return layout == VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL ||
           layout == VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL ||
           layout == VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL ||
           layout == VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL ||
           layout == VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL;
}

VkImageLayout sync2_respell_explicit_layout(VkImageLayout layout, enum image_kind kind)
{
    /* A program may mix equivalent spellings on one image, so all must come to one layout (VUID 00344). */
    if (kind == IMAGE_KIND_DEPTH_TEXTURE && reads_depth_or_stencil(layout))
        return VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    VkImageLayout generic = sync2_without_aspect(layout);
    if (kind == IMAGE_KIND_INSEPARABLE_DEPTH_STENCIL && generic != layout)
        return sync2_read_only_and_attachment_layouts[kind][generic - VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL];
    return layout;
}

void sync2_translate_depth_and_stencil_layouts(VkImageLayout *depth, VkImageLayout *stencil,
                                               bool separate_layouts)
{
    if (*depth != *stencil && separate_layouts) {
        *depth = legacy_layout(*depth, IMAGE_KIND_DEPTH_ASPECT);
        *stencil = legacy_layout(*stencil, IMAGE_KIND_STENCIL_ASPECT);
    } else if (*depth != *stencil && is_generic_layout(*depth) && is_generic_layout(*stencil)) {
        *depth = *stencil = *depth == VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL
                                ? VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL
                                : VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL;
    } else {
        *depth = legacy_layout(*depth, IMAGE_KIND_DEPTH_STENCIL);
        *stencil = legacy_layout(*stencil, IMAGE_KIND_DEPTH_STENCIL);
    }
}

static bool is_listed(const VkImageLayout *layouts, uint32_t count, VkImageLayout wanted)
{
    for (uint32_t i = 0; i < count; i++) {
        if (layouts[i] == wanted)
            return true;
    }
    return false;
}

uint32_t sync2_hide_untranslatable_layouts(VkImageLayout *layouts, uint32_t count)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        /* Moving entries down overwrites only generic layouts and copies, so the search still works. */
        if (is_listed(layouts, count, legacy_layout(layouts[i], IMAGE_KIND_COLOR)) &&
            is_listed(layouts, count, legacy_layout(layouts[i], IMAGE_KIND_DEPTH_STENCIL)))
            layouts[kept++] = layouts[i];
    }
    return kept;
}
