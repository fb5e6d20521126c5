#ifndef SYNC2_BENCH_WORKLOADS_H
#define SYNC2_BENCH_WORKLOADS_H

#include "workload.h"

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

#endif
