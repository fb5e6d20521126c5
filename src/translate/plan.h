/* A dependency's barriers as legacy structs, before they are sorted into legacy calls. */
#ifndef SYNC2_TRANSLATE_PLAN_H
#define SYNC2_TRANSLATE_PLAN_H

#include <stddef.h>

#include "translate/barriers.h"
#include "translate/masks.h"

enum barrier_form {
    FORM_MEMORY,
    FORM_BUFFER,
    FORM_IMAGE,
    FORM_COUNT,
};

/* Neighbouring barriers of one form with the same stages. Most dependencies are a few runs, or one. */
struct run {
    struct stage_pair stages; /* Still empty where they were NONE, so that a union gains no TOP or BOTTOM. */
    void *structs;
    struct run *next_in_call;
    struct run *first_in_call; /* Null if the run is left out. */
    uint32_t count;
    uint8_t form;
    bool transfers_ownership;
};

struct plan {
    const struct mask_rules *rules;
    struct run *runs;
    struct run *end;
    void *next_struct;
};

static inline size_t size_of_form(enum barrier_form form)
{
    static const unsigned char sizes[FORM_COUNT] = {sizeof(VkMemoryBarrier), sizeof(VkBufferMemoryBarrier),
                                                    sizeof(VkImageMemoryBarrier)};
    return sizes[form];
}

/* Adds the `count` structs that were written at next_struct. */
static ALWAYS_INLINE void add_to_plan(struct plan *plan, enum barrier_form form, uint32_t count,
                                      struct stage_pair stages, bool transfers_ownership)
{
    struct run *run = plan->end;
    if (run > plan->runs && key_of_stages(run[-1].stages) == key_of_stages(stages) && run[-1].form == form &&
        run[-1].transfers_ownership == transfers_ownership)
        run[-1].count += count;
    else
        *plan->end++ =
            (struct run){stages, plan->next_struct, NULL, run, count, (uint8_t)form, transfers_ownership};
    plan->next_struct = (char *)plan->next_struct + count * size_of_form(form);
}

/* False if the dependency could not be recorded inside a render pass. */
bool sync2_fits_in_render_pass(const struct plan *plan, const struct features *features,
                               VkDependencyFlags flags);

/*
 * Whether a render pass might forbid the TOP or BOTTOM that stands in for an empty side (VUIDs 07890, 07891,
 * 09556). Such a barrier orders nothing, and is left out.
 */
static inline bool may_forbid_pipe_ends(const struct features *features, VkDependencyFlags flags)
{
    /* With cluster culling, a source gains framebuffer stages by translation. */
    return flags & VK_DEPENDENCY_BY_REGION_BIT ||
           has_feature(features, FEATURE_BARRIERS_IN_DYNAMIC_RENDERING | FEATURE_CLUSTER_CULLING);
}

void sync2_omit_one_sided_barriers(struct plan *plan);

/* Gives the barriers one stage pair, or two where legacy Vulkan insists. */
void sync2_merge_barriers(struct plan *plan);

/* Moves a run to a call with other stages: a superset of its own, but perhaps without HOST. */
void sync2_restage_run(const struct plan *plan, struct run *run, struct stage_pair stages);

#endif
