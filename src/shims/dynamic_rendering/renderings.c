#include "shims/dynamic_rendering/renderings.h"

#include "layer/driver.h"
#include "shims/dynamic_rendering/passes.h"
#include "support/chain.h"

#define SMALLEST_SIDE 64

/* A rendering on its way to a render pass and a framebuffer. */
struct draft {
    struct pass pass;
    struct rendering rendering;
    bool has_unknown_view;
    VkExtent2D size;
    uint32_t view_count;
    VkImageView views[MOST_ATTACHMENTS];
    /* The framebuffer's key has a word for each place that could have a view, which tells gaps apart. */
    uint32_t word_count;
    uint64_t words[4 + MOST_ATTACHMENTS];
};

static uint32_t smaller(uint32_t left, uint32_t right)
{
    return left < right ? left : right;
}

/* Doubling keeps the number of such framebuffers small, whatever the render areas. */
static uint32_t side_to_reach(uint32_t side, int32_t offset, uint32_t length, uint32_t limit)
{
    while (side < (uint32_t)offset + length && side < limit)
        side = side > limit / 2 ? limit : side * 2;
    return side;
}

VkExtent2D sync2_size_without_attachments(const struct rendering_device *device, const VkRenderingInfo *info)
{
    const VkPhysicalDeviceLimits *limits = &device->base->driver->properties.limits;
    const VkDeviceGroupRenderPassBeginInfo *group =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_RENDER_PASS_BEGIN_INFO);
    bool is_per_device = group && group->deviceRenderAreaCount;
    const VkRect2D *areas = is_per_device ? group->pDeviceRenderAreas : &info->renderArea;
    VkExtent2D size = {SMALLEST_SIDE, SMALLEST_SIDE};
    for (uint32_t i = 0; i < (is_per_device ? group->deviceRenderAreaCount : 1); i++) {
        size.width =
            side_to_reach(size.width, areas[i].offset.x, areas[i].extent.width, limits->maxFramebufferWidth);
        size.height = side_to_reach(size.height, areas[i].offset.y, areas[i].extent.height,
                                    limits->maxFramebufferHeight);
    }
    return size;
}

/* Gives the framebuffer its next view, which may be null, and `attachment` the view's format and samples. */
static void add_view(const struct rendering_device *device, struct draft *draft, VkImageView handle,
                     struct attachment *attachment)
{
    draft->words[draft->word_count++] = HANDLE_KEY(handle);
    if (!handle)
        return;
    const struct ingredient *view = find_ingredient(device, OBJECT_VIEW, HANDLE_KEY(handle));
    if (!view || !view->samples) {
        draft->has_unknown_view = true;
        return;
    }
    draft->views[draft->view_count++] = handle;
    draft->size.width = smaller(draft->size.width, view->size.width);
    draft->size.height = smaller(draft->size.height, view->size.height);
    attachment->format = view->format;
    attachment->samples = view->samples;
    if (view->samples > draft->rendering.samples)
        draft->rendering.samples = view->samples;
}

static void draft_targets(const struct rendering_device *device, const VkRenderingInfo *info,
                          struct draft *draft)
{
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++) {
        const VkRenderingAttachmentInfo *color = &info->pColorAttachments[i];
        add_view(device, draft, color->imageView, &draft->pass.colors[i].target);
        if (color->imageView)
            sync2_describe_color(&device->rules, color, info->flags, &draft->pass.colors[i]);
    }
    draft->rendering.has_color = draft->view_count > 0;

    /* When both aspects are attached, they are one view (VUID 06085). */
    const VkRenderingAttachmentInfo *depth = if_attached(info->pDepthAttachment);
    const VkRenderingAttachmentInfo *stencil = if_attached(info->pStencilAttachment);
    const VkRenderingAttachmentInfo *either = depth ? depth : stencil;
    add_view(device, draft, either ? either->imageView : VK_NULL_HANDLE, &draft->pass.depth_stencil.target);
    draft->rendering.unattached = unattached_aspects(depth != NULL, stencil != NULL);
    VkFormat format = draft->pass.depth_stencil.target.format;
    if (!format)
        return;
    sync2_describe_depth_stencil(&device->rules, info, &draft->pass);
    draft->rendering.has_depth_stencil = true;
    draft->rendering.resolves_depth_stencil = draft->pass.depth_stencil.resolve.format != VK_FORMAT_UNDEFINED;
    draft->rendering.refusal = sync2_refusal_of_resolve(&device->rules, info, format);
}

