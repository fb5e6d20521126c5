/* Every stage and access bit, as the driver gets it. */
#include "barriers.h"

#define TRANSFER_ACCESS (ACCESS(TRANSFER_READ) | ACCESS(TRANSFER_WRITE))
#define SHADER_ACCESS (ACCESS(UNIFORM_READ) | ACCESS(SHADER_READ) | ACCESS(SHADER_WRITE))
#define VERTEX_ACCESS (ACCESS(INDEX_READ) | ACCESS(VERTEX_ATTRIBUTE_READ))
#define COLOR_ACCESS (ACCESS(COLOR_ATTACHMENT_READ) | ACCESS(COLOR_ATTACHMENT_WRITE))
#define DEPTH_ACCESS (ACCESS(DEPTH_STENCIL_ATTACHMENT_READ) | ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE))
#define COMPUTE_ACCESS (ACCESS(INDIRECT_COMMAND_READ) | SHADER_ACCESS)
#define GRAPHICS_ACCESS \
    (COMPUTE_ACCESS | VERTEX_ACCESS | ACCESS(INPUT_ATTACHMENT_READ) | COLOR_ACCESS | DEPTH_ACCESS)
#define WRITES                                                                                        \
    (ACCESS(SHADER_WRITE) | ACCESS(COLOR_ATTACHMENT_WRITE) | ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE) | \
     ACCESS(TRANSFER_WRITE) | ACCESS(HOST_WRITE) | ACCESS(MEMORY_WRITE))
#define TESSELLATION (STAGE(TESSELLATION_CONTROL_SHADER) | STAGE(TESSELLATION_EVALUATION_SHADER))
#define BUILD VK_PIPELINE_STAGE_2_ACCELERATION_STRUCTURE_BUILD_BIT_KHR
#define STRUCTURE_COPY VK_PIPELINE_STAGE_2_ACCELERATION_STRUCTURE_COPY_BIT_KHR
#define STRUCTURE_READ VK_ACCESS_2_ACCELERATION_STRUCTURE_READ_BIT_KHR
#define STRUCTURE_WRITE VK_ACCESS_2_ACCELERATION_STRUCTURE_WRITE_BIT_KHR
#define MESH VK_PIPELINE_STAGE_2_MESH_SHADER_BIT_EXT
#define TASK VK_PIPELINE_STAGE_2_TASK_SHADER_BIT_EXT
#define COPY_INDIRECT BIT(46)
#define RAY_EXTENSIONS "VK_KHR_acceleration_structure VK_KHR_ray_query VK_KHR_ray_tracing_maintenance1"
#define EVERY_LEGACY_BIT_EXTENSION                                                          \
    "VK_EXT_transform_feedback VK_EXT_conditional_rendering VK_KHR_acceleration_structure " \
    "VK_KHR_ray_tracing_pipeline VK_EXT_fragment_density_map VK_KHR_fragment_shading_rate " \
    "VK_NV_device_generated_commands VK_EXT_mesh_shader VK_EXT_blend_operation_advanced"

struct scope {
    VkFlags64 stages, access;
};

/* What a scope becomes, which must be the same on both sides of a barrier. */
static struct scope translated(uint32_t family, VkFlags64 stages, VkFlags64 access)
{
    send_barriers(rig.cmds[family], 0, BARRIERS({IMAGE, stages, access, stages, access, TO_GENERAL}));
    EXPECT(recorder_call_count(), 1);
    const struct recorder_call *call = last_call("vkCmdPipelineBarrier");
    EXPECT(call->image_count, 1);
    EXPECT(call->dst_stages, call->src_stages);
    EXPECT(call->images->dstAccessMask, call->images->srcAccessMask);
    return (struct scope){call->src_stages, call->images->srcAccessMask};
}

static VkFlags64 legacy_stage(size_t bit)
{
    switch (bit) {
    case 28:
        return BUILD;
    case 32:
    case 33:
    case 34:
    case 35:
        return STAGE(TRANSFER);
    case 36:
    case 37:
        return STAGE(VERTEX_INPUT);
    case 38:
        return STAGE(VERTEX_SHADER);
    case 41:
        return STAGE(ALL_GRAPHICS);
    default:
        return bit <= 25 ? BIT(bit) : STAGE(ALL_COMMANDS);
    }
}

