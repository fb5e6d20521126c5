/* Putting the shims that a device needs into its chain, and taking them out again. */
#ifndef SYNC2_LAYER_DEVICE_LINKS_H
#define SYNC2_LAYER_DEVICE_LINKS_H

#include "layer/device.h"

/* `sent` is what the driver created the device from. After a failure, sync2_stop_shims is still due. */
VkResult sync2_start_shims(struct device *device, struct shim_plan plans[SLOT_COUNT],
                           const VkDeviceCreateInfo *sent);

void sync2_stop_shims(struct device *device);

#endif
