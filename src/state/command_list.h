/*
 * Every Vulkan command that the layer intercepts or calls, listed once. The dispatch tables, the hooks'
 * prototypes and the table in entry/lookup.c are all expanded from here.
 *
 *     HOOK(name, suffix, role, result, (parameters), (arguments))     CALL(name, suffix)
 *
 * A command with a suffix also goes by its name alone. The hook for vkName is the function sync2_Name.
 */
#ifndef SYNC2_STATE_COMMAND_LIST_H
#define SYNC2_STATE_COMMAND_LIST_H

#include <vulkan/vulkan_core.h>

/* When a command is intercepted. An instance or device has a mask of the roles that apply to it. */
enum role {
    ROLE_ALWAYS = 1 << 0,
    /* The extension's own commands, which exist even where the driver lacks them. */
    ROLE_PROVIDE = 1 << 1,
    ROLE_TRANSLATE = 1 << 2,
    ROLE_TRACK_COMMAND_BUFFERS = 1 << 3,
    ROLE_STAND_IN_FOR_LOADER = 1 << 4,
    ROLE_FORCE = 1 << 5,
};

// clang-format off
#define INSTANCE_COMMANDS(HOOK, CALL) \
    HOOK(DestroyInstance, , ALWAYS, void, (VkInstance handle, const VkAllocationCallbacks *callbacks), ()) \
    HOOK(EnumeratePhysicalDevices, , STAND_IN_FOR_LOADER, VkResult, \
         (VkInstance handle, uint32_t *count, VkPhysicalDevice *physical_devices), ()) \
    HOOK(EnumeratePhysicalDeviceGroups, KHR, STAND_IN_FOR_LOADER, VkResult, \
         (VkInstance handle, uint32_t *count, VkPhysicalDeviceGroupProperties *groups), ()) \
    HOOK(EnumerateDeviceExtensionProperties, , ALWAYS, VkResult, \
         (VkPhysicalDevice physical_device, const char *layer, uint32_t *count, VkExtensionProperties *properties), ()) \
    HOOK(GetPhysicalDeviceFeatures2, KHR, ALWAYS, void, \
         (VkPhysicalDevice physical_device, VkPhysicalDeviceFeatures2 *features), ()) \
    HOOK(GetPhysicalDeviceQueueFamilyProperties2, KHR, ALWAYS, void, \
         (VkPhysicalDevice physical_device, uint32_t *count, VkQueueFamilyProperties2 *properties), ()) \
    HOOK(GetPhysicalDeviceToolProperties, EXT, ALWAYS, VkResult, \
         (VkPhysicalDevice physical_device, uint32_t *count, VkPhysicalDeviceToolProperties *tools), ()) \
    HOST_IMAGE_COPY_INSTANCE_COMMANDS(HOOK) \
    CALL(GetPhysicalDeviceProperties, ) \
    CALL(GetPhysicalDeviceQueueFamilyProperties, )

#define LEGACY_BARRIER_PARAMETERS \
    uint32_t memory_count, const VkMemoryBarrier *memory, uint32_t buffer_count, \
    const VkBufferMemoryBarrier *buffers, uint32_t image_count, const VkImageMemoryBarrier *images

// NOLINTBEGIN(bugprone-macro-parentheses): Handle is a type
#define CREATE_HOOK(HOOK, name, suffix, role, Info, Handle) \
    HOOK(name, suffix, role, VkResult, \
         (VkDevice handle, const Info *info, const VkAllocationCallbacks *callbacks, Handle *created), \
         (handle, info, callbacks, created))
// NOLINTEND(bugprone-macro-parentheses)

#define DESTROY_HOOK(HOOK, name, suffix, role, Handle) \
    HOOK(name, suffix, role, void, (VkDevice handle, Handle object, const VkAllocationCallbacks *callbacks), \
         (handle, object, callbacks))

#define DEVICE_COMMANDS(HOOK, CALL) \
    HOOK(DestroyDevice, , ALWAYS, void, (VkDevice handle, const VkAllocationCallbacks *callbacks), (handle, callbacks)) \
    SYNCHRONIZATION2_COMMANDS(HOOK) \
    RELAXED_COMMANDS(HOOK) \
    LAYOUT_COMMANDS(HOOK) \
    MAINTENANCE6_COMMANDS(HOOK) \
    HOST_IMAGE_COPY_COMMANDS(HOOK) \
    DESCRIPTOR_HEAP_COMMANDS(HOOK) \
    USAGE_COMMANDS(HOOK) \
    MAINTENANCE5_COMMANDS(HOOK) \
    TRACKING_COMMANDS(HOOK) \
    CALL(GetDeviceQueue, ) \
    CALL(GetDeviceQueue2, ) \
    CALL(GetQueueCheckpointDataNV, )

