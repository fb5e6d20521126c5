#ifndef SYNC2_BENCH_WORKLOAD_H
#define SYNC2_BENCH_WORKLOAD_H

#include "stage.h"

/* Makes the same call, or calls, `times` times. */
typedef void loop_function(VkCommandBuffer commands, uint32_t times);

/* Each builds a workload's input, of which there is one at a time, and returns its loop. */
typedef loop_function *prepare_function(const struct stage *stage, uint32_t size);

struct workload {
    const char *name;
    prepare_function *prepare;
    uint32_t size;
    struct stage_shape shape;
    /* A second thread runs the same loop meanwhile, with a command buffer of its own. */
    bool on_two_threads;
    void (*release)(const struct stage *stage); /* Optional. */
};

/* Each shim's benchmark defines these. A null name ends them. */
extern const struct workload workloads[];

#endif
