/* Giving batches to the driver, with binary semaphores and a fence in the place of their timelines. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_SENDING_H
#define SYNC2_TIMELINE_SEMAPHORE_SENDING_H

#include "shims/timeline_semaphore/batches.h"
#include "shims/timeline_semaphore/device.h"

/* What is left of one call of the application's. The structs of its batches lie one after another. */
struct call {
    struct queue *queue;
    enum batch_kind kind;
    const struct batch *batches;
    uint32_t count;
    VkFence fence;
};

static inline bool are_all_unchanged(const struct call *call)
{
    for (uint32_t i = 0; i < call->count; i++) {
        if (call->batches[i].needs_rewrite)
            return false;
    }
    return true;
}

/*
 * Sends a call whose queue is not guarded and whose every wait is ready. Only its last batch may signal a
 * timeline. A failure leaves nothing sent, or else the device lost.
 */
VkResult sync2_timeline_send(struct timeline_device *device, const struct call *call);

/* Signals `count` more spares for the points of `source`, whose queue is not guarded. */
VkResult sync2_timeline_resupply(struct timeline_device *device, struct submission *source, uint32_t count);

#endif
