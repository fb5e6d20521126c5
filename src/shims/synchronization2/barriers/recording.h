/*
 * The general route from a VkDependencyInfo to legacy calls, shared by pipeline barriers and event waits. A
 * recording is one such command in progress: where it is recorded, and the memory for its plan.
 */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_RECORDING_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_RECORDING_H

#include "shims/synchronization2/barriers/plan.h"
#include "shims/synchronization2/device.h"
#include "support/scratch.h"

#define RECORDING_STACK_BYTES 6656

struct recording {
    const struct sync2_device *device;
    VkCommandBuffer handle;
    VkDependencyFlags flags;
    struct scratch scratch;
    struct plan plan;
    /* Each has room for the largest legacy struct for every barrier of the plan. */
    void *structs;
    void *spare;
};

/*
 * Plans the dependency and hands it to `record`: whole or, if the heap fails, in slices. `stack` has
 * RECORDING_STACK_BYTES. `context` is for `record`.
 */
typedef void plan_recorder(struct recording *recording, const void *context);
void sync2_record_dependency(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                             const struct sync2_device *device, void *stack, plan_recorder *record,
                             const void *context);

/* Translates the dependency's barriers into the plan, for which the recording has room. */
void sync2_plan_dependency(struct recording *recording, const VkDependencyInfo *dependency);

void sync2_gather_runs(const struct recording *recording, const struct run *first,
                       struct legacy_barriers *barriers);

/* The barriers of the runs linked from `first`, which may be null. They last until the next call. */
static inline struct legacy_barriers barriers_of_call(const struct recording *recording,
                                                      const struct run *first)
{
    if (!first || first->next_in_call) {
        struct legacy_barriers gathered;
        sync2_gather_runs(recording, first, &gathered);
        return gathered;
    }
    return (struct legacy_barriers){first->form == FORM_MEMORY ? first->count : 0,
                                    first->form == FORM_BUFFER ? first->count : 0,
                                    first->form == FORM_IMAGE ? first->count : 0,
                                    first->structs,
                                    first->structs,
                                    first->structs};
}

/* Records the plan as pipeline barriers, one for each stage pair. */
void sync2_record_plan(struct recording *recording, VkDependencyFlags flags);

#endif
