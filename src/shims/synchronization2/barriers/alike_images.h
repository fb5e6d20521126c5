/*
 * Image barriers mostly come as several plain transitions with equal masks. Both routes write those in one
 * go.
 */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_ALIKE_IMAGES_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_ALIKE_IMAGES_H

#include "shims/synchronization2/resources/resources.h"

static inline bool is_plain_transition(const VkImageMemoryBarrier2 *barrier)
{
    return !barrier->pNext && !is_transfer(FAMILIES_OF(barrier)) && barrier->oldLayout != barrier->newLayout;
}

/*
 * Writes the plain transition `in`, and those like it that follow before `end`. Returns the first one left.
 */
static inline const VkImageMemoryBarrier2 *
write_alike_images(const struct sync2_device *device, const VkImageMemoryBarrier2 *in,
                   const VkImageMemoryBarrier2 *end, struct access_pair accesses, VkImageMemoryBarrier *out)
{
    do {
        write_image_barrier(out++, in, accesses, NO_TRANSFER,
                            kind_of_image(device, in->image, in->subresourceRange.aspectMask));
        in++;
    } while (in != end && have_equal_masks(in, in - 1) && is_plain_transition(in));
    return in;
}

#endif
