#include "shims/synchronization2/render_passes/render_passes.h"

#include "shims/synchronization2/render_passes/subpass_dependencies.h"
#include "support/chain.h"
#include "support/formats.h"

/* An unused reference has no format, yet must not keep a generic layout (VUID 06910): its slot decides. */
#define COLOR_SLOT VK_IMAGE_ASPECT_COLOR_BIT
#define DEPTH_SLOT VK_IMAGE_ASPECT_DEPTH_BIT
#define ASPECTS_OF_REFERENCE(info, reference, slot)                                \
    ((reference)->attachment < (info)->attachmentCount                             \
         ? aspects_of_format((info)->pAttachments[(reference)->attachment].format) \
         : (VkImageAspectFlags)(slot))

static void translate_layout(struct render_pass_translation *translation, VkImageLayout *layout,
                             enum image_kind kind)
{
    VkImageLayout given = *layout;
    *layout = legacy_layout(given, kind);
    translation->changed |= *layout != given;
}

static enum image_kind kind_of_attachment(const struct render_pass_translation *translation,
                                          VkImageAspectFlags aspects)
{
    return kind_of_aspects(aspects) == IMAGE_KIND_COLOR ? IMAGE_KIND_COLOR : translation->depth_kind;
}

/*
 * An operation on an aspect that the format lacks is ignored. Yet the explicit read-only layouts must not
 * meet a CLEAR even there (VUIDs 00836, 02511), while READ_ONLY_OPTIMAL may.
 */
static void remove_ignored_clear(VkImageAspectFlags aspects, VkAttachmentLoadOp *load,
                                 VkAttachmentLoadOp *stencil_load)
{
    if (aspects == VK_IMAGE_ASPECT_STENCIL_BIT && *load == VK_ATTACHMENT_LOAD_OP_CLEAR)
        *load = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    if (!(aspects & VK_IMAGE_ASPECT_STENCIL_BIT) && *stencil_load == VK_ATTACHMENT_LOAD_OP_CLEAR)
        *stencil_load = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
}

static void translate_density_map(struct render_pass_translation *translation, const void **chain)
{
    VkRenderPassFragmentDensityMapCreateInfoEXT *density = sync2_chain_edit(
        translation->scratch, chain, VK_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT);
    if (density)
        translate_layout(translation, &density->fragmentDensityMapAttachment.layout, IMAGE_KIND_COLOR);
}

static void translate_references(struct render_pass_translation *translation,
                                 const VkRenderPassCreateInfo *info, const VkAttachmentReference **references,
                                 uint32_t count, VkImageAspectFlags slot)
{
    if (!count || !*references)
        return;
    VkAttachmentReference *copies =
        SCRATCH_COPY(translation->scratch, VkAttachmentReference, *references, count);
    for (uint32_t i = 0; copies && i < count; i++)
        translate_layout(translation, &copies[i].layout,
                         kind_of_attachment(translation, ASPECTS_OF_REFERENCE(info, &copies[i], slot)));
    *references = copies;
}

void sync2_translate_render_pass(struct render_pass_translation *translation, VkRenderPassCreateInfo *info)
{
    struct scratch *scratch = translation->scratch;
    VkAttachmentDescription *attachments =
        SCRATCH_COPY(scratch, VkAttachmentDescription, info->pAttachments, info->attachmentCount);
    VkSubpassDescription *subpasses =
        SCRATCH_COPY(scratch, VkSubpassDescription, info->pSubpasses, info->subpassCount);
    VkSubpassDependency *dependencies =
        SCRATCH_COPY(scratch, VkSubpassDependency, info->pDependencies, info->dependencyCount);
    if (!attachments || !subpasses || !dependencies)
        return;
    info->pAttachments = attachments;
    info->pSubpasses = subpasses;
    info->pDependencies = dependencies;

    for (uint32_t i = 0; i < info->attachmentCount; i++) {
        VkImageAspectFlags aspects = aspects_of_format(attachments[i].format);
        remove_ignored_clear(aspects, &attachments[i].loadOp, &attachments[i].stencilLoadOp);
        enum image_kind kind = kind_of_attachment(translation, aspects);
        translate_layout(translation, &attachments[i].initialLayout, kind);
        translate_layout(translation, &attachments[i].finalLayout, kind);
    }
    for (VkSubpassDescription *subpass = subpasses; subpass < subpasses + info->subpassCount; subpass++) {
        translate_references(translation, info, &subpass->pInputAttachments, subpass->inputAttachmentCount,
                             COLOR_SLOT);
        translate_references(translation, info, &subpass->pColorAttachments, subpass->colorAttachmentCount,
                             COLOR_SLOT);
        translate_references(translation, info, &subpass->pResolveAttachments, subpass->colorAttachmentCount,
                             COLOR_SLOT);
        translate_references(translation, info, &subpass->pDepthStencilAttachment, 1, DEPTH_SLOT);
    }
    for (uint32_t i = 0; i < info->dependencyCount; i++)
        sync2_translate_subpass_dependency(translation, &dependencies[i]);
    translate_density_map(translation, &info->pNext);
}

