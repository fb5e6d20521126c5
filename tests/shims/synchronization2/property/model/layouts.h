/* What image layouts mean, and which of them an image may take. */
#ifndef SYNC2_MODEL_LAYOUTS_H
#define SYNC2_MODEL_LAYOUTS_H

#include "dependency.h"

enum {
    LAYOUT_COUNT = 15
};

VkImageLayout layout_at(uint32_t index);
bool is_generic_layout(VkImageLayout layout);

/* The usage and aspect rules of image barriers (01208-01213, 03938, 03939, 04065-04068, 08702, 08703). */
bool layout_suits(const struct place *place, VkImageUsageFlags usage, VkImageAspectFlags aspects,
                  VkImageLayout layout);

/* A generic layout may arrive as any layout with its purpose in these aspects. An explicit one must arrive as
 * it is, unless it is read-only and the image can be no attachment. */
bool layout_translates(VkImageLayout asked, VkImageLayout sent, VkImageUsageFlags usage,
                       VkImageAspectFlags aspects);

/* Whether the specification calls two layouts equivalent in these aspects. */
bool layouts_match(VkImageLayout first, VkImageLayout second, VkImageAspectFlags aspects);

#endif
