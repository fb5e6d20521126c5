/* Sorts planned barriers into legacy calls, one for each stage pair, in linear time. */
#ifndef SYNC2_TRANSLATE_GROUPING_H
#define SYNC2_TRANSLATE_GROUPING_H

#include <stddef.h>

#include "translate/plan.h"

/* The barriers of one legacy call, linked through next_in_group. */
struct barrier_group {
    struct stage_pair stages;
    struct planned_barrier *first;
    struct planned_barrier **link_to_next;
    uint32_t counts[FORM_OMITTED];
};

/* Two hash tables, of up to four slots for each barrier. */
#define GROUPING_SLOTS_PER_BARRIER 8

static inline void begin_group(struct barrier_group *group, struct stage_pair stages)
{
    *group = (struct barrier_group){.stages = stages, .link_to_next = &group->first};
}

static inline void add_to_group(struct barrier_group *group, struct planned_barrier *barrier)
{
    barrier->next_in_group = NULL;
    *group->link_to_next = barrier;
    group->link_to_next = &barrier->next_in_group;
    group->counts[barrier->form]++;
}

/*
 * Fills `groups`, in order of first appearance, and returns their count. `groups` has room for one per
 * barrier, and `slots` for GROUPING_SLOTS_PER_BARRIER each.
 */
uint32_t sync2_group_barriers(struct plan *plan, struct barrier_group *groups, uint32_t *slots);

#endif
