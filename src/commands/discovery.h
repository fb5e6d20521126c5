/* What the driver has, and what the application is told that it has. */
#ifndef SYNC2_COMMANDS_DISCOVERY_H
#define SYNC2_COMMANDS_DISCOVERY_H

#include "state/instance.h"

struct driver_support {
    VkPhysicalDeviceProperties properties;
    /* Both the application and the driver are at Vulkan 1.3. */
    bool uses_1_3;
    bool lists_extension;
    bool has_synchronization2;
};

VkResult sync2_query_driver_support(const struct instance *instance, VkPhysicalDevice physical_device,
                                    struct driver_support *support);

#endif
