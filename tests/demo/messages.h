/* What the demo programs say while they start. */
#ifndef SYNC2_DEMO_MESSAGES_H
#define SYNC2_DEMO_MESSAGES_H

#include <stdbool.h>
#include <volk.h>

/* `get_properties` is that command under the name that the instance has for it. */
void print_driver(VkPhysicalDevice physical_device, PFN_vkGetPhysicalDeviceProperties2 get_properties);

/* Says why the program cannot start, unless `result` is a success. */
bool succeeded(const char *command, VkResult result);

#endif
