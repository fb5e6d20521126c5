#include "shims/dynamic_rendering/passes.h"

#include "support/chain.h"

/* Only the depth and stencil attachment and its resolve can have such layouts. */
struct stencil_layouts {
    VkAttachmentDescriptionStencilLayout description;
    VkAttachmentReferenceStencilLayout reference;
};

struct attachment_list {
    uint32_t count;
    VkAttachmentDescription2 descriptions[MOST_ATTACHMENTS];
};

/* The layout is the same before, during and after the subpass, so no transition or dependency is implied. */
static VkAttachmentReference2 add_attachment(struct attachment_list *list,
                                             const struct attachment *attachment,
                                             struct stencil_layouts *stencil)
{
    VkAttachmentReference2 reference = {.sType = VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2,
                                        .attachment = attachment->format ? list->count : VK_ATTACHMENT_UNUSED,
                                        .layout = attachment->layout};
    if (!attachment->format)
        return reference;
    VkAttachmentDescription2 *description = &list->descriptions[list->count++];
    *description = (VkAttachmentDescription2){
        .sType = VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
        .format = attachment->format,
        .samples = attachment->samples,
        .loadOp = attachment->main.load,
        .storeOp = attachment->main.store,
        .stencilLoadOp = attachment->stencil.load,
        .stencilStoreOp = attachment->stencil.store,
        .initialLayout = attachment->layout,
        .finalLayout = attachment->layout,
    };
    VkImageLayout layout = attachment->stencil_layout;
    if (stencil && layout) {
        *stencil = (struct stencil_layouts){
            {VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT, NULL, layout, layout},
            {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT, NULL, layout},
        };
        description->pNext = &stencil->description;
        reference.pNext = &stencil->reference;
    }
    return reference;
}

static VkResult create_pass(const struct rendering_device *device, const struct pass *pass,
                            VkRenderPass *created)
{
    struct attachment_list list = {0};
    struct stencil_layouts stencil[2];
    VkAttachmentReference2 colors[MOST_COLORS];
    VkAttachmentReference2 resolves[MOST_COLORS];
    for (uint32_t i = 0; i < pass->color_count; i++)
        colors[i] = add_attachment(&list, &pass->colors[i].target, NULL);
    VkAttachmentReference2 depth = add_attachment(&list, &pass->depth_stencil.target, &stencil[0]);
    uint32_t target_count = list.count;
    for (uint32_t i = 0; i < pass->color_count; i++)
        resolves[i] = add_attachment(&list, &pass->colors[i].resolve, NULL);
    bool resolves_colors = list.count > target_count;
    VkAttachmentReference2 depth_resolve = add_attachment(&list, &pass->depth_stencil.resolve, &stencil[1]);

    VkSubpassDescriptionDepthStencilResolve resolve = {
        .sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE,
        .depthResolveMode = pass->depth_resolve_mode,
        .stencilResolveMode = pass->stencil_resolve_mode,
        .pDepthStencilResolveAttachment = &depth_resolve,
    };
    VkSubpassDescription2 subpass = {
        .sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
        .pNext = pass->depth_stencil.resolve.format ? &resolve : NULL,
        .flags = pass->flags,
        .pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
        .viewMask = pass->view_mask,
        .colorAttachmentCount = pass->color_count,
        .pColorAttachments = pass->color_count ? colors : NULL,
        .pResolveAttachments = resolves_colors ? resolves : NULL,
        .pDepthStencilAttachment = pass->depth_stencil.target.format ? &depth : NULL,
    };
    VkRenderPassCreateInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
        .attachmentCount = list.count,
        .pAttachments = list.descriptions,
        .subpassCount = 1,
        .pSubpasses = &subpass,
    };
    return device->next.CreateRenderPass2(device->base->handle, &info, NULL, created);
}

static VkRenderPass pass_of(uint64_t value)
{
    return HANDLE_OF_KEY(VkRenderPass, value);
}

static void destroy_pass(void *context, uint64_t value)
{
    const struct rendering_device *device = context;
    device->next.DestroyRenderPass(device->base->handle, pass_of(value), NULL);
}

VkResult sync2_find_pass(struct rendering_device *device, const struct pass *pass, VkRenderPass *found)
{
    uint32_t size = (uint32_t)(offsetof(struct pass, colors) + pass->color_count * sizeof(pass->colors[0]));
    *found = pass_of(sync2_cache_find(&device->passes, pass, size));
    if (*found)
        return VK_SUCCESS;

    sync2_lock(&device->passes_lock);
    *found = pass_of(sync2_cache_find(&device->passes, pass, size));
    VkResult result = VK_SUCCESS;
    if (!*found && (result = create_pass(device, pass, found)) == VK_SUCCESS &&
        !sync2_cache_insert(&device->passes, pass, size, HANDLE_KEY(*found))) {
        destroy_pass(device, HANDLE_KEY(*found));
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    sync2_unlock(&device->passes_lock);
    return result;
}

VkResult sync2_find_compatible_pass(struct rendering_device *device, const char *command,
                                    const VkPipelineRenderingCreateInfo *formats,
                                    VkSampleCountFlagBits samples, const void *chain, VkRenderPass *found)
{
    const char *refusal =
        refusal_of_subpass(&device->rules, formats->colorAttachmentCount, formats->viewMask);
    if (refusal) {
        sync2_log(device->base->settings.log, LOG_LEVEL_ERROR, "%s: %s", command, refusal);
        return REFUSED;
    }
    struct pass pass;
    sync2_describe_compatible_pass(formats, samples, chain, &pass);
    return sync2_find_pass(device, &pass, found);
}

void sync2_remove_rendering_structs(struct scratch *scratch, const void **chain)
{
    sync2_chain_remove(scratch, chain, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    sync2_chain_remove(scratch, chain, VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
    sync2_chain_remove(scratch, chain, VK_STRUCTURE_TYPE_ATTACHMENT_SAMPLE_COUNT_INFO_AMD);
    sync2_chain_remove(scratch, chain, VK_STRUCTURE_TYPE_MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX);
}

void sync2_destroy_passes(struct rendering_device *device)
{
    sync2_cache_clear(&device->passes, destroy_pass, device);
}
