/* The queue family behind a queue or a command buffer. A device with one family tracks neither. */
#ifndef SYNC2_STATE_QUEUES_H
#define SYNC2_STATE_QUEUES_H

#include "state/device.h"

struct command_pool {
    struct queue_family family;
    struct allocator allocator;
    /* Vulkan has the application serialise the use of a pool, so the list needs no lock. */
    struct command_buffer *buffers;
};

struct command_buffer {
    struct queue_family family;
    VkCommandBuffer handle;
    struct command_buffer *next;
    struct command_buffer **link_here;
};

struct queue_family sync2_family_by_index(const struct device *device, uint32_t index);

/* What all of the device's families that have `required` can do. */
VkQueueFlags sync2_shared_queue_flags(const struct device *device, VkQueueFlags required);

VkQueueFlags sync2_flags_of_queue(const struct device *device, VkQueue queue);

/* Fetches and remembers the device's queues, if it has to know them. Fails for lack of memory. */
bool sync2_track_queues(struct device *device, VkDevice handle, const VkDeviceCreateInfo *info);

static inline struct command_buffer *find_command_buffer(const struct device *device, VkCommandBuffer handle)
{
    return value_to_pointer(
        sync2_map_find(&device->tracked[TRACKED_COMMAND_BUFFERS], pointer_to_value(handle)));
}

static inline struct queue_family family_of_command_buffer(const struct device *device,
                                                           VkCommandBuffer handle)
{
    if (device->family_count == 1)
        return device->families[0];
    const struct command_buffer *known = find_command_buffer(device, handle);
    return known ? known->family : sync2_family_by_index(device, VK_QUEUE_FAMILY_IGNORED);
}

struct legacy_masks sync2_translate_uncommon_masks(const struct device *device, VkCommandBuffer handle,
                                                   const void *barrier);

/* These two look the queue up only for the masks that may depend on it. */
static ALWAYS_INLINE struct legacy_masks translate_recorded_masks(const struct device *device,
                                                                  VkCommandBuffer handle, const void *barrier)
{
    struct scope_pair2 scopes = scopes_of_barrier(barrier);
    if (UNLIKELY(!are_common(&device->masks, scopes)))
        return sync2_translate_uncommon_masks(device, handle, barrier);
    return (struct legacy_masks){fold_stage_pair(&device->masks, scopes),
                                 fold_access_pair(&device->masks, scopes)};
}

static inline VkPipelineStageFlags
translate_recorded_stages(const struct device *device, VkCommandBuffer handle, VkPipelineStageFlags2 stages)
{
    if (UNLIKELY(stages & device->masks.stages.uncommon))
        return sync2_translate_uncommon_stages(&device->masks.stages, stages,
                                               family_of_command_buffer(device, handle).flags);
    return fold_stages(&device->masks.stages, stages);
}

#endif
