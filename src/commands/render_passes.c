/* Render pass objects. */
#include "translate/render_passes.h"
#include "commands/hooks.h"
#include "state/queues.h"

#define STACK_BYTES 4096

static struct render_pass_translation begin_translation(const struct device *device, struct scratch *scratch)
{
    return (struct render_pass_translation){
        .scratch = scratch,
        .rules = &device->masks,
        .queue = sync2_shared_queue_flags(device, VK_QUEUE_GRAPHICS_BIT),
        .separate_layouts = has_feature(&device->features, FEATURE_SEPARATE_DEPTH_STENCIL_LAYOUTS),
    };
}

static VkResult end_translation(struct device *device, const struct render_pass_translation *translation)
{
    if (translation->scratch->exhausted)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    if (translation->found_self_dependency)
        atomic_store_explicit(&device->allows_barriers_in_render_passes, true, memory_order_relaxed);
    return VK_SUCCESS;
}

HOOKED(VkResult) sync2_CreateRenderPass(VkDevice handle, const VkRenderPassCreateInfo *info,
                                        const VkAllocationCallbacks *callbacks, VkRenderPass *created)
{
    struct device *device = device_of(handle);
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->allocator);
    SCRATCH(scratch, STACK_BYTES, &allocator);
    struct render_pass_translation translation = begin_translation(device, &scratch);
    VkRenderPassCreateInfo legacy = *info;
    sync2_translate_render_pass(&translation, &legacy);
    VkResult result = end_translation(device, &translation);
    if (result == VK_SUCCESS)
        result = device->next.CreateRenderPass(handle, &legacy, callbacks, created);
    scratch_release(&scratch);
    return result;
}

HOOKED(VkResult) sync2_CreateRenderPass2(VkDevice handle, const VkRenderPassCreateInfo2 *info,
                                         const VkAllocationCallbacks *callbacks, VkRenderPass *created)
{
    struct device *device = device_of(handle);
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->allocator);
    SCRATCH(scratch, STACK_BYTES, &allocator);
    struct render_pass_translation translation = begin_translation(device, &scratch);
    VkRenderPassCreateInfo2 legacy = *info;
    sync2_translate_render_pass2(&translation, &legacy);
    VkResult result = end_translation(device, &translation);
    if (result == VK_SUCCESS)
        result = device->next.CreateRenderPass2(handle, &legacy, callbacks, created);
    scratch_release(&scratch);
    return result;
}
