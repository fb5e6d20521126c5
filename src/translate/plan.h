/* What becomes of each barrier of a dependency, before the barriers are sorted into legacy calls. */
#ifndef SYNC2_TRANSLATE_PLAN_H
#define SYNC2_TRANSLATE_PLAN_H

#include "translate/barriers.h"
#include "translate/masks.h"

enum barrier_form {
    FORM_MEMORY,
    FORM_BUFFER,
    FORM_IMAGE,
    FORM_OMITTED,
};

struct planned_barrier {
    struct stage_pair stages; /* Still empty where they were NONE, so that a union gains no TOP or BOTTOM. */
    struct access_pair accesses;
    struct family_pair families; /* The legacy ones. */
    const void *given;           /* The application's struct, of any of the three types. */
    struct planned_barrier *next_in_group;
    enum barrier_form form;
    uint32_t group;
};

struct plan {
    const struct mask_rules *rules;
    struct planned_barrier *barriers;
    struct planned_barrier *end;
};

/* The queue that the commands are recorded for. */
struct queue_family {
    uint32_t index;
    VkQueueFlags flags;
};

static inline uint64_t barrier_count(const VkDependencyInfo *dependency)
{
    return (uint64_t)dependency->memoryBarrierCount + dependency->bufferMemoryBarrierCount +
           dependency->imageMemoryBarrierCount;
}

/* Fills in the masks of a barrier that has an uncommon bit, a chained struct or an ownership transfer. */
void sync2_plan_uncommon_masks(const struct mask_rules *rules, struct planned_barrier *barrier,
                               struct queue_family queue, VkDependencyFlags flags);

/* False if the dependency could not be recorded inside a render pass. */
bool sync2_fits_in_render_pass(const struct plan *plan, const struct features *features,
                               VkDependencyFlags flags);

/* Inside a render pass these order nothing, and TOP and BOTTOM are not allowed (VUIDs 07890, 09556). */
void sync2_omit_one_sided_barriers(struct plan *plan);

/* Gives the barriers one stage pair, or two where legacy Vulkan insists. */
void sync2_merge_barriers(struct plan *plan);

/* Moves a barrier to a call with other stages: a superset of its own, but perhaps without HOST. */
void sync2_restage_barrier(const struct plan *plan, struct planned_barrier *barrier,
                           struct stage_pair stages);

#endif
