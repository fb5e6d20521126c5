#include "translate/plan.h"

#include <string.h>

void sync2_plan_uncommon_masks(const struct mask_rules *rules, struct planned_barrier *barrier,
                               struct queue_family queue, VkDependencyFlags flags)
{
    /* All three types begin as this one does. */
    VkMemoryBarrier2 given;
    memcpy(&given, barrier->given, sizeof(given));
    if (UNLIKELY(given.pNext))
        sync2_add_chained_accesses(&given, given.pNext);

    /* The ignored half may name stages that this queue lacks, which legacy Vulkan forbids (06461, 06462). */
    struct family_pair families = barrier->families;
    if (UNLIKELY(is_transfer(families)) && !(flags & DEPENDENCY_USE_ALL_STAGES)) {
        if (gives_away(families.src, families.dst, queue.index))
            given.dstStageMask = given.dstAccessMask = 0;
        if (gives_away(families.dst, families.src, queue.index))
            given.srcStageMask = given.srcAccessMask = 0;
    }
    struct scope src = sync2_translate_scope(rules, SCOPES_OF(&given).src, queue.flags);
    struct scope dst = sync2_translate_scope(rules, SCOPES_OF(&given).dst, queue.flags);
    barrier->stages = (struct stage_pair){src.stages, dst.stages};
    barrier->accesses = (struct access_pair){src.accesses, dst.accesses};
}

bool sync2_fits_in_render_pass(const struct plan *plan, const struct features *features,
                               VkDependencyFlags flags)
{
    for (const struct planned_barrier *barrier = plan->barriers; barrier < plan->end; barrier++) {
        if (barrier->form == FORM_IMAGE || is_transfer(barrier->families) ||
            !fits_in_subpass(barrier->stages, flags))
            return false;
        if (barrier->form == FORM_BUFFER && !has_feature(features, FEATURE_BARRIERS_IN_DYNAMIC_RENDERING))
            return false;
    }
    return true;
}

void sync2_omit_one_sided_barriers(struct plan *plan)
{
    for (struct planned_barrier *barrier = plan->barriers; barrier < plan->end; barrier++) {
        if (!barrier->stages.src || !barrier->stages.dst)
            barrier->form = FORM_OMITTED;
    }
}

void sync2_restage_barrier(const struct plan *plan, struct planned_barrier *barrier, struct stage_pair stages)
{
    barrier->stages = stages;
    if ((barrier->accesses.src | barrier->accesses.dst) & ACCESSES_TO_REFIT) {
        barrier->accesses.src =
            sync2_refit_accesses(&plan->rules->accesses, barrier->accesses.src, stages.src);
        barrier->accesses.dst =
            sync2_refit_accesses(&plan->rules->accesses, barrier->accesses.dst, stages.dst);
    }
}

static bool involves_host(const struct planned_barrier *barrier)
{
    return ((barrier->stages.src | barrier->stages.dst) & VK_PIPELINE_STAGE_HOST_BIT) != 0;
}

void sync2_merge_barriers(struct plan *plan)
{
    /* HOST and an ownership transfer must not share a legacy call (VUIDs 09633, 09634). */
    bool host_apart = false;
    for (const struct planned_barrier *barrier = plan->barriers; barrier < plan->end; barrier++)
        host_apart |= is_transfer(barrier->families);

    struct stage_pair unions[2] = {{0}};
    for (const struct planned_barrier *barrier = plan->barriers; barrier < plan->end; barrier++) {
        struct stage_pair *stages = &unions[host_apart && involves_host(barrier)];
        stages->src |= barrier->stages.src;
        stages->dst |= barrier->stages.dst;
    }
    for (struct planned_barrier *barrier = plan->barriers; barrier < plan->end; barrier++)
        sync2_restage_barrier(plan, barrier, unions[host_apart && involves_host(barrier)]);
}
