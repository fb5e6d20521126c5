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
struct scope_pair2 sync2_with_chained_accesses(struct scope_pair2 scopes, const void *chain);

static inline struct scope translate_scope(const struct mask_rules *rules, struct scope2 scope,
                                           VkQueueFlags queue)
{
    if (!(scope.stages & rules->stages.uncommon) && !(scope.accesses & UNCOMMON_ACCESSES))
        return (struct scope){fold_stages(&rules->stages, scope.stages),
                              fold_accesses(&rules->accesses, scope.accesses)};
    VkPipelineStageFlags stages = translate_stages(&rules->stages, scope.stages, queue);
    return (struct scope){stages, sync2_translate_accesses(&rules->accesses, scope.accesses, stages, queue)};
}

#endif
