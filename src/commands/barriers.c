/*
 * vkCmdPipelineBarrier2. A dependency whose barriers are all alike is one legacy call, and needs no plan. Any
 * other is planned and grouped. Both ways give the same calls.
 */
#include "commands/alike.h"
#include "commands/hooks.h"
#include "commands/recording.h"

/* The same stack memory serves both ways. */
union stack {
    VkImageMemoryBarrier images[RECORDING_STACK_BYTES / sizeof(VkImageMemoryBarrier)];
    VkBufferMemoryBarrier buffers[RECORDING_STACK_BYTES / sizeof(VkBufferMemoryBarrier)];
    VkMemoryBarrier global;
    _Alignas(MEMORY_ALIGNMENT) unsigned char bytes[RECORDING_STACK_BYTES];
};

static void record_groups(struct recording *recording, const void *unused)
{
    (void)unused;
    const struct device *device = recording->device;
    /* There, a union of stages might not fit any self-dependency (VUID 07889). */
    if (may_record_in_render_pass(device) &&
        sync2_fits_in_render_pass(&recording->plan, &device->features, recording->flags))
        sync2_omit_one_sided_barriers(&recording->plan);
    else if (device->settings.merge_barriers)
        sync2_merge_barriers(&recording->plan);
    sync2_record_plan(recording);
}

static NEVER_INLINE void plan_and_record(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                         const struct device *device, union stack *stack)
{
    sync2_record_dependency(handle, dependency, device, stack, record_groups, NULL);
}

/* With an empty side, a barrier might have to be left out of a render pass. */
static ALWAYS_INLINE bool has_both_sides(struct scope_pair2 scopes)
{
    return scopes.src.stages && scopes.dst.stages;
}

static ALWAYS_INLINE void record_counted_images(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                                const struct device *device, uint32_t count)
{
    union stack stack;
    const struct mask_rules *rules = &device->masks;
    const VkImageMemoryBarrier2 *first = dependency->pImageMemoryBarriers;
    if (UNLIKELY(count - 1 >= COUNT_OF(stack.images) || !are_common(rules, SCOPES_OF(first)) ||
                 copy_alike_images(device, first, count, fold_access_pair(rules, SCOPES_OF(first)),
                                   stack.images))) {
        plan_and_record(handle, dependency, device, &stack);
        return;
    }
    struct stage_pair stages = legal_stage_pair(fold_stage_pair(rules, SCOPES_OF(first)));
    device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags, 0, NULL, 0,
                                    NULL, count, stack.images);
}

/* Each shape has a function of its own, so that it saves only the registers that it needs. */
static NEVER_INLINE void record_image(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                      const struct device *device)
{
    record_counted_images(handle, dependency, device, 1);
}

static NEVER_INLINE void record_images(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                       const struct device *device)
{
    record_counted_images(handle, dependency, device, dependency->imageMemoryBarrierCount);
}

static NEVER_INLINE void record_buffers(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                        const struct device *device)
{
    union stack stack;
    const struct mask_rules *rules = &device->masks;
    const VkBufferMemoryBarrier2 *first = dependency->pBufferMemoryBarriers;
    uint32_t count = dependency->bufferMemoryBarrierCount;
    if (UNLIKELY(
            count > COUNT_OF(stack.buffers) || !are_common(rules, SCOPES_OF(first)) ||
            !has_both_sides(SCOPES_OF(first)) ||
            copy_alike_buffers(first, count, fold_access_pair(rules, SCOPES_OF(first)), stack.buffers))) {
        plan_and_record(handle, dependency, device, &stack);
        return;
    }
    struct stage_pair stages = fold_stage_pair(rules, SCOPES_OF(first));
    device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags, 0, NULL,
                                    count, stack.buffers, 0, NULL);
}

static NEVER_INLINE void record_global(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                       const struct device *device)
{
    union stack stack;
    const struct mask_rules *rules = &device->masks;
    const VkMemoryBarrier2 *in = dependency->pMemoryBarriers;
    if (UNLIKELY(in->pNext || !are_common(rules, SCOPES_OF(in)) || !has_both_sides(SCOPES_OF(in)))) {
        plan_and_record(handle, dependency, device, &stack);
        return;
    }
    write_memory_barrier(&stack.global, fold_access_pair(rules, SCOPES_OF(in)));
    struct stage_pair stages = fold_stage_pair(rules, SCOPES_OF(in));
    device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags, 1,
                                    &stack.global, 0, NULL, 0, NULL);
}

static NEVER_INLINE void record_mixed(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                      const struct device *device)
{
    union stack stack;
    plan_and_record(handle, dependency, device, &stack);
}

HOOKED(void) sync2_CmdPipelineBarrier2(VkCommandBuffer handle, const VkDependencyInfo *dependency)
{
    const struct device *device = device_of(handle);
    uint32_t globals = dependency->memoryBarrierCount;
    uint32_t buffers = dependency->bufferMemoryBarrierCount;
    uint32_t images = dependency->imageMemoryBarrierCount;
    if (UNLIKELY(dependency->pNext))
        record_mixed(handle, dependency, device);
    else if (globals)
        (globals == 1 && !(buffers | images) ? record_global : record_mixed)(handle, dependency, device);
    else if (buffers)
        (images ? record_mixed : record_buffers)(handle, dependency, device);
    else
        (images == 1 ? record_image : record_images)(handle, dependency, device);
}
