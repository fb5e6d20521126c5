/*
 * vkCmdPipelineBarrier2. In most calls the barriers are alike: of one type, with the same four masks, and
 * with nothing unusual in them. Those are copied into one legacy call; the rest are planned and grouped
 * first. Both ways give the same calls.
 */
#include "commands/hooks.h"
#include "commands/recording.h"
#include "state/resources.h"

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

static ALWAYS_INLINE bool are_equal(struct scope_pair2 left, struct scope_pair2 right)
{
    return left.src.stages == right.src.stages && left.src.accesses == right.src.accesses &&
           left.dst.stages == right.dst.stages && left.dst.accesses == right.dst.accesses;
}

static ALWAYS_INLINE bool copy_alike_images(const struct device *device, const VkImageMemoryBarrier2 *first,
                                            uint32_t count, VkImageMemoryBarrier *restrict out)
{
    if (!are_common(&device->masks, SCOPES_OF(first)))
        return false;
    struct access_pair accesses = fold_access_pair(&device->masks, SCOPES_OF(first));
    const VkImageMemoryBarrier2 *in = first;
    do {
        if (in->pNext || is_transfer(FAMILIES_OF(in)) || in->oldLayout == in->newLayout)
            return false;
        if (kind_of_aspects(in->subresourceRange.aspectMask) == IMAGE_KIND_COLOR)
            write_image_barrier(out++, in, accesses, NO_TRANSFER, IMAGE_KIND_COLOR);
        else if (map_is_empty(&device->tracked[TRACKED_DEPTH_TEXTURES]))
            write_image_barrier(out++, in, accesses, NO_TRANSFER, IMAGE_KIND_DEPTH_STENCIL);
        else
            return false;
        in++;
    } while (--count && are_equal(SCOPES_OF(in), SCOPES_OF(first)));
    return !count;
}

static ALWAYS_INLINE bool copy_alike_buffers(const struct device *device, const VkBufferMemoryBarrier2 *first,
                                             uint32_t count, VkBufferMemoryBarrier *restrict out)
{
    /* With an empty side, it might have to be left out of a render pass. */
    if (!are_common(&device->masks, SCOPES_OF(first)) || !first->srcStageMask || !first->dstStageMask)
        return false;
    struct access_pair accesses = fold_access_pair(&device->masks, SCOPES_OF(first));
    for (const VkBufferMemoryBarrier2 *in = first; in < first + count; in++) {
        if (in->pNext || is_transfer(FAMILIES_OF(in)) || !are_equal(SCOPES_OF(in), SCOPES_OF(first)))
            return false;
        write_buffer_barrier(out++, in, accesses, NO_TRANSFER);
    }
    return true;
}

/* Each type has a function of its own, so that it saves only the registers that its loop needs. */
static NEVER_INLINE void record_images(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                       const struct device *device)
{
    union stack stack;
    const VkImageMemoryBarrier2 *first = dependency->pImageMemoryBarriers;
    uint32_t count = dependency->imageMemoryBarrierCount;
    if (UNLIKELY(count - 1 >= COUNT_OF(stack.images) ||
                 !copy_alike_images(device, first, count, stack.images))) {
        plan_and_record(handle, dependency, device, &stack);
        return;
    }
    struct stage_pair stages = legal_stage_pair(fold_stage_pair(&device->masks, SCOPES_OF(first)));
    device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags, 0, NULL, 0,
                                    NULL, count, stack.images);
}

static NEVER_INLINE void record_buffers(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                        const struct device *device)
{
    union stack stack;
    const VkBufferMemoryBarrier2 *first = dependency->pBufferMemoryBarriers;
    uint32_t count = dependency->bufferMemoryBarrierCount;
    if (UNLIKELY(count > COUNT_OF(stack.buffers) ||
                 !copy_alike_buffers(device, first, count, stack.buffers))) {
        plan_and_record(handle, dependency, device, &stack);
        return;
    }
    struct stage_pair stages = fold_stage_pair(&device->masks, SCOPES_OF(first));
    device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags, 0, NULL,
                                    count, stack.buffers, 0, NULL);
}

static NEVER_INLINE void record_global(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                                       const struct device *device)
{
    union stack stack;
    const VkMemoryBarrier2 *in = dependency->pMemoryBarriers;
    if (UNLIKELY(in->pNext || !are_common(&device->masks, SCOPES_OF(in)) || !in->srcStageMask ||
                 !in->dstStageMask)) {
        plan_and_record(handle, dependency, device, &stack);
        return;
    }
    write_memory_barrier(&stack.global, fold_access_pair(&device->masks, SCOPES_OF(in)));
    struct stage_pair stages = fold_stage_pair(&device->masks, SCOPES_OF(in));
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
    if (!dependency->pNext && !globals && !buffers)
        record_images(handle, dependency, device);
    else if (!dependency->pNext && globals == 1 && !buffers && !images)
        record_global(handle, dependency, device);
    else if (!dependency->pNext && !globals && !images)
        record_buffers(handle, dependency, device);
    else
        record_mixed(handle, dependency, device);
}
