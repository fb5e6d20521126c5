#include "shims/timeline_semaphore/submissions.h"

#include "shims/timeline_semaphore/guards.h"

void sync2_timeline_publish(struct timeline_device *device, struct submission *submission)
{
    struct queue *queue = submission->queue;
    queue->last_serial = submission->serial;
    *(queue->oldest ? &queue->newest->next : &queue->oldest) = submission;
    queue->newest = submission;
    if (!queue->unreached)
        queue->unreached = submission;
    for (struct point *point = submission->points; point; point = point->next)
        sync2_timeline_add_point(point->timeline, point);
    wake_sleepers(device);
}

/*
 * Raises the counters. A fence is signalled a little after its batch's semaphores, so work on another queue
 * that waited for those can be seen complete first. What it waited for must then show in the counters too.
 * A batch waits only for older ones, so this goes at most one level deep for each queue.
 */
// NOLINTNEXTLINE(misc-no-recursion)
static void reach(const struct timeline_device *device, struct queue *queue, uint64_t serial)
{
    while (queue->reached_serial < serial) {
        struct submission *submission = queue->unreached;
        queue->unreached = submission->next;
        queue->reached_serial = submission->serial;
        for (const struct point *point = submission->points; point; point = point->next) {
            if (point->timeline)
                sync2_timeline_raise(point->timeline, point->value);
        }
        /* In a group, a signal says nothing of the other devices' work. */
        for (const struct binary *binary = submission->consumed; binary && !device->is_group;
             binary = binary->next)
            reach(device, binary->queue, binary->serial);
    }
}

void sync2_timeline_retire(struct timeline_device *device, const struct submission *last)
{
    struct queue *queue = last->queue;
    uint64_t serial = last->serial;
    reach(device, queue, serial);
    while (queue->oldest && queue->oldest->serial <= serial) {
        struct submission *submission = queue->oldest;
        queue->oldest = submission->next;
        submission->is_retired = true;
        if (!submission->watchers)
            sync2_timeline_recycle(device, submission);
    }
    wake_sleepers(device);
}

VkResult sync2_timeline_poll(struct timeline_device *device)
{
    for (struct queue *queue = device->queues; queue < device->queues + device->queue_count; queue++) {
        while (queue->oldest) {
            VkResult status = device->next.GetFenceStatus(device->base->handle, queue->oldest->fence);
            if (status == VK_NOT_READY)
                break;
            if (status != VK_SUCCESS)
                return note_result(device, status);
            sync2_timeline_retire(device, queue->oldest);
        }
    }
    return VK_SUCCESS;
}

VkResult sync2_timeline_watch(struct timeline_device *device, uint32_t count,
                              struct submission *const *submissions, VkFence *fences, uint64_t timeout)
{
    for (uint32_t i = 0; i < count; i++) {
        submissions[i]->watchers++;
        fences[i] = submissions[i]->fence;
    }
    sync2_unlock(&device->lock);
    VkResult result = device->next.WaitForFences(device->base->handle, count, fences, count == 1, timeout);
    sync2_lock(&device->lock);

    bool knows_which = result == VK_SUCCESS && count == 1;
    if (knows_which)
        sync2_timeline_retire(device, submissions[0]);
    for (uint32_t i = 0; i < count; i++) {
        if (--submissions[i]->watchers == 0 && submissions[i]->is_retired)
            sync2_timeline_recycle(device, submissions[i]);
    }
    return knows_which || result < 0 ? note_result(device, result) : sync2_timeline_poll(device);
}
