/* The application's VkDeviceCreateInfo, reworded for what the driver has. */
#ifndef SYNC2_COMMANDS_DEVICE_REQUEST_H
#define SYNC2_COMMANDS_DEVICE_REQUEST_H

#include "commands/discovery.h"
#include "support/scratch.h"
#include "translate/features.h"

/*
 * Points `info` at edited copies, unless `scratch` is exhausted. Returns whether it asks the driver for all
 * of synchronization2 that the application asked for.
 */
bool sync2_reword_device_request(VkDeviceCreateInfo *info, const struct features *asked,
                                 const struct driver_support *driver, struct scratch *scratch);

#endif
