/*
 * Queues' guards, and the loss of the device.
 *
 * Any thread may send a queue's held work, so the application's own synchronization no longer keeps two
 * threads from using one queue. A guard does. It is a flag and not a mutex: a thread with held work to send
 * never waits for it, but leaves that work to the guard's owner.
 */
#ifndef SYNC2_TIMELINE_SEMAPHORE_GUARDS_H
#define SYNC2_TIMELINE_SEMAPHORE_GUARDS_H

#include "shims/timeline_semaphore/device.h"

struct queue *sync2_timeline_find_queue(struct timeline_device *device, VkQueue handle);

bool sync2_timeline_is_any_guarded(const struct timeline_device *device);

/* Takes a guard that is free, and gives up the lock. */
static inline void enter_driver(struct timeline_device *device, struct queue *queue)
{
    queue->is_guarded = true;
    sync2_unlock(&device->lock);
}

/* The reverse. Held work may now be ready, so the hook must end with leave_shim. */
static inline void leave_driver(struct timeline_device *device, struct queue *queue)
{
    sync2_lock(&device->lock);
    queue->is_guarded = false;
    wake_sleepers(device);
}

/* Every result of the driver's passes through here, so that a lost device ends all waits. */
static inline VkResult note_result(struct timeline_device *device, VkResult result)
{
    if (UNLIKELY(result == VK_ERROR_DEVICE_LOST) && !device->is_lost) {
        device->is_lost = true;
        device->is_still_running = true;
        wake_sleepers(device);
    }
    return result;
}

/* For a failure that cannot be undone, as Vulkan prescribes for a submit. Returns VK_ERROR_DEVICE_LOST. */
VkResult sync2_timeline_lose_device(struct timeline_device *device, VkResult cause, const char *what);

#endif
