/* A device's queues and their families. */
#ifndef SYNC2_LAYER_QUEUES_H
#define SYNC2_LAYER_QUEUES_H

#include "layer/device.h"
#include "support/scratch.h"

struct queue_family sync2_family_by_index(const struct device *device, uint32_t index);

/* What all of the device's families that have `required` can do. */
VkQueueFlags sync2_shared_queue_flags(const struct device *device, VkQueueFlags required);

/* Without NEED_QUEUE_FAMILIES, it gives what every family can do. */
VkQueueFlags sync2_flags_of_queue(const struct device *device, VkQueue queue);

/* The two steps of creating a device. The second fails for lack of memory. */
void sync2_note_queue_families(struct device *device, const VkDeviceCreateInfo *info,
                               struct scratch *scratch);
bool sync2_track_queues(struct device *device, const VkDeviceCreateInfo *info);

#endif
