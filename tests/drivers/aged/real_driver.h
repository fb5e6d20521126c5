/* The driver underneath and the age to give it, both chosen by the environment. */
#ifndef SYNC2_AGED_REAL_DRIVER_H
#define SYNC2_AGED_REAL_DRIVER_H

#include <vulkan/vk_icd.h>

#include "age.h"
#include "support/compiler.h"

struct real_driver {
    struct age age;
    PFN_vk_icdGetInstanceProcAddr get_instance_proc_addr;
    PFN_vk_icdNegotiateLoaderICDInterfaceVersion negotiate;            /* may be null */
    PFN_vk_icdGetPhysicalDeviceProcAddr get_physical_device_proc_addr; /* may be null */
};

/* Opens the driver on first use. On failure it says why, once, and returns null. */
const struct real_driver *real_driver(void);

/* Writes one line to standard error. */
PRINTF_LIKE(1, 2)
void complain(const char *format, ...);

#endif
