/* vkCmdPipelineBarrier2. It takes the short cut or the general route, and both give the same legacy calls. */
#include "shims/synchronization2/barriers/short_cut.h"

static void record_groups(struct recording *recording, const void *unused)
{
    (void)unused;
    const struct sync2_device *device = recording->device;
    struct plan *plan = &recording->plan;
    VkDependencyFlags flags = recording->flags;
    /* Inside a render pass, a union of stages might fit no self-dependency (VUID 07889). */
    if (may_record_in_render_pass(device, recording->handle) &&
        sync2_fits_in_render_pass(plan, &device->features, flags))
        flags = sync2_adapt_to_render_pass(plan, &device->self_dependencies, flags);
    else if (device->base->settings.merge_barriers)
        sync2_merge_barriers(plan);
    sync2_record_plan(recording, flags);
}

HOOKED(void) sync2_CmdPipelineBarrier2(VkCommandBuffer handle, const VkDependencyInfo *dependency)
{
    const struct sync2_device *device = sync2_device_of(handle);
    union barrier_stack stack;
    if (!take_short_cut(device, handle, dependency, &stack))
        sync2_record_dependency(handle, dependency, device, &stack, record_groups, NULL);
}
