/* Following submissions through the driver: their fences are what raises the counters. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_SUBMISSIONS_H
#define SYNC2_TIMELINE_SEMAPHORE_SUBMISSIONS_H

#include "shims/timeline_semaphore/pools.h"

/* For a submission that the driver has accepted. From now on its points can be waited for. */
void sync2_timeline_publish(struct timeline_device *device, struct submission *submission);

/* For a submission that is known to be complete. Those before it on its queue then are too. */
void sync2_timeline_retire(struct timeline_device *device, const struct submission *last);

/* Retires what the driver has completed, on every queue. It neither waits nor gives up the lock. */
VkResult sync2_timeline_poll(struct timeline_device *device);

/*
 * Sleeps in the driver, without the lock, until one of the submissions is complete or the time is over. Then
 * it retires what it can. `fences` is room for `count`. Returns an error or VK_SUCCESS.
 */
VkResult sync2_timeline_watch(struct timeline_device *device, uint32_t count,
                              struct submission *const *submissions, VkFence *fences, uint64_t timeout);

#endif
