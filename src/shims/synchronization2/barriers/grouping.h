/* Sorts a plan's runs into legacy calls, one for each stage pair, in linear time. */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_GROUPING_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_GROUPING_H

#include "shims/synchronization2/barriers/plan.h"

/* Two hash tables of up to four slots for each barrier, with one word and two words in a slot. */
#define GROUPING_BYTES_PER_BARRIER (12 * sizeof(uint32_t))

/*
 * Links the runs of each call, and makes their stages legal. The calls are to be made in the order of their
 * first runs. `memory` has GROUPING_BYTES_PER_BARRIER for each of the plan's barriers.
 */
void sync2_group_runs(struct plan *plan, void *memory);

#endif
