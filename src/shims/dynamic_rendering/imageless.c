/*
 * VK_KHR_imageless_framebuffer. The application holds a real framebuffer without attachments, so that it can
 * name it like any object. When a render pass begins, one with the given views stands in for that.
 */
#include "layer/reports/reports.h"
#include "shims/dynamic_rendering/framebuffers.h"
#include "support/chain.h"

#define STACK_BYTES 1024
#define WORDS_BEFORE_VIEWS 3

static VkResult create_placeholder(struct rendering_device *device, VkFramebufferCreateInfo info,
                                   const VkAllocationCallbacks *callbacks, VkFramebuffer *created)
{
    struct ingredient *imageless = sync2_prepare_ingredient(device, OBJECT_IMAGELESS_FRAMEBUFFER, callbacks);
    if (!imageless)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    imageless->size = (VkExtent3D){info.width, info.height, info.layers};
    info.renderPass = device->empty_pass;
    info.attachmentCount = 0;
    VkResult result = device->next.CreateFramebuffer(device->base->handle, &info, callbacks, created);
    sync2_add_ingredient(device, OBJECT_IMAGELESS_FRAMEBUFFER, CREATED_KEY(result, created), imageless);
    return result;
}

HOOKED(VkResult) sync2_rendering_CreateFramebuffer(VkDevice handle, const VkFramebufferCreateInfo *info,
                                                   const VkAllocationCallbacks *callbacks,
                                                   VkFramebuffer *created)
{
    struct rendering_device *device = rendering_device_of(handle);
    VkFramebufferCreateInfo plain = *info;
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    sync2_chain_remove(&scratch, &plain.pNext, VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO);
    bool is_imageless = info->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT;
    if (is_imageless) {
        plain.flags &= ~(VkFramebufferCreateFlags)VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT;
        plain.pAttachments = NULL;
        note_work(device->base, SLOT_dynamic_rendering, "vkCreateFramebuffer");
    }
    VkResult result = is_imageless && info->attachmentCount
                          ? create_placeholder(device, plain, callbacks, created)
                          : device->next.CreateFramebuffer(handle, &plain, callbacks, created);
    scratch_release(&scratch);
    return result;
}

HOOKED(void) sync2_rendering_DestroyFramebuffer(VkDevice handle, VkFramebuffer object,
                                                const VkAllocationCallbacks *callbacks)
{
    struct rendering_device *device = rendering_device_of(handle);
    sync2_remove_ingredient(device, OBJECT_IMAGELESS_FRAMEBUFFER, HANDLE_KEY(object));
    device->next.DestroyFramebuffer(handle, object, callbacks);
}

static VkResult make_stand_in(struct rendering_device *device, const VkRenderPassBeginInfo *info,
                              const VkRenderPassAttachmentBeginInfo *views, const uint64_t *key,
                              uint32_t key_size, struct framebuffer **made)
{
    struct ingredient *imageless =
        find_ingredient(device, OBJECT_IMAGELESS_FRAMEBUFFER, HANDLE_KEY(info->framebuffer));
    if (!imageless)
        return REFUSED;
    struct framebuffer_recipe recipe = {
        .key = key,
        .key_size = key_size,
        .info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                 .renderPass = info->renderPass,
                 .attachmentCount = views->attachmentCount,
                 .pAttachments = views->pAttachments,
                 .width = imageless->size.width,
                 .height = imageless->size.height,
                 .layers = imageless->size.depth},
        .pass = find_ingredient(device, OBJECT_RENDER_PASS, HANDLE_KEY(info->renderPass)),
        .imageless = imageless,
    };
    sync2_lock(&device->framebuffers_lock);
    VkResult result = sync2_find_framebuffer(device, &recipe, made);
    sync2_unlock(&device->framebuffers_lock);
    return result;
}

