#include "shims/dynamic_rendering/attachments.h"

#include "support/chain.h"
#include "support/formats.h"

enum aspect {
    DEPTH,
    STENCIL
};

enum use {
    WRITABLE,
    READ_ONLY,
    OTHER_USE
};

static const struct operations ignored = {VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_STORE_OP_DONT_CARE};
static const struct operations preserved = {VK_ATTACHMENT_LOAD_OP_LOAD, VK_ATTACHMENT_STORE_OP_STORE};
static const struct operations overwritten = {VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_STORE_OP_STORE};

static const VkImageLayout layouts_by_aspect_and_use[2][2] = {
    {VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL},
    {VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL},
};

static const VkImageLayout layouts_by_depth_and_stencil_use[2][2] = {
    {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
     VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL},
    {VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL,
     VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL},
};

static enum use use_of(VkImageLayout layout, enum aspect aspect)
{
    switch (layout) {
    case VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL:
    case VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL:
        return WRITABLE;
    case VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL:
    case VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL:
        return READ_ONLY;
    case VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL:
        return aspect == DEPTH ? WRITABLE : READ_ONLY;
    case VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL:
        return aspect == DEPTH ? READ_ONLY : WRITABLE;
    default:
        return OTHER_USE;
    }
}

static bool names_one_aspect(VkImageLayout layout)
{
    return layout >= VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL &&
           layout <= VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL;
}

static VkImageLayout layout_of_aspect(VkImageLayout layout, enum aspect aspect)
{
    enum use use = use_of(layout, aspect);
    return use == OTHER_USE ? layout : layouts_by_aspect_and_use[aspect][use];
}

/* An aspect that is not attached has the layout UNDEFINED here, and is taken to be in that of the other. */
static void set_layouts(const struct pass_rules *rules, VkImageLayout depth, VkImageLayout stencil,
                        struct attachment *attachment)
{
    depth = depth ? depth : stencil;
    stencil = stencil ? stencil : depth;
    attachment->layout = depth;
    if (depth == stencil && !names_one_aspect(depth))
        return;
    if (!rules->separate_layouts) {
        /* Without the feature, one layout must speak for both aspects (VUID 03313). */
        enum use depth_use = use_of(depth, DEPTH);
        enum use stencil_use = use_of(stencil, STENCIL);
        if (depth_use != OTHER_USE && stencil_use != OTHER_USE)
            attachment->layout = layouts_by_depth_and_stencil_use[depth_use][stencil_use];
    } else if (has_depth_and_stencil(attachment->format)) {
        attachment->layout = layout_of_aspect(depth, DEPTH);
        attachment->stencil_layout = layout_of_aspect(stencil, STENCIL);
    }
}

static struct operations operations_of(const struct pass_rules *rules,
                                       const VkRenderingAttachmentInfo *attached, enum aspect aspect,
                                       VkRenderingFlags flags)
{
    struct operations operations = {attached->loadOp, attached->storeOp};
    bool stays_unwritten =
        operations.store == VK_ATTACHMENT_STORE_OP_NONE && use_of(attached->imageLayout, aspect) == READ_ONLY;
    if (flags & VK_RENDERING_RESUMING_BIT)
        operations.load = VK_ATTACHMENT_LOAD_OP_LOAD;
    if ((flags & VK_RENDERING_SUSPENDING_BIT && !stays_unwritten) ||
        (operations.store == VK_ATTACHMENT_STORE_OP_NONE && !rules->has_store_op_none))
        operations.store = VK_ATTACHMENT_STORE_OP_STORE;
    /* A store that the application did not ask for must write back what was there. */
    if (operations.load == VK_ATTACHMENT_LOAD_OP_NONE_EXT && operations.store != attached->storeOp)
        operations.load = VK_ATTACHMENT_LOAD_OP_LOAD;
    return operations;
}

void sync2_describe_color(const struct pass_rules *rules, const VkRenderingAttachmentInfo *color,
                          VkRenderingFlags flags, struct pass_slot *slot)
{
    slot->target.layout = color->imageLayout;
    slot->target.main = operations_of(rules, color, DEPTH, flags);
    slot->target.stencil = ignored;
    if (is_resolved(color, flags))
        slot->resolve = (struct attachment){.format = slot->target.format,
                                            .samples = VK_SAMPLE_COUNT_1_BIT,
                                            .layout = color->resolveImageLayout,
                                            .main = overwritten,
                                            .stencil = ignored};
}

/* For the aspect that the application leaves alone, given what happens to the other one. */
static struct operations operations_beside(struct operations other, VkFormat format)
{
    if (!has_depth_and_stencil(format))
        return ignored;
    return other.store == VK_ATTACHMENT_STORE_OP_NONE
               ? (struct operations){VK_ATTACHMENT_LOAD_OP_LOAD, VK_ATTACHMENT_STORE_OP_NONE}
               : preserved;
}

