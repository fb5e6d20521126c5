/* A dependency's four masks, translated together. */
#ifndef SYNC2_TRANSLATE_MASKS_H
#define SYNC2_TRANSLATE_MASKS_H

#include "translate/accesses.h"
#include "translate/newer_values.h"
#include "translate/stages.h"

struct mask_rules {
    struct stage_rules stages;
    struct access_rules accesses;
};

/* One side of a dependency. */
struct scope2 {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 accesses;
};

struct scope {
    VkPipelineStageFlags stages;
    VkAccessFlags accesses;
};

struct scope_pair2 {
    struct scope2 src;
    struct scope2 dst;
};

/* Of any struct with the four mask members. */
#define SCOPES_OF(barrier)                                                     \
    ((struct scope_pair2){{(barrier)->srcStageMask, (barrier)->srcAccessMask}, \
                          {(barrier)->dstStageMask, (barrier)->dstAccessMask}})

/* Adds what a VkMemoryBarrierAccessFlags3KHR in `chain` asks for. */
void sync2_add_chained_accesses(VkMemoryBarrier2 *barrier, const void *chain);

struct scope sync2_translate_scope(const struct mask_rules *rules, struct scope2 scope, VkQueueFlags queue);

/* Whether the tables alone translate these masks, through the next two functions. */
static inline bool are_common(const struct mask_rules *rules, struct scope_pair2 scopes)
{
    return !((scopes.src.stages | scopes.dst.stages) & rules->stages.uncommon) &&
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
