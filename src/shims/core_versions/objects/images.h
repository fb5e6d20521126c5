/* Images on a driver without format lists, or without a separate usage for stencil. */
#ifndef SYNC2_CORE_VERSIONS_OBJECTS_IMAGES_H
#define SYNC2_CORE_VERSIONS_OBJECTS_IMAGES_H

#include "shims/core_versions/promotions.h"
#include "support/chain.h"
#include "support/formats.h"

/* Where both aspects must share one usage, they get all that either needs. */
static inline VkImageUsageFlags stencil_usage_to_add(const void *chain, VkFormat format,
                                                     promotion_set missing)
{
    const VkImageStencilUsageCreateInfo *stencil =
        sync2_chain_find(chain, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO);
    return stencil && has_stencil(format) && missing & PROMOTION(EXT_separate_stencil_usage)
               ? stencil->stencilUsage
               : 0;
}

#endif
