/* A dependency's four masks, translated together. */
#ifndef SYNC2_SYNCHRONIZATION2_MASKS_MASKS_H
#define SYNC2_SYNCHRONIZATION2_MASKS_MASKS_H

#include <stddef.h>

#include "shims/synchronization2/masks/accesses.h"
#include "shims/synchronization2/masks/stages.h"
#include "shims/synchronization2/newer_values.h"

struct mask_rules {
    struct stage_rules stages;
    struct access_rules accesses;
};

/* One side of a dependency. */
struct scope2 {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 accesses;
};

struct scope_pair2 {
    struct scope2 src;
    struct scope2 dst;
};

struct legacy_masks {
    struct stage_pair stages;
    struct access_pair accesses;
};

/* Of any struct with the four mask members. */
#define SCOPES_OF(barrier)                                                     \
    ((struct scope_pair2){{(barrier)->srcStageMask, (barrier)->srcAccessMask}, \
                          {(barrier)->dstStageMask, (barrier)->dstAccessMask}})

/* Memory, buffer and image barriers all begin alike. */
static inline struct scope_pair2 scopes_of_barrier(const void *barrier)
{
    const VkFlags64 *masks =
        (const VkFlags64 *)((const char *)barrier + offsetof(VkMemoryBarrier2, srcStageMask));
    return (struct scope_pair2){{masks[0], masks[1]}, {masks[2], masks[3]}};
}

/* Adds what a VkMemoryBarrierAccessFlags3KHR in `chain` asks for. */
void sync2_add_chained_accesses(struct scope_pair2 *scopes, const void *chain);

struct legacy_masks sync2_translate_masks(const struct mask_rules *rules, const struct scope_pair2 *scopes,
                                          VkQueueFlags queue);

static inline bool have_equal_masks(const void *barrier, const void *other)
{
    struct scope_pair2 left = scopes_of_barrier(barrier);
    struct scope_pair2 right = scopes_of_barrier(other);
    return left.src.stages == right.src.stages && left.src.accesses == right.src.accesses &&
           left.dst.stages == right.dst.stages && left.dst.accesses == right.dst.accesses;
}

/* Whether the tables alone translate these masks, through the next two functions. */
static inline bool are_common(const struct mask_rules *rules, struct scope_pair2 scopes)
{
    return !((scopes.src.stages | scopes.dst.stages) & rules->stages.uncommon_in_barriers) &&
           !((scopes.src.accesses | scopes.dst.accesses) & UNCOMMON_ACCESSES);
}

static inline struct stage_pair fold_stage_pair(const struct mask_rules *rules, struct scope_pair2 scopes)
{
    return (struct stage_pair){fold_stages(&rules->stages, scopes.src.stages),
                               fold_stages(&rules->stages, scopes.dst.stages)};
}

static inline struct access_pair fold_access_pair(const struct mask_rules *rules, struct scope_pair2 scopes)
{
    return (struct access_pair){fold_accesses(&rules->accesses, scopes.src.accesses),
                                fold_accesses(&rules->accesses, scopes.dst.accesses)};
}

#endif
