#ifndef SYNC2_STATE_INSTANCE_H
#define SYNC2_STATE_INSTANCE_H

#include "state/dispatch.h"
#include "state/registry.h"
#include "support/settings.h"

struct instance {
    union instance_dispatch next;
    PFN_vkGetInstanceProcAddr next_proc_addr;
    VkInstance handle;
    uint32_t roles;
    uint32_t api_version;
    bool enabled_properties2;
    struct settings settings;
    struct allocator allocator;
};

/* `handle` is a VkInstance or a VkPhysicalDevice. */
static inline struct instance *instance_of(const void *handle)
{
    return find_owner(handle);
}

#endif
