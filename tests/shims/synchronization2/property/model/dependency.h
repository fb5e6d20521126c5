/* One form for what the application asked for and for what the driver received. */
#ifndef SYNC2_MODEL_DEPENDENCY_H
#define SYNC2_MODEL_DEPENDENCY_H

#include "scope.h"

enum {
    MOST_BARRIERS = 160
};

struct resource {
    VkBuffer buffer; /* Either this or `image`. */
    VkImage image;
    VkImageAspectFlags aspects;
    VkImageUsageFlags usage;
    VkImageUsageFlags driver_usage; /* What the driver was told, by which it judges layouts. */
    bool concurrent;
};

struct barrier {
    struct half half[SIDE_COUNT];
    const struct resource *resource; /* Null in a global barrier. */
    uint32_t family[SIDE_COUNT];
    VkImageLayout layout[SIDE_COUNT];
    VkImageSubresourceRange range;
    VkDeviceSize offset;
    VkDeviceSize size;
    bool chains_accesses; /* A VkMemoryBarrierAccessFlags3KHR, for which no bit is defined yet. */
    bool chains_unknown;  /* Behind that, a struct that fits both generations. */
};

/* A VkDependencyInfo, or one legacy command. The latter starts with a global barrier without accesses, which
 * stands for its execution dependency, and all of its barriers carry the command's stages. */
struct dependency {
    bool legacy;
    bool of_event;
    VkDependencyFlags flags;
    uint32_t count;
    struct barrier barriers[MOST_BARRIERS];
};

static inline bool is_image(const struct barrier *barrier)
{
    return barrier->resource && barrier->resource->image;
}

static inline bool is_outside(uint32_t family)
{
    return family == VK_QUEUE_FAMILY_EXTERNAL || family == VK_QUEUE_FAMILY_FOREIGN_EXT;
}

static inline bool families_differ(const struct barrier *barrier)
{
    return barrier->resource && barrier->family[SOURCE] != barrier->family[DESTINATION];
}

static inline bool is_transfer(const struct barrier *barrier)
{
    return families_differ(barrier) &&
           (!barrier->resource->concurrent || is_outside(barrier->family[SOURCE]) ||
            is_outside(barrier->family[DESTINATION]));
}

static inline bool is_transition(const struct barrier *barrier)
{
    return is_image(barrier) && barrier->layout[SOURCE] != barrier->layout[DESTINATION];
}

/* Whether this side of the barrier lies on the other queue of an ownership transfer. */
static inline bool is_remote(const struct place *place, const struct barrier *barrier, enum side side)
{
    const uint32_t family = barrier->family[side];
    return is_transfer(barrier) && family != place->family && family != VK_QUEUE_FAMILY_IGNORED;
}

/* The union of one side's stage masks, as written. */
static inline uint64_t stage_union(const struct dependency *dependency, enum side side)
{
    uint64_t stages = 0;
    for (uint32_t i = 0; i < dependency->count; i++)
        stages |= dependency->barriers[i].half[side].stages;
    return stages;
}

#endif
