#include "age.h"

#include <string.h>

#include "support/compiler.h"

/* Above every version that the driver can pose as. */
#define NEVER 3

/*
 * The extensions that need synchronization2 or a version above 1.0, directly or through another, by the
 * "depends" attributes of vk.xml 1.4.359. Numbers, not macros, so that old headers hide new extensions.
 */
static const struct extension {
    const char *name;
    uint32_t number;
    uint32_t first_minor_version;
} extensions[] = {
    {"VK_AMDX_shader_enqueue", 135, NEVER},
    {"VK_ARM_data_graph", 508, NEVER},
    {"VK_ARM_data_graph_instruction_set_tosa", 509, NEVER},
    {"VK_ARM_data_graph_optical_flow", 632, NEVER},
    {"VK_ARM_pipeline_opacity_micromap", 597, NEVER},
    {"VK_ARM_render_pass_striped", 425, NEVER},
    {"VK_ARM_tensor_controls", 566, NEVER},
    {"VK_ARM_tensors", 461, NEVER},
    {"VK_EXT_descriptor_buffer", 317, NEVER},
    {"VK_EXT_opacity_micromap", 397, NEVER},
    {"VK_EXT_shader_tile_image", 396, NEVER},
    {"VK_HUAWEI_invocation_mask", 371, NEVER},
    {"VK_HUAWEI_subpass_shading", 370, NEVER},
    {"VK_KHR_device_address_commands", 319, NEVER},
    {"VK_KHR_opacity_micromap", 624, NEVER},
    {"VK_KHR_synchronization2", 315, NEVER},
    {"VK_KHR_video_decode_av1", 513, NEVER},
    {"VK_KHR_video_decode_h264", 41, NEVER},
    {"VK_KHR_video_decode_h265", 188, NEVER},
    {"VK_KHR_video_decode_queue", 25, NEVER},
    {"VK_KHR_video_decode_vp9", 515, NEVER},
    {"VK_KHR_video_encode_av1", 514, NEVER},
    {"VK_KHR_video_encode_feedback2", 599, NEVER},
    {"VK_KHR_video_encode_h264", 39, NEVER},
    {"VK_KHR_video_encode_h265", 40, NEVER},
    {"VK_KHR_video_encode_intra_refresh", 553, NEVER},
    {"VK_KHR_video_encode_quantization_map", 554, NEVER},
    {"VK_KHR_video_encode_queue", 300, NEVER},
    {"VK_KHR_video_maintenance1", 516, NEVER},
    {"VK_KHR_video_maintenance2", 587, NEVER},
    {"VK_KHR_video_queue", 24, NEVER},
    {"VK_NV_displacement_micromap", 398, NEVER},
    {"VK_NV_optical_flow", 465, NEVER},
    {"VK_QCOM_data_graph_model", 630, NEVER},
    {"VK_VALVE_video_encode_rgb_conversion", 391, NEVER},
    {"VK_EXT_shader_long_vector", 636, 2},
    {"VK_AMDX_dense_geometry_format", 479, 1},
    {"VK_ARM_shader_core_properties", 416, 1},
    {"VK_EXT_mesh_shader", 329, 1},
    {"VK_EXT_pipeline_library_group_handles", 499, 1},
    {"VK_EXT_ray_tracing_invocation_reorder", 582, 1},
    {"VK_EXT_subgroup_size_control", 226, 1},
    {"VK_KHR_acceleration_structure", 151, 1},
    {"VK_KHR_internally_synchronized_queues", 505, 1},
    {"VK_KHR_maintenance4", 414, 1},
    {"VK_KHR_maintenance5", 471, 1},
    {"VK_KHR_maintenance6", 546, 1},
    {"VK_KHR_maintenance7", 563, 1},
    {"VK_KHR_maintenance8", 575, 1},
    {"VK_KHR_ray_query", 349, 1},
    {"VK_KHR_ray_tracing_maintenance1", 387, 1},
    {"VK_KHR_ray_tracing_pipeline", 348, 1},
    {"VK_KHR_ray_tracing_position_fetch", 482, 1},
    {"VK_KHR_shader_float_controls2", 529, 1},
    {"VK_KHR_shader_maximal_reconvergence", 435, 1},
    {"VK_KHR_shader_quad_control", 236, 1},
    {"VK_KHR_shader_subgroup_extended_types", 176, 1},
    {"VK_KHR_shader_subgroup_uniform_control_flow", 324, 1},
    {"VK_KHR_spirv_1_4", 237, 1},
    {"VK_NV_cluster_acceleration_structure", 570, 1},
    {"VK_NV_descriptor_pool_overallocation", 547, 1},
    {"VK_NV_device_generated_commands", 278, 1},
    {"VK_NV_device_generated_commands_compute", 429, 1},
    {"VK_NV_partitioned_acceleration_structure", 571, 1},
    {"VK_NV_per_stage_descriptor_set", 517, 1},
    {"VK_NV_ray_tracing_invocation_reorder", 491, 1},
    {"VK_NV_ray_tracing_linear_swept_spheres", 430, 1},
    {"VK_NV_ray_tracing_motion_blur", 328, 1},
    {"VK_NV_shader_sm_builtins", 155, 1},
    {"VK_NV_shader_subgroup_partitioned", 199, 1},
};

static const char synchronization2_commands[] =
    "vkCmdPipelineBarrier2KHR,vkCmdResetEvent2KHR,vkCmdSetEvent2KHR,vkCmdWaitEvents2KHR,"
    "vkCmdWriteBufferMarker2AMD,vkCmdWriteTimestamp2KHR,vkGetQueueCheckpointData2NV,vkQueueSubmit2KHR";

