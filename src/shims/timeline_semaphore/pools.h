/* The fences and binary semaphores that stand in for timelines, and their reuse. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_POOLS_H
#define SYNC2_TIMELINE_SEMAPHORE_POOLS_H

#include "shims/timeline_semaphore/device.h"
#include "shims/timeline_semaphore/timelines.h"

/* A binary semaphore of the shim's. */
struct binary {
    struct binary *next;
    VkSemaphore handle;
    /* The submission that signals it, which may have been recycled since. */
    struct queue *queue;
    uint64_t serial;
};

/* A call to the driver that carries a fence of the shim's. */
struct submission {
    struct submission *next;
    VkFence fence;
    bool needs_reset;
    struct queue *queue;
    uint64_t serial;
    uint32_t device_index; /* Of the device in a group that signals its points. */
    struct point *points;
    /* The semaphores that it waits for. They are free again once its fence is signalled. */
    struct binary *consumed;
    /* The semaphores that it signals and that nobody waits for yet. */
    struct binary *spares;
    uint32_t spare_count;
    /* Whose spares serve a wait for its points: its own, until a later submission signals fresh ones. */
    struct submission *supplier;
    /* How many spares the readiness check number `check` has counted on. */
    uint64_t check;
    uint32_t wanted;
    /* The threads that are inside the driver with its fence. The last to leave recycles a retired one. */
    uint32_t watchers;
    bool is_retired;
};

/* The next submission of a queue, with an unsignalled fence. */
VkResult sync2_timeline_new_submission(struct timeline_device *device, struct queue *queue,
                                       struct submission **made);

/* Adds an unsignalled semaphore to the spares. */
VkResult sync2_timeline_new_spare(struct timeline_device *device, struct submission *submission);

/* Fails for lack of memory. The point is not in its timeline yet. */
bool sync2_timeline_new_point(struct timeline_device *device, struct submission *submission,
                              struct timeline *timeline, uint64_t value);

/* Null if there is none. */
struct binary *sync2_timeline_take_stale(struct timeline_device *device);

/* For a submission whose fence is signalled, and for one that the driver never got. */
void sync2_timeline_recycle(struct timeline_device *device, struct submission *submission);
void sync2_timeline_abandon(struct timeline_device *device, struct submission *submission);

VkResult sync2_timeline_create_fence(const struct timeline_device *device, VkFence *fence);

/* Destroys all that is pooled, and the probe. */
void sync2_timeline_empty_pools(struct timeline_device *device);

static inline void push_binary(struct binary **list, struct binary *binary)
{
    binary->next = *list;
    *list = binary;
}

static inline struct binary *pop_binary(struct binary **list)
{
    struct binary *binary = *list;
    *list = binary->next;
    return binary;
}

#endif
