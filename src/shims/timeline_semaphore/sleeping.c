#include "shims/timeline_semaphore/sleeping.h"

#include "shims/timeline_semaphore/guards.h"
#include "shims/timeline_semaphore/held.h"
#include "shims/timeline_semaphore/loans.h"
#include "shims/timeline_semaphore/submissions.h"
#include "support/clock.h"

/* The longest sleep, in nanoseconds. A driver tells of a lost device only when it is called. */
#define HEARTBEAT 500000000

uint64_t sync2_timeline_time_left(struct deadline *deadline)
{
    if (deadline->timeout == 0 || deadline->timeout == FOREVER)
        return deadline->timeout;
    uint64_t now = sync2_monotonic_time();
    if (!deadline->has_started)
        deadline->start = now;
    deadline->has_started = true;
    uint64_t spent = now - deadline->start;
    return spent < deadline->timeout ? deadline->timeout - spent : 0;
}

static void check_pulse(struct timeline_device *device)
{
    if (device->probe || sync2_timeline_create_fence(device, &device->probe) == VK_SUCCESS)
        note_result(device, device->next.GetFenceStatus(device->base->handle, device->probe));
    /* Some drivers tell only through a fence that the lost work was to signal. */
    sync2_timeline_poll(device);
    sync2_timeline_release(device);
}

void sync2_timeline_sleep(struct timeline_device *device, uint64_t timeout)
{
    device->sleepers++;
    bool was_woken = sync2_condition_wait(&device->changed, &device->lock,
                                          timeout < HEARTBEAT ? (uint32_t)timeout : HEARTBEAT);
    device->sleepers--;
    if (!was_woken && !device->is_lost)
        check_pulse(device);
}

void sync2_timeline_await_guard(struct timeline_device *device, const struct queue *queue)
{
    while (queue->is_guarded)
        sync2_timeline_sleep(device, FOREVER);
}

bool sync2_timeline_await_fence(struct timeline_device *device, VkFence fence)
{
    while (holder_of(device, fence)) {
        if (device->is_lost)
            return false;
        sync2_timeline_sleep(device, FOREVER);
    }
    return true;
}

bool sync2_timeline_await_own_payload(struct timeline_device *device, VkSemaphore semaphore)
{
    struct pairing *pairing = device->held_count ? find_pairing(device, semaphore) : NULL;
    while (pairing && pairing->loan_holder) {
        if (device->is_lost)
            return false;
        if (!sync2_timeline_can_send_wait_ahead(pairing)) {
            sync2_timeline_sleep(device, FOREVER);
            continue;
        }
        VkResult result = sync2_timeline_send_wait_ahead(device, pairing);
        if (result != VK_SUCCESS)
            sync2_timeline_lose_device(device, result, "sending a held wait");
        /* Other threads may have left work to this one, as the owner of the guard. */
        sync2_timeline_release(device);
    }
    return true;
}

bool sync2_timeline_await_signal(struct timeline_device *device, VkSemaphore semaphore)
{
    const uint64_t needed = sync2_timeline_signals_needed(device, semaphore);
    while (sync2_timeline_is_signal_held(device, semaphore, needed)) {
        if (device->is_lost)
            return false;
        sync2_timeline_sleep(device, FOREVER);
    }
    return sync2_timeline_await_own_payload(device, semaphore);
}

VkResult sync2_timeline_report_loss(struct timeline_device *device)
{
    for (uint32_t i = 0; i < device->queue_count && device->queues[i].handle && device->is_still_running;
         i++) {
        struct queue *queue = &device->queues[i];
        sync2_timeline_await_guard(device, queue);
        enter_driver(device, queue);
        device->next.QueueWaitIdle(queue->handle);
        leave_driver(device, queue);
    }
    device->is_still_running = false;
    return VK_ERROR_DEVICE_LOST;
}
