/* vkCmdBeginRendering and vkCmdEndRendering. A rendering that was seen before costs one look-up. */
#include "shims/dynamic_rendering/pipelines.h"
#include "shims/dynamic_rendering/renderings.h"
#include "support/chain.h"

#define PARTIAL (VK_RENDERING_SUSPENDING_BIT | VK_RENDERING_RESUMING_BIT)
#define KNOWN_FLAGS (PARTIAL | VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT)

/* By number, since Vulkan-Headers 1.3.239 lack them. */
static const uint32_t untranslated_structs[] = {
    1000309002, /* VkRenderPassTileShadingCreateInfoQCOM */
    1000424002, /* VkRenderPassStripeBeginInfoARM */
    1000510001, /* VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM */
    1000605004, /* VkRenderPassPerformanceCountersByRegionBeginInfoARM */
};

static const char *refusal_of_extras(const VkRenderingInfo *info)
{
    const VkRenderingFragmentShadingRateAttachmentInfoKHR *rate =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR);
    if (rate && rate->imageView)
        return "a fragment shading rate attachment is not translated";
    const VkRenderingFragmentDensityMapAttachmentInfoEXT *density =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT);
    if (density && density->imageView)
        return "a fragment density map is not translated";
    const VkMultisampledRenderToSingleSampledInfoEXT *single =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT);
    if (single && single->multisampledRenderToSingleSampledEnable)
        return "multisampled rendering to single-sampled attachments is not translated";
    for (size_t i = 0; i < COUNT_OF(untranslated_structs); i++) {
        if (sync2_chain_find(info->pNext, (VkStructureType)untranslated_structs[i]))
            return "a vendor's struct for tiles, stripes, counters or per-view areas is not translated";
    }
    return info->flags & ~(VkRenderingFlags)KNOWN_FLAGS ? "a flag of another extension is not translated"
                                                        : NULL;
}

static void refuse(const struct rendering_device *device, VkCommandBuffer handle, const char *cause)
{
    if (cause)
        sync2_fail_command_buffer(device->base, handle, REFUSED, "vkCmdBeginRendering: %s", cause);
}

/* Returns the chain for VkRenderPassBeginInfo, which is `group` or nothing. */
static const void *translate_extras(const struct rendering_device *device, VkCommandBuffer handle,
                                    const VkRenderingInfo *info, VkDeviceGroupRenderPassBeginInfo *group)
{
    refuse(device, handle, refusal_of_extras(info));
    const VkDeviceGroupRenderPassBeginInfo *given =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_RENDER_PASS_BEGIN_INFO);
    if (!given)
        return NULL;
    *group = *given;
    group->pNext = NULL;
    return group;
}

static inline uint64_t *add_to_key(uint64_t *word, const VkRenderingAttachmentInfo *attached,
                                   VkRenderingFlags flags)
{
    *word++ = attached ? HANDLE_KEY(attached->imageView) : 0;
    if (!attached)
        return word;
    bool resolves = is_resolved(attached, flags);
    *word++ = pair_of(attached->storeOp, attached->loadOp);
    *word++ = pair_of(resolves ? attached->resolveMode : VK_RESOLVE_MODE_NONE, attached->imageLayout);
    if (resolves) {
        *word++ = HANDLE_KEY(attached->resolveImageView);
        *word++ = attached->resolveImageLayout;
    }
    return word;
}

/* Reads the key and, in the order of the render pass's attachments, the clear values. Returns their count. */
static inline uint32_t read_attachments(const struct rendering_device *device, const VkRenderingInfo *info,
                                        struct rendering_key *key, VkClearValue *clears)
{
    uint32_t count = 0;
    uint64_t *word = key->words;
    *word++ = pair_of(info->viewMask, layers_of(info));
    *word++ = pair_of(info->pNext ? sync2_subpass_flags_of(info->pNext) : 0, info->flags & PARTIAL);
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++) {
        const VkRenderingAttachmentInfo *color = if_attached(&info->pColorAttachments[i]);
        word = add_to_key(word, color, info->flags);
        if (color)
            clears[count++] = color->clearValue;
    }
    const VkRenderingAttachmentInfo *depth = if_attached(info->pDepthAttachment);
    const VkRenderingAttachmentInfo *stencil = if_attached(info->pStencilAttachment);
    word = add_to_key(add_to_key(word, depth, info->flags), stencil, info->flags);
    if (depth || stencil)
        clears[count++].depthStencil =
            (VkClearDepthStencilValue){depth ? depth->clearValue.depthStencil.depth : 0,
                                       stencil ? stencil->clearValue.depthStencil.stencil : 0};
    if (UNLIKELY(!count)) {
        VkExtent2D size = sync2_size_without_attachments(device, info);
        *word++ = pair_of(size.width, size.height);
    }
    key->size = (uint32_t)((size_t)(word - key->words) * sizeof(*word));
    return count;
}

