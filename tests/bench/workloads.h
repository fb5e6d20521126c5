#ifndef SYNC2_BENCH_WORKLOADS_H
#define SYNC2_BENCH_WORKLOADS_H

#include "stage.h"

/* Makes the same call, or calls, `times` times. */
typedef void loop_function(VkCommandBuffer commands, uint32_t times);

/* Each builds a workload's input, of which there is one at a time, and returns its loop. */
typedef loop_function *prepare_function(const struct stage *stage, uint32_t size);

prepare_function prepare_memory_barrier;
prepare_function prepare_color_barriers;
prepare_function prepare_legacy_barrier;
prepare_function prepare_full_barrier;
prepare_function prepare_depth_barrier;
prepare_function prepare_frame;
prepare_function prepare_event;
prepare_function prepare_submit;
prepare_function prepare_plain_write;
prepare_function prepare_generic_write;
prepare_function prepare_template;

void release_descriptor_objects(const struct stage *stage);

/* The kinds of barrier in prepare_frame. */
#define FRAME_BARRIERS 6

/* The legacy calls for prepare_frame, whatever the stage's layer. */
loop_function record_by_hand;

/* Prints how many stage-to-stage waits the layer adds to the frame, and how many were asked for. */
void report_precision(const struct stage *stage);

#endif
