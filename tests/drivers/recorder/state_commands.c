/* Pipelines, their state and draws. */
#include "objects.h"
#include "shapes.h"

PLAIN_OBJECT(DescriptorSetLayout)
PLAIN_OBJECT(PipelineLayout)
PLAIN_OBJECT(PipelineCache)

/* The call's handle is the cache, and its values are the first pipelines that it made. */
COMMAND(VkResult)
create_graphics(VkDevice device, VkPipelineCache cache, uint32_t count,
                const VkGraphicsPipelineCreateInfo *infos, const VkAllocationCallbacks *allocator,
                VkPipeline *pipelines)
{
    uint64_t first[3] = {0};
    for (uint32_t i = 0; i < count; i++) {
        pipelines[i] = RECORDER_HANDLE(VkPipeline, recorder_acquire_handle(NULL));
        if (i < COUNT_OF(first))
            first[i] = RECORDER_NUMBER(pipelines[i]);
    }
    VkResult result =
        RECORD_INFO(CreateGraphicsPipelines, device, infos, .count = count, .allocator = allocator,
                    .handle = RECORDER_NUMBER(cache), .values = {first[0], first[1], first[2]});
    for (uint32_t i = 0; result != VK_SUCCESS && i < count; i++) {
        recorder_release_handle(RECORDER_NUMBER(pipelines[i]));
        pipelines[i] = VK_NULL_HANDLE;
    }
    return result;
}

COMMAND(VkResult)
merge_caches(VkDevice device, VkPipelineCache merged, uint32_t count, const VkPipelineCache *sources)
{
    return RECORD(MergePipelineCaches, device, .handle = RECORDER_NUMBER(merged),
                  .values = {count, RECORDER_NUMBER(sources[0])});
}

/* The last arguments are members of the call. An array is kept as its address, to compare but not to follow.
 */
#define RECORDED(name, parameters, ...)          \
    COMMAND(void) record_##name parameters       \
    {                                            \
        (void)RECORD(name, buffer, __VA_ARGS__); \
    }
#define SWITCH(name) RECORDED(name, (VkCommandBuffer buffer, VkBool32 enabled), .values = {enabled})
#define INDIRECT_DRAW(name)                                                                                  \
    RECORDED(name,                                                                                           \
             (VkCommandBuffer buffer, VkBuffer draws, VkDeviceSize offset, uint32_t count, uint32_t stride), \
             .handle = RECORDER_NUMBER(draws), .values = {offset, count, stride})
#define COUNTED_DRAW(name)                                                                   \
    RECORDED(name,                                                                           \
             (VkCommandBuffer buffer, VkBuffer draws, VkDeviceSize offset, VkBuffer counter, \
              VkDeviceSize counter_offset, uint32_t most, uint32_t stride),                  \
             .handle = RECORDER_NUMBER(draws), .values = {offset, counter_offset, stride})
#define GRID_DRAW(name) \
    RECORDED(name, (VkCommandBuffer buffer, uint32_t x, uint32_t y, uint32_t z), .values = {x, y, z})
#define FEEDBACK(name)                                                                          \
    RECORDED(name,                                                                              \
             (VkCommandBuffer buffer, uint32_t first, uint32_t count, const VkBuffer *counters, \
              const VkDeviceSize *offsets),                                                     \
             .handle = counters ? RECORDER_NUMBER(counters[count - 1]) : 0,                     \
             .values = {first, count, offsets ? offsets[count - 1] : 0})

// clang-format off
RECORDED(CmdBindPipeline, (VkCommandBuffer buffer, VkPipelineBindPoint point, VkPipeline pipeline),
         .handle = RECORDER_NUMBER(pipeline), .values = {point})
RECORDED(CmdExecuteCommands, (VkCommandBuffer buffer, uint32_t count, const VkCommandBuffer *secondaries),
         .values = {count, (uintptr_t)secondaries[0]})
RECORDED(CmdSetViewport, (VkCommandBuffer buffer, uint32_t first, uint32_t count, const VkViewport *viewports),
         .values = {first, count, (uintptr_t)viewports})
RECORDED(CmdSetScissor, (VkCommandBuffer buffer, uint32_t first, uint32_t count, const VkRect2D *scissors),
         .values = {first, count, (uintptr_t)scissors})
