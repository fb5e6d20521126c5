/* What a device was created with, as far as it changes a translation. */
#ifndef SYNC2_TRANSLATE_FEATURES_H
#define SYNC2_TRANSLATE_FEATURES_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

enum feature {
    FEATURE_SYNCHRONIZATION2 = 1 << 0,
    FEATURE_SYNCHRONIZATION2_EXTENSION = 1 << 1,
    FEATURE_TESSELLATION = 1 << 2,
    FEATURE_GEOMETRY = 1 << 3,
    FEATURE_TASK_SHADER = 1 << 4,
    FEATURE_MESH_SHADER = 1 << 5,
    FEATURE_CLUSTER_CULLING = 1 << 6,
    FEATURE_RAY_QUERY = 1 << 7,
    FEATURE_RAY_TRACING_MAINTENANCE1 = 1 << 8,
    FEATURE_TIMELINE_SEMAPHORE = 1 << 9,
    FEATURE_SEPARATE_DEPTH_STENCIL_LAYOUTS = 1 << 10,
    FEATURE_BARRIERS_IN_DYNAMIC_RENDERING = 1 << 11,
    FEATURE_BUFFER_MARKER = 1 << 12,
    FEATURE_CHECKPOINTS = 1 << 13,
    FEATURE_ACCELERATION_STRUCTURE = 1 << 14,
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
