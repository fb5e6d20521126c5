/* A VkDeviceCreateInfo on its way down through the shims, and the edits that can be made to it. */
#ifndef SYNC2_LAYER_DEVICE_REQUEST_H
#define SYNC2_LAYER_DEVICE_REQUEST_H

#include "layer/device.h"
#include "support/scratch.h"

/*
 * An edit makes copies in `scratch`, and never writes to what `info` pointed at before. None reports failure:
 * if `scratch` is exhausted, the creation fails as a whole.
 */
struct device_request {
    /* Its handle and the shims' states are still null. */
    const struct device *device;
    VkDeviceCreateInfo info;
    struct scratch *scratch;
    /* As the application gave it. */
    const VkDeviceCreateInfo *original;
};

void sync2_request_extension(struct device_request *request, const char *name, bool enabled);

/* Sets a member of a feature struct. If the chain lacks the struct, a true member adds it. */
void sync2_request_feature(struct device_request *request, VkStructureType type, unsigned member,
                           bool enabled);

#endif
