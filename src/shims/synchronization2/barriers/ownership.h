/* What a barrier's queue family indices mean, and which indices say the same in legacy Vulkan. */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_OWNERSHIP_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_OWNERSHIP_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

struct family_pair {
    uint32_t src;
    uint32_t dst;
};

#define NO_TRANSFER ((struct family_pair){VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED})
#define FAMILIES_OF(barrier) \
    ((struct family_pair){(barrier)->srcQueueFamilyIndex, (barrier)->dstQueueFamilyIndex})

static inline bool is_transfer(struct family_pair legacy)
{
    return legacy.src != legacy.dst;
}

static inline bool are_same_families(struct family_pair first, struct family_pair second)
{
    return first.src == second.src && first.dst == second.dst;
}

static inline bool is_external_family(uint32_t family)
{
    return family == VK_QUEUE_FAMILY_EXTERNAL || family == VK_QUEUE_FAMILY_FOREIGN_EXT;
}

/* Legacy Vulkan wants IGNORED for every local family of a CONCURRENT resource (VUIDs 09049 to 09054). */
static inline struct family_pair legacy_families(struct family_pair families, bool concurrent)
{
    if (concurrent && !is_external_family(families.src))
        families.src = VK_QUEUE_FAMILY_IGNORED;
    if (concurrent && !is_external_family(families.dst))
        families.dst = VK_QUEUE_FAMILY_IGNORED;
    return is_transfer(families) ? families : NO_TRANSFER;
}

/* Whether a transfer recorded for `own_family` is the release; with the pair reversed, the acquire. */
static inline bool gives_away(uint32_t from, uint32_t to, uint32_t own_family)
{
    if (is_external_family(from) || is_external_family(to))
        return !is_external_family(from);
    return from == own_family && to != VK_QUEUE_FAMILY_IGNORED && from != VK_QUEUE_FAMILY_IGNORED;
}

#endif
