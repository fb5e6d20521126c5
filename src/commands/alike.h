/*
 * Most barriers are plain: no chained struct, no ownership transfer, no equal layouts. Neighbours that also
 * share their four masks are alike, and need those masks translated only once.
 */
#ifndef SYNC2_COMMANDS_ALIKE_H
#define SYNC2_COMMANDS_ALIKE_H

#include "state/resources.h"

/* Each copies barriers from `first` on while they are plain and alike, and returns how many of `count`
 * remain. */

static ALWAYS_INLINE uint32_t copy_alike_buffers(const VkBufferMemoryBarrier2 *first, uint32_t count,
                                                 struct access_pair accesses,
                                                 VkBufferMemoryBarrier *restrict out)
{
    const VkBufferMemoryBarrier2 *in = first;
    do {
        if (UNLIKELY(in->pNext || is_transfer(FAMILIES_OF(in))))
            break;
        write_buffer_barrier(out++, in++, accesses, NO_TRANSFER);
    } while (--count && are_equal(SCOPES_OF(in), SCOPES_OF(first)));
    return count;
}

static ALWAYS_INLINE uint32_t copy_alike_images(const struct device *device,
                                                const VkImageMemoryBarrier2 *first, uint32_t count,
                                                struct access_pair accesses,
                                                VkImageMemoryBarrier *restrict out)
{
    const VkImageMemoryBarrier2 *in = first;
    do {
        if (UNLIKELY(in->pNext || is_transfer(FAMILIES_OF(in)) || in->oldLayout == in->newLayout))
            break;
        if (LIKELY(kind_of_aspects(in->subresourceRange.aspectMask) == IMAGE_KIND_COLOR))
            write_image_barrier(out, in, accesses, NO_TRANSFER, IMAGE_KIND_COLOR);
        else if (map_is_empty(&device->tracked[TRACKED_DEPTH_TEXTURES]))
            write_image_barrier(out, in, accesses, NO_TRANSFER, IMAGE_KIND_DEPTH_STENCIL);
        else
            break;
        in++;
        out++;
    } while (--count && are_equal(SCOPES_OF(in), SCOPES_OF(first)));
    return count;
}

#endif
