#include "shims/synchronization2/resources/usages.h"

#include <stddef.h>

#include "support/chain.h"
#include "support/formats.h"

#define INPUT VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT
#define DEPTH_STENCIL VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT

static bool lacks_attachment_usage(VkFormat format, VkFlags64 usage)
{
    return (usage & (INPUT | DEPTH_STENCIL)) == INPUT && is_depth_or_stencil(format);
}

/* VK_KHR_extended_flags overrides each usage with a struct of this shape. */
struct wide_usage {
    VkBaseInStructure header;
    VkFlags64 usage;
};

#ifdef VK_KHR_extended_flags
#define WIDE(name) VK_STRUCTURE_TYPE_##name##_CREATE_INFO_KHR
#define WIDE_USAGE_OR(chain, name, narrow) wide_usage_or(chain, WIDE(name), narrow)
#define EXTEND_WIDE_USAGE(scratch, chain, name) extend_wide_usage(scratch, chain, WIDE(name))

static VkFlags64 wide_usage_or(const void *chain, VkStructureType type, VkFlags64 narrow)
{
    const char *wide = sync2_chain_find(chain, type);
    return wide ? *(const VkFlags64 *)(wide + offsetof(struct wide_usage, usage)) : narrow;
}

static void extend_wide_usage(struct scratch *scratch, const void **chain, VkStructureType type)
{
    char *wide = sync2_chain_edit(scratch, chain, type);
    if (wide)
        *(VkFlags64 *)(wide + offsetof(struct wide_usage, usage)) |= DEPTH_STENCIL;
}
#else
#define WIDE_USAGE_OR(chain, name, narrow) (narrow)
#define EXTEND_WIDE_USAGE(scratch, chain, name) ((void)0)
#endif

static VkFlags64 usage_of_all_aspects(const VkImageCreateInfo *info)
{
    const VkImageStencilUsageCreateInfo *stencil =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO);
    return WIDE_USAGE_OR(info->pNext, IMAGE_USAGE_FLAGS_2, info->usage) |
           WIDE_USAGE_OR(info->pNext, IMAGE_STENCIL_USAGE_2, stencil ? stencil->stencilUsage : 0);
}

bool sync2_is_depth_texture(const VkImageCreateInfo *info)
{
    return is_depth_or_stencil(info->format) &&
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
    EXTEND_WIDE_USAGE(scratch, &info->pNext, IMAGE_USAGE_FLAGS_2);
    EXTEND_WIDE_USAGE(scratch, &info->pNext, IMAGE_STENCIL_USAGE_2);
}

void sync2_translate_view_usage(struct scratch *scratch, VkImageViewCreateInfo *info)
{
    const VkImageViewUsageCreateInfo *given =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO);
    if (!lacks_attachment_usage(info->format,
                                WIDE_USAGE_OR(info->pNext, IMAGE_VIEW_USAGE_2, given ? given->usage : 0)))
        return;
    VkImageViewUsageCreateInfo *copy =
        sync2_chain_edit(scratch, &info->pNext, VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO);
    if (copy)
        copy->usage |= DEPTH_STENCIL;
    EXTEND_WIDE_USAGE(scratch, &info->pNext, IMAGE_VIEW_USAGE_2);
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
        VkFlags64 usage = WIDE_USAGE_OR(images[i].pNext, IMAGE_USAGE_FLAGS_2, images[i].usage);
        if (!images[i].viewFormatCount || !lacks_attachment_usage(images[i].pViewFormats[0], usage))
            continue;
        images[i].usage |= DEPTH_STENCIL;
        EXTEND_WIDE_USAGE(scratch, &images[i].pNext, IMAGE_USAGE_FLAGS_2);
    }
    attachments->pAttachmentImageInfos = images;
}
