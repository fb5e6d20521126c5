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
    struct queue_family queue;
    struct scratch *scratch;
    /* The barriers in hand: all of the dependency's, unless the heap has failed. */
    struct plan plan;
    VkDependencyInfo slice;
    VkDependencyInfo rest;
    uint32_t capacity;
    struct barrier_group *groups;
    uint32_t *slots;
    void *legacy_structs;
};

/* Plans the first slice. `scratch` must be fresh, with RECORDING_STACK_BYTES behind it. */
void sync2_begin_recording(struct recording *recording, const struct device *device, VkCommandBuffer handle,
                           const VkDependencyInfo *dependency, struct scratch *scratch);

/* False when no barrier is left. */
bool sync2_plan_next_slice(struct recording *recording);

/* The result lasts until the next call. */
struct legacy_barriers sync2_gather_group(struct recording *recording, const struct barrier_group *group);

/* Records the plan as pipeline barriers, one for each stage pair. */
void sync2_record_plan(struct recording *recording, VkDependencyFlags flags);

/* Tensor and memory range barriers have no legacy form, and only drivers with synchronization2 have them. */
void sync2_record_chained_barriers(const struct device *device, VkCommandBuffer handle, const void *chain,
                                   VkDependencyFlags flags);

#endif
