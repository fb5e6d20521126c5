/* Records random work in rig.commands, with the barriers and events that it needs and no others. */
#ifndef SYNC2_LAVAPIPE_STREAM_H
#define SYNC2_LAVAPIPE_STREAM_H

#include "stream_work.h"

#define KEEP_ALL UINT32_MAX

/*
 * Returns the number of vital barriers: those after a write that no other barrier can stand in for. The one
 * numbered `left_out` is not recorded; the rest of the stream depends on the seed alone.
 */
uint32_t record_stream(const struct workshop *workshop, uint32_t seed, uint32_t left_out);

#endif
