/* A secondary command buffer that continues a rendering gets a compatible render pass. */
#include "layer/reports/reports.h"
#include "shims/dynamic_rendering/framebuffers.h"
#include "shims/dynamic_rendering/passes.h"
#include "support/chain.h"

#define STACK_BYTES 512

/* With no colours and variableMultisampleRate, the sample count is ignored and may be anything. */
static VkSampleCountFlagBits samples_of(const VkCommandBufferInheritanceRenderingInfo *given)
{
    uint32_t samples = given->rasterizationSamples;
    bool is_valid = samples && samples <= VK_SAMPLE_COUNT_64_BIT && !(samples & (samples - 1));
    return is_valid ? given->rasterizationSamples : VK_SAMPLE_COUNT_1_BIT;
}

static VkResult inherit_rendering(struct rendering_device *device, struct recording_state *state,
                                  VkCommandBufferInheritanceInfo *inheritance)
{
    const VkCommandBufferInheritanceRenderingInfo *given =
        sync2_chain_find(inheritance->pNext, VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
    if (!given || !device->provides_rendering)
        return VK_SUCCESS;
    VkPipelineRenderingCreateInfo formats = {
        .viewMask = given->viewMask,
        .colorAttachmentCount = given->colorAttachmentCount,
        .pColorAttachmentFormats = given->pColorAttachmentFormats,
        .depthAttachmentFormat = given->depthAttachmentFormat,
        .stencilAttachmentFormat = given->stencilAttachmentFormat,
    };
    state->samples = samples_of(given);
    state->unattached = unattached_aspects(given->depthAttachmentFormat != VK_FORMAT_UNDEFINED,
                                           given->stencilAttachmentFormat != VK_FORMAT_UNDEFINED);
    inheritance->subpass = 0;
    inheritance->framebuffer = VK_NULL_HANDLE;
    note_work(device->base, SLOT_dynamic_rendering, "vkBeginCommandBuffer");
    return sync2_find_compatible_pass(device, "vkBeginCommandBuffer", &formats, state->samples,
                                      inheritance->pNext, &inheritance->renderPass);
}

static VkResult begin_secondary(struct rendering_device *device, VkCommandBuffer handle,
                                struct recording_state *state, VkCommandBufferBeginInfo info)
{
    VkCommandBufferInheritanceInfo inheritance = *info.pInheritanceInfo;
    info.pInheritanceInfo = &inheritance;
    if (info.flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT && !inheritance.renderPass) {
        VkResult result = inherit_rendering(device, state, &inheritance);
        if (result != VK_SUCCESS)
            return result;
    }
    /* Which framebuffer will stand in for an imageless one is not known yet, and need not be said. */
    if (find_ingredient(device, OBJECT_IMAGELESS_FRAMEBUFFER, HANDLE_KEY(inheritance.framebuffer)))
        inheritance.framebuffer = VK_NULL_HANDLE;

    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    if (device->provides_rendering)
        sync2_remove_rendering_structs(&scratch, &inheritance.pNext);
    VkResult result =
        scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY : device->next.BeginCommandBuffer(handle, &info);
    scratch_release(&scratch);
    return result;
}

HOOKED(VkResult) sync2_rendering_BeginCommandBuffer(VkCommandBuffer handle,
                                                    const VkCommandBufferBeginInfo *info)
{
    struct rendering_device *device = rendering_device_of(handle);
    struct command_buffer *buffer = find_command_buffer(device->base, handle);
    struct recording_state *state = state_in(device, buffer);
    *state = (struct recording_state){0};
    /* A primary command buffer ignores pInheritanceInfo. */
    return buffer->is_secondary && info->pInheritanceInfo ? begin_secondary(device, handle, state, *info)
                                                          : device->next.BeginCommandBuffer(handle, info);
}
