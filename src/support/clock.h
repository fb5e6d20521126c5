/* The time, for time-outs. */
#ifndef SYNC2_SUPPORT_CLOCK_H
#define SYNC2_SUPPORT_CLOCK_H

#include <stdint.h>

/* In nanoseconds. */
#define SECOND 1000000000

/* Nanoseconds, on a clock that nobody can set. */
uint64_t sync2_monotonic_time(void);

#endif
