/* The ways in which a device comes by a capability. */
#include <stdio.h>
#include <string.h>

#include "world.h"

#define FEATURES(name) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name
#define NEWER(number) ((VkStructureType)(number))
#define VULKAN_1_2_MEMBER(name) \
    ((offsetof(VkPhysicalDeviceVulkan12Features, name) - sizeof(VkBaseInStructure)) / sizeof(VkBool32))

enum {
    MOST_MEMBERS = 64
};

/* Every feature struct has this shape. */
struct feature_struct {
    VkStructureType type;
    const void *next;
    VkBool32 members[MOST_MEMBERS];
};

static const struct offer {
    uint64_t capability;
    const char *extension;
    VkStructureType feature; /* Zero where the extension alone gives the capability. */
    uint32_t member;
    uint32_t first_minor;
    uint32_t core_minor;
    uint64_t needs;
    bool needs_native;    /* The extension depends on synchronization2, so only a forced layer meets it. */
    uint32_t core_member; /* In VkPhysicalDeviceVulkan12Features. */
} offers[] = {
    {CAN(MESH), "VK_EXT_mesh_shader", FEATURES(MESH_SHADER_FEATURES_EXT), 1, 1},
    {CAN(TASK), "VK_EXT_mesh_shader", FEATURES(MESH_SHADER_FEATURES_EXT), 0, 1},
    {CAN(MESH), "VK_NV_mesh_shader", FEATURES(MESH_SHADER_FEATURES_NV), 1},
    {CAN(TASK), "VK_NV_mesh_shader", FEATURES(MESH_SHADER_FEATURES_NV), 0},
    {CAN(CONDITIONAL), "VK_EXT_conditional_rendering", FEATURES(CONDITIONAL_RENDERING_FEATURES_EXT)},
    {CAN(FEEDBACK), "VK_EXT_transform_feedback", FEATURES(TRANSFORM_FEEDBACK_FEATURES_EXT)},
    {CAN(DENSITY), "VK_EXT_fragment_density_map", FEATURES(FRAGMENT_DENSITY_MAP_FEATURES_EXT)},
    {CAN(SHADING_RATE), "VK_KHR_fragment_shading_rate", FEATURES(FRAGMENT_SHADING_RATE_FEATURES_KHR), 2, 2},
    {CAN(SHADING_RATE), "VK_NV_shading_rate_image", FEATURES(SHADING_RATE_IMAGE_FEATURES_NV)},
    {CAN(PREPROCESS), "VK_NV_device_generated_commands", .first_minor = 1},
    {CAN(ADVANCED_BLEND), "VK_EXT_blend_operation_advanced"},
    {CAN(STRUCTURES), "VK_KHR_acceleration_structure", FEATURES(ACCELERATION_STRUCTURE_FEATURES_KHR), 0, 1},
    {CAN(RAY_PIPELINE), "VK_KHR_ray_tracing_pipeline", FEATURES(RAY_TRACING_PIPELINE_FEATURES_KHR),
     .needs = CAN(STRUCTURES)},
    {CAN(RAY_QUERY), "VK_KHR_ray_query", FEATURES(RAY_QUERY_FEATURES_KHR), .needs = CAN(STRUCTURES)},
    {CAN(RAY_MAINTENANCE), "VK_KHR_ray_tracing_maintenance1",
     FEATURES(RAY_TRACING_MAINTENANCE_1_FEATURES_KHR), .needs = CAN(STRUCTURES)},
    {CAN(CLUSTER_CULLING), "VK_HUAWEI_cluster_culling_shader",
     FEATURES(CLUSTER_CULLING_SHADER_FEATURES_HUAWEI)},
    {CAN(CONVERT_MATRIX), "VK_NV_cooperative_vector", NEWER(1000491000)},
    {CAN(DECOMPRESSION), "VK_EXT_memory_decompression", NEWER(1000427000)},
    {CAN(COPY_INDIRECT), "VK_KHR_copy_memory_indirect", NEWER(1000549000)},
    {CAN(TILE_SHADING), "VK_QCOM_tile_shading", NEWER(1000309000)},
    {CAN(DESCRIPTOR_HEAP), "VK_EXT_descriptor_heap", NEWER(1000135009), 0, 2},
    {CAN(MAINTENANCE8), "VK_KHR_maintenance8", NEWER(1000574000), 0, 1},
    {CAN(MAINTENANCE9), "VK_KHR_maintenance9", NEWER(1000584000)},
    {CAN(VIDEO_DECODE), "VK_KHR_video_decode_queue", .needs_native = true},
    {CAN(VIDEO_ENCODE), "VK_KHR_video_encode_queue", .needs_native = true},
    {CAN(OPTICAL_FLOW), "VK_NV_optical_flow", FEATURES(OPTICAL_FLOW_FEATURES_NV), .needs_native = true},
    {CAN(MICROMAP), "VK_EXT_opacity_micromap", FEATURES(OPACITY_MICROMAP_FEATURES_EXT),
     .needs = CAN(STRUCTURES), .needs_native = true},
    {CAN(SUBPASS_SHADER), "VK_HUAWEI_subpass_shading", FEATURES(SUBPASS_SHADING_FEATURES_HUAWEI),
     .needs_native = true},
    {CAN(INVOCATION_MASK), "VK_HUAWEI_invocation_mask", FEATURES(INVOCATION_MASK_FEATURES_HUAWEI),
     .needs = CAN(RAY_PIPELINE), .needs_native = true},
    {CAN(DESCRIPTOR_BUFFER), "VK_EXT_descriptor_buffer", FEATURES(DESCRIPTOR_BUFFER_FEATURES_EXT),
     .needs_native = true},
    {CAN(DATA_GRAPH), "VK_ARM_data_graph", NEWER(1000507006), 0, 3, .needs_native = true},
    {CAN(RENDER_PASS2), "VK_KHR_create_renderpass2", .core_minor = 2},
    {CAN(TIMELINE), "VK_KHR_timeline_semaphore", FEATURES(TIMELINE_SEMAPHORE_FEATURES), .core_minor = 2,
     .core_member = VULKAN_1_2_MEMBER(timelineSemaphore)},
    {CAN(SEPARATE_LAYOUTS), "VK_KHR_separate_depth_stencil_layouts",
     FEATURES(SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES), .needs = CAN(RENDER_PASS2), .core_minor = 2,
     .core_member = VULKAN_1_2_MEMBER(separateDepthStencilLayouts)},
    {CAN(EXTERNAL), "VK_KHR_external_memory", .core_minor = 1},
    {CAN(FOREIGN), "VK_EXT_queue_family_foreign", .needs = CAN(EXTERNAL)},
    {CAN(PROTECTED), "", FEATURES(PROTECTED_MEMORY_FEATURES), 0, 1},
    {CAN(MARKERS), "VK_AMD_buffer_marker"},
};

