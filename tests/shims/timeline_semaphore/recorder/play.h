/*
 * Runs a graph, and judges it by what the simulator executes: no batch starts before its waits are signalled,
 * each runs once, and the host sees no value before its signal and none below one that it has seen.
 */
#ifndef SYNC2_TESTS_TIMELINE_PLAY_H
#define SYNC2_TESTS_TIMELINE_PLAY_H

#include "graph.h"

/* From SYNC2_TEST_SEED and SYNC2_TEST_GRAPHS. Without threads, the same seed makes the same calls. */
uint64_t first_seed(void);
uint64_t graph_count(void);

/* Plays so many, with no failure. */
void play_graphs(bool has_threads);

struct outcome {
    uint32_t errors; /* Calls that ran out of memory. Each was made again. */
    bool is_lost;    /* Otherwise everything ran. */
};

/* Plays a short graph in which the ledger refuses the attempt after `granted`. False if there was none. */
bool play_with_failure(uint64_t seed, bool has_threads, struct ledger *ledger, size_t granted, VkResult error,
                       struct outcome *outcome);

#endif
