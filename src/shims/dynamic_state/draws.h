/* A draw with a pipeline that has emulated state first binds the variant for the current values. */
#ifndef SYNC2_DYNAMIC_STATE_DRAWS_H
#define SYNC2_DYNAMIC_STATE_DRAWS_H

#include "shims/dynamic_state/device.h"

/* For each draw command: binds the variant, and then draws. If there is none, it fails the command buffer. */
#define DECLARE_BINDING_DRAW(name, suffix, kind, roles, result, parameters, arguments) \
    HOOKED(void) sync2_bind_and_##name parameters;
DRAWS(DECLARE_BINDING_DRAW)

/* Tells the driver of transform feedback that is FEEDBACK_HELD_BACK. */
void sync2_begin_held_feedback(const struct state_device *device, VkCommandBuffer handle,
                               struct feedback *feedback);

#endif