#define SYNCHRONIZATION2_COMMANDS(HOOK) \
    HOOK(CmdPipelineBarrier2, KHR, PROVIDE, void, (VkCommandBuffer handle, const VkDependencyInfo *dependency), \
         (handle, dependency)) \
    HOOK(CmdSetEvent2, KHR, PROVIDE, void, (VkCommandBuffer handle, VkEvent event, const VkDependencyInfo *dependency), \
         (handle, event, dependency)) \
    HOOK(CmdResetEvent2, KHR, PROVIDE, void, (VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags2 stages), \
         (handle, event, stages)) \
    HOOK(CmdWaitEvents2, KHR, PROVIDE, void, \
         (VkCommandBuffer handle, uint32_t count, const VkEvent *events, const VkDependencyInfo *dependencies), \
         (handle, count, events, dependencies)) \
    HOOK(CmdWriteTimestamp2, KHR, PROVIDE, void, \
         (VkCommandBuffer handle, VkPipelineStageFlags2 stage, VkQueryPool pool, uint32_t query), \
         (handle, stage, pool, query)) \
    HOOK(QueueSubmit2, KHR, PROVIDE, VkResult, \
         (VkQueue handle, uint32_t count, const VkSubmitInfo2 *batches, VkFence fence), (handle, count, batches, fence)) \
    HOOK(CmdWriteBufferMarker2AMD, , PROVIDE, void, \
         (VkCommandBuffer handle, VkPipelineStageFlags2 stage, VkBuffer buffer, VkDeviceSize offset, uint32_t marker), \
         (handle, stage, buffer, offset, marker)) \
    HOOK(GetQueueCheckpointData2NV, , PROVIDE, void, (VkQueue handle, uint32_t *count, VkCheckpointData2NV *checkpoints), \
         (handle, count, checkpoints))

/* Legacy commands whose rules the extension relaxes. */
#define RELAXED_COMMANDS(HOOK) \
    HOOK(CmdPipelineBarrier, , TRANSLATE, void, \
         (VkCommandBuffer handle, VkPipelineStageFlags src, VkPipelineStageFlags dst, VkDependencyFlags flags, \
          LEGACY_BARRIER_PARAMETERS), \
         (handle, src, dst, flags, memory_count, memory, buffer_count, buffers, image_count, images)) \
    HOOK(CmdWaitEvents, , TRANSLATE, void, \
         (VkCommandBuffer handle, uint32_t count, const VkEvent *events, VkPipelineStageFlags src, \
          VkPipelineStageFlags dst, LEGACY_BARRIER_PARAMETERS), \
         (handle, count, events, src, dst, memory_count, memory, buffer_count, buffers, image_count, images)) \
    HOOK(CmdSetEvent, , TRANSLATE, void, (VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags stages), \
         (handle, event, stages)) \
    HOOK(CmdResetEvent, , TRANSLATE, void, (VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags stages), \
         (handle, event, stages)) \
    HOOK(CmdWriteTimestamp, , TRANSLATE, void, \
         (VkCommandBuffer handle, VkPipelineStageFlagBits stage, VkQueryPool pool, uint32_t query), \
         (handle, stage, pool, query)) \
    HOOK(CmdWriteBufferMarkerAMD, , TRANSLATE, void, \
         (VkCommandBuffer handle, VkPipelineStageFlagBits stage, VkBuffer buffer, VkDeviceSize offset, uint32_t marker), \
         (handle, stage, buffer, offset, marker)) \
    HOOK(QueueSubmit, , TRANSLATE, VkResult, (VkQueue handle, uint32_t count, const VkSubmitInfo *batches, VkFence fence), \
         (handle, count, batches, fence)) \
    CREATE_HOOK(HOOK, CreateEvent, , TRANSLATE, VkEventCreateInfo, VkEvent)

