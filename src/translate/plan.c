#include "translate/plan.h"

#include <string.h>

bool sync2_fits_in_render_pass(const struct plan *plan, const struct features *features,
                               VkDependencyFlags flags)
{
    for (const struct run *run = plan->runs; run < plan->end; run++) {
        if (run->form == FORM_IMAGE || run->transfers_ownership || !fits_in_subpass(run->stages, flags))
            return false;
        if (run->form == FORM_BUFFER && !has_feature(features, FEATURE_BARRIERS_IN_DYNAMIC_RENDERING))
            return false;
    }
    return true;
}

void sync2_omit_one_sided_barriers(struct plan *plan)
{
    for (struct run *run = plan->runs; run < plan->end; run++) {
        if (!has_both_sides(run->stages))
            run->first_in_call = NULL;
    }
}

void sync2_restage_run(const struct plan *plan, struct run *run, struct stage_pair stages)
{
    if (key_of_stages(run->stages) == key_of_stages(stages))
        return;
    run->stages = stages;
    /* All three forms have their accesses in this place. */
    char *place = (char *)run->structs + offsetof(VkMemoryBarrier, srcAccessMask);
    for (size_t i = 0, size = size_of_form(run->form); i < run->count; i++) {
        struct access_pair accesses;
        memcpy(&accesses, place + i * size, sizeof(accesses));
        if (!((accesses.src | accesses.dst) & ACCESSES_TO_REFIT))
            continue;
        accesses.src = sync2_refit_accesses(&plan->rules->accesses, accesses.src, stages.src);
        accesses.dst = sync2_refit_accesses(&plan->rules->accesses, accesses.dst, stages.dst);
        memcpy(place + i * size, &accesses, sizeof(accesses));
    }
}

static bool involves_host(const struct run *run)
{
    return ((run->stages.src | run->stages.dst) & VK_PIPELINE_STAGE_HOST_BIT) != 0;
}

void sync2_merge_barriers(struct plan *plan)
{
    /* HOST and an ownership transfer must not share a legacy call (VUIDs 09633, 09634). */
    bool host_apart = false;
    for (const struct run *run = plan->runs; run < plan->end; run++)
        host_apart |= run->transfers_ownership;

    struct stage_pair unions[2] = {{0}};
    for (const struct run *run = plan->runs; run < plan->end; run++) {
        struct stage_pair *stages = &unions[host_apart && involves_host(run)];
        stages->src |= run->stages.src;
        stages->dst |= run->stages.dst;
    }
    for (struct run *run = plan->runs; run < plan->end; run++)
        sync2_restage_run(plan, run, unions[host_apart && involves_host(run)]);
}
