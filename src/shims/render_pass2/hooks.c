#include "layer/driver.h"
#include "shims/render_pass2/commands.h"
#include "shims/render_pass2/conversion.h"
#include "support/chain.h"

/* The shims above have scratch memory of their own on the stack. */
#define STACK_BYTES 1536

static const struct render_pass2_device *state_of(const void *handle)
{
    return device_of(handle)->states[SLOT_render_pass2];
}

HOOKED(VkResult) sync2_render_pass2_CreateRenderPass2(VkDevice handle, const VkRenderPassCreateInfo2 *info,
                                                      const VkAllocationCallbacks *callbacks,
                                                      VkRenderPass *created)
{
    const struct render_pass2_device *device = state_of(handle);
    bool converts = device->roles & CONVERTING || !device->next.CreateRenderPass2;
    const char *refusal = sync2_unsupported_resolve(info);
    if (!refusal && converts)
        refusal = sync2_inconvertible_part(info, device->has_multiview);
    if (refusal) {
        sync2_log(device->base->settings.log, LOG_LEVEL_ERROR, "vkCreateRenderPass2: %s", refusal);
        return VK_ERROR_UNKNOWN;
    }

    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    SCRATCH(scratch, STACK_BYTES, &allocator);
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (converts) {
        VkRenderPassCreateInfo converted =
            sync2_convert_render_pass(&scratch, info, device->has_maintenance2);
        if (!scratch.exhausted)
            result = device->next.CreateRenderPass(handle, &converted, callbacks, created);
    } else {
        VkRenderPassCreateInfo2 plain = sync2_without_resolve_structs(&scratch, info);
        if (!scratch.exhausted)
            result = device->next.CreateRenderPass2(handle, &plain, callbacks, created);
    }
    scratch_release(&scratch);
    return result;
}

HOOKED(void) sync2_render_pass2_CmdBeginRenderPass2(VkCommandBuffer handle, const VkRenderPassBeginInfo *info,
                                                    const VkSubpassBeginInfo *begin)
{
    state_of(handle)->next.CmdBeginRenderPass(handle, info, begin->contents);
}

HOOKED(void) sync2_render_pass2_CmdNextSubpass2(VkCommandBuffer handle, const VkSubpassBeginInfo *begin,
                                                const VkSubpassEndInfo *end)
{
    (void)end;
    state_of(handle)->next.CmdNextSubpass(handle, begin->contents);
}

HOOKED(void) sync2_render_pass2_CmdEndRenderPass2(VkCommandBuffer handle, const VkSubpassEndInfo *end)
{
    (void)end;
    state_of(handle)->next.CmdEndRenderPass(handle);
}

HOOKED(void) sync2_render_pass2_GetPhysicalDeviceProperties2(VkPhysicalDevice handle,
                                                             VkPhysicalDeviceProperties2 *properties)
{
    const struct render_pass2_instance_commands *next = instance_of(handle)->dispatch[SLOT_render_pass2];
    struct unlinked_struct link = {0};
    if (sync2_stands_in(handle, SLOT_render_pass2, DEPTH_STENCIL_RESOLVE))
        link = sync2_chain_unlink(properties,
                                  VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES);
    next->GetPhysicalDeviceProperties2(handle, properties);
    sync2_chain_relink(link);
    VkPhysicalDeviceDepthStencilResolveProperties *modes = link.unlinked;
    if (modes)
        *modes =
            (VkPhysicalDeviceDepthStencilResolveProperties){.sType = modes->sType, .pNext = modes->pNext};
}
