/* The commands that this shim hooks or calls. The hook for vkName is the function sync2_Name. */
#ifndef SYNC2_SYNCHRONIZATION2_COMMANDS_H
#define SYNC2_SYNCHRONIZATION2_COMMANDS_H

#include "layer/shim.h"

#define HOOK_NAME(name) sync2_##name

/* The role on a device, and the two on an instance. */
#define TRANSLATING EXTENSION_ROLE(0)
#define ALWAYS OWN_ROLE(0)
#define FORCED OWN_ROLE(1)

// clang-format off
#define INSTANCE_COMMANDS(HOOK, CALL) \
    HOOK(GetPhysicalDeviceQueueFamilyProperties2, KHR, INTERCEPT, ALWAYS, void, \
         (VkPhysicalDevice physical_device, uint32_t *count, VkQueueFamilyProperties2 *properties), ()) \
    HOST_IMAGE_COPY_INSTANCE_COMMANDS(HOOK)

#define LEGACY_BARRIER_PARAMETERS \
    uint32_t memory_count, const VkMemoryBarrier *memory, uint32_t buffer_count, \
    const VkBufferMemoryBarrier *buffers, uint32_t image_count, const VkImageMemoryBarrier *images

#define DEVICE_COMMANDS(HOOK, CALL) \
    SYNCHRONIZATION2_COMMANDS(HOOK) \
    RELAXED_COMMANDS(HOOK) \
    LAYOUT_COMMANDS(HOOK) \
    MAINTENANCE6_COMMANDS(HOOK) \
    HOST_IMAGE_COPY_COMMANDS(HOOK) \
    DESCRIPTOR_HEAP_COMMANDS(HOOK) \
    USAGE_COMMANDS(HOOK) \
    MAINTENANCE5_COMMANDS(HOOK) \
    TRACKING_COMMANDS(HOOK) \
    CALL(GetQueueCheckpointDataNV, )

#define SYNCHRONIZATION2_COMMANDS(HOOK) \
    HOOK(CmdPipelineBarrier2, KHR, PROVIDE, TRANSLATING, void, (VkCommandBuffer handle, const VkDependencyInfo *dependency), \
         (handle, dependency)) \
    HOOK(CmdSetEvent2, KHR, PROVIDE, TRANSLATING, void, (VkCommandBuffer handle, VkEvent event, const VkDependencyInfo *dependency), \
         (handle, event, dependency)) \
    HOOK(CmdResetEvent2, KHR, PROVIDE, TRANSLATING, void, (VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags2 stages), \
         (handle, event, stages)) \
    HOOK(CmdWaitEvents2, KHR, PROVIDE, TRANSLATING, void, \
         (VkCommandBuffer handle, uint32_t count, const VkEvent *events, const VkDependencyInfo *dependencies), \
         (handle, count, events, dependencies)) \
    HOOK(CmdWriteTimestamp2, KHR, PROVIDE, TRANSLATING, void, \
         (VkCommandBuffer handle, VkPipelineStageFlags2 stage, VkQueryPool pool, uint32_t query), \
         (handle, stage, pool, query)) \
    HOOK(QueueSubmit2, KHR, PROVIDE, TRANSLATING, VkResult, \
         (VkQueue handle, uint32_t count, const VkSubmitInfo2 *batches, VkFence fence), (handle, count, batches, fence)) \
    HOOK(CmdWriteBufferMarker2AMD, , PROVIDE, TRANSLATING, void, \
         (VkCommandBuffer handle, VkPipelineStageFlags2 stage, VkBuffer buffer, VkDeviceSize offset, uint32_t marker), \
         (handle, stage, buffer, offset, marker)) \
    HOOK(GetQueueCheckpointData2NV, , PROVIDE, TRANSLATING, void, (VkQueue handle, uint32_t *count, VkCheckpointData2NV *checkpoints), \
         (handle, count, checkpoints))

/* Legacy commands whose rules the extension relaxes. */
#define RELAXED_COMMANDS(HOOK) \
    HOOK(CmdPipelineBarrier, , INTERCEPT, TRANSLATING, void, \
         (VkCommandBuffer handle, VkPipelineStageFlags src, VkPipelineStageFlags dst, VkDependencyFlags flags, \
          LEGACY_BARRIER_PARAMETERS), \
         (handle, src, dst, flags, memory_count, memory, buffer_count, buffers, image_count, images)) \
    HOOK(CmdWaitEvents, , INTERCEPT, TRANSLATING, void, \
         (VkCommandBuffer handle, uint32_t count, const VkEvent *events, VkPipelineStageFlags src, \
          VkPipelineStageFlags dst, LEGACY_BARRIER_PARAMETERS), \
         (handle, count, events, src, dst, memory_count, memory, buffer_count, buffers, image_count, images)) \
    HOOK(CmdSetEvent, , INTERCEPT, TRANSLATING, void, (VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags stages), \
         (handle, event, stages)) \
    HOOK(CmdResetEvent, , INTERCEPT, TRANSLATING, void, (VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags stages), \
         (handle, event, stages)) \
    HOOK(CmdWriteTimestamp, , INTERCEPT, TRANSLATING, void, \
         (VkCommandBuffer handle, VkPipelineStageFlagBits stage, VkQueryPool pool, uint32_t query), \
         (handle, stage, pool, query)) \
    HOOK(CmdWriteBufferMarkerAMD, , INTERCEPT, TRANSLATING, void, \
         (VkCommandBuffer handle, VkPipelineStageFlagBits stage, VkBuffer buffer, VkDeviceSize offset, uint32_t marker), \
         (handle, stage, buffer, offset, marker)) \
    HOOK(QueueSubmit, , INTERCEPT, TRANSLATING, VkResult, (VkQueue handle, uint32_t count, const VkSubmitInfo *batches, VkFence fence), \
         (handle, count, batches, fence)) \
    HOOK(SetEvent, , INTERCEPT, TRANSLATING, VkResult, (VkDevice handle, VkEvent event), (handle, event)) \
    CREATE_HOOK(HOOK, CreateEvent, , INTERCEPT, TRANSLATING, VkEventCreateInfo, VkEvent) \
    DESTROY_HOOK(HOOK, DestroyEvent, , INTERCEPT, TRANSLATING, VkEvent)

