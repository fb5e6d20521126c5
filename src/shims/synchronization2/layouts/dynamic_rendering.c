/* Dynamic rendering, where an attachment's slot tells its aspect. */
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/layouts/layouts.h"
#include "support/scratch.h"

/* Over 50 colour attachments; devices allow about eight. */
#define STACK_BYTES 4096

struct legacy_rendering {
    VkRenderingInfo info;
    VkRenderingAttachmentInfo depth;
    VkRenderingAttachmentInfo stencil;
};

static void translate_attachment(VkRenderingAttachmentInfo *attachment, enum image_kind kind)
{
    attachment->imageLayout = legacy_layout(attachment->imageLayout, kind);
    attachment->resolveImageLayout = legacy_layout(attachment->resolveImageLayout, kind);
}

static const VkRenderingAttachmentInfo *copy_depth_or_stencil(const struct sync2_device *device,
                                                              VkRenderingAttachmentInfo *copy,
                                                              const VkRenderingAttachmentInfo *given)
{
    *copy = given ? *given : (VkRenderingAttachmentInfo){0};
    if (device->depth_kind == IMAGE_KIND_INSEPARABLE_DEPTH_STENCIL) {
        copy->imageLayout = sync2_without_aspect(copy->imageLayout);
        copy->resolveImageLayout = sync2_without_aspect(copy->resolveImageLayout);
    }
    return given ? copy : NULL;
}

/* Fails for lack of memory. */
static bool translate_rendering(const struct sync2_device *device, struct scratch *scratch,
                                const VkRenderingInfo *info, struct legacy_rendering *legacy)
{
    VkRenderingAttachmentInfo *colors =
        SCRATCH_COPY(scratch, VkRenderingAttachmentInfo, info->pColorAttachments, info->colorAttachmentCount);
    if (!colors)
        return false;
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++)
        translate_attachment(&colors[i], IMAGE_KIND_COLOR);

    VkRenderingAttachmentInfo *depth = &legacy->depth;
    VkRenderingAttachmentInfo *stencil = &legacy->stencil;
    legacy->info = *info;
    legacy->info.pColorAttachments = colors;
    legacy->info.pDepthAttachment = copy_depth_or_stencil(device, depth, info->pDepthAttachment);
    legacy->info.pStencilAttachment = copy_depth_or_stencil(device, stencil, info->pStencilAttachment);
    /* When both are in use, they are one view (VUIDs 06085, 06086). */
    if (depth->imageView && stencil->imageView) {
        bool separate = has_feature(&device->features, FEATURE_SEPARATE_DEPTH_STENCIL_LAYOUTS);
        sync2_translate_depth_and_stencil_layouts(&depth->imageLayout, &stencil->imageLayout, separate);
        if (depth->resolveMode && stencil->resolveMode)
            sync2_translate_depth_and_stencil_layouts(&depth->resolveImageLayout,
                                                      &stencil->resolveImageLayout, separate);
    }
    translate_attachment(depth, IMAGE_KIND_DEPTH_STENCIL);
    translate_attachment(stencil, IMAGE_KIND_DEPTH_STENCIL);
    return true;
}

static bool changes(const VkRenderingAttachmentInfo *attachment, enum image_kind kind)
{
    return attachment &&
           (legacy_layout(attachment->imageLayout, kind) != attachment->imageLayout ||
            legacy_layout(attachment->resolveImageLayout, kind) != attachment->resolveImageLayout);
}

static bool needs_translation(const struct sync2_device *device, const VkRenderingInfo *info)
{
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++) {
        if (changes(&info->pColorAttachments[i], IMAGE_KIND_COLOR))
            return true;
    }
    return changes(info->pDepthAttachment, device->depth_kind) ||
           changes(info->pStencilAttachment, device->depth_kind);
}

HOOKED(void) sync2_CmdBeginRendering(VkCommandBuffer handle, const VkRenderingInfo *info)
{
    const struct sync2_device *device = sync2_device_of(handle);
    if (!needs_translation(device, info)) {
        device->next.CmdBeginRendering(handle, info);
        return;
    }
    note_translation(device, "vkCmdBeginRendering");
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    struct legacy_rendering legacy;
    if (translate_rendering(device, &scratch, info, &legacy))
        info = &legacy.info;
    else
        sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
                  "out of memory: vkCmdBeginRendering is not translated");
    device->next.CmdBeginRendering(handle, info);
    scratch_release(&scratch);
}

HOOKED(VkResult) sync2_GetDynamicRenderingTilePropertiesQCOM(VkDevice handle, const VkRenderingInfo *info,
                                                             VkTilePropertiesQCOM *properties)
{
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    struct legacy_rendering legacy;
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (translate_rendering(device, &scratch, info, &legacy))
        result = device->next.GetDynamicRenderingTilePropertiesQCOM(handle, &legacy.info, properties);
    scratch_release(&scratch);
    return result;
}