RECORDED(CmdBindVertexBuffers, (VkCommandBuffer buffer, uint32_t first, uint32_t count, const VkBuffer *buffers,
                                const VkDeviceSize *offsets),
         .handle = RECORDER_NUMBER(buffers[0]), .values = {first, count, offsets[0]})
RECORDED(CmdSetPrimitiveTopology, (VkCommandBuffer buffer, VkPrimitiveTopology topology), .values = {topology})
SWITCH(CmdSetDepthTestEnable)
SWITCH(CmdSetDepthBoundsTestEnable)
SWITCH(CmdSetStencilTestEnable)
SWITCH(CmdSetRasterizerDiscardEnable)
FEEDBACK(CmdBeginTransformFeedbackEXT)
FEEDBACK(CmdEndTransformFeedbackEXT)

RECORDED(CmdDrawIndexed, (VkCommandBuffer buffer, uint32_t indices, uint32_t instances, uint32_t first_index,
                          int32_t vertex_offset, uint32_t first_instance),
         .values = {indices, instances, first_instance})
INDIRECT_DRAW(CmdDrawIndirect)
INDIRECT_DRAW(CmdDrawIndexedIndirect)
COUNTED_DRAW(CmdDrawIndirectCount)
COUNTED_DRAW(CmdDrawIndexedIndirectCount)
RECORDED(CmdDrawIndirectByteCountEXT, (VkCommandBuffer buffer, uint32_t instances, uint32_t first_instance,
                                       VkBuffer counter, VkDeviceSize offset, uint32_t skipped, uint32_t stride),
         .handle = RECORDER_NUMBER(counter), .values = {instances, offset, stride})
RECORDED(CmdDrawMultiEXT, (VkCommandBuffer buffer, uint32_t count, const VkMultiDrawInfoEXT *draws,
                           uint32_t instances, uint32_t first_instance, uint32_t stride),
         .values = {count, instances, stride})
RECORDED(CmdDrawMultiIndexedEXT, (VkCommandBuffer buffer, uint32_t count, const VkMultiDrawIndexedInfoEXT *draws,
                                  uint32_t instances, uint32_t first_instance, uint32_t stride, const int32_t *offset),
         .values = {count, instances, stride})
RECORDED(CmdDrawMeshTasksNV, (VkCommandBuffer buffer, uint32_t count, uint32_t first), .values = {count, first})
INDIRECT_DRAW(CmdDrawMeshTasksIndirectNV)
COUNTED_DRAW(CmdDrawMeshTasksIndirectCountNV)
GRID_DRAW(CmdDrawMeshTasksEXT)
INDIRECT_DRAW(CmdDrawMeshTasksIndirectEXT)
COUNTED_DRAW(CmdDrawMeshTasksIndirectCountEXT)
GRID_DRAW(CmdDrawClusterHUAWEI)
RECORDED(CmdDrawClusterIndirectHUAWEI, (VkCommandBuffer buffer, VkBuffer draws, VkDeviceSize offset),
         .handle = RECORDER_NUMBER(draws), .values = {offset})
// clang-format on

#define GRAPHICS_STATE(Name) ONE(STRUCTS, VkGraphicsPipelineCreateInfo, p##Name##State)

/* A pipeline's stages, viewports and scissors are often ignored, and stay the caller's pointers. */
const struct shape recorder_state_shapes[] = {
    SHAPE(GRAPHICS_PIPELINE_CREATE_INFO, VkGraphicsPipelineCreateInfo, GRAPHICS_STATE(VertexInput),
          GRAPHICS_STATE(InputAssembly), GRAPHICS_STATE(Tessellation), GRAPHICS_STATE(Viewport),
          GRAPHICS_STATE(Rasterization), GRAPHICS_STATE(Multisample), GRAPHICS_STATE(DepthStencil),
          GRAPHICS_STATE(ColorBlend), GRAPHICS_STATE(Dynamic)),
    SHAPE(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, VkPipelineVertexInputStateCreateInfo,
          MANY(PLAIN, VkPipelineVertexInputStateCreateInfo, pVertexBindingDescriptions,
               vertexBindingDescriptionCount),
          MANY(PLAIN, VkPipelineVertexInputStateCreateInfo, pVertexAttributeDescriptions,
               vertexAttributeDescriptionCount)),
    SHAPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, VkPipelineColorBlendStateCreateInfo,
          MANY(PLAIN, VkPipelineColorBlendStateCreateInfo, pAttachments, attachmentCount)),
    SHAPE(PIPELINE_DYNAMIC_STATE_CREATE_INFO, VkPipelineDynamicStateCreateInfo,
          MANY(PLAIN, VkPipelineDynamicStateCreateInfo, pDynamicStates, dynamicStateCount)),
    FEATURES(EXTENDED_DYNAMIC_STATE_FEATURES_EXT, ExtendedDynamicStateFeaturesEXT),
    FEATURES(EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT, ExtendedDynamicState2FeaturesEXT),
    {0},
};

