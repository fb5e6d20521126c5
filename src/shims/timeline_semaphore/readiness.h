/* Deciding how much of a call can go to the driver now. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_READINESS_H
#define SYNC2_TIMELINE_SEMAPHORE_READINESS_H

#include "shims/timeline_semaphore/sending.h"

enum step {
    /* The call is sent, fence and all. */
    STEP_FINISHED,
    /* Something was sent. What is left of the call needs another step. */
    STEP_ADVANCED,
    /* The first batch waits for a signal that the driver has not been given, or is behind a held wait. */
    STEP_BLOCKED,
    /* It needs a fresh signal from a queue that another thread is using. */
    STEP_DEFERRED,
    STEP_FAILED,
};

/*
 * Makes at most one submission towards sending `call`, whose queue is not guarded, and takes the batches that
 * went off its front. `*error` is set for STEP_FAILED.
 */
enum step sync2_timeline_step(struct timeline_device *device, struct call *call, VkResult *error);

#endif