static const struct rendering *add_rendering(struct rendering_device *device, VkCommandBuffer handle,
                                             const VkRenderingInfo *info, const struct rendering_key *key)
{
    const struct rendering *rendering = NULL;
    VkResult result = sync2_add_rendering(device, info, key, &rendering);
    if (result == REFUSED)
        refuse(device, handle, "an attachment's image or view was not created through the layer");
    else if (result != VK_SUCCESS)
        sync2_fail_command_buffer(device->base, handle, result,
                                  "vkCmdBeginRendering: no memory for a render pass or a framebuffer");
    return rendering;
}

/*
 * For a resumed rendering. Its suspended part was a render pass of its own, and nothing orders two of those.
 */
static void order_behind_suspended_part(const struct rendering_device *device, VkCommandBuffer handle,
                                        const struct rendering *rendering)
{
    VkPipelineStageFlags stages = 0;
    VkMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER};
    if (rendering->has_color) {
        stages |= VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
        barrier.srcAccessMask |= VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;
        barrier.dstAccessMask |= VK_ACCESS_COLOR_ATTACHMENT_READ_BIT;
    }
    if (rendering->has_depth_stencil) {
        stages |= VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
        barrier.srcAccessMask |= VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
        barrier.dstAccessMask |= VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
    }
    /* Depth and stencil are resolved as colour is, in its stage and with its accesses. */
    if (rendering->resolves_depth_stencil) {
        stages |= VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
        barrier.dstAccessMask |= VK_ACCESS_COLOR_ATTACHMENT_READ_BIT;
    }
    barrier.dstAccessMask |= barrier.srcAccessMask;
    if (stages)
        device->next.CmdPipelineBarrier(handle, stages, stages, 0, 1, &barrier, 0, NULL, 0, NULL);
}

HOOKED(void) sync2_rendering_CmdBeginRendering(VkCommandBuffer handle, const VkRenderingInfo *info)
{
    struct rendering_device *device = rendering_device_of(handle);
    struct command_buffer *buffer = find_command_buffer(device->base, handle);
    struct recording_state *state = state_in(device, buffer);
    state->lacks_pass = true;
    const char *refusal =
        buffer->is_secondary ? "a render pass cannot begin in a secondary command buffer"
                             : refusal_of_subpass(&device->rules, info->colorAttachmentCount, info->viewMask);
    if (refusal) {
        refuse(device, handle, refusal);
        return;
    }

    struct rendering_key key;
    VkClearValue clears[MOST_COLORS + 1];
    uint32_t clear_count = read_attachments(device, info, &key, clears);
    const struct rendering *rendering =
        value_to_pointer(sync2_cache_find(&device->renderings, key.words, key.size));
    if (UNLIKELY(!rendering) && (rendering = add_rendering(device, handle, info, &key)) == NULL)
        return;

    /* After a refusal the render pass still begins, so that the driver gets no draw outside one. */
    if (UNLIKELY(rendering->refusal))
        refuse(device, handle, rendering->refusal);
    VkDeviceGroupRenderPassBeginInfo group;
    bool has_extras = info->pNext || info->flags & ~(VkRenderingFlags)KNOWN_FLAGS;
    VkRenderPassBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .pNext = UNLIKELY(has_extras) ? translate_extras(device, handle, info, &group) : NULL,
        .renderPass = rendering->pass,
        .framebuffer = rendering->framebuffer,
        .renderArea = info->renderArea,
        .clearValueCount = clear_count,
        .pClearValues = clears,
    };
    if (info->flags & VK_RENDERING_RESUMING_BIT)
        order_behind_suspended_part(device, handle, rendering);
    bool is_inline = !(info->flags & VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT);
    device->next.CmdBeginRenderPass(handle, &begin,
                                    is_inline ? VK_SUBPASS_CONTENTS_INLINE
                                              : VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS);
    state->lacks_pass = false;
    state->unattached = rendering->unattached;
    state->samples = rendering->samples;
    if (UNLIKELY(state->pipeline) && is_inline)
        sync2_rebind_pipeline(device, handle, state, info);
}

HOOKED(void) sync2_rendering_CmdEndRendering(VkCommandBuffer handle)
{
    const struct rendering_device *device = rendering_device_of(handle);
    if (leave_pass(state_of(device, handle)))
        device->next.CmdEndRenderPass(handle);
}