static void draft_resolve(const struct rendering_device *device, struct draft *draft,
                          const VkRenderingAttachmentInfo *given, struct attachment *resolve)
{
    add_view(device, draft, resolve->format ? given->resolveImageView : VK_NULL_HANDLE, resolve);
}

static void draft_rendering(const struct rendering_device *device, const VkRenderingInfo *info,
                            struct draft *draft)
{
    const VkPhysicalDeviceLimits *limits = &device->base->driver->properties.limits;
    struct pass *pass = &draft->pass;
    *draft = (struct draft){
        .pass = {.view_mask = info->viewMask,
                 .flags = sync2_subpass_flags_of(info->pNext),
                 .color_count = info->colorAttachmentCount},
        .size = {limits->maxFramebufferWidth, limits->maxFramebufferHeight},
        .word_count = 1,
        .words = {FRAMEBUFFER_OF_RENDERING},
    };
    draft_targets(device, info, draft);
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++)
        draft_resolve(device, draft, &info->pColorAttachments[i], &pass->colors[i].resolve);
    draft_resolve(device, draft, pass->depth_resolve_mode ? info->pDepthAttachment : info->pStencilAttachment,
                  &pass->depth_stencil.resolve);
    if (!draft->view_count)
        draft->size = sync2_size_without_attachments(device, info);
    draft->words[draft->word_count++] = pair_of(pass->view_mask, pass->flags);
    draft->words[draft->word_count++] = pair_of(draft->size.width, draft->size.height);
    draft->words[draft->word_count++] = layers_of(info);
}

static VkResult keep_rendering(struct rendering_device *device, const VkRenderingInfo *info,
                               const struct rendering_key *key, const struct draft *draft,
                               const struct rendering **kept)
{
    struct framebuffer_recipe recipe = {
        .key = draft->words,
        .key_size = draft->word_count * (uint32_t)sizeof(uint64_t),
        .info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                 .renderPass = draft->rendering.pass,
                 .attachmentCount = draft->view_count,
                 .pAttachments = draft->views,
                 .width = draft->size.width,
                 .height = draft->size.height,
                 .layers = layers_of(info)},
    };
    struct framebuffer *framebuffer;
    VkResult result = sync2_find_framebuffer(device, &recipe, &framebuffer);
    if (result != VK_SUCCESS)
        return result;
    struct rendering *rendering =
        sync2_allocate(&device->base->allocator, sizeof(*rendering), VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!rendering)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *rendering = draft->rendering;
    rendering->framebuffer = framebuffer->handle;
    rendering->entry =
        sync2_cache_insert(&device->renderings, key->words, key->size, pointer_to_value(rendering));
    if (!rendering->entry) {
        sync2_free(&device->base->allocator, rendering);
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    rendering->next = framebuffer->renderings;
    framebuffer->renderings = rendering;
    *kept = rendering;
    return VK_SUCCESS;
}

VkResult sync2_add_rendering(struct rendering_device *device, const VkRenderingInfo *info,
                             const struct rendering_key *key, const struct rendering **added)
{
    struct draft draft;
    draft_rendering(device, info, &draft);
    VkResult result =
        draft.has_unknown_view ? REFUSED : sync2_find_pass(device, &draft.pass, &draft.rendering.pass);
    if (result != VK_SUCCESS)
        return result;
    sync2_lock(&device->framebuffers_lock);
    *added = value_to_pointer(sync2_cache_find(&device->renderings, key->words, key->size));
    if (!*added)
        result = keep_rendering(device, info, key, &draft, added);
    sync2_unlock(&device->framebuffers_lock);
    return result;
}
