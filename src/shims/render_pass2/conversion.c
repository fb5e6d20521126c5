/*
 * Structs chained to an attachment, a reference or a subpass have no place in the first version. They all
 * belong to extensions that need vkCreateRenderPass2, so this driver would have skipped them.
 */
#include "shims/render_pass2/conversion.h"

#include "support/chain.h"

#define RESOLVE_TYPE VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE

const char *sync2_unsupported_resolve(const VkRenderPassCreateInfo2 *info)
{
    for (uint32_t i = 0; i < info->subpassCount; i++) {
        const VkSubpassDescriptionDepthStencilResolve *resolve =
            sync2_chain_find(info->pSubpasses[i].pNext, RESOLVE_TYPE);
        if (resolve && resolve->pDepthStencilResolveAttachment &&
            resolve->pDepthStencilResolveAttachment->attachment != VK_ATTACHMENT_UNUSED)
            return "the driver cannot resolve depth or stencil";
    }
    return NULL;
}

/* It arrives only where the driver has synchronization2 of its own; the shim above removes it otherwise. */
static const VkMemoryBarrier2 *barrier_of(const VkSubpassDependency2 *dependency)
{
    return sync2_chain_find(dependency->pNext, VK_STRUCTURE_TYPE_MEMORY_BARRIER_2);
}

const char *sync2_inconvertible_part(const VkRenderPassCreateInfo2 *info, bool has_multiview)
{
    /* If one subpass has a view mask, all have (VUID 03058). */
    if (!has_multiview && info->subpassCount && info->pSubpasses[0].viewMask)
        return "a view mask needs multiview, which the driver lacks";
    for (uint32_t i = 0; i < info->dependencyCount; i++) {
        const VkMemoryBarrier2 *barrier = barrier_of(&info->pDependencies[i]);
        if (barrier && (barrier->srcStageMask | barrier->srcAccessMask | barrier->dstStageMask |
                        barrier->dstAccessMask) > UINT32_MAX)
            return "a subpass dependency has 64-bit masks, which only force_enable translates for this "
                   "driver";
    }
    return NULL;
}

static const VkAttachmentDescription *convert_attachments(struct scratch *scratch,
                                                          const VkRenderPassCreateInfo2 *info)
{
    VkAttachmentDescription *out = SCRATCH_ARRAY(scratch, VkAttachmentDescription, info->attachmentCount);
    for (uint32_t i = 0; out && i < info->attachmentCount; i++) {
        const VkAttachmentDescription2 *in = &info->pAttachments[i];
        out[i] = (VkAttachmentDescription){in->flags,          in->format,        in->samples,
                                           in->loadOp,         in->storeOp,       in->stencilLoadOp,
                                           in->stencilStoreOp, in->initialLayout, in->finalLayout};
    }
    return out;
}

static const VkAttachmentReference *convert_references(struct scratch *scratch,
                                                       const VkAttachmentReference2 *in, uint32_t count)
{
    VkAttachmentReference *out = count && in ? SCRATCH_ARRAY(scratch, VkAttachmentReference, count) : NULL;
    for (uint32_t i = 0; out && i < count; i++)
        out[i] = (VkAttachmentReference){in[i].attachment, in[i].layout};
    return out;
}

static const VkSubpassDescription *convert_subpasses(struct scratch *scratch,
                                                     const VkRenderPassCreateInfo2 *info)
{
    VkSubpassDescription *out = SCRATCH_ARRAY(scratch, VkSubpassDescription, info->subpassCount);
    for (uint32_t i = 0; out && i < info->subpassCount; i++) {
        const VkSubpassDescription2 *in = &info->pSubpasses[i];
        out[i] = (VkSubpassDescription){
            .flags = in->flags,
            .pipelineBindPoint = in->pipelineBindPoint,
            .inputAttachmentCount = in->inputAttachmentCount,
            .pInputAttachments = convert_references(scratch, in->pInputAttachments, in->inputAttachmentCount),
            .colorAttachmentCount = in->colorAttachmentCount,
            .pColorAttachments = convert_references(scratch, in->pColorAttachments, in->colorAttachmentCount),
            .pResolveAttachments =
                convert_references(scratch, in->pResolveAttachments, in->colorAttachmentCount),
            .pDepthStencilAttachment = convert_references(scratch, in->pDepthStencilAttachment, 1),
            .preserveAttachmentCount = in->preserveAttachmentCount,
            .pPreserveAttachments = in->pPreserveAttachments,
        };
    }
    return out;
}

