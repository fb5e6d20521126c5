/*
 * A relay is a device command that finds the top of its device's chain anew at each call. It serves
 * vkGetInstanceProcAddr, whose answers must suit every device, and the reports, which therefore cost nothing
 * when they are off. DEFINE_DEVICE_COMMANDS writes one for each hook.
 */
#ifndef SYNC2_LAYER_RELAYS_H
#define SYNC2_LAYER_RELAYS_H

#include "layer/device.h"

struct relay_target {
    PFN_vkVoidFunction function;
    /* The shim that provides the command on this device, or null. */
    const struct shim *provider;
    const char *name;
};

/* Fails for lack of memory. */
bool sync2_aim_relays(struct device *device);
void sync2_free_relays(struct device *device);

/* The relay for a command that a shim provides on this device, or null. */
PFN_vkVoidFunction sync2_relay_to_provided(const struct device *device, const char *name);

#endif
