/* Deciding what each shim is to do on a new device, and what is left to ask of the driver. */
#ifndef SYNC2_LAYER_DEVICE_PLANS_H
#define SYNC2_LAYER_DEVICE_PLANS_H

#include "layer/device_request.h"

/* Fills in a plan for the slot of each of the instance's shims, and rewords the request for the driver. */
VkResult sync2_plan_device(struct device_request *request, struct shim_plan plans[SLOT_COUNT]);

#endif
