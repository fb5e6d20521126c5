/* The commands that this shim hooks or calls. The hook for vkName is the function sync2_core_Name. */
#ifndef SYNC2_CORE_VERSIONS_COMMANDS_H
#define SYNC2_CORE_VERSIONS_COMMANDS_H

#include "shims/core_versions/private_data/kinds.h"
#include "shims/core_versions/roles.h"

/* It needs the core header first, and none of Android's. */
#include <vulkan/vulkan_android.h>

#define HOOK_NAME(name) sync2_core_##name

// clang-format off
#define INSTANCE_COMMANDS(HOOK, CALL) \
    HOOK(GetPhysicalDeviceProperties, , INTERCEPT, MAY_RAISE, void, \
         (VkPhysicalDevice handle, VkPhysicalDeviceProperties *properties), ()) \
    HOOK(GetPhysicalDeviceProperties2, KHR, INTERCEPT, ALWAYS, void, \
         (VkPhysicalDevice handle, VkPhysicalDeviceProperties2 *properties), ()) \
    HOOK(GetPhysicalDeviceFeatures2, KHR, INTERCEPT, MAY_RAISE, void, \
         (VkPhysicalDevice handle, VkPhysicalDeviceFeatures2 *features), ()) \
    HOOK(GetPhysicalDeviceToolProperties, EXT, FILL_IN, MAY_RAISE, VkResult, \
         (VkPhysicalDevice handle, uint32_t *count, VkPhysicalDeviceToolProperties *tools), ()) \
    HOOK(GetPhysicalDeviceFormatProperties, , INTERCEPT, MAY_RAISE, void, \
         (VkPhysicalDevice handle, VkFormat format, VkFormatProperties *properties), ()) \
    HOOK(GetPhysicalDeviceFormatProperties2, KHR, INTERCEPT, ALWAYS, void, \
         (VkPhysicalDevice handle, VkFormat format, VkFormatProperties2 *properties), ()) \
    HOOK(GetPhysicalDeviceImageFormatProperties, , INTERCEPT, MAY_RAISE, VkResult, \
         (VkPhysicalDevice handle, VkFormat format, VkImageType type, VkImageTiling tiling, VkImageUsageFlags usage, \
          VkImageCreateFlags flags, VkImageFormatProperties *properties), ()) \
    HOOK(GetPhysicalDeviceImageFormatProperties2, KHR, INTERCEPT, ALWAYS, VkResult, \
         (VkPhysicalDevice handle, const VkPhysicalDeviceImageFormatInfo2 *info, VkImageFormatProperties2 *properties), ()) \
    HOOK(GetPhysicalDeviceSparseImageFormatProperties, , INTERCEPT, MAY_RAISE, void, \
         (VkPhysicalDevice handle, VkFormat format, VkImageType type, VkSampleCountFlagBits samples, \
          VkImageUsageFlags usage, VkImageTiling tiling, uint32_t *count, VkSparseImageFormatProperties *properties), ()) \
    HOOK(GetPhysicalDeviceSparseImageFormatProperties2, KHR, INTERCEPT, MAY_RAISE, void, \
         (VkPhysicalDevice handle, const VkPhysicalDeviceSparseImageFormatInfo2 *info, uint32_t *count, \
          VkSparseImageFormatProperties2 *properties), ()) \
    HOOK(GetPhysicalDeviceExternalBufferProperties, KHR, INTERCEPT, MAY_RAISE, void, \
         (VkPhysicalDevice handle, const VkPhysicalDeviceExternalBufferInfo *info, VkExternalBufferProperties *properties), ()) \
    CALL(GetPhysicalDeviceFeatures, )

#define DEVICE_COMMANDS(HOOK, CALL) \
    GUARDED_COMMANDS(HOOK) \
    CALL(GetBufferDeviceAddressEXT, ) \
    COPY_COMMANDS(HOOK, CALL) \
    MEMORY_REQUIREMENT_COMMANDS(HOOK, CALL) \
    PIPELINE_COMMANDS(HOOK) \
    IMAGE_COMMANDS(HOOK) \
    DESCRIPTOR_COMMANDS(HOOK) \
    RENDER_PASS_COMMANDS(HOOK) \
    IGNORED_STRUCT_COMMANDS(HOOK) \
    PRIVATE_DATA_COMMANDS(HOOK)