#define OF_CORE(name) CORE(name, record_##name, 0)
#define OF_EXTENSION(name, extension) EXTENSION(name, record_##name, extension)
#define OF_DYNAMIC_STATE(name, number) \
    PROMOTED(name, EXT, record_##name, 3, "VK_EXT_extended_dynamic_state" number)

const struct command recorder_state_commands[] = {
    OBJECT_COMMANDS(DescriptorSetLayout),
    OBJECT_COMMANDS(PipelineLayout),
    OBJECT_COMMANDS(PipelineCache),
    CORE(CreateGraphicsPipelines, create_graphics, 0),
    CORE(MergePipelineCaches, merge_caches, 0),
    OF_CORE(CmdBindPipeline),
    OF_CORE(CmdExecuteCommands),
    OF_CORE(CmdSetViewport),
    OF_CORE(CmdSetScissor),
    OF_CORE(CmdBindVertexBuffers),
    OF_DYNAMIC_STATE(CmdSetPrimitiveTopology, ""),
    OF_DYNAMIC_STATE(CmdSetDepthTestEnable, ""),
    OF_DYNAMIC_STATE(CmdSetDepthBoundsTestEnable, ""),
    OF_DYNAMIC_STATE(CmdSetStencilTestEnable, ""),
    OF_DYNAMIC_STATE(CmdSetRasterizerDiscardEnable, "2"),
    OF_EXTENSION(CmdBeginTransformFeedbackEXT, "VK_EXT_transform_feedback"),
    OF_EXTENSION(CmdEndTransformFeedbackEXT, "VK_EXT_transform_feedback"),
    OF_CORE(CmdDrawIndexed),
    OF_CORE(CmdDrawIndirect),
    OF_CORE(CmdDrawIndexedIndirect),
    PROMOTED(CmdDrawIndirectCount, KHR, record_CmdDrawIndirectCount, 2, "VK_KHR_draw_indirect_count"),
    PROMOTED(CmdDrawIndexedIndirectCount, KHR, record_CmdDrawIndexedIndirectCount, 2,
             "VK_KHR_draw_indirect_count"),
    EXTENSION(CmdDrawIndirectCountAMD, record_CmdDrawIndirectCount, "VK_AMD_draw_indirect_count"),
    EXTENSION(CmdDrawIndexedIndirectCountAMD, record_CmdDrawIndexedIndirectCount,
              "VK_AMD_draw_indirect_count"),
    OF_EXTENSION(CmdDrawIndirectByteCountEXT, "VK_EXT_transform_feedback"),
    OF_EXTENSION(CmdDrawMultiEXT, "VK_EXT_multi_draw"),
    OF_EXTENSION(CmdDrawMultiIndexedEXT, "VK_EXT_multi_draw"),
    OF_EXTENSION(CmdDrawMeshTasksNV, "VK_NV_mesh_shader"),
    OF_EXTENSION(CmdDrawMeshTasksIndirectNV, "VK_NV_mesh_shader"),
    OF_EXTENSION(CmdDrawMeshTasksIndirectCountNV, "VK_NV_mesh_shader"),
    OF_EXTENSION(CmdDrawMeshTasksEXT, "VK_EXT_mesh_shader"),
    OF_EXTENSION(CmdDrawMeshTasksIndirectEXT, "VK_EXT_mesh_shader"),
    OF_EXTENSION(CmdDrawMeshTasksIndirectCountEXT, "VK_EXT_mesh_shader"),
    OF_EXTENSION(CmdDrawClusterHUAWEI, "VK_HUAWEI_cluster_culling_shader"),
    OF_EXTENSION(CmdDrawClusterIndirectHUAWEI, "VK_HUAWEI_cluster_culling_shader"),
    {0},
};