static char extensions[2048];
static struct feature_struct structs[LENGTH(offers)];
static uint32_t struct_count;

static void add_extension(const char *name)
{
    const size_t length = strlen(extensions);
    if (!strstr(extensions, name))
        (void)snprintf(extensions + length, sizeof extensions - length, "%s ", name);
}

static void set_feature(VkStructureType type, uint32_t member, bool on)
{
    uint32_t index = 0;
    while (index < struct_count && structs[index].type != type)
        index++;
    if (index == struct_count)
        structs[struct_count++] =
            (struct feature_struct){.type = type, .next = index ? &structs[index - 1] : NULL};
    structs[index].members[member] = on;
}

static uint64_t choose_core_features(struct random *random, struct setup *setup)
{
    static VkPhysicalDeviceFeatures2 core;
    core = (VkPhysicalDeviceFeatures2){FEATURES(FEATURES_2), (void *)setup->features};
    core.features.geometryShader = one_in(random, 2);
    core.features.tessellationShader = one_in(random, 2);
    if (one_in(random, 2))
        setup->features = &core;
    else
        setup->core_features = &core.features;
    return (core.features.geometryShader ? CAN(GEOMETRY) : 0) |
           (core.features.tessellationShader ? CAN(TESSELLATION) : 0);
}

void choose_capabilities(struct random *random, struct setup *setup, struct world *world)
{
    const bool native = one_in(random, 3);
    const uint32_t minor = native ? 1 + random_below(random, 3) : random_below(random, 3);
    const bool uses_core_forms = one_in(random, 2);
    const uint32_t sparseness = 1 + random_below(random, 4);
    setup->gpu.api_version = VULKAN(minor);
    setup->gpu.synchronization2 = setup->force_enable = native;
    setup->request =
        minor == 3 && uses_core_forms ? REQUEST_VULKAN_1_3_FEATURE : REQUEST_EXTENSION_AND_FEATURE;

    extensions[0] = '\0';
    struct_count = 0;
    add_extension(native ? SYNC2_EXTENSION : "");
    add_extension(setup->group_size && !minor ? "VK_KHR_device_group" : "");
    uint64_t capabilities = 0;
    for (const struct offer *offer = offers; offer < offers + LENGTH(offers); offer++) {
        /* An extension needs other extensions, and not their features. */
        if (minor < offer->first_minor || (offer->needs_native && !native) ||
            !within(offer->needs, capabilities | world->dormant))
            continue;
        const bool is_core = uses_core_forms && offer->core_minor && minor >= offer->core_minor;
        if (!is_core && !one_in(random, sparseness))
            continue;
        /* An enabled extension whose feature is off gives nothing. */
        const bool on = !offer->feature || !one_in(random, 4);
        add_extension(is_core ? "" : offer->extension);
        if (offer->feature)
            set_feature(is_core ? FEATURES(VULKAN_1_2_FEATURES) : offer->feature,
                        is_core ? offer->core_member : offer->member, on);
        capabilities |= on ? offer->capability : 0;
        world->dormant |= on ? 0 : offer->capability;
    }
    setup->gpu.extensions = extensions;
    setup->features = struct_count ? &structs[struct_count - 1] : NULL;
    world->capabilities = capabilities | choose_core_features(random, setup);
}
