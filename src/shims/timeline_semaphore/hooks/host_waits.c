/* vkWaitSemaphores. A thread sleeps in the driver for a sent signal, and in the shim for any other. */
#include "shims/timeline_semaphore/held.h"
#include "shims/timeline_semaphore/sleeping.h"
#include "shims/timeline_semaphore/submissions.h"

/* The submissions that can end a wait: at most one for each queue, the earliest. */
struct watch_list {
    struct submission **submissions;
    VkFence *fences;
    uint32_t count;
    /* Something else can end it too: the host, or work that has not been sent. */
    bool is_incomplete;
};

static void consider(struct watch_list *list, struct timeline *timeline, uint64_t value)
{
    const struct point *point = sync2_timeline_find_point(timeline, value);
    /* Below a signal that jumps past the value, there is room for one that comes sooner. */
    if (!point || point->value != value)
        list->is_incomplete = true;
    if (!point)
        return;
    uint32_t i = 0;
    while (i < list->count && list->submissions[i]->queue != point->submission->queue)
        i++;
    if (i == list->count)
        list->submissions[list->count++] = point->submission;
    else if (point->submission->serial < list->submissions[i]->serial)
        list->submissions[i] = point->submission;
}

/* Returns whether any of these semaphores has its value, and otherwise fills the list. */
static bool is_any_reached(const struct timeline_device *device, uint32_t count,
                           const VkSemaphore *semaphores, const uint64_t *values, struct watch_list *list)
{
    list->count = 0;
    list->is_incomplete = false;
    for (uint32_t i = 0; i < count; i++) {
        struct timeline *timeline = find_timeline(device, semaphores[i]);
        if (timeline->counter >= values[i])
            return true;
        consider(list, timeline, values[i]);
    }
    return false;
}

static VkResult wait_for_any(struct timeline_device *device, uint32_t count, const VkSemaphore *semaphores,
                             const uint64_t *values, struct watch_list *list, struct deadline *deadline)
{
    for (uint64_t left = FOREVER; !device->is_lost;) {
        if (is_any_reached(device, count, semaphores, values, list))
            return VK_SUCCESS;
        if (!left)
            return VK_TIMEOUT;
        left = sync2_timeline_time_left(deadline);
        VkResult result = VK_SUCCESS;
        if (list->count)
            result = sync2_timeline_watch(device, list->count, list->submissions, list->fences,
                                          list->is_incomplete && left > SLICE ? SLICE : left);
        else if (left)
            sync2_timeline_sleep(device, left);
        if (result != VK_SUCCESS && !device->is_lost)
            return result;
    }
    return sync2_timeline_report_loss(device);
}

HOOKED(VkResult) sync2_timeline_WaitSemaphores(VkDevice handle, const VkSemaphoreWaitInfo *info,
                                               uint64_t timeout)
{
    struct timeline_device *device = timeline_device_of(handle);
    /* Counters only rise, so waiting for all is waiting for each in turn. */
    uint32_t together = info->flags & VK_SEMAPHORE_WAIT_ANY_BIT ? info->semaphoreCount : 1;
    uint32_t room = together < device->queue_count ? together : device->queue_count;
    SCRATCH(scratch, 512, &device->base->allocator);
    struct watch_list list = {.submissions = SCRATCH_ARRAY(&scratch, struct submission *, room),
                              .fences = SCRATCH_ARRAY(&scratch, VkFence, room)};
    VkResult result = scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS;
    struct deadline deadline = {.timeout = timeout};
    sync2_lock(&device->lock);
    for (uint32_t i = 0; i < info->semaphoreCount && result == VK_SUCCESS; i += together)
        result = wait_for_any(device, together, info->pSemaphores + i, info->pValues + i, &list, &deadline);
    leave_shim(device);
    scratch_release(&scratch);
    return result;
}
