/*
 * A record for each command buffer, kept if a shim needs them, or if no loader leads from one to its device.
 */
#ifndef SYNC2_LAYER_COMMAND_BUFFERS_H
#define SYNC2_LAYER_COMMAND_BUFFERS_H

#include "layer/queues.h"

/* The shims' states follow it in memory. */
struct command_buffer {
    struct queue_family family;
    VkResult error;
    bool is_secondary;
    VkCommandBuffer handle;
    struct command_buffer *next;
    struct command_buffer **link_here;
};

/* Never null for a shim that has NEED_COMMAND_BUFFERS. */
static inline struct command_buffer *find_command_buffer(const struct device *device, VkCommandBuffer handle)
{
    return value_to_pointer(map_find(&device->command_buffers, pointer_to_value(handle)));
}

static inline void *command_buffer_state(const struct device *device, struct command_buffer *buffer,
                                         unsigned slot)
{
    return (char *)buffer + device->command_buffer_offsets[slot];
}

static inline struct queue_family family_of_command_buffer(const struct device *device,
                                                           VkCommandBuffer handle)
{
    if (device->family_count == 1)
        return device->families[0];
    const struct command_buffer *known = find_command_buffer(device, handle);
    return known ? known->family : sync2_family_by_index(device, VK_QUEUE_FAMILY_IGNORED);
}

/*
 * How a command without a result refuses: it logs the cause, and vkEndCommandBuffer returns `error`. Of
 * several in one recording, only the first counts. It takes NEED_RECORDING_ERRORS.
 */
PRINTF_LIKE(4, 5)
void sync2_fail_command_buffer(const struct device *device, VkCommandBuffer handle, VkResult error,
                               const char *format, ...);

#endif
