#include "shims/timeline_semaphore/guards.h"

#include "support/log.h"

struct queue *sync2_timeline_find_queue(struct timeline_device *device, VkQueue handle)
{
    struct queue *queue = device->queues;
    while (queue->handle && queue->handle != handle)
        queue++;
    if (!queue->handle)
        queue->handle = handle;
    return queue;
}

bool sync2_timeline_is_any_guarded(const struct timeline_device *device)
{
    for (uint32_t i = 0; i < device->queue_count; i++) {
        if (device->queues[i].is_guarded)
            return true;
    }
    return false;
}

VkResult sync2_timeline_lose_device(struct timeline_device *device, VkResult cause, const char *what)
{
    if (!device->is_lost && cause != VK_ERROR_DEVICE_LOST)
        sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
                  "timeline semaphores: %s failed with VkResult %d, so the device is lost", what, (int)cause);
    return note_result(device, VK_ERROR_DEVICE_LOST);
}
