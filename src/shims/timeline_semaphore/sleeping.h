/* Waiting for what other threads do. Each function gives up the lock while it sleeps. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_SLEEPING_H
#define SYNC2_TIMELINE_SEMAPHORE_SLEEPING_H

#include "shims/timeline_semaphore/device.h"

#define FOREVER UINT64_MAX

/*
 * No thread can sleep both in the driver and on a condition variable. One that waits for either sleeps in the
 * driver, and looks for the host's doings after this many nanoseconds.
 */
#define SLICE 2000000

/* Starts as {timeout}. */
struct deadline {
    uint64_t timeout;
    uint64_t start;
    bool has_started;
};

/* Nanoseconds, or FOREVER. The first call starts the time, so a wait that need not sleep reads no clock. */
uint64_t sync2_timeline_time_left(struct deadline *deadline);

/* Returns when something has changed, when the time is over, or for no reason. */
void sync2_timeline_sleep(struct timeline_device *device, uint64_t timeout);

void sync2_timeline_await_guard(struct timeline_device *device, const struct queue *queue);

/* Until the driver has the call with this fence. False if it never will: the device is lost. */
bool sync2_timeline_await_fence(struct timeline_device *device, VkFence fence);

/* The same for a held wait that ends a binary semaphore's temporary payload. It is sent ahead if it can be.
 */
bool sync2_timeline_await_own_payload(struct timeline_device *device, VkSemaphore semaphore);

/* That, and the signal that a present or a sync file takes from the semaphore. */
bool sync2_timeline_await_signal(struct timeline_device *device, VkSemaphore semaphore);

/*
 * Returns VK_ERROR_DEVICE_LOST, for a wait on a lost device. The application may take that to mean that its
 * resources are no longer in use, and a driver can go on working after a loss, so it is waited for first.
 */
VkResult sync2_timeline_report_loss(struct timeline_device *device);

#endif
