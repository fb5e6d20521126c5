/*
 * No pipeline may be bound during transform feedback (VUID 02323), yet state may be set after it has begun.
 * So the driver hears of the beginning only at the first draw, once the variant is bound.
 */
#include "shims/dynamic_state/draws.h"
#include "shims/dynamic_state/variants.h"

void sync2_begin_held_feedback(const struct state_device *device, VkCommandBuffer handle,
                               struct feedback *feedback)
{
    feedback->phase = FEEDBACK_ON;
    device->next.CmdBeginTransformFeedbackEXT(handle, feedback->first, feedback->count,
                                              feedback->has_counters ? feedback->counters : NULL,
                                              feedback->has_offsets ? feedback->offsets : NULL);
}

HOOKED(void) sync2_state_CmdBeginTransformFeedbackEXT(VkCommandBuffer handle, uint32_t first, uint32_t count,
                                                      const VkBuffer *counters, const VkDeviceSize *offsets)
{
    const struct state_device *device = state_device_of(handle);
    struct draw_state *state = draw_state_of(device->base, handle);
    if (!state->variants) {
        device->next.CmdBeginTransformFeedbackEXT(handle, first, count, counters, offsets);
        return;
    }
    if (count > MOST_FEEDBACK_COUNTERS) {
        sync2_fail_command_buffer(device->base, handle, VK_ERROR_UNKNOWN,
                                  "vkCmdBeginTransformFeedbackEXT: emulated dynamic state allows %d counters",
                                  MOST_FEEDBACK_COUNTERS);
        count = MOST_FEEDBACK_COUNTERS;
    }
    /* Transform feedback needs some pipeline bound, even if no draw follows (VUID 06233). */
    if (!state->bound) {
        state->bound = state->variants->first->handle;
        device->next.CmdBindPipeline(handle, VK_PIPELINE_BIND_POINT_GRAPHICS, state->bound);
    }
    state->is_stale = true;
    state->feedback = (struct feedback){.phase = FEEDBACK_HELD_BACK,
                                        .first = first,
                                        .count = count,
                                        .has_counters = counters != NULL,
                                        .has_offsets = counters && offsets};
    for (uint32_t i = 0; counters && i < count; i++) {
        state->feedback.counters[i] = counters[i];
        state->feedback.offsets[i] = offsets ? offsets[i] : 0;
    }
}

HOOKED(void) sync2_state_CmdEndTransformFeedbackEXT(VkCommandBuffer handle, uint32_t first, uint32_t count,
                                                    const VkBuffer *counters, const VkDeviceSize *offsets)
{
    const struct state_device *device = state_device_of(handle);
    struct feedback *feedback = &draw_state_of(device->base, handle)->feedback;
    if (feedback->phase == FEEDBACK_HELD_BACK)
        sync2_begin_held_feedback(device, handle, feedback);
    feedback->phase = FEEDBACK_OFF;
    device->next.CmdEndTransformFeedbackEXT(handle, first, count, counters, offsets);
}