/* Commands that can carry a generic layout. */
#define LAYOUT_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateRenderPass, , INTERCEPT, TRANSLATING, VkRenderPassCreateInfo, VkRenderPass) \
    CREATE_HOOK(HOOK, CreateRenderPass2, KHR, INTERCEPT, TRANSLATING, VkRenderPassCreateInfo2, VkRenderPass) \
    HOOK(CmdBeginRendering, KHR, INTERCEPT, TRANSLATING, void, (VkCommandBuffer handle, const VkRenderingInfo *info), (handle, info)) \
    HOOK(GetDynamicRenderingTilePropertiesQCOM, , INTERCEPT, TRANSLATING, VkResult, \
         (VkDevice handle, const VkRenderingInfo *info, VkTilePropertiesQCOM *properties), (handle, info, properties)) \
    HOOK(UpdateDescriptorSets, , INTERCEPT, TRANSLATING, void, \
         (VkDevice handle, uint32_t count, const VkWriteDescriptorSet *writes, uint32_t copy_count, \
          const VkCopyDescriptorSet *copies), \
         (handle, count, writes, copy_count, copies)) \
    HOOK(CmdPushDescriptorSet, KHR, INTERCEPT, TRANSLATING, void, \
         (VkCommandBuffer handle, VkPipelineBindPoint bind_point, VkPipelineLayout layout, uint32_t set, uint32_t count, \
          const VkWriteDescriptorSet *writes), \
         (handle, bind_point, layout, set, count, writes)) \
    HOOK(UpdateDescriptorSetWithTemplate, KHR, INTERCEPT, TRANSLATING, void, \
         (VkDevice handle, VkDescriptorSet set, VkDescriptorUpdateTemplate update, const void *data), \
         (handle, set, update, data)) \
    HOOK(CmdPushDescriptorSetWithTemplate, KHR, INTERCEPT, TRANSLATING, void, \
         (VkCommandBuffer handle, VkDescriptorUpdateTemplate update, VkPipelineLayout layout, uint32_t set, \
          const void *data), \
         (handle, update, layout, set, data)) \
    HOOK(GetDescriptorEXT, , INTERCEPT, TRANSLATING, void, \
         (VkDevice handle, const VkDescriptorGetInfoEXT *info, size_t size, void *descriptor), \
         (handle, info, size, descriptor)) \
    HOOK(BindOpticalFlowSessionImageNV, , INTERCEPT, TRANSLATING, VkResult, \
         (VkDevice handle, VkOpticalFlowSessionNV session, VkOpticalFlowSessionBindingPointNV point, VkImageView view, \
          VkImageLayout layout), \
         (handle, session, point, view, layout))

#ifdef VK_KHR_maintenance5
#define MAINTENANCE5_COMMANDS(HOOK) \
    HOOK(GetDeviceImageSubresourceLayout, KHR, INTERCEPT, TRANSLATING, void, \
         (VkDevice handle, const VkDeviceImageSubresourceInfoKHR *info, VkSubresourceLayout2KHR *layout), \
         (handle, info, layout))
#else
#define MAINTENANCE5_COMMANDS(HOOK)
#endif

#ifdef VK_KHR_maintenance6
#define MAINTENANCE6_COMMANDS(HOOK) \
    HOOK(CmdPushDescriptorSet2, KHR, INTERCEPT, TRANSLATING, void, (VkCommandBuffer handle, const VkPushDescriptorSetInfoKHR *info), \
         (handle, info)) \
    HOOK(CmdPushDescriptorSetWithTemplate2, KHR, INTERCEPT, TRANSLATING, void, \
         (VkCommandBuffer handle, const VkPushDescriptorSetWithTemplateInfoKHR *info), (handle, info))
#else
#define MAINTENANCE6_COMMANDS(HOOK)
#endif

