/* Synchronization2 barriers as legacy structs, given the parts that were translated. */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_LEGACY_STRUCTS_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_LEGACY_STRUCTS_H

#include "shims/synchronization2/barriers/ownership.h"
#include "shims/synchronization2/layouts/layouts.h"
#include "shims/synchronization2/masks/accesses.h"

/* The three arrays of a legacy barrier or wait command. */
struct legacy_barriers {
    uint32_t memory_count;
    uint32_t buffer_count;
    uint32_t image_count;
    const VkMemoryBarrier *memory;
    const VkBufferMemoryBarrier *buffers;
    const VkImageMemoryBarrier *images;
};

#define LEGACY_BARRIER_ARGUMENTS(barriers)                                                       \
    (barriers)->memory_count, (barriers)->memory, (barriers)->buffer_count, (barriers)->buffers, \
        (barriers)->image_count, (barriers)->images

/*
 * Synchronization2 then ignores both layouts, which may be stale or UNDEFINED. A legacy image barrier could
 * discard the contents, so the barrier must become a global one.
 */
static inline bool ignores_layouts(VkImageLayout old_layout, VkImageLayout new_layout,
                                   struct family_pair legacy)
{
    return old_layout == new_layout && !is_transfer(legacy);
}

static inline void write_memory_barrier(VkMemoryBarrier *out, struct access_pair accesses)
{
    out->sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER;
    out->pNext = NULL;
    out->srcAccessMask = accesses.src;
    out->dstAccessMask = accesses.dst;
}

static inline void write_buffer_barrier(VkBufferMemoryBarrier *restrict out,
                                        const VkBufferMemoryBarrier2 *restrict in,
                                        struct access_pair accesses, struct family_pair families)
{
    out->sType = VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER;
    out->pNext = in->pNext;
    out->srcAccessMask = accesses.src;
    out->dstAccessMask = accesses.dst;
    out->srcQueueFamilyIndex = families.src;
    out->dstQueueFamilyIndex = families.dst;
    out->buffer = in->buffer;
    out->offset = in->offset;
    out->size = in->size;
}

static inline void write_image_barrier(VkImageMemoryBarrier *restrict out,
                                       const VkImageMemoryBarrier2 *restrict in, struct access_pair accesses,
                                       struct family_pair families, enum image_kind kind)
{
    out->sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER;
    out->pNext = in->pNext;
    out->srcAccessMask = accesses.src;
    out->dstAccessMask = accesses.dst;
    out->srcQueueFamilyIndex = families.src;
    out->dstQueueFamilyIndex = families.dst;
    out->image = in->image;
    out->subresourceRange = in->subresourceRange;
    out->oldLayout = legacy_layout(in->oldLayout, kind);
    out->newLayout = legacy_layout(in->newLayout, kind);
}

#endif