/* Beside a stencil layout struct, the main layout speaks for the depth aspect alone. */
static enum image_kind main_kind(const struct render_pass_translation *translation,
                                 VkImageAspectFlags aspects, bool has_stencil_layout)
{
    if (has_stencil_layout && translation->separate_layouts && aspects & VK_IMAGE_ASPECT_DEPTH_BIT)
        return IMAGE_KIND_DEPTH_ASPECT;
    return kind_of_attachment(translation, aspects);
}

static void translate_attachment2(struct render_pass_translation *translation,
                                  VkAttachmentDescription2 *attachment)
{
    VkAttachmentDescriptionStencilLayout *stencil = sync2_chain_edit(
        translation->scratch, &attachment->pNext, VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT);
    if (stencil) {
        translate_layout(translation, &stencil->stencilInitialLayout, IMAGE_KIND_STENCIL_ASPECT);
        translate_layout(translation, &stencil->stencilFinalLayout, IMAGE_KIND_STENCIL_ASPECT);
    }
    VkImageAspectFlags aspects = aspects_of_format(attachment->format);
    remove_ignored_clear(aspects, &attachment->loadOp, &attachment->stencilLoadOp);
    enum image_kind kind = main_kind(translation, aspects, stencil != NULL);
    translate_layout(translation, &attachment->initialLayout, kind);
    translate_layout(translation, &attachment->finalLayout, kind);
}

static void translate_references2(struct render_pass_translation *translation,
                                  const VkRenderPassCreateInfo2 *info,
                                  const VkAttachmentReference2 **references, uint32_t count,
                                  VkImageAspectFlags slot)
{
    if (!count || !*references)
        return;
    VkAttachmentReference2 *copies =
        SCRATCH_COPY(translation->scratch, VkAttachmentReference2, *references, count);
    for (uint32_t i = 0; copies && i < count; i++) {
        VkAttachmentReferenceStencilLayout *stencil = sync2_chain_edit(
            translation->scratch, &copies[i].pNext, VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT);
        if (stencil)
            translate_layout(translation, &stencil->stencilLayout, IMAGE_KIND_STENCIL_ASPECT);
        translate_layout(
            translation, &copies[i].layout,
            main_kind(translation, ASPECTS_OF_REFERENCE(info, &copies[i], slot), stencil != NULL));
    }
    *references = copies;
}

static void translate_subpass2(struct render_pass_translation *translation,
                               const VkRenderPassCreateInfo2 *info, VkSubpassDescription2 *subpass)
{
    translate_references2(translation, info, &subpass->pInputAttachments, subpass->inputAttachmentCount,
                          COLOR_SLOT);
    translate_references2(translation, info, &subpass->pColorAttachments, subpass->colorAttachmentCount,
                          COLOR_SLOT);
    translate_references2(translation, info, &subpass->pResolveAttachments, subpass->colorAttachmentCount,
                          COLOR_SLOT);
    translate_references2(translation, info, &subpass->pDepthStencilAttachment, 1, DEPTH_SLOT);

    VkSubpassDescriptionDepthStencilResolve *resolve = sync2_chain_edit(
        translation->scratch, &subpass->pNext, VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE);
    if (resolve)
        translate_references2(translation, info, &resolve->pDepthStencilResolveAttachment, 1, DEPTH_SLOT);

    VkFragmentShadingRateAttachmentInfoKHR *shading_rate = sync2_chain_edit(
        translation->scratch, &subpass->pNext, VK_STRUCTURE_TYPE_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR);
    if (shading_rate)
        translate_references2(translation, info, &shading_rate->pFragmentShadingRateAttachment, 1,
                              COLOR_SLOT);
}

void sync2_translate_render_pass2(struct render_pass_translation *translation, VkRenderPassCreateInfo2 *info)
{
    struct scratch *scratch = translation->scratch;
    VkAttachmentDescription2 *attachments =
        SCRATCH_COPY(scratch, VkAttachmentDescription2, info->pAttachments, info->attachmentCount);
    VkSubpassDescription2 *subpasses =
        SCRATCH_COPY(scratch, VkSubpassDescription2, info->pSubpasses, info->subpassCount);
    VkSubpassDependency2 *dependencies =
        SCRATCH_COPY(scratch, VkSubpassDependency2, info->pDependencies, info->dependencyCount);
    if (!attachments || !subpasses || !dependencies)
        return;
    info->pAttachments = attachments;
    info->pSubpasses = subpasses;
    info->pDependencies = dependencies;

    for (uint32_t i = 0; i < info->attachmentCount; i++)
        translate_attachment2(translation, &attachments[i]);
    for (uint32_t i = 0; i < info->subpassCount; i++)
        translate_subpass2(translation, info, &subpasses[i]);
    for (uint32_t i = 0; i < info->dependencyCount; i++)
        sync2_translate_subpass_dependency2(translation, &dependencies[i]);
    translate_density_map(translation, &info->pNext);
}
