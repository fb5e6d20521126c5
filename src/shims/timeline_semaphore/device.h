/*
 * What the shim keeps for a device. docs/shims/timeline_semaphore.md explains how the parts work together.
 *
 * One lock covers all of it, and the functions of this folder are called with that lock taken. It is given up
 * around every driver call that can take long, so a function that sends or sleeps returns to a changed
 * device.
 */
#ifndef SYNC2_TIMELINE_SEMAPHORE_DEVICE_H
#define SYNC2_TIMELINE_SEMAPHORE_DEVICE_H

#include "layer/device.h"
#include "shim_list.h"
#include "shims/timeline_semaphore/commands.h"
#include "shims/timeline_semaphore/timelines.h"
#include "support/condition.h"

struct queue {
    VkQueue handle; /* Null until the application first uses the queue. */
    /* The guard: a thread is inside the driver with this queue. */
    bool is_guarded;

    /* The submissions whose fence has not been seen signalled. They are numbered from one. */
    struct submission *oldest, *newest;
    uint64_t last_serial;
    /* The first of them whose signals do not show in the counters yet, and the number of the one before. */
    struct submission *unreached;
    uint64_t reached_serial;

    /* The calls that the driver has not been given yet. */
    struct held *first_held, *last_held;
    /* Joins those to the waits that were sent ahead of them (loans.h). Its values are submissions' numbers.
     */
    struct timeline relays;
};

/* Objects for reuse, each of which begins with a pointer to the next. */
struct pool {
    struct pooled *first;
    uint32_t count;
};

struct timeline_device {
    struct timeline_device_commands next;
    const struct device *base;
    bool is_group;
    struct handle_map timelines; /* To a struct timeline. */
    struct handle_map pairings;  /* From a binary semaphore of the application's to a struct pairing. */

    struct lock lock;
    /* Signalled when a counter rises, a guard is given up or the device is lost. */
    struct condition changed;
    bool has_condition;
    uint32_t sleepers;

    bool is_lost;
    /* The driver has not been waited for since the loss, so its earlier work may go on. */
    bool is_still_running;
    /* Never submitted. Asking for its status makes the driver tell of a lost device. */
    VkFence probe;

    struct queue *queues;
    uint32_t queue_count;

    size_t held_count;
    struct handle_map held_fences; /* To a struct held. */
    /* The application's fences that went in a call of their own, after one of the shim's. */
    struct handle_map trailing_fences;

    struct pool free_submissions, free_points, free_binaries;
    /* Binary semaphores whose signal nobody needed. They must be waited for before they are used again. */
    struct pool stale_binaries;
    uint64_t last_check;
};

/* `handle` is a VkDevice or a VkQueue. */
static inline struct timeline_device *timeline_device_of(const void *handle)
{
    return device_of(handle)->states[SLOT_timeline_semaphore];
}

/* Null for a binary semaphore. It needs no lock. */
static inline struct timeline *find_timeline(const struct timeline_device *device, VkSemaphore semaphore)
{
    return value_to_pointer(map_find(&device->timelines, HANDLE_KEY(semaphore)));
}

static inline void wake_sleepers(struct timeline_device *device)
{
    if (device->sleepers)
        sync2_condition_wake_all(&device->changed);
}

#endif