/* Commands that can carry a generic layout. */
#define LAYOUT_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateRenderPass, , TRANSLATE, VkRenderPassCreateInfo, VkRenderPass) \
    CREATE_HOOK(HOOK, CreateRenderPass2, KHR, TRANSLATE, VkRenderPassCreateInfo2, VkRenderPass) \
    HOOK(CmdBeginRendering, KHR, TRANSLATE, void, (VkCommandBuffer handle, const VkRenderingInfo *info), (handle, info)) \
    HOOK(GetDynamicRenderingTilePropertiesQCOM, , TRANSLATE, VkResult, \
         (VkDevice handle, const VkRenderingInfo *info, VkTilePropertiesQCOM *properties), (handle, info, properties)) \
    HOOK(UpdateDescriptorSets, , TRANSLATE, void, \
         (VkDevice handle, uint32_t count, const VkWriteDescriptorSet *writes, uint32_t copy_count, \
          const VkCopyDescriptorSet *copies), \
         (handle, count, writes, copy_count, copies)) \
    HOOK(CmdPushDescriptorSet, KHR, TRANSLATE, void, \
         (VkCommandBuffer handle, VkPipelineBindPoint bind_point, VkPipelineLayout layout, uint32_t set, uint32_t count, \
          const VkWriteDescriptorSet *writes), \
         (handle, bind_point, layout, set, count, writes)) \
    HOOK(UpdateDescriptorSetWithTemplate, KHR, TRANSLATE, void, \
         (VkDevice handle, VkDescriptorSet set, VkDescriptorUpdateTemplate update, const void *data), \
         (handle, set, update, data)) \
    HOOK(CmdPushDescriptorSetWithTemplate, KHR, TRANSLATE, void, \
         (VkCommandBuffer handle, VkDescriptorUpdateTemplate update, VkPipelineLayout layout, uint32_t set, \
          const void *data), \
         (handle, update, layout, set, data)) \
    HOOK(GetDescriptorEXT, , TRANSLATE, void, \
         (VkDevice handle, const VkDescriptorGetInfoEXT *info, size_t size, void *descriptor), \
         (handle, info, size, descriptor)) \
    HOOK(BindOpticalFlowSessionImageNV, , TRANSLATE, VkResult, \
         (VkDevice handle, VkOpticalFlowSessionNV session, VkOpticalFlowSessionBindingPointNV point, VkImageView view, \
          VkImageLayout layout), \
         (handle, session, point, view, layout))

#ifdef VK_KHR_maintenance5
#define MAINTENANCE5_COMMANDS(HOOK) \
    HOOK(GetDeviceImageSubresourceLayout, KHR, TRANSLATE, void, \
         (VkDevice handle, const VkDeviceImageSubresourceInfoKHR *info, VkSubresourceLayout2KHR *layout), \
         (handle, info, layout))
#else
#define MAINTENANCE5_COMMANDS(HOOK)
#endif

#ifdef VK_KHR_maintenance6
#define MAINTENANCE6_COMMANDS(HOOK) \
    HOOK(CmdPushDescriptorSet2, KHR, TRANSLATE, void, (VkCommandBuffer handle, const VkPushDescriptorSetInfoKHR *info), \
         (handle, info)) \
    HOOK(CmdPushDescriptorSetWithTemplate2, KHR, TRANSLATE, void, \
         (VkCommandBuffer handle, const VkPushDescriptorSetWithTemplateInfoKHR *info), (handle, info))
#else
#define MAINTENANCE6_COMMANDS(HOOK)
#endif

#ifdef VK_EXT_host_image_copy
#define HOST_IMAGE_COPY_INSTANCE_COMMANDS(HOOK) \
    HOOK(GetPhysicalDeviceProperties2, KHR, FORCE, void, \
         (VkPhysicalDevice physical_device, VkPhysicalDeviceProperties2 *properties), ())
#define HOST_IMAGE_COPY_COMMANDS(HOOK) \
    HOOK(TransitionImageLayout, EXT, TRANSLATE, VkResult, \
         (VkDevice handle, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *transitions), \
         (handle, count, transitions)) \
    HOOK(CopyMemoryToImage, EXT, TRANSLATE, VkResult, (VkDevice handle, const VkCopyMemoryToImageInfoEXT *info), \
         (handle, info)) \
    HOOK(CopyImageToMemory, EXT, TRANSLATE, VkResult, (VkDevice handle, const VkCopyImageToMemoryInfoEXT *info), \
         (handle, info)) \
    HOOK(CopyImageToImage, EXT, TRANSLATE, VkResult, (VkDevice handle, const VkCopyImageToImageInfoEXT *info), \
         (handle, info))
