#ifndef SYNC2_LAYER_DEVICE_H
#define SYNC2_LAYER_DEVICE_H

#include "layer/links.h"
#include "layer/registry.h"
#include "support/handle_map.h"

struct queue_family {
    uint32_t index;
    VkQueueFlags flags;
};

struct device {
    /* For each slot, the shim's state; null if the device does not need that shim. */
    void *states[SLOT_COUNT];
    VkDevice handle;
    VkPhysicalDevice physical_device;
    struct instance *instance;
    const struct driver *driver;
    PFN_vkGetDeviceProcAddr next_proc_addr;
    struct settings settings;
    struct allocator allocator;
    struct links links;
    struct relay_target *relay_targets[SLOT_COUNT];
    struct reports *reports; /* Null unless a variable names a file for them. */

    /* What the linked shims need together: a mask of enum shim_need. */
    uint32_t needs;
    struct handle_map command_pools;   /* To a struct command_pool. */
    struct handle_map command_buffers; /* To a struct command_buffer. */
    /* The size of that with the shims' states behind it, and where each slot's begins. */
    size_t command_buffer_size;
    size_t command_buffer_offsets[SLOT_COUNT];
    struct handle_map queues; /* To a struct queue_family. */

    uint32_t family_count;
    struct queue_family families[]; /* Those that the device has queues of. */
};

/* `handle` is a VkDevice, a VkQueue or a VkCommandBuffer. */
static inline struct device *device_of(const void *handle)
{
    return find_owner(handle);
}

#endif
