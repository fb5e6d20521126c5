/* The steps from a VkDependencyInfo to legacy calls, shared by pipeline barriers and event waits. */
#ifndef SYNC2_COMMANDS_RECORDING_H
#define SYNC2_COMMANDS_RECORDING_H

#include "state/device.h"
#include "support/scratch.h"
#include "translate/grouping.h"

#define RECORDING_STACK_BYTES 6400

struct recording {
    const struct device *device;
    VkCommandBuffer handle;
    VkDependencyFlags flags;
    struct scratch scratch;
    struct plan plan;
    /* Room for each of the plan's barriers. */
    struct barrier_group *groups;
    uint32_t *slots;
    void *legacy_structs;
};

/*
 * Plans the dependency and hands it to `record`: whole or, if the heap fails, in slices. `stack` has
 * RECORDING_STACK_BYTES. `context` is for `record`.
 */
typedef void plan_recorder(struct recording *recording, const void *context);
void sync2_record_dependency(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                             const struct device *device, void *stack, plan_recorder *record,
                             const void *context);

/* Makes one legacy call: a wait for the event or, with null, a pipeline barrier. */
void sync2_record_group(struct recording *recording, const struct barrier_group *group, const VkEvent *event);

/* Records the plan as pipeline barriers, one for each stage pair. */
void sync2_record_plan(struct recording *recording);

#endif
