#include "translate/plan.h"

bool sync2_fits_in_render_pass(const struct plan *plan)
{
    for (uint32_t i = 0; i < plan->count; i++) {
        if (plan->barriers[i].form != FORM_MEMORY || !fits_in_subpass(plan->barriers[i].stages))
            return false;
    }
    return true;
}

void sync2_omit_one_sided_barriers(struct plan *plan)
{
    for (uint32_t i = 0; i < plan->count; i++) {
        if (!plan->barriers[i].stages.src || !plan->barriers[i].stages.dst)
            plan->barriers[i].form = FORM_OMITTED;
    }
}

void sync2_restage_barrier(const struct plan *plan, struct planned_barrier *barrier, struct stage_pair stages)
{
    barrier->stages = stages;
    barrier->accesses.src = sync2_refit_accesses(&plan->rules->accesses, barrier->accesses.src, stages.src);
    barrier->accesses.dst = sync2_refit_accesses(&plan->rules->accesses, barrier->accesses.dst, stages.dst);
}

static bool involves_host(const struct planned_barrier *barrier)
{
    return ((barrier->stages.src | barrier->stages.dst) & VK_PIPELINE_STAGE_HOST_BIT) != 0;
}

void sync2_merge_barriers(struct plan *plan)
{
    /* HOST and an ownership transfer must not share a legacy call (VUIDs 09633, 09634). */
    bool host_apart = false;
    for (uint32_t i = 0; i < plan->count; i++)
        host_apart |= is_transfer(plan->barriers[i].families);

    struct stage_pair unions[2] = {{0}};
    for (uint32_t i = 0; i < plan->count; i++) {
        struct stage_pair *stages = &unions[host_apart && involves_host(&plan->barriers[i])];
        stages->src |= plan->barriers[i].stages.src;
        stages->dst |= plan->barriers[i].stages.dst;
    }
    for (uint32_t i = 0; i < plan->count; i++)
        sync2_restage_barrier(plan, &plan->barriers[i],
                              unions[host_apart && involves_host(&plan->barriers[i])]);
}
