/* Render passes and rendering, as a command buffer records them. */
#include "shapes.h"

#define RENDER_PASS_2 "VK_KHR_create_renderpass2"

COMMAND(void)
begin_render_pass2(VkCommandBuffer buffer, const VkRenderPassBeginInfo *info, const VkSubpassBeginInfo *begin)
{
    (void)RECORD_INFO(CmdBeginRenderPass2, buffer, info, .count = 1, .values = {begin->contents});
}

COMMAND(void) next_subpass(VkCommandBuffer buffer, VkSubpassContents contents)
{
    (void)RECORD(CmdNextSubpass, buffer, .values = {contents});
}

COMMAND(void)
next_subpass2(VkCommandBuffer buffer, const VkSubpassBeginInfo *begin, const VkSubpassEndInfo *end)
{
    (void)RECORD(CmdNextSubpass2, buffer, .values = {begin->contents});
}

COMMAND(void) end_render_pass2(VkCommandBuffer buffer, const VkSubpassEndInfo *end)
{
    (void)RECORD(CmdEndRenderPass2, buffer, .count = 0);
}

/* The clears have no sType, so each is a call of its own, with its aspects, its attachment and its place. */
COMMAND(void)
clear_attachments(VkCommandBuffer buffer, uint32_t count, const VkClearAttachment *clears,
                  uint32_t rect_count, const VkClearRect *rects)
{
    for (uint32_t i = 0; i < count; i++)
        (void)RECORD(CmdClearAttachments, buffer,
                     .values = {clears[i].aspectMask, clears[i].colorAttachment, i});
}

/* NOLINTBEGIN(bugprone-sizeof-expression): arrays of handles are arrays of pointers. */
const struct shape recorder_pass_shapes[] = {
    SHAPE(FRAMEBUFFER_CREATE_INFO, VkFramebufferCreateInfo,
          MANY(PLAIN, VkFramebufferCreateInfo, pAttachments, attachmentCount)),
    SHAPE(RENDER_PASS_BEGIN_INFO, VkRenderPassBeginInfo,
          MANY(PLAIN, VkRenderPassBeginInfo, pClearValues, clearValueCount)),
    SHAPE(DEVICE_GROUP_RENDER_PASS_BEGIN_INFO, VkDeviceGroupRenderPassBeginInfo,
          MANY(PLAIN, VkDeviceGroupRenderPassBeginInfo, pDeviceRenderAreas, deviceRenderAreaCount)),
    SHAPE(COMMAND_BUFFER_BEGIN_INFO, VkCommandBufferBeginInfo,
          ONE(STRUCTS, VkCommandBufferBeginInfo, pInheritanceInfo)),
    FEATURES(IMAGELESS_FRAMEBUFFER_FEATURES, ImagelessFramebufferFeatures),
    FLAT(PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES, VkPhysicalDeviceDepthStencilResolveProperties),
    {0},
};
/* NOLINTEND(bugprone-sizeof-expression) */

const struct command recorder_pass_commands[] = {
    PROMOTED(CmdBeginRenderPass2, KHR, begin_render_pass2, 2, RENDER_PASS_2),
    CORE(CmdNextSubpass, next_subpass, 0),
    PROMOTED(CmdNextSubpass2, KHR, next_subpass2, 2, RENDER_PASS_2),
    PROMOTED(CmdEndRenderPass2, KHR, end_render_pass2, 2, RENDER_PASS_2),
    CORE(CmdClearAttachments, clear_attachments, 0),
    {0},
};
