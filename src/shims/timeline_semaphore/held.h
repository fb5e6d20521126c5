/* Work that the application has submitted and the driver cannot be given yet. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_HELD_H
#define SYNC2_TIMELINE_SEMAPHORE_HELD_H

#include "shims/timeline_semaphore/sending.h"

enum label_command {
    LABEL_NONE,
    LABEL_BEGIN,
    LABEL_INSERT,
    LABEL_END,
};

/* A batch or a debug label. Its copy follows it in memory. It stays in its queue until the driver has it. */
struct held {
    struct held *next;
    struct queue *queue;
    enum label_command label_command;
    VkDebugUtilsLabelEXT label;
    enum batch_kind kind;
    struct batch batch;
    VkFence fence;
};

/*
 * Copies all of a call to the end of its queue, or none of it. VK_ERROR_UNKNOWN means that a struct cannot be
 * copied, and then its type is in `*refused`.
 */
VkResult sync2_timeline_hold(struct timeline_device *device, const struct call *call,
                             VkStructureType *refused);

/* Fails for lack of memory. `label` is null for LABEL_END. */
bool sync2_timeline_hold_label(struct timeline_device *device, struct queue *queue,
                               enum label_command command, const VkDebugUtilsLabelEXT *label);

/* Gives a label to the driver. The queue is not guarded. */
void sync2_timeline_send_label(struct timeline_device *device, struct queue *queue,
                               enum label_command command, const VkDebugUtilsLabelEXT *label);

/* Sends what is ready, until nothing is. A failure loses the device, and the result is its cause. */
VkResult sync2_timeline_release(struct timeline_device *device);

/* Takes a semaphore that is being destroyed out of all held batches. */
void sync2_timeline_strike(struct timeline_device *device, VkSemaphore semaphore);

/* Frees what is left when the device is destroyed. */
void sync2_timeline_discard_held(struct timeline_device *device);

/* The held batch that carries this fence, or null. */
static inline struct held *holder_of(const struct timeline_device *device, VkFence fence)
{
    const struct handle_map *map = &device->held_fences;
    return map_is_empty(map) ? NULL : value_to_pointer(sync2_map_find(map, HANDLE_KEY(fence)));
}

/* Whether a thread may be inside the driver with it. */
static inline bool is_being_sent(const struct held *held)
{
    return held && held->queue->is_guarded && held->queue->first_held == held;
}

/* How a hook ends: it sends what it made ready, or what was left to it as a guard's owner, and unlocks. */
static inline VkResult leave_shim(struct timeline_device *device)
{
    VkResult result = device->held_count ? sync2_timeline_release(device) : VK_SUCCESS;
    sync2_unlock(&device->lock);
    return result;
}

#endif
