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
    struct family_pair families;
    enum barrier_form form;
    uint32_t group;
    uint32_t next_in_group;
};

/* The barriers lie in the dependency's order: memory, buffers, images. */
struct plan {
    const VkDependencyInfo *dependency;
    const struct mask_rules *rules;
    struct planned_barrier *barriers;
    uint32_t count;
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

static inline const VkBufferMemoryBarrier2 *planned_buffer(const struct plan *plan, uint32_t index)
{
    return &plan->dependency->pBufferMemoryBarriers[index - plan->dependency->memoryBarrierCount];
}

static inline const VkImageMemoryBarrier2 *planned_image(const struct plan *plan, uint32_t index)
{
    const VkDependencyInfo *dependency = plan->dependency;
    return &dependency->pImageMemoryBarriers[index - (plan->count - dependency->imageMemoryBarrierCount)];
}

/* Appends a barrier. `families` are the legacy ones, and `chain` is the barrier's pNext. */
static inline void plan_barrier(struct plan *plan, struct queue_family queue, enum barrier_form form,
                                struct scope_pair2 scopes, struct family_pair families, const void *chain)
{
    if (UNLIKELY(chain))
        scopes = sync2_with_chained_accesses(scopes, chain);
    /* The ignored half may name stages that this queue lacks, which legacy Vulkan forbids (06461, 06462). */
    if (UNLIKELY(is_transfer(families)) && !(plan->dependency->dependencyFlags & DEPENDENCY_USE_ALL_STAGES)) {
        if (gives_away(families.src, families.dst, queue.index))
            scopes.dst = (struct scope2){0};
        if (gives_away(families.dst, families.src, queue.index))
            scopes.src = (struct scope2){0};
    }
    struct scope src = translate_scope(plan->rules, scopes.src, queue.flags);
    struct scope dst = translate_scope(plan->rules, scopes.dst, queue.flags);
    plan->barriers[plan->count++] = (struct planned_barrier){
        .stages = {src.stages, dst.stages},
        .accesses = {src.accesses, dst.accesses},
        .families = families,
        .form = form,
    };
}

/* False if the dependency could not be recorded inside a render pass. */
bool sync2_fits_in_render_pass(const struct plan *plan);

/* Inside a render pass these order nothing, and TOP and BOTTOM are not allowed (VUIDs 07890, 09556). */
void sync2_omit_one_sided_barriers(struct plan *plan);

/* Gives the barriers one stage pair, or two where legacy Vulkan insists. */
void sync2_merge_barriers(struct plan *plan);

/* Moves a barrier to a call with other stages: a superset of its own, but perhaps without HOST. */
void sync2_restage_barrier(const struct plan *plan, struct planned_barrier *barrier,
                           struct stage_pair stages);

#endif