/* The device commands that each minor version added. */
static const char *const core_commands[] = {
    [1] = "vkBindBufferMemory2,vkBindImageMemory2,vkCmdDispatchBase,vkCmdSetDeviceMask,"
          "vkCreateDescriptorUpdateTemplate,vkCreateSamplerYcbcrConversion,"
          "vkDestroyDescriptorUpdateTemplate,vkDestroySamplerYcbcrConversion,vkGetBufferMemoryRequirements2,"
          "vkGetDescriptorSetLayoutSupport,vkGetDeviceGroupPeerMemoryFeatures,vkGetDeviceQueue2,"
          "vkGetImageMemoryRequirements2,vkGetImageSparseMemoryRequirements2,vkTrimCommandPool,"
          "vkUpdateDescriptorSetWithTemplate",
    [2] = "vkCmdBeginRenderPass2,vkCmdDrawIndexedIndirectCount,vkCmdDrawIndirectCount,vkCmdEndRenderPass2,"
          "vkCmdNextSubpass2,vkCreateRenderPass2,vkGetBufferDeviceAddress,vkGetBufferOpaqueCaptureAddress,"
          "vkGetDeviceMemoryOpaqueCaptureAddress,vkGetSemaphoreCounterValue,vkResetQueryPool,"
          "vkSignalSemaphore,vkWaitSemaphores",
    [3] = "vkCmdBeginRendering,vkCmdBindVertexBuffers2,vkCmdBlitImage2,vkCmdCopyBuffer2,"
          "vkCmdCopyBufferToImage2,vkCmdCopyImage2,vkCmdCopyImageToBuffer2,vkCmdEndRendering,"
          "vkCmdPipelineBarrier2,vkCmdResetEvent2,vkCmdResolveImage2,vkCmdSetCullMode,"
          "vkCmdSetDepthBiasEnable,vkCmdSetDepthBoundsTestEnable,vkCmdSetDepthCompareOp,"
          "vkCmdSetDepthTestEnable,vkCmdSetDepthWriteEnable,vkCmdSetEvent2,vkCmdSetFrontFace,"
          "vkCmdSetPrimitiveRestartEnable,vkCmdSetPrimitiveTopology,vkCmdSetRasterizerDiscardEnable,"
          "vkCmdSetScissorWithCount,vkCmdSetStencilOp,vkCmdSetStencilTestEnable,vkCmdSetViewportWithCount,"
          "vkCmdWaitEvents2,vkCmdWriteTimestamp2,vkCreatePrivateDataSlot,vkDestroyPrivateDataSlot,"
          "vkGetDeviceBufferMemoryRequirements,vkGetDeviceImageMemoryRequirements,"
          "vkGetDeviceImageSparseMemoryRequirements,vkGetPrivateData,vkQueueSubmit2,vkSetPrivateData",
    [4] = "vkCmdBindDescriptorSets2,vkCmdBindIndexBuffer2,vkCmdPushConstants2,vkCmdPushDescriptorSet,"
          "vkCmdPushDescriptorSet2,vkCmdPushDescriptorSetWithTemplate,vkCmdPushDescriptorSetWithTemplate2,"
          "vkCmdSetLineStipple,vkCmdSetRenderingAttachmentLocations,vkCmdSetRenderingInputAttachmentIndices,"
          "vkCopyImageToImage,vkCopyImageToMemory,vkCopyMemoryToImage,vkGetDeviceImageSubresourceLayout,"
          "vkGetImageSubresourceLayout2,vkGetRenderingAreaGranularity,vkMapMemory2,vkTransitionImageLayout,"
          "vkUnmapMemory2",
};

/* The structs that gather a version's features and properties. Those of 1.1 came with 1.2. */
enum {
    FIRST_STRUCT_OF_1_2 = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES,
    FIRST_STRUCT_OF_1_3 = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
    FIRST_EXTENSION_STRUCT = 1000000000,
    STRUCTS_PER_EXTENSION = 1000,
};

static bool list_has(const char *list, const char *name)
{
    const size_t name_length = strlen(name);
    while (*list) {
        const size_t length = strcspn(list, ", ");
        if (length == name_length && memcmp(list, name, length) == 0)
            return true;
        list += length + strspn(list + length, ", ");
    }
    return false;
}

uint32_t age_api_version(const struct age *age, uint32_t real_version)
{
    if (VK_API_VERSION_MINOR(real_version) <= age->minor_version)
        return real_version;
    return VK_MAKE_API_VERSION(0, 1, age->minor_version, VK_API_VERSION_PATCH(real_version));
}

bool age_hides_extension(const struct age *age, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (extensions[i].first_minor_version > age->minor_version && strcmp(extensions[i].name, name) == 0)
            return true;
    }
    return list_has(age->hidden_extensions, name);
}

bool age_hides_command(const struct age *age, const char *name)
{
    for (size_t minor = age->minor_version + 1; minor < COUNT_OF(core_commands); minor++) {
        if (list_has(core_commands[minor], name))
            return true;
    }
    return list_has(synchronization2_commands, name);
}

bool age_hides_struct(const struct age *age, VkStructureType type)
{
    const uint32_t value = (uint32_t)type;
    if (value < FIRST_EXTENSION_STRUCT)
        return value >= (age->minor_version < 2 ? FIRST_STRUCT_OF_1_2 : FIRST_STRUCT_OF_1_3);

    const uint32_t number = (value - FIRST_EXTENSION_STRUCT) / STRUCTS_PER_EXTENSION + 1;
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (extensions[i].number == number)
            return extensions[i].first_minor_version > age->minor_version;
    }
    return false;
}
