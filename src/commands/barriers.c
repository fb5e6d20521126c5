/*
 * vkCmdPipelineBarrier2. A dependency whose barriers are all alike is one legacy call, and needs no plan. Any
 * other is planned and grouped. Both ways give the same calls.
 */
#include "commands/alike.h"
#include "commands/hooks.h"
#include "commands/recording.h"
#include "state/queues.h"

#define MOST_ALIKE (RECORDING_STACK_BYTES / sizeof(VkImageMemoryBarrier))

/* The same stack memory serves both ways. */
union stack {
    VkImageMemoryBarrier images[MOST_ALIKE];
    VkBufferMemoryBarrier buffers[MOST_ALIKE];
    VkMemoryBarrier global;
    _Alignas(MEMORY_ALIGNMENT) unsigned char bytes[RECORDING_STACK_BYTES];
};

static void record_groups(struct recording *recording, const void *unused)
{
    (void)unused;
    const struct device *device = recording->device;
    bool may_be_in_render_pass =
        may_record_in_render_pass(device) &&
        sync2_fits_in_render_pass(&recording->plan, &device->features, recording->flags);
    if (may_be_in_render_pass && may_forbid_pipe_ends(&device->features, recording->flags))
        sync2_omit_one_sided_barriers(&recording->plan);
    /* There, a union of stages might not fit any self-dependency (VUID 07889). */
    if (!may_be_in_render_pass && device->settings.merge_barriers)
        sync2_merge_barriers(&recording->plan);
    sync2_record_plan(recording);
}

/* The first barrier, if all are of one type and would fit the stack; otherwise null. */
static ALWAYS_INLINE const void *first_of_one_type(const VkDependencyInfo *dependency)
{
    uint32_t globals = dependency->memoryBarrierCount;
    uint32_t buffers = dependency->bufferMemoryBarrierCount;
    uint32_t images = dependency->imageMemoryBarrierCount;
    if (images)
        return globals || buffers || images > MOST_ALIKE ? NULL : dependency->pImageMemoryBarriers;
    if (buffers)
        return globals || buffers > MOST_ALIKE ? NULL : dependency->pBufferMemoryBarriers;
    return globals == 1 ? dependency->pMemoryBarriers : NULL;
}

static ALWAYS_INLINE bool copy_if_alike(const struct device *device, const VkDependencyInfo *dependency,
                                        const void *first, struct legacy_masks masks, union stack *stack)
{
    if (dependency->imageMemoryBarrierCount)
        return !copy_alike_images(device, first, dependency->imageMemoryBarrierCount, masks.accesses,
                                  stack->images);
    /* With an empty side, a barrier without a transition might have to be left out of a render pass. */
    if (!has_both_sides(masks.stages))
        return false;
    if (dependency->bufferMemoryBarrierCount)
        return !copy_alike_buffers(first, dependency->bufferMemoryBarrierCount, masks.accesses,
                                   stack->buffers);
    write_memory_barrier(&stack->global, masks.accesses);
    return !dependency->pMemoryBarriers->pNext;
}

static NEVER_INLINE void record_any(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                    const struct device *device)
{
    union stack stack;
    const void *first = dependency->pNext ? NULL : first_of_one_type(dependency);
    if (first) {
        struct legacy_masks masks = translate_recorded_masks(device, handle, first);
        if (copy_if_alike(device, dependency, first, masks, &stack)) {
            struct stage_pair stages = legal_stage_pair(masks.stages);
            device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags,
                                            dependency->memoryBarrierCount, &stack.global,
                                            dependency->bufferMemoryBarrierCount, stack.buffers,
                                            dependency->imageMemoryBarrierCount, stack.images);
            return;
        }
    }
    sync2_record_dependency(handle, dependency, device, &stack, record_groups, NULL);
}

/* Most calls hold one barrier with common masks. For those, saving registers would cost as much as the work.
 */
static NEVER_INLINE void record_image(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                      const struct device *device)
{
    const struct mask_rules *rules = &device->masks;
    const VkImageMemoryBarrier2 *in = dependency->pImageMemoryBarriers;
    VkImageMemoryBarrier out;
    if (UNLIKELY(!are_common(rules, SCOPES_OF(in)) ||
                 copy_alike_images(device, in, 1, fold_access_pair(rules, SCOPES_OF(in)), &out))) {
        record_any(handle, dependency, device);
        return;
    }
    struct stage_pair stages = legal_stage_pair(fold_stage_pair(rules, SCOPES_OF(in)));
    device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags, 0, NULL, 0,
                                    NULL, 1, &out);
}

static NEVER_INLINE void record_global(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                       const struct device *device)
{
    const struct mask_rules *rules = &device->masks;
    const VkMemoryBarrier2 *in = dependency->pMemoryBarriers;
    if (UNLIKELY(in->pNext || !are_common(rules, SCOPES_OF(in)) ||
                 !has_both_sides(fold_stage_pair(rules, SCOPES_OF(in))))) {
        record_any(handle, dependency, device);
        return;
    }
    VkMemoryBarrier out;
    write_memory_barrier(&out, fold_access_pair(rules, SCOPES_OF(in)));
    struct stage_pair stages = fold_stage_pair(rules, SCOPES_OF(in));
    device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags, 1, &out, 0,
                                    NULL, 0, NULL);
}

static NEVER_INLINE void find_device_and_record(VkCommandBuffer handle, const VkDependencyInfo *dependency)
{
    record_any(handle, dependency, sync2_find_owner(handle));
}

HOOKED(void) sync2_CmdPipelineBarrier2(VkCommandBuffer handle, const VkDependencyInfo *dependency)
{
    if (UNLIKELY(!is_quick_to_find(handle))) {
        find_device_and_record(handle, dependency);
        return;
    }
    const struct device *device = quick_device_of(handle);
    uint32_t globals = dependency->memoryBarrierCount;
    if (UNLIKELY(dependency->pNext || dependency->bufferMemoryBarrierCount ||
                 (uint64_t)globals + dependency->imageMemoryBarrierCount != 1))
        record_any(handle, dependency, device);
    else if (globals)
        record_global(handle, dependency, device);
    else
        record_image(handle, dependency, device);
}