static const VkSubpassDependency *convert_dependencies(struct scratch *scratch,
                                                       const VkRenderPassCreateInfo2 *info)
{
    VkSubpassDependency *out = SCRATCH_ARRAY(scratch, VkSubpassDependency, info->dependencyCount);
    for (uint32_t i = 0; out && i < info->dependencyCount; i++) {
        const VkSubpassDependency2 *in = &info->pDependencies[i];
        out[i] =
            (VkSubpassDependency){in->srcSubpass,    in->dstSubpass,    in->srcStageMask,   in->dstStageMask,
                                  in->srcAccessMask, in->dstAccessMask, in->dependencyFlags};
        const VkMemoryBarrier2 *barrier = barrier_of(in);
        if (barrier) {
            out[i].srcStageMask = (VkPipelineStageFlags)barrier->srcStageMask;
            out[i].dstStageMask = (VkPipelineStageFlags)barrier->dstStageMask;
            out[i].srcAccessMask = (VkAccessFlags)barrier->srcAccessMask;
            out[i].dstAccessMask = (VkAccessFlags)barrier->dstAccessMask;
        }
    }
    return out;
}

/* Either every subpass has a view mask or none has (VUID 03058). */
static void chain_views(struct scratch *scratch, const VkRenderPassCreateInfo2 *info, const void **chain)
{
    if (!info->pSubpasses[0].viewMask)
        return;
    VkRenderPassMultiviewCreateInfo *views = SCRATCH_ARRAY(scratch, VkRenderPassMultiviewCreateInfo, 1);
    uint32_t *masks = SCRATCH_ARRAY(scratch, uint32_t, info->subpassCount);
    int32_t *offsets = SCRATCH_ARRAY(scratch, int32_t, info->dependencyCount);
    if (!views || !masks || !offsets)
        return;
    for (uint32_t i = 0; i < info->subpassCount; i++)
        masks[i] = info->pSubpasses[i].viewMask;
    for (uint32_t i = 0; i < info->dependencyCount; i++)
        offsets[i] = info->pDependencies[i].viewOffset;
    *views = (VkRenderPassMultiviewCreateInfo){
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO,
        .pNext = *chain,
        .subpassCount = info->subpassCount,
        .pViewMasks = masks,
        .dependencyCount = info->dependencyCount,
        .pViewOffsets = offsets,
        .correlationMaskCount = info->correlatedViewMaskCount,
        .pCorrelationMasks = info->pCorrelatedViewMasks,
    };
    *chain = views;
}

static void chain_input_aspects(struct scratch *scratch, const VkRenderPassCreateInfo2 *info,
                                const void **chain)
{
    uint64_t input_count = 0;
    for (uint32_t i = 0; i < info->subpassCount; i++)
        input_count += info->pSubpasses[i].inputAttachmentCount;
    VkRenderPassInputAttachmentAspectCreateInfo *aspects =
        SCRATCH_ARRAY(scratch, VkRenderPassInputAttachmentAspectCreateInfo, 1);
    VkInputAttachmentAspectReference *references =
        SCRATCH_ARRAY(scratch, VkInputAttachmentAspectReference, input_count);
    if (!aspects || !references)
        return;
    uint32_t count = 0;
    for (uint32_t subpass = 0; subpass < info->subpassCount; subpass++) {
        for (uint32_t i = 0; i < info->pSubpasses[subpass].inputAttachmentCount; i++) {
            const VkAttachmentReference2 *input = &info->pSubpasses[subpass].pInputAttachments[i];
            if (input->attachment != VK_ATTACHMENT_UNUSED)
                references[count++] = (VkInputAttachmentAspectReference){subpass, i, input->aspectMask};
        }
    }
    *aspects = (VkRenderPassInputAttachmentAspectCreateInfo){
        VK_STRUCTURE_TYPE_RENDER_PASS_INPUT_ATTACHMENT_ASPECT_CREATE_INFO, *chain, count, references};
    if (count)
        *chain = aspects;
}

VkRenderPassCreateInfo sync2_convert_render_pass(struct scratch *scratch, const VkRenderPassCreateInfo2 *info,
                                                 bool has_maintenance2)
{
    VkRenderPassCreateInfo converted = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .pNext = info->pNext,
        .flags = info->flags,
        .attachmentCount = info->attachmentCount,
        .pAttachments = convert_attachments(scratch, info),
        .subpassCount = info->subpassCount,
        .pSubpasses = convert_subpasses(scratch, info),
        .dependencyCount = info->dependencyCount,
        .pDependencies = convert_dependencies(scratch, info),
    };
    chain_views(scratch, info, &converted.pNext);
    /* Without the extension every aspect may be read, which includes those that were named. */
    if (has_maintenance2)
        chain_input_aspects(scratch, info, &converted.pNext);
    return converted;
}

VkRenderPassCreateInfo2 sync2_without_resolve_structs(struct scratch *scratch,
                                                      const VkRenderPassCreateInfo2 *info)
{
    VkRenderPassCreateInfo2 copy = *info;
    VkSubpassDescription2 *subpasses =
        SCRATCH_COPY(scratch, VkSubpassDescription2, info->pSubpasses, info->subpassCount);
    for (uint32_t i = 0; subpasses && i < info->subpassCount; i++)
        sync2_chain_remove(scratch, &subpasses[i].pNext, RESOLVE_TYPE);
    copy.pSubpasses = subpasses;
    return copy;
}
