#include "shims/synchronization2/features.h"

#include <stddef.h>

#include "shims/synchronization2/masks/bits.h"
#include "shims/synchronization2/newer_values.h"
#include "support/chain.h"
#include "support/names.h"

#define MEMBER(type_suffix, struct_suffix, member, feature)                                                 \
    {                                                                                                       \
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##type_suffix, offsetof(VkPhysicalDevice##struct_suffix, member), \
            feature                                                                                         \
    }

#define NTH_MEMBER(index) (sizeof(VkBaseInStructure) + (index) * sizeof(VkBool32))

static const struct {
    VkStructureType type;
    uint16_t offset;
    uint16_t feature;
} feature_members[] = {
    MEMBER(FEATURES_2, Features2, features.tessellationShader, FEATURE_TESSELLATION),
    MEMBER(FEATURES_2, Features2, features.geometryShader, FEATURE_GEOMETRY),
    MEMBER(MESH_SHADER_FEATURES_EXT, MeshShaderFeaturesEXT, taskShader, FEATURE_TASK_SHADER),
    MEMBER(MESH_SHADER_FEATURES_EXT, MeshShaderFeaturesEXT, meshShader, FEATURE_MESH_SHADER),
    MEMBER(MESH_SHADER_FEATURES_NV, MeshShaderFeaturesNV, taskShader, FEATURE_TASK_SHADER),
    MEMBER(MESH_SHADER_FEATURES_NV, MeshShaderFeaturesNV, meshShader, FEATURE_MESH_SHADER),
    MEMBER(CLUSTER_CULLING_SHADER_FEATURES_HUAWEI, ClusterCullingShaderFeaturesHUAWEI, clustercullingShader,
           FEATURE_CLUSTER_CULLING),
    MEMBER(ACCELERATION_STRUCTURE_FEATURES_KHR, AccelerationStructureFeaturesKHR, accelerationStructure,
           FEATURE_ACCELERATION_STRUCTURE),
    MEMBER(RAY_QUERY_FEATURES_KHR, RayQueryFeaturesKHR, rayQuery, FEATURE_RAY_QUERY),
    MEMBER(RAY_TRACING_MAINTENANCE_1_FEATURES_KHR, RayTracingMaintenance1FeaturesKHR, rayTracingMaintenance1,
           FEATURE_RAY_TRACING_MAINTENANCE1),
    MEMBER(TIMELINE_SEMAPHORE_FEATURES, TimelineSemaphoreFeatures, timelineSemaphore,
           FEATURE_TIMELINE_SEMAPHORE),
    MEMBER(VULKAN_1_2_FEATURES, Vulkan12Features, timelineSemaphore, FEATURE_TIMELINE_SEMAPHORE),
    MEMBER(SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES, SeparateDepthStencilLayoutsFeatures,
           separateDepthStencilLayouts, FEATURE_SEPARATE_DEPTH_STENCIL_LAYOUTS),
    MEMBER(VULKAN_1_2_FEATURES, Vulkan12Features, separateDepthStencilLayouts,
           FEATURE_SEPARATE_DEPTH_STENCIL_LAYOUTS),
    /* dynamicRenderingLocalRead, in both. */
    {TYPE_LOCAL_READ_FEATURES, NTH_MEMBER(0), FEATURE_BARRIERS_IN_DYNAMIC_RENDERING},
    {TYPE_VULKAN_1_4_FEATURES, NTH_MEMBER(14), FEATURE_BARRIERS_IN_DYNAMIC_RENDERING},
};

static const struct {
    char name[38];
    uint16_t feature;
    VkAccessFlags accesses;
} extensions[] = {
    {"VK_EXT_shader_tile_image", FEATURE_BARRIERS_IN_DYNAMIC_RENDERING, 0},
    {"VK_KHR_timeline_semaphore", FEATURE_TIMELINE_SEMAPHORE, 0},
    {"VK_EXT_transform_feedback", 0, TRANSFORM_FEEDBACK_ACCESSES},
    {"VK_EXT_conditional_rendering", 0, VK_ACCESS_CONDITIONAL_RENDERING_READ_BIT_EXT},
    {"VK_EXT_blend_operation_advanced", 0, VK_ACCESS_COLOR_ATTACHMENT_READ_NONCOHERENT_BIT_EXT},
    {"VK_EXT_fragment_density_map", 0, VK_ACCESS_FRAGMENT_DENSITY_MAP_READ_BIT_EXT},
    {"VK_KHR_fragment_shading_rate", 0, VK_ACCESS_FRAGMENT_SHADING_RATE_ATTACHMENT_READ_BIT_KHR},
    {"VK_NV_shading_rate_image", 0, VK_ACCESS_FRAGMENT_SHADING_RATE_ATTACHMENT_READ_BIT_KHR},
    {"VK_KHR_acceleration_structure", 0, ACCELERATION_STRUCTURE_ACCESSES},
    {"VK_NV_ray_tracing", 0, ACCELERATION_STRUCTURE_ACCESSES},
    {"VK_EXT_device_generated_commands", 0, COMMAND_PREPROCESS_ACCESSES},
    {"VK_NV_device_generated_commands", 0, COMMAND_PREPROCESS_ACCESSES},
};

static uint32_t read_feature_structs(const VkDeviceCreateInfo *info)
{
    uint32_t enabled = 0;
    if (info->pEnabledFeatures && info->pEnabledFeatures->tessellationShader)
        enabled |= FEATURE_TESSELLATION;
    if (info->pEnabledFeatures && info->pEnabledFeatures->geometryShader)
        enabled |= FEATURE_GEOMETRY;
    for (size_t i = 0; i < COUNT_OF(feature_members); i++) {
        const char *bytes = sync2_chain_find(info->pNext, feature_members[i].type);
        if (bytes && *(const VkBool32 *)(bytes + feature_members[i].offset))
            enabled |= feature_members[i].feature;
    }
    return enabled;
}

struct features sync2_read_features(const VkDeviceCreateInfo *info)
{
    const VkDeviceGroupDeviceCreateInfo *group =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_DEVICE_CREATE_INFO);
    struct features features = {
        .enabled = read_feature_structs(info),
        .accesses = CORE_ACCESSES,
        .physical_device_count = group && group->physicalDeviceCount ? group->physicalDeviceCount : 1,
    };
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (ENABLES_EXTENSION(info, extensions[i].name)) {
            features.enabled |= extensions[i].feature;
            features.accesses |= extensions[i].accesses;
        }
    }
    return features;
}
