/* The aspects of a format. Planes and external formats count as colour. */
#ifndef SYNC2_SUPPORT_FORMATS_H
#define SYNC2_SUPPORT_FORMATS_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

/* VkFormat has them in one row: the formats of depth alone, then S8_UINT, then those with both aspects. */
static inline bool is_depth_or_stencil(VkFormat format)
{
    return format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT_S8_UINT;
}

static inline bool has_depth(VkFormat format)
{
    return is_depth_or_stencil(format) && format != VK_FORMAT_S8_UINT;
}

static inline bool has_stencil(VkFormat format)
{
    return is_depth_or_stencil(format) && format >= VK_FORMAT_S8_UINT;
}

static inline bool has_depth_and_stencil(VkFormat format)
{
    return has_depth(format) && has_stencil(format);
}

static inline VkImageAspectFlags aspects_of_format(VkFormat format)
{
    if (!is_depth_or_stencil(format))
        return VK_IMAGE_ASPECT_COLOR_BIT;
    return (has_depth(format) ? VK_IMAGE_ASPECT_DEPTH_BIT : 0U) |
           (has_stencil(format) ? VK_IMAGE_ASPECT_STENCIL_BIT : 0U);
}

#endif
