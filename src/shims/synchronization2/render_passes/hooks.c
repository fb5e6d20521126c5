/* Render pass objects. */
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/masks/recorded.h"
#include "shims/synchronization2/render_passes/render_passes.h"

#define STACK_BYTES 4096

static struct render_pass_translation begin_translation(struct sync2_device *device, struct scratch *scratch)
{
    return (struct render_pass_translation){
        .scratch = scratch,
        .rules = &device->masks,
        .queue = sync2_shared_queue_flags(device->base, VK_QUEUE_GRAPHICS_BIT),
        .depth_kind = device->depth_kind,
        .separate_layouts = has_feature(&device->features, FEATURE_SEPARATE_DEPTH_STENCIL_LAYOUTS),
        .self_dependencies = &device->self_dependencies,
    };
}

static VkResult end_translation(const struct sync2_device *device,
                                const struct render_pass_translation *translation, const char *command)
{
    if (translation->scratch->exhausted)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    if (translation->changed)
        note_translation(device, command);
    return VK_SUCCESS;
}

HOOKED(VkResult) sync2_CreateRenderPass(VkDevice handle, const VkRenderPassCreateInfo *info,
                                        const VkAllocationCallbacks *callbacks, VkRenderPass *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    SCRATCH(scratch, STACK_BYTES, &allocator);
    struct render_pass_translation translation = begin_translation(device, &scratch);
    VkRenderPassCreateInfo legacy = *info;
    sync2_translate_render_pass(&translation, &legacy);
    VkResult result = end_translation(device, &translation, "vkCreateRenderPass");
    if (result == VK_SUCCESS)
        result = device->next.CreateRenderPass(handle, &legacy, callbacks, created);
    scratch_release(&scratch);
    return result;
}

HOOKED(VkResult) sync2_CreateRenderPass2(VkDevice handle, const VkRenderPassCreateInfo2 *info,
                                         const VkAllocationCallbacks *callbacks, VkRenderPass *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    SCRATCH(scratch, STACK_BYTES, &allocator);
    struct render_pass_translation translation = begin_translation(device, &scratch);
    VkRenderPassCreateInfo2 legacy = *info;
    sync2_translate_render_pass2(&translation, &legacy);
    VkResult result = end_translation(device, &translation, "vkCreateRenderPass2");
    if (result == VK_SUCCESS)
        result = device->next.CreateRenderPass2(handle, &legacy, callbacks, created);
    scratch_release(&scratch);
    return result;
}
