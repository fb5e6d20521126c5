/*
 * Random programs. The steps of one are made in an order in which they could run, and each depends only on
 * earlier ones, so it is valid and cannot deadlock. They are then dealt to actors, one for each queue and
 * some for the host, which run at their own pace. So most waits are submitted before their signals.
 */
#ifndef SYNC2_TESTS_TIMELINE_GRAPH_H
#define SYNC2_TESTS_TIMELINE_GRAPH_H

#include "program.h"

#define ACTOR_COUNT (QUEUE_COUNT + 2)
#define MOST_TIMELINES 4
#define MOST_STEPS 200
#define NO_STEP UINT32_MAX

enum action {
    ACTION_SEND,
    ACTION_PRESENT,
    ACTION_WAIT_FOR_QUEUE,
    /* It waits for all of its waits, and then makes its signals. */
    ACTION_WAIT_AND_SIGNAL,
    ACTION_WAIT_FOR_ANY,
    ACTION_WAIT_FOR_FENCE,
};

struct step {
    enum action action;
    uint32_t actor; /* Also the queue. */
    enum command command;
    struct batch batch; /* Its work is the step's index plus one. */
    bool shares_call_with_next;
    VkFence fence;    /* Of the call that ends here, or the one to wait for. */
    uint64_t timeout; /* Of each attempt to wait. */
    /* The step that signals its binary semaphore or its fence. That must have been submitted. */
    uint32_t source;
};

struct graph {
    uint32_t timeline_count, step_count;
    VkSemaphore timelines[MOST_TIMELINES];
    uint64_t first_values[MOST_TIMELINES], last_values[MOST_TIMELINES];
    struct step steps[MOST_STEPS];
};

/* Makes its objects on the program's device. */
void make_graph(struct graph *graph, uint64_t seed, uint32_t step_count);

#endif
