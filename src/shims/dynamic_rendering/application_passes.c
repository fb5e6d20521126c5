/*
 * The application's own render passes. Dynamic rendering brings STORE_OP_NONE to them too, and the stand-ins
 * for imageless framebuffers must not outlive them.
 */
#include "layer/reports/reports.h"
#include "layer/store_ops.h"
#include "shims/dynamic_rendering/framebuffers.h"

#define STACK_BYTES 1024

static bool lowers_stores(const struct rendering_device *device)
{
    return device->provides_rendering && !device->rules.has_store_op_none;
}

HOOKED(VkResult) sync2_rendering_CreateRenderPass(VkDevice handle, const VkRenderPassCreateInfo *info,
                                                  const VkAllocationCallbacks *callbacks,
                                                  VkRenderPass *created)
{
    struct rendering_device *device = rendering_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkRenderPassCreateInfo lowered = *info;
    if (lowers_stores(device) && sync2_lower_store_ops(&scratch, &lowered))
        note_work(device->base, SLOT_dynamic_rendering, "vkCreateRenderPass");
    struct ingredient *pass =
        scratch.exhausted ? NULL : sync2_prepare_ingredient(device, OBJECT_RENDER_PASS, callbacks);
    VkResult result = pass ? device->next.CreateRenderPass(handle, &lowered, callbacks, created)
                           : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (pass)
        sync2_add_ingredient(device, OBJECT_RENDER_PASS, CREATED_KEY(result, created), pass);
    scratch_release(&scratch);
    return result;
}

HOOKED(VkResult) sync2_rendering_CreateRenderPass2(VkDevice handle, const VkRenderPassCreateInfo2 *info,
                                                   const VkAllocationCallbacks *callbacks,
                                                   VkRenderPass *created)
{
    struct rendering_device *device = rendering_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkRenderPassCreateInfo2 lowered = *info;
    if (lowers_stores(device) && sync2_lower_store_ops2(&scratch, &lowered))
        note_work(device->base, SLOT_dynamic_rendering, "vkCreateRenderPass2");
    struct ingredient *pass =
        scratch.exhausted ? NULL : sync2_prepare_ingredient(device, OBJECT_RENDER_PASS, callbacks);
    VkResult result = pass ? device->next.CreateRenderPass2(handle, &lowered, callbacks, created)
                           : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (pass)
        sync2_add_ingredient(device, OBJECT_RENDER_PASS, CREATED_KEY(result, created), pass);
    scratch_release(&scratch);
    return result;
}

HOOKED(void) sync2_rendering_DestroyRenderPass(VkDevice handle, VkRenderPass object,
                                               const VkAllocationCallbacks *callbacks)
{
    struct rendering_device *device = rendering_device_of(handle);
    sync2_remove_ingredient(device, OBJECT_RENDER_PASS, HANDLE_KEY(object));
    device->next.DestroyRenderPass(handle, object, callbacks);
}