#ifdef VK_EXT_host_image_copy
#define HOST_IMAGE_COPY_INSTANCE_COMMANDS(HOOK) \
    HOOK(GetPhysicalDeviceProperties2, KHR, INTERCEPT, FORCED, void, \
         (VkPhysicalDevice physical_device, VkPhysicalDeviceProperties2 *properties), ())
#define HOST_IMAGE_COPY_COMMANDS(HOOK) \
    HOOK(TransitionImageLayout, EXT, INTERCEPT, TRANSLATING, VkResult, \
         (VkDevice handle, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *transitions), \
         (handle, count, transitions)) \
    HOOK(CopyMemoryToImage, EXT, INTERCEPT, TRANSLATING, VkResult, (VkDevice handle, const VkCopyMemoryToImageInfoEXT *info), \
         (handle, info)) \
    HOOK(CopyImageToMemory, EXT, INTERCEPT, TRANSLATING, VkResult, (VkDevice handle, const VkCopyImageToMemoryInfoEXT *info), \
         (handle, info)) \
    HOOK(CopyImageToImage, EXT, INTERCEPT, TRANSLATING, VkResult, (VkDevice handle, const VkCopyImageToImageInfoEXT *info), \
         (handle, info))
#else
#define HOST_IMAGE_COPY_INSTANCE_COMMANDS(HOOK)
#define HOST_IMAGE_COPY_COMMANDS(HOOK)
#endif

#ifdef VK_EXT_descriptor_heap
#define DESCRIPTOR_HEAP_COMMANDS(HOOK) \
    HOOK(WriteResourceDescriptorsEXT, , INTERCEPT, TRANSLATING, VkResult, \
         (VkDevice handle, uint32_t count, const VkResourceDescriptorInfoEXT *resources, \
          const VkHostAddressRangeEXT *descriptors), \
         (handle, count, resources, descriptors))
#else
#define DESCRIPTOR_HEAP_COMMANDS(HOOK)
#endif

/* Commands that repeat an image's usage. */
#define USAGE_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateFramebuffer, , INTERCEPT, TRANSLATING, VkFramebufferCreateInfo, VkFramebuffer) \
    HOOK(GetDeviceImageMemoryRequirements, KHR, INTERCEPT, TRANSLATING, void, \
         (VkDevice handle, const VkDeviceImageMemoryRequirements *info, VkMemoryRequirements2 *requirements), \
         (handle, info, requirements)) \
    HOOK(GetDeviceImageSparseMemoryRequirements, KHR, INTERCEPT, TRANSLATING, void, \
         (VkDevice handle, const VkDeviceImageMemoryRequirements *info, uint32_t *count, \
          VkSparseImageMemoryRequirements2 *requirements), \
         (handle, info, count, requirements))

/* Commands that create or destroy the few objects that must be remembered. */
#define TRACKING_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateSemaphore, , INTERCEPT, TRANSLATING, VkSemaphoreCreateInfo, VkSemaphore) \
    CREATE_HOOK(HOOK, CreateBuffer, , INTERCEPT, TRANSLATING, VkBufferCreateInfo, VkBuffer) \
    DESTROY_HOOK(HOOK, DestroyBuffer, , INTERCEPT, TRANSLATING, VkBuffer) \
    CREATE_HOOK(HOOK, CreateImage, , INTERCEPT, TRANSLATING, VkImageCreateInfo, VkImage) \
    DESTROY_HOOK(HOOK, DestroyImage, , INTERCEPT, TRANSLATING, VkImage) \
    CREATE_HOOK(HOOK, CreateImageView, , INTERCEPT, TRANSLATING, VkImageViewCreateInfo, VkImageView) \
    DESTROY_HOOK(HOOK, DestroyImageView, , INTERCEPT, TRANSLATING, VkImageView) \
    CREATE_HOOK(HOOK, CreateSwapchainKHR, , INTERCEPT, TRANSLATING, VkSwapchainCreateInfoKHR, VkSwapchainKHR) \
    HOOK(CreateSharedSwapchainsKHR, , INTERCEPT, TRANSLATING, VkResult, \
         (VkDevice handle, uint32_t count, const VkSwapchainCreateInfoKHR *infos, const VkAllocationCallbacks *callbacks, \
          VkSwapchainKHR *created), \
         (handle, count, infos, callbacks, created)) \
    HOOK(GetSwapchainImagesKHR, , INTERCEPT, TRANSLATING, VkResult, \
         (VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count, VkImage *images), (handle, swapchain, count, images)) \
    DESTROY_HOOK(HOOK, DestroySwapchainKHR, , INTERCEPT, TRANSLATING, VkSwapchainKHR) \
    CREATE_HOOK(HOOK, CreateDescriptorUpdateTemplate, KHR, INTERCEPT, TRANSLATING, VkDescriptorUpdateTemplateCreateInfo, \
                VkDescriptorUpdateTemplate) \
    DESTROY_HOOK(HOOK, DestroyDescriptorUpdateTemplate, KHR, INTERCEPT, TRANSLATING, VkDescriptorUpdateTemplate)
// clang-format on

DECLARE_COMMANDS(sync2_instance_commands, INSTANCE_COMMANDS);
DECLARE_COMMANDS(sync2_device_commands, DEVICE_COMMANDS);

#endif
