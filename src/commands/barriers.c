/*
 * vkCmdPipelineBarrier2. Most dependencies have one stage pair and nothing unusual in them, and become one
 * legacy call in one pass. The others are planned and grouped first. Both ways give the same calls.
 */
#include "commands/hooks.h"
#include "commands/recording.h"
#include "state/resources.h"

#define MOST_ON_STACK (RECORDING_STACK_BYTES / sizeof(VkImageMemoryBarrier))

struct stage_pair2 {
    VkPipelineStageFlags2 src;
    VkPipelineStageFlags2 dst;
};

#define STAGES_OF(barrier) ((struct stage_pair2){(barrier)->srcStageMask, (barrier)->dstStageMask})

static ALWAYS_INLINE struct stage_pair2 first_stages(const VkDependencyInfo *dependency)
{
    if (dependency->imageMemoryBarrierCount)
        return STAGES_OF(dependency->pImageMemoryBarriers);
    if (dependency->memoryBarrierCount)
        return STAGES_OF(dependency->pMemoryBarriers);
    return STAGES_OF(dependency->pBufferMemoryBarriers);
}

static ALWAYS_INLINE bool is_plain(struct scope_pair2 scopes, const void *chain, struct stage_pair2 stages)
{
    return scopes.src.stages == stages.src && scopes.dst.stages == stages.dst && !chain &&
           !((scopes.src.accesses | scopes.dst.accesses) & UNCOMMON_ACCESSES);
}

static ALWAYS_INLINE struct access_pair fold_pair(const struct device *device, struct scope_pair2 scopes)
{
    return (struct access_pair){fold_accesses(&device->masks.accesses, scopes.src.accesses),
                                fold_accesses(&device->masks.accesses, scopes.dst.accesses)};
}

/* `storage` has room for one image barrier per barrier. Records nothing unless it returns true. */
static ALWAYS_INLINE bool record_in_one_pass(const struct device *device, VkCommandBuffer handle,
                                             const VkDependencyInfo *dependency, void *storage)
{
    struct stage_pair2 stages = first_stages(dependency);
    if (UNLIKELY((stages.src | stages.dst) & device->masks.stages.uncommon || dependency->pNext))
        return false;

    VkImageMemoryBarrier *images = storage;
    for (uint32_t i = 0; i < dependency->imageMemoryBarrierCount; i++) {
        const VkImageMemoryBarrier2 *in = &dependency->pImageMemoryBarriers[i];
        if (UNLIKELY(!is_plain(SCOPES_OF(in), in->pNext, stages) || is_transfer(FAMILIES_OF(in)) ||
                     in->oldLayout == in->newLayout))
            return false;
        enum image_kind kind = kind_of_aspects(in->subresourceRange.aspectMask);
        if (kind != IMAGE_KIND_COLOR && !map_is_empty(&device->tracked[TRACKED_DEPTH_TEXTURES]))
            return false;
        write_image_barrier(&images[i], in, fold_pair(device, SCOPES_OF(in)), NO_TRANSFER, kind);
    }
    VkBufferMemoryBarrier *buffers = (VkBufferMemoryBarrier *)(images + dependency->imageMemoryBarrierCount);
    for (uint32_t i = 0; i < dependency->bufferMemoryBarrierCount; i++) {
        const VkBufferMemoryBarrier2 *in = &dependency->pBufferMemoryBarriers[i];
        if (UNLIKELY(!is_plain(SCOPES_OF(in), in->pNext, stages) || is_transfer(FAMILIES_OF(in))))
            return false;
        write_buffer_barrier(&buffers[i], in, fold_pair(device, SCOPES_OF(in)), NO_TRANSFER);
    }
    VkMemoryBarrier *memory = (VkMemoryBarrier *)(buffers + dependency->bufferMemoryBarrierCount);
    for (uint32_t i = 0; i < dependency->memoryBarrierCount; i++) {
        const VkMemoryBarrier2 *in = &dependency->pMemoryBarriers[i];
        /* With an empty side, it might have to be left out of a render pass. */
        if (UNLIKELY(!is_plain(SCOPES_OF(in), in->pNext, stages) || !stages.src || !stages.dst))
            return false;
        write_memory_barrier(&memory[i], fold_pair(device, SCOPES_OF(in)));
    }

    device->next.CmdPipelineBarrier(handle, first_scope(fold_stages(&device->masks.stages, stages.src)),
                                    second_scope(fold_stages(&device->masks.stages, stages.dst)),
                                    dependency->dependencyFlags, dependency->memoryBarrierCount, memory,
                                    dependency->bufferMemoryBarrierCount, buffers,
                                    dependency->imageMemoryBarrierCount, images);
    return true;
}

static NEVER_INLINE bool record_in_one_pass_on_heap(const struct device *device, VkCommandBuffer handle,
                                                    const VkDependencyInfo *dependency)
{
    struct scratch heap = {.allocator = &device->allocator};
    void *storage = SCRATCH_ARRAY(&heap, VkImageMemoryBarrier, barrier_count(dependency));
    bool recorded = storage && record_in_one_pass(device, handle, dependency, storage);
    scratch_release(&heap);
    return recorded;
}

static NEVER_INLINE void record_in_groups(const struct device *device, VkCommandBuffer handle,
                                          const VkDependencyInfo *dependency, void *stack)
{
    struct scratch scratch = {.next = stack, .left = RECORDING_STACK_BYTES, .allocator = &device->allocator};
    struct recording recording;
    sync2_begin_recording(&recording, device, handle, dependency, &scratch);
    do {
        /* A union of stages might not fit any self-dependency (VUID 07889). */
        if (may_record_in_render_pass(device) && sync2_fits_in_render_pass(&recording.plan))
            sync2_omit_one_sided_barriers(&recording.plan);
        else if (device->settings.merge_barriers)
            sync2_merge_barriers(&recording.plan);
        sync2_record_plan(&recording, dependency->dependencyFlags);
    } while (UNLIKELY(scratch.exhausted) && sync2_plan_next_slice(&recording));
    scratch_release(&scratch);
    if (UNLIKELY(dependency->pNext))
        sync2_record_chained_barriers(device, handle, dependency->pNext, dependency->dependencyFlags);
}

HOOKED(void) sync2_CmdPipelineBarrier2(VkCommandBuffer handle, const VkDependencyInfo *dependency)
{
    const struct device *device = device_of(handle);
    _Alignas(MEMORY_ALIGNMENT) unsigned char stack[RECORDING_STACK_BYTES];
    uint64_t count = barrier_count(dependency);
    bool recorded = UNLIKELY(count - 1 >= MOST_ON_STACK)
                        ? count && record_in_one_pass_on_heap(device, handle, dependency)
                        : record_in_one_pass(device, handle, dependency, stack);
    if (UNLIKELY(!recorded))
        record_in_groups(device, handle, dependency, stack);
}