static VkResult use_stand_in(struct rendering_device *device, struct scratch *scratch,
                             const VkRenderPassAttachmentBeginInfo *views, VkRenderPassBeginInfo *info)
{
    uint32_t key_size = (WORDS_BEFORE_VIEWS + views->attachmentCount) * (uint32_t)sizeof(uint64_t);
    uint64_t *key = scratch_take(scratch, key_size);
    if (!key)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    key[0] = FRAMEBUFFER_OF_IMAGELESS;
    key[1] = HANDLE_KEY(info->framebuffer);
    /* Two placeholders of one size may be one handle, though their render passes are not compatible. */
    key[2] = HANDLE_KEY(info->renderPass);
    for (uint32_t i = 0; i < views->attachmentCount; i++)
        key[WORDS_BEFORE_VIEWS + i] = HANDLE_KEY(views->pAttachments[i]);
    struct framebuffer *framebuffer =
        value_to_pointer(sync2_cache_find(&device->framebuffers, key, key_size));
    VkResult result =
        framebuffer ? VK_SUCCESS : make_stand_in(device, info, views, key, key_size, &framebuffer);
    if (result == VK_SUCCESS)
        info->framebuffer = framebuffer->handle;
    return result;
}

/* Returns whether the driver can begin the render pass. */
static bool translate_begin(struct rendering_device *device, VkCommandBuffer handle, struct scratch *scratch,
                            VkRenderPassBeginInfo *info)
{
    const VkRenderPassAttachmentBeginInfo *views =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO);
    if (!views)
        return true;
    note_work(device->base, SLOT_dynamic_rendering, "vkCmdBeginRenderPass");
    sync2_chain_remove(scratch, &info->pNext, views->sType);
    VkResult result = views->attachmentCount ? use_stand_in(device, scratch, views, info) : VK_SUCCESS;
    if (result == VK_SUCCESS)
        return true;
    state_of(device, handle)->lacks_pass = true;
    sync2_fail_command_buffer(device->base, handle, result,
                              "vkCmdBeginRenderPass: no framebuffer could be made for an imageless one");
    return false;
}

HOOKED(void) sync2_rendering_CmdBeginRenderPass(VkCommandBuffer handle, const VkRenderPassBeginInfo *info,
                                                VkSubpassContents contents)
{
    struct rendering_device *device = rendering_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkRenderPassBeginInfo translated = *info;
    if (translate_begin(device, handle, &scratch, &translated))
        device->next.CmdBeginRenderPass(handle, &translated, contents);
    scratch_release(&scratch);
}

HOOKED(void) sync2_rendering_CmdBeginRenderPass2(VkCommandBuffer handle, const VkRenderPassBeginInfo *info,
                                                 const VkSubpassBeginInfo *begin)
{
    struct rendering_device *device = rendering_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkRenderPassBeginInfo translated = *info;
    if (translate_begin(device, handle, &scratch, &translated))
        device->next.CmdBeginRenderPass2(handle, &translated, begin);
    scratch_release(&scratch);
}

HOOKED(void) sync2_rendering_CmdNextSubpass(VkCommandBuffer handle, VkSubpassContents contents)
{
    const struct rendering_device *device = rendering_device_of(handle);
    if (!state_of(device, handle)->lacks_pass)
        device->next.CmdNextSubpass(handle, contents);
}

HOOKED(void) sync2_rendering_CmdNextSubpass2(VkCommandBuffer handle, const VkSubpassBeginInfo *begin,
                                             const VkSubpassEndInfo *end)
{
    const struct rendering_device *device = rendering_device_of(handle);
    if (!state_of(device, handle)->lacks_pass)
        device->next.CmdNextSubpass2(handle, begin, end);
}

HOOKED(void) sync2_rendering_CmdEndRenderPass(VkCommandBuffer handle)
{
    const struct rendering_device *device = rendering_device_of(handle);
    if (leave_pass(state_of(device, handle)))
        device->next.CmdEndRenderPass(handle);
}

HOOKED(void) sync2_rendering_CmdEndRenderPass2(VkCommandBuffer handle, const VkSubpassEndInfo *end)
{
    const struct rendering_device *device = rendering_device_of(handle);
    if (leave_pass(state_of(device, handle)))
        device->next.CmdEndRenderPass2(handle, end);
}
