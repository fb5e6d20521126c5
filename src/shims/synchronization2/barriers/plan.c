#include "shims/synchronization2/barriers/plan.h"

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

/* All three forms have their accesses in the same place. */
static void *place_of_accesses(const struct run *run, size_t index)
{
    return (char *)run->structs + index * size_of_form(run->form) + offsetof(VkMemoryBarrier, srcAccessMask);
}

static struct access_pair accesses_at(const struct run *run, size_t index)
{
    struct access_pair accesses;
    memcpy(&accesses, place_of_accesses(run, index), sizeof(accesses));
    return accesses;
}

static void adapt_one_sided_run(struct run *run, const struct self_dependencies *known,
                                VkDependencyFlags flags)
{
    bool has_accesses = false;
    for (size_t i = 0; i < run->count; i++) {
        struct access_pair kept = accesses_with_stages(accesses_at(run, i), run->stages);
        has_accesses |= kept.src || kept.dst;
        memcpy(place_of_accesses(run, i), &kept, sizeof(kept));
    }
    if (has_accesses)
        run->stages = sync2_complete_stages(known, run->stages, flags);
    else
        run->first_in_call = NULL;
}

VkDependencyFlags sync2_adapt_to_render_pass(struct plan *plan, const struct self_dependencies *known,
                                             VkDependencyFlags flags)
{
    struct stage_pair all = {0};
    for (struct run *run = plan->runs; run < plan->end; run++) {
        all.src |= run->stages.src;
        all.dst |= run->stages.dst;
        if (!has_both_sides(run->stages))
            adapt_one_sided_run(run, known, flags);
    }
    return all.dst ? flags : sync2_flags_without_destination(known, all.src, flags);
}

void sync2_restage_run(const struct plan *plan, struct run *run, struct stage_pair stages)
{
    if (key_of_stages(run->stages) == key_of_stages(stages))
        return;
    run->stages = stages;
    for (size_t i = 0; i < run->count; i++) {
        struct access_pair accesses = accesses_at(run, i);
        if (!((accesses.src | accesses.dst) & ACCESSES_TO_REFIT))
            continue;
        accesses.src = sync2_refit_accesses(&plan->rules->accesses, accesses.src, stages.src);
        accesses.dst = sync2_refit_accesses(&plan->rules->accesses, accesses.dst, stages.dst);
        memcpy(place_of_accesses(run, i), &accesses, sizeof(accesses));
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
