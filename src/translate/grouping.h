/* Sorts planned barriers into legacy calls, one for each stage pair, in linear time. */
#ifndef SYNC2_TRANSLATE_GROUPING_H
#define SYNC2_TRANSLATE_GROUPING_H

#include <stddef.h>

#include "translate/plan.h"

/* The barriers of one legacy call, linked through next_in_group. */
struct barrier_group {
    struct stage_pair stages;
    uint32_t first;
    uint32_t last;
    uint32_t counts[FORM_OMITTED];
};

/* Two hash tables, of up to four slots for each barrier. */
#define GROUPING_SLOTS_PER_BARRIER 8

static inline uint32_t group_size(const struct barrier_group *group)
{
    return group->counts[FORM_MEMORY] + group->counts[FORM_BUFFER] + group->counts[FORM_IMAGE];
}

static inline void add_to_group(struct plan *plan, struct barrier_group *group, uint32_t index)
{
    if (group_size(group))
        plan->barriers[group->last].next_in_group = index;
    else
        group->first = index;
    group->last = index;
    group->counts[plan->barriers[index].form]++;
}

/*
 * Fills `groups`, in order of first appearance, and returns their count. `groups` has room for one per
 * barrier, and `slots` for GROUPING_SLOTS_PER_BARRIER each.
 */
uint32_t sync2_group_barriers(struct plan *plan, struct barrier_group *groups, uint32_t *slots);

#endif
