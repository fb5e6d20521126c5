/*
 * A rendering ignores the clearing of an aspect that it did not attach. A render pass would clear it, or
 * forbid that if the format lacks it (VUIDs 07884, 07885).
 */
#include "shims/dynamic_rendering/device.h"

HOOKED(void) sync2_rendering_CmdClearAttachments(VkCommandBuffer handle, uint32_t count,
                                                 const VkClearAttachment *clears, uint32_t rect_count,
                                                 const VkClearRect *rects)
{
    const struct rendering_device *device = rendering_device_of(handle);
    const struct recording_state *state = state_of(device, handle);
    if (state->lacks_pass)
        return;
    if (!state->unattached) {
        device->next.CmdClearAttachments(handle, count, clears, rect_count, rects);
        return;
    }
    VkClearAttachment kept[MOST_COLORS + 1];
    uint32_t kept_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        kept[kept_count] = clears[i];
        kept[kept_count].aspectMask &= ~state->unattached;
        kept_count += kept[kept_count].aspectMask != 0;
        if (kept_count == COUNT_OF(kept) || (kept_count && i + 1 == count)) {
            device->next.CmdClearAttachments(handle, kept_count, kept, rect_count, rects);
            kept_count = 0;
        }
    }
}
