/* The driver underneath and the disguise to give it, both chosen by the environment. */
#ifndef SYNC2_LEGACY_DRIVER_REAL_DRIVER_H
#define SYNC2_LEGACY_DRIVER_REAL_DRIVER_H

#include <vulkan/vk_icd.h>

#include "disguise.h"

struct real_driver {
    struct disguise disguise;
    PFN_vk_icdGetInstanceProcAddr get_instance_proc_addr;
    PFN_vk_icdNegotiateLoaderICDInterfaceVersion negotiate;            /* may be null */
    PFN_vk_icdGetPhysicalDeviceProcAddr get_physical_device_proc_addr; /* may be null */
};

/* Opens the driver on first use. On failure it says why, once, and returns null. */
const struct real_driver *real_driver(void);

#endif
