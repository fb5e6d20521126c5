/*
 * Under a class, the arguments of device commands are searched for what the class does not offer. The
 * rasterizer would understand it, and the validation layer cannot be relied on: version 1.3.239 overlooks
 * newer enumerants, and 1.4.309 newer structs.
 */
#ifndef SYNC2_LEGACY_DRIVER_CHECKS_H
#define SYNC2_LEGACY_DRIVER_CHECKS_H

#include <vulkan/vulkan_core.h>

/* A function that checks and then calls `real`, or `real` itself if the command has nothing to check. */
PFN_vkVoidFunction add_checks(const char *command, PFN_vkVoidFunction real);

#endif
