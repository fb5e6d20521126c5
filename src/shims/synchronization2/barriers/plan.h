/*
 * A synchronization2 barrier has stages of its own, while a legacy call has one pair for all of its barriers.
 * So a dependency is first written down as a plan: its barriers as legacy structs, and beside them the runs
 * of neighbours that have the same stages. Whole runs are then sorted into legacy calls.
 */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_PLAN_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_PLAN_H

#include <stddef.h>

#include "shims/synchronization2/barriers/legacy_structs.h"
#include "shims/synchronization2/barriers/self_dependencies.h"
#include "shims/synchronization2/masks/masks.h"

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
static inline void add_to_plan(struct plan *plan, enum barrier_form form, uint32_t count,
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

/* Leaves out or completes each run with an empty side. Returns the flags for the plan's calls. */
VkDependencyFlags sync2_adapt_to_render_pass(struct plan *plan, const struct self_dependencies *known,
                                             VkDependencyFlags flags);

/* Gives the barriers one stage pair, or two where legacy Vulkan insists. */
void sync2_merge_barriers(struct plan *plan);

/* Moves a run to a call with other stages: a superset of its own, but perhaps without HOST. */
void sync2_restage_run(const struct plan *plan, struct run *run, struct stage_pair stages);

#endif
