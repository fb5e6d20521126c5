/*
 * The short cut for the commonest dependency: barriers of one type that share their four masks, and are plain
 * (no chained struct, no ownership transfer, no equal layouts). Those are one legacy call, and need no plan.
 */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_SHORT_CUT_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_SHORT_CUT_H

#include "shims/synchronization2/barriers/alike_images.h"
#include "shims/synchronization2/barriers/recording.h"
#include "shims/synchronization2/masks/recorded.h"

#define MOST_ALIKE (RECORDING_STACK_BYTES / sizeof(VkImageMemoryBarrier))

/* The same stack memory serves the short cut and the general route. */
union barrier_stack {
    VkImageMemoryBarrier images[MOST_ALIKE];
    VkBufferMemoryBarrier buffers[MOST_ALIKE];
    VkMemoryBarrier global;
    _Alignas(MEMORY_ALIGNMENT) unsigned char bytes[RECORDING_STACK_BYTES];
};

/*
 * Without a transition a barrier might be inside a render pass, where an empty side needs the general route.
 */
static inline bool send_global(const struct sync2_device *device, VkCommandBuffer handle,
                               const VkDependencyInfo *dependency, VkMemoryBarrier *out)
{
    const VkMemoryBarrier2 *in = dependency->pMemoryBarriers;
    struct legacy_masks masks = translate_recorded_masks(device, handle, in);
    if (in->pNext || !has_both_sides(masks.stages))
        return false;
    write_memory_barrier(out, masks.accesses);
    device->next.CmdPipelineBarrier(handle, masks.stages.src, masks.stages.dst, dependency->dependencyFlags,
                                    1, out, 0, NULL, 0, NULL);
    return true;
}

static inline bool send_buffers(const struct sync2_device *device, VkCommandBuffer handle,
                                const VkDependencyInfo *dependency, VkBufferMemoryBarrier *out)
{
    const VkBufferMemoryBarrier2 *in = dependency->pBufferMemoryBarriers;
    uint32_t count = dependency->bufferMemoryBarrierCount;
    struct legacy_masks masks = translate_recorded_masks(device, handle, in);
    if (count > MOST_ALIKE || !has_both_sides(masks.stages))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        if (in[i].pNext || is_transfer(FAMILIES_OF(&in[i])) || (i && !have_equal_masks(&in[i], in)))
            return false;
        write_buffer_barrier(&out[i], &in[i], masks.accesses, NO_TRANSFER);
    }
    device->next.CmdPipelineBarrier(handle, masks.stages.src, masks.stages.dst, dependency->dependencyFlags,
                                    0, NULL, count, out, 0, NULL);
    return true;
}

static inline bool send_images(const struct sync2_device *device, VkCommandBuffer handle,
                               const VkDependencyInfo *dependency, VkImageMemoryBarrier *out)
{
    const VkImageMemoryBarrier2 *in = dependency->pImageMemoryBarriers;
    uint32_t count = dependency->imageMemoryBarrierCount;
    if (count > MOST_ALIKE || !is_plain_transition(in))
        return false;
    struct legacy_masks masks = translate_recorded_masks(device, handle, in);
    if (write_alike_images(device, in, in + count, masks.accesses, out) != in + count)
        return false;
    struct stage_pair stages = legal_stage_pair(masks.stages);
    device->next.CmdPipelineBarrier(handle, stages.src, stages.dst, dependency->dependencyFlags, 0, NULL, 0,
                                    NULL, count, out);
    return true;
}

/* Records the dependency if the short cut applies, and otherwise returns false having recorded nothing. */
static inline bool take_short_cut(const struct sync2_device *device, VkCommandBuffer handle,
                                  const VkDependencyInfo *dependency, union barrier_stack *stack)
{
    uint32_t globals = dependency->memoryBarrierCount;
    uint32_t buffers = dependency->bufferMemoryBarrierCount;
    if (dependency->pNext)
        return false;
    if (dependency->imageMemoryBarrierCount)
        return !globals && !buffers && send_images(device, handle, dependency, stack->images);
    if (buffers)
        return !globals && send_buffers(device, handle, dependency, stack->buffers);
    return globals == 1 && send_global(device, handle, dependency, &stack->global);
}

#endif
