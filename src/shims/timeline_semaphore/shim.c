/* VK_KHR_timeline_semaphore: the shim's declaration, and the life of its state. */
#include "shims/timeline_semaphore/held.h"
#include "shims/timeline_semaphore/sleeping.h"
#include "shims/timeline_semaphore/submissions.h"
#include "support/chain.h"

DEFINE_INSTANCE_COMMANDS(instance_commands, INSTANCE_COMMANDS);
DEFINE_DEVICE_COMMANDS(device_commands, DEVICE_COMMANDS, SLOT_timeline_semaphore);

static const struct extension extension = {
    .name = VK_KHR_TIMELINE_SEMAPHORE_EXTENSION_NAME,
    .spec_version = VK_KHR_TIMELINE_SEMAPHORE_SPEC_VERSION,
    .core_version = VK_API_VERSION_1_2,
    .feature_type = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES,
};

static VkResult start(void *state, struct device *base, const struct shim_plan *plan)
{
    struct timeline_device *device = state;
    const VkDeviceGroupDeviceCreateInfo *group =
        sync2_chain_find(plan->asked.pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_DEVICE_CREATE_INFO);
    device->base = base;
    device->is_group = group && group->physicalDeviceCount > 1;
    device->lock = (struct lock)LOCK_INITIALIZER;
    sync2_map_init(&device->timelines, &base->allocator);
    sync2_map_init(&device->pairings, &base->allocator);
    sync2_map_init(&device->held_fences, &base->allocator);
    sync2_map_init(&device->trailing_fences, &base->allocator);
    device->has_condition = sync2_condition_init(&device->changed);
    if (!device->has_condition)
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    uint32_t count = 0;
    for (uint32_t i = 0; i < plan->asked.queueCreateInfoCount; i++)
        count += plan->asked.pQueueCreateInfos[i].queueCount;
    if (!count)
        return VK_SUCCESS;
    device->queues = sync2_allocate_zeroed(&base->allocator, count * sizeof(struct queue),
                                           VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!device->queues)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    device->queue_count = count;
    return VK_SUCCESS;
}

static void stop(void *state)
{
    struct timeline_device *device = state;
    /* The application has waited for its own work, but the shim's fences and fresh signals may come later. */
    for (uint32_t i = 0; i < device->queue_count; i++) {
        const struct queue *queue = &device->queues[i];
        if ((queue->oldest || device->is_still_running) && queue->handle)
            device->next.QueueWaitIdle(queue->handle);
    }
    for (uint32_t i = 0; i < device->queue_count; i++) {
        if (device->queues[i].oldest)
            sync2_timeline_retire(device, device->queues[i].newest);
    }
    sync2_timeline_discard_held(device);
    sync2_timeline_empty_pools(device);
    sync2_free(&device->base->allocator, device->queues);
    sync2_map_clear(&device->timelines);
    sync2_map_clear(&device->pairings);
    sync2_map_clear(&device->held_fences);
    sync2_map_clear(&device->trailing_fences);
    if (device->has_condition)
        sync2_condition_destroy(&device->changed);
}

const struct shim sync2_timeline_semaphore_shim = {
    .name = "timeline_semaphore",
    .slot = SLOT_timeline_semaphore,
    .level = PROVIDE_EXTENSIONS,
    .extensions = &extension,
    .extension_count = 1,
    .instance_commands = COMMAND_SET(instance_commands),
    .device_commands = COMMAND_SET(device_commands),
    .state_size = sizeof(struct timeline_device),
    .start = start,
    .stop = stop,
};
