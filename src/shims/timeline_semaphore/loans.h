/*
 * Held waits for a temporary payload. To the application, such a payload ends when it submits the wait, and
 * the semaphore is free for other uses. To the driver it ends only when the wait is sent. So before another
 * queue, a present or an export uses the semaphore, the wait is taken out of its batch and sent ahead.
 */
#ifndef SYNC2_TIMELINE_SEMAPHORE_LOANS_H
#define SYNC2_TIMELINE_SEMAPHORE_LOANS_H

#include "shims/timeline_semaphore/pairing.h"

/* A semaphore of the batch's whose held wait must reach the driver first, or null. */
struct pairing *sync2_timeline_find_loan_in_the_way(const struct timeline_device *device,
                                                    const struct queue *queue, const struct batch *batch);

bool sync2_timeline_can_send_wait_ahead(const struct pairing *pairing);

/* A failure changes nothing. */
VkResult sync2_timeline_send_wait_ahead(struct timeline_device *device, struct pairing *pairing);

#endif
