/* The commands that this shim hooks or calls. The hook for vkName is the function sync2_state_Name. */
#ifndef SYNC2_DYNAMIC_STATE_COMMANDS_H
#define SYNC2_DYNAMIC_STATE_COMMANDS_H

#include "layer/shim.h"

#define HOOK_NAME(name) sync2_state_##name

/* Providing VK_EXT_extended_dynamic_state, and VK_EXT_extended_dynamic_state2. */
#define STATES_1 EXTENSION_ROLE(0)
#define STATES_2 EXTENSION_ROLE(1)

// clang-format off
#define DEVICE_COMMANDS(HOOK, CALL) \
    SETTERS(HOOK) \
    DRAWS(HOOK) \
    OBJECT_COMMANDS(HOOK) \
    HOOK(BeginCommandBuffer, , INTERCEPT, ANY_ROLE, VkResult, \
         (VkCommandBuffer handle, const VkCommandBufferBeginInfo *info), (handle, info)) \
    HOOK(CmdBindPipeline, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, VkPipelineBindPoint bind_point, VkPipeline pipeline), (handle, bind_point, pipeline)) \
    FEEDBACK_HOOK(HOOK, CmdBeginTransformFeedbackEXT) \
    FEEDBACK_HOOK(HOOK, CmdEndTransformFeedbackEXT) \
    CALL(CmdBindVertexBuffers, ) \
    CALL(CmdSetScissor, ) \
    CALL(CmdSetViewport, )

#define FEEDBACK_HOOK(HOOK, name) \
    HOOK(name, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, uint32_t first, uint32_t count, const VkBuffer *counters, const VkDeviceSize *offsets), \
         (handle, first, count, counters, offsets))

#define SETTER(HOOK, name, role, Value) \
    HOOK(name, EXT, PROVIDE, role, void, (VkCommandBuffer handle, Value value), (handle, value))
#define SETTERS(HOOK) \
    SETTER(HOOK, CmdSetCullMode, STATES_1, VkCullModeFlags) \
    SETTER(HOOK, CmdSetFrontFace, STATES_1, VkFrontFace) \
    SETTER(HOOK, CmdSetPrimitiveTopology, STATES_1, VkPrimitiveTopology) \
    SETTER(HOOK, CmdSetDepthTestEnable, STATES_1, VkBool32) \
    SETTER(HOOK, CmdSetDepthWriteEnable, STATES_1, VkBool32) \
    SETTER(HOOK, CmdSetDepthCompareOp, STATES_1, VkCompareOp) \
    SETTER(HOOK, CmdSetDepthBoundsTestEnable, STATES_1, VkBool32) \
    SETTER(HOOK, CmdSetStencilTestEnable, STATES_1, VkBool32) \
    HOOK(CmdSetStencilOp, EXT, PROVIDE, STATES_1, void, \
         (VkCommandBuffer handle, VkStencilFaceFlags faces, VkStencilOp fail, VkStencilOp pass, VkStencilOp depth_fail, \
          VkCompareOp compare), (handle, faces, fail, pass, depth_fail, compare)) \
    HOOK(CmdSetViewportWithCount, EXT, PROVIDE, STATES_1, void, \
         (VkCommandBuffer handle, uint32_t count, const VkViewport *viewports), (handle, count, viewports)) \
    HOOK(CmdSetScissorWithCount, EXT, PROVIDE, STATES_1, void, \
         (VkCommandBuffer handle, uint32_t count, const VkRect2D *scissors), (handle, count, scissors)) \
    HOOK(CmdBindVertexBuffers2, EXT, PROVIDE, STATES_1, void, \
         (VkCommandBuffer handle, uint32_t first, uint32_t count, const VkBuffer *buffers, const VkDeviceSize *offsets, \
          const VkDeviceSize *sizes, const VkDeviceSize *strides), (handle, first, count, buffers, offsets, sizes, strides)) \
    SETTER(HOOK, CmdSetRasterizerDiscardEnable, STATES_2, VkBool32) \
    SETTER(HOOK, CmdSetDepthBiasEnable, STATES_2, VkBool32) \
    SETTER(HOOK, CmdSetPrimitiveRestartEnable, STATES_2, VkBool32) \
    HOOK(CmdSetLogicOpEXT, , PROVIDE, STATES_2, void, (VkCommandBuffer handle, VkLogicOp value), (handle, value)) \
    HOOK(CmdSetPatchControlPointsEXT, , PROVIDE, STATES_2, void, (VkCommandBuffer handle, uint32_t value), (handle, value))

