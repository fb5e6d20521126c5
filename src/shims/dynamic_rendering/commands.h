/* The commands that this shim hooks or calls. The hook for vkName is the function sync2_rendering_Name. */
#ifndef SYNC2_DYNAMIC_RENDERING_COMMANDS_H
#define SYNC2_DYNAMIC_RENDERING_COMMANDS_H

#include "layer/shim.h"

#define HOOK_NAME(name) sync2_rendering_##name

#define RENDERING EXTENSION_ROLE(0)
#define IMAGELESS EXTENSION_ROLE(1)

// clang-format off
#define INSTANCE_COMMANDS(HOOK, CALL) \
    CALL(GetPhysicalDeviceProperties2, KHR) \
    CALL(GetPhysicalDeviceImageFormatProperties, )

#define DEVICE_COMMANDS(HOOK, CALL) \
    RECORDING_COMMANDS(HOOK) \
    PIPELINE_COMMANDS(HOOK) \
    IMAGE_COMMANDS(HOOK) \
    RENDER_PASS_COMMANDS(HOOK) \
    IMAGELESS_COMMANDS(HOOK) \
    CALL(CmdPipelineBarrier, )

#define RECORDING_COMMANDS(HOOK) \
    HOOK(CmdBeginRendering, KHR, PROVIDE, RENDERING, void, (VkCommandBuffer handle, const VkRenderingInfo *info), (handle, info)) \
    HOOK(CmdEndRendering, KHR, PROVIDE, RENDERING, void, (VkCommandBuffer handle), (handle)) \
    HOOK(BeginCommandBuffer, , INTERCEPT, RENDERING | IMAGELESS, VkResult, \
         (VkCommandBuffer handle, const VkCommandBufferBeginInfo *info), (handle, info)) \
    HOOK(CmdClearAttachments, , INTERCEPT, RENDERING, void, \
         (VkCommandBuffer handle, uint32_t count, const VkClearAttachment *clears, uint32_t rect_count, const VkClearRect *rects), \
         (handle, count, clears, rect_count, rects))

#define TEST_SWITCH_HOOK(HOOK, name) \
    HOOK(name, EXT, INTERCEPT, RENDERING, void, (VkCommandBuffer handle, VkBool32 enabled), (handle, enabled))

#define PIPELINE_COMMANDS(HOOK) \
    HOOK(CreateGraphicsPipelines, , INTERCEPT, RENDERING, VkResult, \
         (VkDevice handle, VkPipelineCache cache, uint32_t count, const VkGraphicsPipelineCreateInfo *infos, \
          const VkAllocationCallbacks *callbacks, VkPipeline *created), \
         (handle, cache, count, infos, callbacks, created)) \
    DESTROY_HOOK(HOOK, DestroyPipeline, , INTERCEPT, RENDERING, VkPipeline) \
    HOOK(CmdBindPipeline, , INTERCEPT, RENDERING, void, (VkCommandBuffer handle, VkPipelineBindPoint point, VkPipeline pipeline), \
         (handle, point, pipeline)) \
    TEST_SWITCH_HOOK(HOOK, CmdSetDepthTestEnable) \
    TEST_SWITCH_HOOK(HOOK, CmdSetDepthBoundsTestEnable) \
    TEST_SWITCH_HOOK(HOOK, CmdSetStencilTestEnable)

#define IMAGE_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateImage, , INTERCEPT, RENDERING, VkImageCreateInfo, VkImage) \
    DESTROY_HOOK(HOOK, DestroyImage, , INTERCEPT, RENDERING, VkImage) \
    CREATE_HOOK(HOOK, CreateImageView, , INTERCEPT, RENDERING | IMAGELESS, VkImageViewCreateInfo, VkImageView) \
    DESTROY_HOOK(HOOK, DestroyImageView, , INTERCEPT, RENDERING | IMAGELESS, VkImageView) \
    CREATE_HOOK(HOOK, CreateSwapchainKHR, , INTERCEPT, RENDERING, VkSwapchainCreateInfoKHR, VkSwapchainKHR) \
    DESTROY_HOOK(HOOK, DestroySwapchainKHR, , INTERCEPT, RENDERING, VkSwapchainKHR) \
    HOOK(GetSwapchainImagesKHR, , INTERCEPT, RENDERING, VkResult, \
         (VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count, VkImage *images), (handle, swapchain, count, images)) \
    HOOK(CreateSharedSwapchainsKHR, , INTERCEPT, RENDERING, VkResult, \
         (VkDevice handle, uint32_t count, const VkSwapchainCreateInfoKHR *infos, const VkAllocationCallbacks *callbacks, \
          VkSwapchainKHR *created), \
         (handle, count, infos, callbacks, created))

#define RENDER_PASS_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateRenderPass, , INTERCEPT, RENDERING | IMAGELESS, VkRenderPassCreateInfo, VkRenderPass) \
    CREATE_HOOK(HOOK, CreateRenderPass2, KHR, INTERCEPT, RENDERING | IMAGELESS, VkRenderPassCreateInfo2, VkRenderPass) \
    DESTROY_HOOK(HOOK, DestroyRenderPass, , INTERCEPT, RENDERING | IMAGELESS, VkRenderPass)

#define IMAGELESS_COMMANDS(HOOK) \
    CREATE_HOOK(HOOK, CreateFramebuffer, , INTERCEPT, IMAGELESS, VkFramebufferCreateInfo, VkFramebuffer) \
    DESTROY_HOOK(HOOK, DestroyFramebuffer, , INTERCEPT, IMAGELESS, VkFramebuffer) \
    HOOK(CmdBeginRenderPass, , INTERCEPT, IMAGELESS, void, \
         (VkCommandBuffer handle, const VkRenderPassBeginInfo *info, VkSubpassContents contents), (handle, info, contents)) \
    HOOK(CmdBeginRenderPass2, KHR, INTERCEPT, IMAGELESS, void, \
         (VkCommandBuffer handle, const VkRenderPassBeginInfo *info, const VkSubpassBeginInfo *begin), (handle, info, begin)) \
    HOOK(CmdNextSubpass, , INTERCEPT, IMAGELESS, void, (VkCommandBuffer handle, VkSubpassContents contents), (handle, contents)) \
    HOOK(CmdNextSubpass2, KHR, INTERCEPT, IMAGELESS, void, \
         (VkCommandBuffer handle, const VkSubpassBeginInfo *begin, const VkSubpassEndInfo *end), (handle, begin, end)) \
    HOOK(CmdEndRenderPass, , INTERCEPT, IMAGELESS, void, (VkCommandBuffer handle), (handle)) \
    HOOK(CmdEndRenderPass2, KHR, INTERCEPT, IMAGELESS, void, (VkCommandBuffer handle, const VkSubpassEndInfo *end), (handle, end))
// clang-format on

DECLARE_COMMANDS(rendering_instance_commands, INSTANCE_COMMANDS);
DECLARE_COMMANDS(rendering_device_commands, DEVICE_COMMANDS);

#endif
