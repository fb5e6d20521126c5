/* What the layer knows of each graphics pipeline. */
#ifndef SYNC2_DYNAMIC_STATE_PIPELINES_H
#define SYNC2_DYNAMIC_STATE_PIPELINES_H

#include "shims/dynamic_state/variants.h"

struct pipeline {
    /* The driver's, of the first variant if there are any. The application nearly always has the same. */
    VkPipeline handle;
    struct variants *variants; /* Null if no state is emulated. */
    /* A hash of the set of states that are dynamic to the driver. It is never zero. */
    uint64_t dynamic_signature;
    struct allocator allocator;
};

static inline struct pipeline *find_pipeline(const struct state_device *device, VkPipeline handle)
{
    return handle ? value_to_pointer(map_find(&device->pipelines, HANDLE_KEY(handle))) : NULL;
}

/* Those that the application has left when it destroys the device. */
void sync2_forget_pipelines(struct state_device *device);

#endif
