/* Reports of what reached the driver although it is not offered. They take the ways of a validation error. */
#ifndef SYNC2_LEGACY_DRIVER_LEAKS_H
#define SYNC2_LEGACY_DRIVER_LEAKS_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

/* The debug messengers of an instance get the reports between these two calls. False if memory ran out. */
bool start_reporting_to(VkInstance instance);
void stop_reporting_to(VkInstance instance);

/* The error's name is LEGACY-DRIVER-newer-`kind`. */
void report_leak(const char *kind, const char *command, const char *culprit);

#endif
