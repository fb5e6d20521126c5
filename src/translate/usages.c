#include "translate/usages.h"

#include "support/chain.h"
#include "translate/layouts.h"

#define INPUT VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT
#define DEPTH_STENCIL VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT

static bool lacks_attachment_usage(VkFormat format, VkFlags64 usage)
{
    return (usage & (INPUT | DEPTH_STENCIL)) == INPUT &&
           sync2_aspects_of_format(format) != VK_IMAGE_ASPECT_COLOR_BIT;
}

static VkFlags64 usage_of_all_aspects(const VkImageCreateInfo *info)
{
    const VkImageStencilUsageCreateInfo *stencil =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO);
    VkFlags64 usage = info->usage;
    VkFlags64 stencil_usage = stencil ? stencil->stencilUsage : 0;
#ifdef VK_KHR_extended_flags
    const VkImageUsageFlags2CreateInfoKHR *wide =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR);
    const VkImageStencilUsage2CreateInfoKHR *wide_stencil =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR);
    usage = wide ? wide->usage : usage;
    stencil_usage = wide_stencil ? wide_stencil->stencilUsage : stencil_usage;
#endif
    return usage | stencil_usage;
}

bool sync2_is_depth_texture(const VkImageCreateInfo *info)
{
    return sync2_aspects_of_format(info->format) != VK_IMAGE_ASPECT_COLOR_BIT &&
           (usage_of_all_aspects(info) & (VK_IMAGE_USAGE_SAMPLED_BIT | INPUT | DEPTH_STENCIL)) ==
               VK_IMAGE_USAGE_SAMPLED_BIT;
}

void sync2_translate_image_usage(struct scratch *scratch, VkImageCreateInfo *info)
{
    if (!lacks_attachment_usage(info->format, usage_of_all_aspects(info)))
        return;
    /* Both aspects have the bit, or neither (VUIDs 02795, 02796). */
    VkImageStencilUsageCreateInfo *stencil =
        sync2_chain_edit(scratch, &info->pNext, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO);
    if (stencil)
        stencil->stencilUsage |= DEPTH_STENCIL;
    info->usage |= DEPTH_STENCIL;
#ifdef VK_KHR_extended_flags
    VkImageUsageFlags2CreateInfoKHR *wide =
        sync2_chain_edit(scratch, &info->pNext, VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR);
    if (wide)
        wide->usage |= DEPTH_STENCIL;
    VkImageStencilUsage2CreateInfoKHR *wide_stencil =
        sync2_chain_edit(scratch, &info->pNext, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR);
    if (wide_stencil)
        wide_stencil->stencilUsage |= DEPTH_STENCIL;
#endif
}

void sync2_translate_view_usage(struct scratch *scratch, VkImageViewCreateInfo *info)
{
    const VkImageViewUsageCreateInfo *given =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO);
    if (!given || !lacks_attachment_usage(info->format, given->usage))
        return;
    VkImageViewUsageCreateInfo *copy = sync2_chain_edit(scratch, &info->pNext, given->sType);
    if (copy)
        copy->usage |= DEPTH_STENCIL;
}

/* An imageless framebuffer must name the usage that its views will have (VUID 04627). */
void sync2_translate_framebuffer_usages(struct scratch *scratch, VkFramebufferCreateInfo *info)
{
    if (!(info->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT))
        return;
    VkFramebufferAttachmentsCreateInfo *attachments =
        sync2_chain_edit(scratch, &info->pNext, VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO);
    if (!attachments)
        return;
    VkFramebufferAttachmentImageInfo *images =
        SCRATCH_COPY(scratch, VkFramebufferAttachmentImageInfo, attachments->pAttachmentImageInfos,
                     attachments->attachmentImageInfoCount);
    for (uint32_t i = 0; images && i < attachments->attachmentImageInfoCount; i++) {
        if (images[i].viewFormatCount && lacks_attachment_usage(images[i].pViewFormats[0], images[i].usage))
            images[i].usage |= DEPTH_STENCIL;
    }
    attachments->pAttachmentImageInfos = images;
}