static VkFlags64 legacy_access(size_t bit)
{
    const struct {
        VkFlags64 bits, legacy;
    } groups[] = {
        {BIT(28) - 1, BIT(bit)},
        {BIT(32) | BIT(33) | BIT(40) | BIT(51), ACCESS(SHADER_READ)},
        {BIT(34) | BIT(52), ACCESS(SHADER_WRITE)},
        {BIT(35) | BIT(37) | BIT(39) | BIT(41) | BIT(42) | BIT(44) | BIT(47) | BIT(55) | BIT(57) | BIT(58),
         ACCESS(MEMORY_READ)},
        {BIT(36) | BIT(38) | BIT(43) | BIT(45) | BIT(48) | BIT(56), ACCESS(MEMORY_WRITE)},
    };
    for (size_t i = 0; i < LENGTH(groups); i++) {
        if (groups[i].bits & BIT(bit))
            return groups[i].legacy;
    }
    return ANY_ACCESS;
}

TEST(each_stage_bit)
{
    START(.gpu = {VULKAN(2), EVERY_LEGACY_BIT_EXTENSION}, .features = STRUCTURES);
    for (current_row = 0; current_row < 64; current_row++)
        EXPECT(translated(0, BIT(current_row), 0).stages, legacy_stage(current_row));
}

TEST(a_stage_mask_is_the_union_of_its_bits)
{
    START(.gpu = {VULKAN(2), EVERY_LEGACY_BIT_EXTENSION}, .features = STRUCTURES);
    for (current_row = 0; current_row < 64; current_row++) {
        for (size_t other = current_row % 7; other < 64; other += 7)
            EXPECT(translated(0, BIT(current_row) | BIT(other), 0).stages,
                   legacy_stage(current_row) | legacy_stage(other));
        sealed_release_all();
    }
}

TEST(each_access_bit)
{
    START(.gpu = {VULKAN(2), EVERY_LEGACY_BIT_EXTENSION}, .features = STRUCTURES);
    for (current_row = 0; current_row < 64; current_row++) {
        VkFlags64 expected = legacy_access(current_row);
        /* What MEMORY_READ and MEMORY_WRITE bring along is checked below. */
        VkFlags64 spelled_out =
            (expected & ACCESS(MEMORY_READ) ? ~WRITES & ~ANY_ACCESS : 0) |
            (expected & ACCESS(MEMORY_WRITE) ? (WRITES | BIT(18) | BIT(22) | BIT(25) | BIT(27)) & ~ANY_ACCESS
                                             : 0);
        EXPECT(translated(0, STAGE(ALL_COMMANDS) | STAGE(HOST), BIT(current_row)).access & ~spelled_out,
               expected);
    }
    EXPECT(translated(0, STAGE(COPY) | STAGE(COMPUTE_SHADER),
                      ACCESS(TRANSFER_READ) | ACCESS(SHADER_STORAGE_READ) | ACCESS(SHADER_STORAGE_WRITE))
               .access,
           ACCESS(TRANSFER_READ) | ACCESS(SHADER_READ) | ACCESS(SHADER_WRITE));
}

TEST(none_depends_on_the_scope)
{
    START(0);
    send_barriers(rig.cmd, 0, BARRIERS({IMAGE, 0, 0, 0, 0, TO_GENERAL}));
    expect_barriers(rig.cmd, 0,
                    BARRIERS({IMAGE, STAGE(TOP_OF_PIPE), 0, STAGE(BOTTOM_OF_PIPE), 0, TO_GENERAL}));
}

