/*
 * The masks of a recorded or submitted command. Its queue is looked up only for those that may depend on it.
 */
#ifndef SYNC2_SYNCHRONIZATION2_MASKS_RECORDED_H
#define SYNC2_SYNCHRONIZATION2_MASKS_RECORDED_H

#include "layer/command_buffers.h"
#include "shims/synchronization2/device.h"

struct legacy_masks sync2_translate_for_queue(const struct sync2_device *device, VkCommandBuffer handle,
                                              const void *barrier);

static inline struct legacy_masks translate_recorded_masks(const struct sync2_device *device,
                                                           VkCommandBuffer handle, const void *barrier)
{
    struct scope_pair2 scopes = scopes_of_barrier(barrier);
    if (UNLIKELY(!are_common(&device->masks, scopes)))
        return sync2_translate_for_queue(device, handle, barrier);
    return (struct legacy_masks){fold_stage_pair(&device->masks, scopes),
                                 fold_access_pair(&device->masks, scopes)};
}

static inline VkPipelineStageFlags translate_recorded_stages(const struct sync2_device *device,
                                                             VkCommandBuffer handle,
                                                             VkPipelineStageFlags2 stages)
{
    if (stages & device->masks.stages.uncommon)
        return sync2_translate_uncommon_stages(&device->masks.stages, stages,
                                               family_of_command_buffer(device->base, handle).flags);
    return fold_stages(&device->masks.stages, stages);
}

static inline VkPipelineStageFlags translate_submitted_stages(const struct sync2_device *device,
                                                              VkQueue queue, VkPipelineStageFlags2 stages)
{
    if (stages & device->masks.stages.uncommon)
        return sync2_translate_uncommon_stages(&device->masks.stages, stages,
                                               sync2_flags_of_queue(device->base, queue));
    return fold_stages(&device->masks.stages, stages);
}

#endif
