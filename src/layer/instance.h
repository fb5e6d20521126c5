#ifndef SYNC2_LAYER_INSTANCE_H
#define SYNC2_LAYER_INSTANCE_H

#include "layer/links.h"
#include "layer/registry.h"
#include "support/lock.h"

struct instance {
    VkInstance handle;
    PFN_vkGetInstanceProcAddr next_proc_addr;
    /* The version that the application asked for. */
    uint32_t api_version;
    bool enabled_properties2;
    bool lacks_loader;
    /* Whether the application put Khronos' synchronization2 layer below this one. */
    bool above_khronos_layer;
    struct settings settings;
    struct allocator allocator;
    /* All shims of this build, top first and ended by null; and those that `provide` turns on. */
    const struct shim *const *all_shims;
    const struct shim *shims[SLOT_COUNT];
    struct links links;
    /* For each slot, the table of instance commands below that shim. */
    void *dispatch[SLOT_COUNT];
    struct diagnosis *diagnosis; /* Null unless one is wanted. */
    /* What is known of the physical devices that were asked about. All above is fixed at creation. */
    struct lock drivers_lock;
    struct driver *drivers;
    PFN_vkVoidFunction dispatch_memory[];
};

/* `handle` is a VkInstance or a VkPhysicalDevice. */
static inline struct instance *instance_of(const void *handle)
{
    return find_owner(handle);
}

/* Whether this build has anything for the setting `provide` to turn on. */
bool sync2_has_extras(const struct instance *instance);

#endif