TEST(pre_rasterization_follows_the_enabled_features)
{
    const struct {
        const char *extensions;
        const VkPhysicalDeviceFeatures *core;
        const void *chain;
        VkFlags64 added;
    } rows[] = {
        {"VK_EXT_mesh_shader", NULL, NULL, 0},
        {"", &(VkPhysicalDeviceFeatures){.tessellationShader = VK_TRUE}, NULL, TESSELLATION},
        {"", &(VkPhysicalDeviceFeatures){.geometryShader = VK_TRUE}, NULL, STAGE(GEOMETRY_SHADER)},
        {"", NULL,
         FEATURES(FEATURES_2, Features2,
                  .features = {.geometryShader = VK_TRUE, .tessellationShader = VK_TRUE}),
         TESSELLATION | STAGE(GEOMETRY_SHADER)},
        {"VK_EXT_mesh_shader", NULL,
         FEATURES(MESH_SHADER_FEATURES_EXT, MeshShaderFeaturesEXT, .meshShader = VK_TRUE), MESH},
        {"VK_EXT_mesh_shader", NULL,
         FEATURES(MESH_SHADER_FEATURES_EXT, MeshShaderFeaturesEXT, NULL, VK_TRUE, VK_TRUE), MESH | TASK},
        {"VK_NV_mesh_shader", NULL,
         FEATURES(MESH_SHADER_FEATURES_NV, MeshShaderFeaturesNV, NULL, VK_TRUE, VK_TRUE), MESH | TASK},
        {"VK_NV_mesh_shader", NULL, FEATURES(MESH_SHADER_FEATURES_NV, MeshShaderFeaturesNV, NULL), 0},
    };
    FOR_EACH(row, rows) {
        START(.gpu = {VULKAN(1), row->extensions}, .core_features = row->core, .features = row->chain);
        EXPECT(translated(0, STAGE(PRE_RASTERIZATION_SHADERS), 0).stages, STAGE(VERTEX_SHADER) | row->added);
    }
    START(.gpu = {VULKAN(1), "VK_HUAWEI_cluster_culling_shader"},
          .features = FEATURES(CLUSTER_CULLING_SHADER_FEATURES_HUAWEI, ClusterCullingShaderFeaturesHUAWEI,
                               NULL, VK_TRUE));
    EXPECT(translated(0, STAGE(PRE_RASTERIZATION_SHADERS), 0).stages & ~STAGE(VERTEX_SHADER),
           STAGE(ALL_GRAPHICS));
}

TEST(memory_access_is_kept_and_spelled_out)
{
    const struct {
        VkFlags64 stages, added;
        uint32_t family;
    } rows[] = {
        {STAGE(TOP_OF_PIPE), 0},
        {STAGE(BOTTOM_OF_PIPE), 0},
        {STAGE(DRAW_INDIRECT), ACCESS(INDIRECT_COMMAND_READ)},
        {STAGE(VERTEX_INPUT), VERTEX_ACCESS},
        {STAGE(PRE_RASTERIZATION_SHADERS), SHADER_ACCESS},
        {STAGE(FRAGMENT_SHADER), SHADER_ACCESS | ACCESS(INPUT_ATTACHMENT_READ)},
        {STAGE(EARLY_FRAGMENT_TESTS), DEPTH_ACCESS},
        {STAGE(LATE_FRAGMENT_TESTS), DEPTH_ACCESS},
        {STAGE(COLOR_ATTACHMENT_OUTPUT), COLOR_ACCESS},
        {STAGE(COMPUTE_SHADER), SHADER_ACCESS},
        {STAGE(BLIT), TRANSFER_ACCESS},
        {STAGE(HOST), ACCESS(HOST_READ) | ACCESS(HOST_WRITE)},
        {STAGE(COPY) | STAGE(COMPUTE_SHADER), TRANSFER_ACCESS | SHADER_ACCESS},
        {STAGE(ALL_GRAPHICS), GRAPHICS_ACCESS},
        {STAGE(ALL_COMMANDS), TRANSFER_ACCESS | GRAPHICS_ACCESS},
        {STAGE(ALL_COMMANDS), TRANSFER_ACCESS | COMPUTE_ACCESS, COMPUTE_FAMILY},
        {STAGE(ALL_COMMANDS), TRANSFER_ACCESS, TRANSFER_FAMILY},
    };
    START(.gpu = {THREE_FAMILIES});
    FOR_EACH(row, rows) {
        VkFlags64 all = row->added | ANY_ACCESS;
        EXPECT(translated(row->family, row->stages, ANY_ACCESS).access, all);
        EXPECT(translated(row->family, row->stages, ACCESS(MEMORY_READ)).access, all & ~WRITES);
        EXPECT(translated(row->family, row->stages, ACCESS(MEMORY_WRITE)).access, all & WRITES);
    }
    START(.gpu.families = {VK_QUEUE_COMPUTE_BIT});
    EXPECT(translated(0, STAGE(ALL_COMMANDS), ANY_ACCESS).access,
           ANY_ACCESS | TRANSFER_ACCESS | COMPUTE_ACCESS);
}

