/* What a device was created with, as far as it changes a translation. */
#ifndef SYNC2_SYNCHRONIZATION2_FEATURES_H
#define SYNC2_SYNCHRONIZATION2_FEATURES_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

enum feature {
    FEATURE_TESSELLATION = 1 << 0,
    FEATURE_GEOMETRY = 1 << 1,
    FEATURE_TASK_SHADER = 1 << 2,
    FEATURE_MESH_SHADER = 1 << 3,
    FEATURE_CLUSTER_CULLING = 1 << 4,
    FEATURE_RAY_QUERY = 1 << 5,
    FEATURE_RAY_TRACING_MAINTENANCE1 = 1 << 6,
    FEATURE_TIMELINE_SEMAPHORE = 1 << 7, /* The feature, or only its extension. */
    FEATURE_SEPARATE_DEPTH_STENCIL_LAYOUTS = 1 << 8,
    FEATURE_BARRIERS_IN_DYNAMIC_RENDERING = 1 << 9,
    FEATURE_ACCELERATION_STRUCTURE = 1 << 10,
};

struct features {
    uint32_t enabled; /* A mask of enum feature. */
    /* The legacy access bits that core Vulkan and the enabled extensions define. */
    VkAccessFlags accesses;
    uint32_t physical_device_count;
};

struct features sync2_read_features(const VkDeviceCreateInfo *info);

static inline bool has_feature(const struct features *features, uint32_t any_of)
{
    return (features->enabled & any_of) != 0;
}

#endif