/* Commands that the version has, and that only a feature allows. The hooks refuse where nothing below has them. */
#define INDIRECT_COUNT_HOOK(HOOK, name) \
    HOOK(name, KHR, FILL_IN, RAISED_TO_1_2, void, \
         (VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset, VkBuffer count_buffer, VkDeviceSize count_offset, \
          uint32_t most, uint32_t stride), \
         (handle, buffer, offset, count_buffer, count_offset, most, stride))
#define GUARDED_COMMANDS(HOOK) \
    INDIRECT_COUNT_HOOK(HOOK, CmdDrawIndirectCount) \
    INDIRECT_COUNT_HOOK(HOOK, CmdDrawIndexedIndirectCount) \
    HOOK(ResetQueryPool, EXT, FILL_IN, RAISED_TO_1_2, void, (VkDevice handle, VkQueryPool pool, uint32_t first, uint32_t count), \
         (handle, pool, first, count)) \
    HOOK(GetBufferDeviceAddress, KHR, FILL_IN, RAISED_TO_1_2, VkDeviceAddress, \
         (VkDevice handle, const VkBufferDeviceAddressInfo *info), (handle, info)) \
    HOOK(GetBufferOpaqueCaptureAddress, KHR, FILL_IN, RAISED_TO_1_2, uint64_t, \
         (VkDevice handle, const VkBufferDeviceAddressInfo *info), (handle, info)) \
    HOOK(GetDeviceMemoryOpaqueCaptureAddress, KHR, FILL_IN, RAISED_TO_1_2, uint64_t, \
         (VkDevice handle, const VkDeviceMemoryOpaqueCaptureAddressInfo *info), (handle, info)) \
    HOOK(GetSemaphoreCounterValue, KHR, FILL_IN, RAISED_TO_1_2, VkResult, \
         (VkDevice handle, VkSemaphore semaphore, uint64_t *value), (handle, semaphore, value)) \
    HOOK(WaitSemaphores, KHR, FILL_IN, RAISED_TO_1_2, VkResult, \
         (VkDevice handle, const VkSemaphoreWaitInfo *info, uint64_t timeout), (handle, info, timeout)) \
    HOOK(SignalSemaphore, KHR, FILL_IN, RAISED_TO_1_2, VkResult, (VkDevice handle, const VkSemaphoreSignalInfo *info), \
         (handle, info)) \
    HOOK(CmdBeginRendering, KHR, FILL_IN, RAISED_TO_1_3, void, (VkCommandBuffer handle, const VkRenderingInfo *info), \
         (handle, info)) \
    HOOK(CmdEndRendering, KHR, FILL_IN, RAISED_TO_1_3, void, (VkCommandBuffer handle), (handle))