TEST(shaders_read_acceleration_structures_only_with_ray_query)
{
    for (VkBool32 enabled = VK_FALSE; enabled <= VK_TRUE; enabled++) {
        START(.gpu = {VULKAN(2), RAY_EXTENSIONS},
              .features = FEATURES(RAY_QUERY_FEATURES_KHR, RayQueryFeaturesKHR, (void *)STRUCTURES, enabled));
        EXPECT(translated(0, STAGE(COMPUTE_SHADER), ACCESS(MEMORY_READ)).access & STRUCTURE_READ,
               enabled ? STRUCTURE_READ : 0);
        /* The older 06257 looks at the whole mask, although here the build stage does the reading. */
        EXPECT(translated(0, STAGE(COMPUTE_SHADER) | BUILD, ACCESS(MEMORY_READ)).access & STRUCTURE_READ,
               enabled ? STRUCTURE_READ : 0);
    }
}

TEST(a_transfer_queue_gets_only_what_it_can_perform)
{
    START(.gpu = {VULKAN(2), RAY_EXTENSIONS " VK_KHR_copy_memory_indirect", THREE_FAMILIES},
          .features = STRUCTURE_COPIES);
    const struct {
        uint32_t family;
        struct scope sent, expected;
    } rows[] = {
        {COMPUTE_FAMILY, {STRUCTURE_COPY, STRUCTURE_WRITE}, {BUILD, STRUCTURE_WRITE}},
        {COMPUTE_FAMILY, {STAGE(ALL_TRANSFER), 0}, {STAGE(TRANSFER) | BUILD, 0}},
        {COMPUTE_FAMILY, {STAGE(COPY), 0}, {STAGE(TRANSFER), 0}},
        {TRANSFER_FAMILY, {STRUCTURE_COPY, STRUCTURE_READ}, {STAGE(ALL_COMMANDS), ACCESS(MEMORY_READ)}},
        {TRANSFER_FAMILY, {STRUCTURE_COPY, STRUCTURE_WRITE}, {STAGE(ALL_COMMANDS), ACCESS(MEMORY_WRITE)}},
        {TRANSFER_FAMILY,
         {COPY_INDIRECT, ACCESS(INDIRECT_COMMAND_READ)},
         {STAGE(ALL_COMMANDS), ACCESS(MEMORY_READ)}},
        {TRANSFER_FAMILY, {STAGE(ALL_TRANSFER), 0}, {STAGE(TRANSFER) | STAGE(ALL_COMMANDS), 0}},
    };
    FOR_EACH(row, rows) {
        struct scope got = translated(row->family, row->sent.stages, row->sent.access);
        EXPECT(got.stages, row->expected.stages);
        EXPECT(got.access & ~TRANSFER_ACCESS, row->expected.access);
    }
}

/* 10754. */
TEST(the_build_stage_needs_its_feature)
{
    START(.gpu = {VULKAN(2), RAY_EXTENSIONS}, .features = MAINTAINED_RAY_TRACING(NULL));
    EXPECT(translated(0, STAGE(ALL_TRANSFER), 0).stages, STAGE(TRANSFER));
    EXPECT(translated(0, STRUCTURE_COPY, 0).stages, STAGE(ALL_COMMANDS));
}

RUN_TESTS(CASE(the_build_stage_needs_its_feature), CASE(each_stage_bit),
          CASE(a_stage_mask_is_the_union_of_its_bits), CASE(each_access_bit), CASE(none_depends_on_the_scope),
          CASE(pre_rasterization_follows_the_enabled_features), CASE(memory_access_is_kept_and_spelled_out),
          CASE(shaders_read_acceleration_structures_only_with_ray_query),
          CASE(a_transfer_queue_gets_only_what_it_can_perform))
