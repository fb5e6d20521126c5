/*
 * When a wait on one of the application's binary semaphores may go to the driver. Each wait takes the oldest
 * signal that no other has, and so the n-th wait goes once n signals have. It must not be held for the
 * latest: a timeline can order that one after the wait.
 */
#ifndef SYNC2_TIMELINE_SEMAPHORE_PAIRING_H
#define SYNC2_TIMELINE_SEMAPHORE_PAIRING_H

#include "shims/timeline_semaphore/batches.h"
#include "shims/timeline_semaphore/device.h"

struct pairing {
    /* How many signals the application has submitted, the driver has been given, and waits have taken. */
    uint64_t submitted, sent, taken;
    size_t held; /* Of those not sent, the ones in held batches. The rest are in a call under way. */
    /* The temporary payload as the application sees it, and `submitted` when that began. */
    enum loan loan;
    uint64_t submitted_before_loan;
    /* The held batch with the wait that ended the last one, or null, and that wait. */
    struct held *loan_holder;
    struct operation *loan_wait;
    /* Another process may wait for it unseen, so a wait of this one takes the latest signal. */
    bool is_shared;
};

/* Null for a timeline. */
static inline struct pairing *find_pairing(const struct timeline_device *device, VkSemaphore semaphore)
{
    return value_to_pointer(sync2_map_find(&device->pairings, HANDLE_KEY(semaphore)));
}

/* How many signals the driver must have before the next wait. */
uint64_t sync2_timeline_signals_needed(const struct timeline_device *device, VkSemaphore semaphore);

/* Whether it lacks some of them because they are held. */
bool sync2_timeline_is_signal_held(const struct timeline_device *device, VkSemaphore semaphore,
                                   uint64_t needed);

/* For an acquire or an import, which replaces any temporary payload. A permanent import is LOAN_NONE. */
void sync2_timeline_replace_payload(const struct timeline_device *device, VkSemaphore semaphore,
                                    enum loan loan);

/* For the wait of a present or an export. */
void sync2_timeline_take_signal(const struct timeline_device *device, VkSemaphore semaphore);

/* Counts a new batch's binary operations. A wait's value becomes the number of signals that it needs. */
void sync2_timeline_pair_batch(const struct timeline_device *device, const struct batch *batch);

/* Undoes that, for a call that failed. */
void sync2_timeline_unpair_batch(const struct timeline_device *device, const struct batch *batch);

void sync2_timeline_count_sent_signals(const struct timeline_device *device, const struct batch *batch);

#endif
