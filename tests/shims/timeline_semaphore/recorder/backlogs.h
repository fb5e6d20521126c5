/* Ways for a great many batches to be held, and released. */
#ifndef SYNC2_TESTS_TIMELINE_BACKLOGS_H
#define SYNC2_TESTS_TIMELINE_BACKLOGS_H

#include "program.h"

struct backlog {
    const char *name;
    /* Adds the waits and signals of the batch with this number, from one, and returns its queue. */
    uint32_t (*describe)(uint32_t number, uint32_t count, struct batch *batch);
    /* Each batch takes a signal from the host of its own. */
    bool trickles;
};

extern const struct backlog backlogs[5];

/* Starts a program. The driver completes nothing until the end, where every batch must have run. */
void hold_backlog(const struct backlog *backlog, uint32_t count);
void release_backlog(const struct backlog *backlog, uint32_t count);
void finish_backlog(uint32_t count);

#endif