/* Every draw command but those of the extensions that shim.c hides. */
#define DRAWS(HOOK) \
    HOOK(CmdDraw, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, uint32_t vertices, uint32_t instances, uint32_t first_vertex, uint32_t first_instance), \
         (handle, vertices, instances, first_vertex, first_instance)) \
    HOOK(CmdDrawIndexed, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, uint32_t indices, uint32_t instances, uint32_t first_index, int32_t vertex_offset, \
          uint32_t first_instance), (handle, indices, instances, first_index, vertex_offset, first_instance)) \
    INDIRECT_DRAW(HOOK, CmdDrawIndirect) \
    INDIRECT_DRAW(HOOK, CmdDrawIndexedIndirect) \
    COUNTED_DRAW(HOOK, CmdDrawIndirectCount, KHR) \
    COUNTED_DRAW(HOOK, CmdDrawIndexedIndirectCount, KHR) \
    COUNTED_DRAW(HOOK, CmdDrawIndirectCountAMD, ) \
    COUNTED_DRAW(HOOK, CmdDrawIndexedIndirectCountAMD, ) \
    HOOK(CmdDrawIndirectByteCountEXT, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, uint32_t instances, uint32_t first_instance, VkBuffer counter, VkDeviceSize offset, \
          uint32_t skipped_bytes, uint32_t stride), (handle, instances, first_instance, counter, offset, skipped_bytes, stride)) \
    HOOK(CmdDrawMultiEXT, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, uint32_t count, const VkMultiDrawInfoEXT *draws, uint32_t instances, \
          uint32_t first_instance, uint32_t stride), (handle, count, draws, instances, first_instance, stride)) \
    HOOK(CmdDrawMultiIndexedEXT, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, uint32_t count, const VkMultiDrawIndexedInfoEXT *draws, uint32_t instances, \
          uint32_t first_instance, uint32_t stride, const int32_t *vertex_offset), \
         (handle, count, draws, instances, first_instance, stride, vertex_offset)) \
    HOOK(CmdDrawMeshTasksNV, , INTERCEPT, ANY_ROLE, void, (VkCommandBuffer handle, uint32_t count, uint32_t first), \
         (handle, count, first)) \
    INDIRECT_DRAW(HOOK, CmdDrawMeshTasksIndirectNV) \
    COUNTED_DRAW(HOOK, CmdDrawMeshTasksIndirectCountNV, ) \
    GRID_DRAW(HOOK, CmdDrawMeshTasksEXT) \
    INDIRECT_DRAW(HOOK, CmdDrawMeshTasksIndirectEXT) \
    COUNTED_DRAW(HOOK, CmdDrawMeshTasksIndirectCountEXT, ) \
    GRID_DRAW(HOOK, CmdDrawClusterHUAWEI) \
    HOOK(CmdDrawClusterIndirectHUAWEI, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset), (handle, buffer, offset))
#define INDIRECT_DRAW(HOOK, name) \
    HOOK(name, , INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, uint32_t count, uint32_t stride), \
         (handle, buffer, offset, count, stride))
#define COUNTED_DRAW(HOOK, name, suffix) \
    HOOK(name, suffix, INTERCEPT, ANY_ROLE, void, \
         (VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, VkBuffer counter, VkDeviceSize counter_offset, \
          uint32_t most, uint32_t stride), (handle, buffer, offset, counter, counter_offset, most, stride))
#define GRID_DRAW(HOOK, name) \
    HOOK(name, , INTERCEPT, ANY_ROLE, void, (VkCommandBuffer handle, uint32_t x, uint32_t y, uint32_t z), (handle, x, y, z))

#define KEPT_OBJECT(HOOK, Object) \
    CREATE_HOOK(HOOK, Create##Object, , INTERCEPT, ANY_ROLE, Vk##Object##CreateInfo, Vk##Object) \
    DESTROY_HOOK(HOOK, Destroy##Object, , INTERCEPT, ANY_ROLE, Vk##Object)
#define OBJECT_COMMANDS(HOOK) \
    KEPT_OBJECT(HOOK, ShaderModule) \
    CREATE_HOOK(HOOK, CreateSamplerYcbcrConversion, KHR, INTERCEPT, ANY_ROLE, VkSamplerYcbcrConversionCreateInfo, \
                VkSamplerYcbcrConversion) \
    DESTROY_HOOK(HOOK, DestroySamplerYcbcrConversion, KHR, INTERCEPT, ANY_ROLE, VkSamplerYcbcrConversion) \
    KEPT_OBJECT(HOOK, Sampler) \
    KEPT_OBJECT(HOOK, DescriptorSetLayout) \
    KEPT_OBJECT(HOOK, PipelineLayout) \
    KEPT_OBJECT(HOOK, RenderPass) \
    KEPT_OBJECT(HOOK, PipelineCache) \
    CREATE_HOOK(HOOK, CreateRenderPass2, KHR, INTERCEPT, ANY_ROLE, VkRenderPassCreateInfo2, VkRenderPass) \
    HOOK(MergePipelineCaches, , INTERCEPT, ANY_ROLE, VkResult, \
         (VkDevice handle, VkPipelineCache merged, uint32_t count, const VkPipelineCache *sources), \
         (handle, merged, count, sources)) \
    HOOK(CreateGraphicsPipelines, , INTERCEPT, ANY_ROLE, VkResult, \
         (VkDevice handle, VkPipelineCache cache, uint32_t count, const VkGraphicsPipelineCreateInfo *infos, \
          const VkAllocationCallbacks *callbacks, VkPipeline *created), (handle, cache, count, infos, callbacks, created)) \
    DESTROY_HOOK(HOOK, DestroyPipeline, , INTERCEPT, ANY_ROLE, VkPipeline)
// clang-format on

DECLARE_COMMANDS(state_commands, DEVICE_COMMANDS);

#endif