static void describe_resolve(const struct pass_rules *rules, const VkRenderingAttachmentInfo *depth,
                             const VkRenderingAttachmentInfo *stencil, struct pass *pass)
{
    VkFormat format = pass->depth_stencil.target.format;
    struct attachment *resolve = &pass->depth_stencil.resolve;
    *resolve = (struct attachment){
        .format = format,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .main = depth ? overwritten : operations_beside(overwritten, format),
        .stencil = stencil ? overwritten : operations_beside(overwritten, format),
    };
    set_layouts(rules, depth ? depth->resolveImageLayout : VK_IMAGE_LAYOUT_UNDEFINED,
                stencil ? stencil->resolveImageLayout : VK_IMAGE_LAYOUT_UNDEFINED, resolve);
    pass->depth_resolve_mode = depth ? depth->resolveMode : VK_RESOLVE_MODE_NONE;
    pass->stencil_resolve_mode = stencil ? stencil->resolveMode : VK_RESOLVE_MODE_NONE;
}

static const VkRenderingAttachmentInfo *if_resolved(const VkRenderingAttachmentInfo *attachment,
                                                    VkRenderingFlags flags)
{
    return is_resolved(if_attached(attachment), flags) ? attachment : NULL;
}

void sync2_describe_depth_stencil(const struct pass_rules *rules, const VkRenderingInfo *info,
                                  struct pass *pass)
{
    const VkRenderingAttachmentInfo *depth = if_attached(info->pDepthAttachment);
    const VkRenderingAttachmentInfo *stencil = if_attached(info->pStencilAttachment);
    struct attachment *target = &pass->depth_stencil.target;
    if (depth)
        target->main = operations_of(rules, depth, DEPTH, info->flags);
    target->stencil = stencil ? operations_of(rules, stencil, STENCIL, info->flags)
                              : operations_beside(target->main, target->format);
    if (!depth)
        target->main = operations_beside(target->stencil, target->format);
    set_layouts(rules, depth ? depth->imageLayout : VK_IMAGE_LAYOUT_UNDEFINED,
                stencil ? stencil->imageLayout : VK_IMAGE_LAYOUT_UNDEFINED, target);

    depth = if_resolved(depth, info->flags);
    stencil = if_resolved(stencil, info->flags);
    if ((depth || stencil) && !sync2_refusal_of_resolve(rules, info, target->format))
        describe_resolve(rules, depth, stencil, pass);
}

const char *sync2_refusal_of_resolve(const struct pass_rules *rules, const VkRenderingInfo *info,
                                     VkFormat format)
{
    const VkRenderingAttachmentInfo *depth = if_resolved(info->pDepthAttachment, info->flags);
    const VkRenderingAttachmentInfo *stencil = if_resolved(info->pStencilAttachment, info->flags);
    if ((depth && !(depth->resolveMode & rules->depth_resolve_modes)) ||
        (stencil && !(stencil->resolveMode & rules->stencil_resolve_modes)))
        return "the driver lacks this depth or stencil resolve mode";
    /* VUID 03185. A rendering is held to it only when it attaches both aspects. */
    if (!depth != !stencil && has_depth_and_stencil(format) && !rules->resolves_one_aspect)
        return "the driver cannot resolve one aspect of a depth and stencil format alone";
    return NULL;
}

VkSubpassDescriptionFlags sync2_subpass_flags_of(const void *chain)
{
    const VkMultiviewPerViewAttributesInfoNVX *views =
        sync2_chain_find(chain, VK_STRUCTURE_TYPE_MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX);
    if (!views || !views->perViewAttributes)
        return 0;
    return VK_SUBPASS_DESCRIPTION_PER_VIEW_ATTRIBUTES_BIT_NVX |
           (views->perViewAttributesPositionXOnly ? VK_SUBPASS_DESCRIPTION_PER_VIEW_POSITION_X_ONLY_BIT_NVX
                                                  : 0);
}

static struct attachment compatible_attachment(VkFormat format, VkSampleCountFlagBits samples,
                                               VkImageLayout layout)
{
    if (!format)
        return (struct attachment){0};
    return (struct attachment){.format = format,
                               .samples = samples ? samples : VK_SAMPLE_COUNT_1_BIT,
                               .layout = layout,
                               .main = preserved,
                               .stencil = preserved};
}

void sync2_describe_compatible_pass(const VkPipelineRenderingCreateInfo *formats,
                                    VkSampleCountFlagBits samples, const void *chain, struct pass *pass)
{
    const VkAttachmentSampleCountInfoAMD *mixed =
        sync2_chain_find(chain, VK_STRUCTURE_TYPE_ATTACHMENT_SAMPLE_COUNT_INFO_AMD);
    *pass = (struct pass){
        .view_mask = formats->viewMask,
        .flags = sync2_subpass_flags_of(chain),
        .color_count = formats->colorAttachmentCount,
        .depth_stencil.target =
            compatible_attachment(formats->depthAttachmentFormat ? formats->depthAttachmentFormat
                                                                 : formats->stencilAttachmentFormat,
                                  mixed ? mixed->depthStencilAttachmentSamples : samples,
                                  VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL),
    };
    for (uint32_t i = 0; formats->pColorAttachmentFormats && i < pass->color_count; i++) {
        bool is_mixed = mixed && mixed->pColorAttachmentSamples && i < mixed->colorAttachmentCount;
        pass->colors[i].target = compatible_attachment(formats->pColorAttachmentFormats[i],
                                                       is_mixed ? mixed->pColorAttachmentSamples[i] : samples,
                                                       VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    }
}