#else
#define HOST_IMAGE_COPY_INSTANCE_COMMANDS(HOOK)
#define HOST_IMAGE_COPY_COMMANDS(HOOK)
#endif

#ifdef VK_EXT_descriptor_heap
#define DESCRIPTOR_HEAP_COMMANDS(HOOK) \
    HOOK(WriteResourceDescriptorsEXT, , TRANSLATE, VkResult, \
         (VkDevice handle, uint32_t count, const VkResourceDescriptorInfoEXT *resources, \
          const VkHostAddressRangeEXT *descriptors), \
         (handle, count, resources, descriptors))
#else
#define DESCRIPTOR_HEAP_COMMANDS(HOOK)
#endif

/* Commands that repeat an image's usage. */
#define USAGE_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateFramebuffer, , TRANSLATE, VkFramebufferCreateInfo, VkFramebuffer) \
    HOOK(GetDeviceImageMemoryRequirements, KHR, TRANSLATE, void, \
         (VkDevice handle, const VkDeviceImageMemoryRequirements *info, VkMemoryRequirements2 *requirements), \
         (handle, info, requirements)) \
    HOOK(GetDeviceImageSparseMemoryRequirements, KHR, TRANSLATE, void, \
         (VkDevice handle, const VkDeviceImageMemoryRequirements *info, uint32_t *count, \
          VkSparseImageMemoryRequirements2 *requirements), \
         (handle, info, count, requirements))

/* Commands that create or destroy the few objects that must be remembered. */
#define TRACKING_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateBuffer, , TRANSLATE, VkBufferCreateInfo, VkBuffer) \
    DESTROY_HOOK(HOOK, DestroyBuffer, , TRANSLATE, VkBuffer) \
    CREATE_HOOK(HOOK, CreateImage, , TRANSLATE, VkImageCreateInfo, VkImage) \
    DESTROY_HOOK(HOOK, DestroyImage, , TRANSLATE, VkImage) \
    CREATE_HOOK(HOOK, CreateImageView, , TRANSLATE, VkImageViewCreateInfo, VkImageView) \
    DESTROY_HOOK(HOOK, DestroyImageView, , TRANSLATE, VkImageView) \
    CREATE_HOOK(HOOK, CreateSwapchainKHR, , TRANSLATE, VkSwapchainCreateInfoKHR, VkSwapchainKHR) \
    HOOK(CreateSharedSwapchainsKHR, , TRANSLATE, VkResult, \
         (VkDevice handle, uint32_t count, const VkSwapchainCreateInfoKHR *infos, const VkAllocationCallbacks *callbacks, \
          VkSwapchainKHR *created), \
         (handle, count, infos, callbacks, created)) \
    HOOK(GetSwapchainImagesKHR, , TRANSLATE, VkResult, \
         (VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count, VkImage *images), (handle, swapchain, count, images)) \
    DESTROY_HOOK(HOOK, DestroySwapchainKHR, , TRANSLATE, VkSwapchainKHR) \
    CREATE_HOOK(HOOK, CreateDescriptorUpdateTemplate, KHR, TRANSLATE, VkDescriptorUpdateTemplateCreateInfo, \
                VkDescriptorUpdateTemplate) \
    DESTROY_HOOK(HOOK, DestroyDescriptorUpdateTemplate, KHR, TRANSLATE, VkDescriptorUpdateTemplate) \
    CREATE_HOOK(HOOK, CreateCommandPool, , TRACK_COMMAND_BUFFERS, VkCommandPoolCreateInfo, VkCommandPool) \
    DESTROY_HOOK(HOOK, DestroyCommandPool, , TRACK_COMMAND_BUFFERS, VkCommandPool) \
    HOOK(AllocateCommandBuffers, , TRACK_COMMAND_BUFFERS, VkResult, \
         (VkDevice handle, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *command_buffers), \
         (handle, info, command_buffers)) \
    HOOK(FreeCommandBuffers, , TRACK_COMMAND_BUFFERS, void, \
         (VkDevice handle, VkCommandPool pool, uint32_t count, const VkCommandBuffer *command_buffers), \
         (handle, pool, count, command_buffers))
// clang-format on

#endif