#define COPY_HOOK(HOOK, CALL, name) \
    HOOK(Cmd##name##2, KHR, PROVIDE, COPY_COMMANDS2, void, (VkCommandBuffer handle, const Vk##name##Info2 *info), (handle, info)) \
    CALL(Cmd##name, )
#define COPY_COMMANDS(HOOK, CALL) \
    COPY_HOOK(HOOK, CALL, CopyBuffer) \
    COPY_HOOK(HOOK, CALL, CopyImage) \
    COPY_HOOK(HOOK, CALL, CopyBufferToImage) \
    COPY_HOOK(HOOK, CALL, CopyImageToBuffer) \
    COPY_HOOK(HOOK, CALL, BlitImage) \
    COPY_HOOK(HOOK, CALL, ResolveImage)

#define MEMORY_REQUIREMENT_COMMANDS(HOOK, CALL) \
    HOOK(GetDeviceBufferMemoryRequirements, KHR, PROVIDE, MAINTENANCE4 | ASKS_BY_CREATING, void, \
         (VkDevice handle, const VkDeviceBufferMemoryRequirements *info, VkMemoryRequirements2 *requirements), \
         (handle, info, requirements)) \
    HOOK(GetDeviceImageMemoryRequirements, KHR, PROVIDE, MAINTENANCE4 | ASKS_BY_CREATING, void, \
         (VkDevice handle, const VkDeviceImageMemoryRequirements *info, VkMemoryRequirements2 *requirements), \
         (handle, info, requirements)) \
    HOOK(GetDeviceImageSparseMemoryRequirements, KHR, PROVIDE, MAINTENANCE4 | ASKS_BY_CREATING, void, \
         (VkDevice handle, const VkDeviceImageMemoryRequirements *info, uint32_t *count, \
          VkSparseImageMemoryRequirements2 *requirements), \
         (handle, info, count, requirements)) \
    CALL(GetBufferMemoryRequirements2, KHR) \
    CALL(GetImageMemoryRequirements2, KHR) \
    CALL(GetImageSparseMemoryRequirements2, KHR)

#define CHANGES_PIPELINES (CREATION_FEEDBACK | CACHE_CONTROL | MAINTENANCE4)
#define PIPELINES_HOOK(HOOK, name, roles, Info) \
    HOOK(name, , INTERCEPT, roles, VkResult, \
         (VkDevice handle, VkPipelineCache cache, uint32_t count, const Info *infos, const VkAllocationCallbacks *callbacks, \
          VkPipeline *created), \
         (handle, cache, count, infos, callbacks, created))
#define PIPELINE_COMMANDS(HOOK) \
    PIPELINES_HOOK(HOOK, CreateGraphicsPipelines, CHANGES_PIPELINES | NO_RENDERING, VkGraphicsPipelineCreateInfo) \
    PIPELINES_HOOK(HOOK, CreateComputePipelines, CHANGES_PIPELINES, VkComputePipelineCreateInfo) \
    PIPELINES_HOOK(HOOK, CreateRayTracingPipelinesNV, CHANGES_PIPELINES, VkRayTracingPipelineCreateInfoNV) \
    HOOK(CreateRayTracingPipelinesKHR, , INTERCEPT, CHANGES_PIPELINES, VkResult, \
         (VkDevice handle, VkDeferredOperationKHR deferred, VkPipelineCache cache, uint32_t count, \
          const VkRayTracingPipelineCreateInfoKHR *infos, const VkAllocationCallbacks *callbacks, VkPipeline *created), \
         (handle, deferred, cache, count, infos, callbacks, created)) \
    CREATE_HOOK(HOOK, CreatePipelineCache, , INTERCEPT, CACHE_CONTROL, VkPipelineCacheCreateInfo, VkPipelineCache) \
    CREATE_HOOK(HOOK, CreateDescriptorUpdateTemplate, KHR, INTERCEPT, MAINTENANCE4, VkDescriptorUpdateTemplateCreateInfo, \
                VkDescriptorUpdateTemplate) \
    DESTROY_HOOK(HOOK, DestroyDescriptorUpdateTemplate, KHR, INTERCEPT, MAINTENANCE4 | KEEPS_PRIVATE_DATA, \
                 VkDescriptorUpdateTemplate) \
    DESTROY_HOOK(HOOK, DestroyPipeline, , INTERCEPT, MAINTENANCE4 | KEEPS_PRIVATE_DATA, VkPipeline) \
    CREATE_HOOK(HOOK, CreatePipelineLayout, , INTERCEPT, MAINTENANCE4, VkPipelineLayoutCreateInfo, VkPipelineLayout) \
    DESTROY_HOOK(HOOK, DestroyPipelineLayout, , INTERCEPT, MAINTENANCE4 | KEEPS_PRIVATE_DATA, VkPipelineLayout)

#define IMAGE_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateImage, , INTERCEPT, IMAGE_FORMAT_LIST | NO_STENCIL_USAGE, VkImageCreateInfo, VkImage) \
    CREATE_HOOK(HOOK, CreateSwapchainKHR, , INTERCEPT, IMAGE_FORMAT_LIST, VkSwapchainCreateInfoKHR, VkSwapchainKHR) \
    HOOK(CreateSharedSwapchainsKHR, , INTERCEPT, IMAGE_FORMAT_LIST, VkResult, \
         (VkDevice handle, uint32_t count, const VkSwapchainCreateInfoKHR *infos, const VkAllocationCallbacks *callbacks, \
          VkSwapchainKHR *created), \
         (handle, count, infos, callbacks, created)) \
    HOOK(GetAndroidHardwareBufferPropertiesANDROID, , INTERCEPT, FORMAT_FEATURE_FLAGS2, VkResult, \
         (VkDevice handle, const struct AHardwareBuffer *buffer, VkAndroidHardwareBufferPropertiesANDROID *properties), \
         (handle, buffer, properties))

#define DESCRIPTOR_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateDescriptorSetLayout, , INTERCEPT, NO_INDEXING, VkDescriptorSetLayoutCreateInfo, VkDescriptorSetLayout) \
    HOOK(GetDescriptorSetLayoutSupport, KHR, INTERCEPT, NO_INDEXING, void, \
         (VkDevice handle, const VkDescriptorSetLayoutCreateInfo *info, VkDescriptorSetLayoutSupport *support), \
         (handle, info, support)) \
    CREATE_HOOK(HOOK, CreateDescriptorPool, , INTERCEPT, NO_INDEXING | NO_INLINE_BLOCKS, VkDescriptorPoolCreateInfo, \
                VkDescriptorPool) \
    HOOK(AllocateDescriptorSets, , INTERCEPT, NO_INDEXING | KEEPS_PRIVATE_DATA, VkResult, \
         (VkDevice handle, const VkDescriptorSetAllocateInfo *info, VkDescriptorSet *sets), (handle, info, sets)) \
    HOOK(UpdateDescriptorSets, , INTERCEPT, NO_INLINE_BLOCKS, void, \
         (VkDevice handle, uint32_t count, const VkWriteDescriptorSet *writes, uint32_t copy_count, \
          const VkCopyDescriptorSet *copies), \
         (handle, count, writes, copy_count, copies)) \
    HOOK(CmdPushDescriptorSetKHR, , INTERCEPT, NO_INLINE_BLOCKS, void, \
         (VkCommandBuffer handle, VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t set, uint32_t count, \
          const VkWriteDescriptorSet *writes), \
         (handle, point, layout, set, count, writes))

#define RENDER_PASS_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateRenderPass, , INTERCEPT, NO_STORE_OP_NONE, VkRenderPassCreateInfo, VkRenderPass) \
    CREATE_HOOK(HOOK, CreateRenderPass2, KHR, INTERCEPT, NO_STORE_OP_NONE | NO_STENCIL_LAYOUTS, VkRenderPassCreateInfo2, \
                VkRenderPass)

/* Commands that may be given a promoted struct even while its feature is off. It then says nothing. */
#define IGNORED_STRUCT_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateBuffer, , INTERCEPT, NO_ADDRESSES, VkBufferCreateInfo, VkBuffer) \
    CREATE_HOOK(HOOK, AllocateMemory, , INTERCEPT, NO_ADDRESSES, VkMemoryAllocateInfo, VkDeviceMemory) \
    CREATE_HOOK(HOOK, CreateSampler, , INTERCEPT, NO_MINMAX, VkSamplerCreateInfo, VkSampler) \
    CREATE_HOOK(HOOK, CreateSemaphore, , INTERCEPT, NO_TIMELINES, VkSemaphoreCreateInfo, VkSemaphore) \
    CREATE_HOOK(HOOK, CreateFramebuffer, , INTERCEPT, NO_IMAGELESS, VkFramebufferCreateInfo, VkFramebuffer) \
    HOOK(QueueSubmit, , INTERCEPT, NO_TIMELINES, VkResult, \
         (VkQueue handle, uint32_t count, const VkSubmitInfo *batches, VkFence fence), (handle, count, batches, fence)) \
    HOOK(QueueBindSparse, , INTERCEPT, NO_TIMELINES, VkResult, \
         (VkQueue handle, uint32_t count, const VkBindSparseInfo *batches, VkFence fence), (handle, count, batches, fence)) \
    HOOK(BeginCommandBuffer, , INTERCEPT, NO_RENDERING, VkResult, (VkCommandBuffer handle, const VkCommandBufferBeginInfo *info), \
         (handle, info)) \
    HOOK(CmdBeginRenderPass, , INTERCEPT, NO_IMAGELESS, void, \
         (VkCommandBuffer handle, const VkRenderPassBeginInfo *info, VkSubpassContents contents), (handle, info, contents)) \
    HOOK(CmdBeginRenderPass2, KHR, INTERCEPT, NO_IMAGELESS, void, \
         (VkCommandBuffer handle, const VkRenderPassBeginInfo *info, const VkSubpassBeginInfo *begin), (handle, info, begin))

#define FORGETTING_HOOK(HOOK, KIND, name, suffix, Handle) DESTROY_HOOK(HOOK, name, suffix, INTERCEPT, KEEPS_PRIVATE_DATA, Handle)
#define PRIVATE_DATA_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreatePrivateDataSlot, EXT, PROVIDE, PRIVATE_DATA, VkPrivateDataSlotCreateInfo, VkPrivateDataSlot) \
    DESTROY_HOOK(HOOK, DestroyPrivateDataSlot, EXT, PROVIDE, PRIVATE_DATA, VkPrivateDataSlot) \
    HOOK(SetPrivateData, EXT, PROVIDE, PRIVATE_DATA, VkResult, \
         (VkDevice handle, VkObjectType type, uint64_t object, VkPrivateDataSlot slot, uint64_t data), \
         (handle, type, object, slot, data)) \
    HOOK(GetPrivateData, EXT, PROVIDE, PRIVATE_DATA, void, \
         (VkDevice handle, VkObjectType type, uint64_t object, VkPrivateDataSlot slot, uint64_t *data), \
         (handle, type, object, slot, data)) \
    HOOK(SetDebugUtilsObjectNameEXT, , INTERCEPT, KEEPS_PRIVATE_DATA, VkResult, \
         (VkDevice handle, const VkDebugUtilsObjectNameInfoEXT *info), (handle, info)) \
    HOOK(SetDebugUtilsObjectTagEXT, , INTERCEPT, KEEPS_PRIVATE_DATA, VkResult, \
         (VkDevice handle, const VkDebugUtilsObjectTagInfoEXT *info), (handle, info)) \
    HOOK(AllocateCommandBuffers, , INTERCEPT, KEEPS_PRIVATE_DATA, VkResult, \
         (VkDevice handle, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *buffers), (handle, info, buffers)) \
    HOOK(FreeCommandBuffers, , INTERCEPT, KEEPS_PRIVATE_DATA, void, \
         (VkDevice handle, VkCommandPool pool, uint32_t count, const VkCommandBuffer *buffers), (handle, pool, count, buffers)) \
    HOOK(FreeDescriptorSets, , INTERCEPT, KEEPS_PRIVATE_DATA, VkResult, \
         (VkDevice handle, VkDescriptorPool pool, uint32_t count, const VkDescriptorSet *sets), (handle, pool, count, sets)) \
    HOOK(ResetDescriptorPool, , INTERCEPT, KEEPS_PRIVATE_DATA, VkResult, \
         (VkDevice handle, VkDescriptorPool pool, VkDescriptorPoolResetFlags flags), (handle, pool, flags)) \
    HOOK(GetSwapchainImagesKHR, , INTERCEPT, KEEPS_PRIVATE_DATA, VkResult, \
         (VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count, VkImage *images), (handle, swapchain, count, images)) \
    PLAIN_OBJECTS(FORGETTING_HOOK, HOOK)
// clang-format on

DECLARE_COMMANDS(core_instance_commands, INSTANCE_COMMANDS);
DECLARE_COMMANDS(core_device_commands, DEVICE_COMMANDS);

#endif
