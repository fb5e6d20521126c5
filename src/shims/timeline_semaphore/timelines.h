/* A timeline semaphore: its counter, and the signals that the driver is still working towards. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_TIMELINES_H
#define SYNC2_TIMELINE_SEMAPHORE_TIMELINES_H

#include <stdint.h>

#include "support/memory.h"

enum side {
    LOWER,
    HIGHER,
};

/* One signal of a timeline, in a submission that has been sent. The submission owns it. */
struct point {
    struct point *next; /* Of the same submission. */
    struct submission *submission;
    /* Null once the counter has passed the value, or the semaphore has been destroyed. */
    struct timeline *timeline;
    uint64_t value;
    struct point *children[2]; /* By side. */
};

struct timeline {
    uint64_t counter;
    /* The points above the counter, as a search tree. Every search changes it. */
    struct point *points;
    /* How many operations of held batches name the semaphore. */
    size_t held_uses;
    struct allocator allocator;
};

/* `point` has its timeline, its value and its submission, and no children. */
void sync2_timeline_add_point(struct timeline *timeline, struct point *point);

/* The lowest point that satisfies a wait for `value`, or null. */
struct point *sync2_timeline_find_point(struct timeline *timeline, uint64_t value);

/* Never lowers the counter. */
void sync2_timeline_raise(struct timeline *timeline, uint64_t value);

#endif
