/* What a physical device has by itself, before any shim adds to it. */
#ifndef SYNC2_LAYER_DRIVER_H
#define SYNC2_LAYER_DRIVER_H

#include "layer/instance.h"

struct driver {
    struct driver *next;
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    /* What calls may use: the lower of the driver's version and the application's, without a patch number. */
    uint32_t version;
    /* Whether vkGetPhysicalDeviceFeatures2 and its kin may be called. */
    bool has_properties2;
    /* For each slot, as EXTENSION_ROLE bits: the shim's extensions that the driver has, feature included. */
    uint32_t native[SLOT_COUNT];
    /* Likewise, the rest of those that the application is shown. */
    uint32_t provided[SLOT_COUNT];
    uint32_t extension_count;
    VkExtensionProperties extensions[];
};

/* Asks the driver the first time, and keeps the answer while the instance lives. Sets null if that fails. */
VkResult sync2_find_driver(VkPhysicalDevice handle, const struct driver **driver);
void sync2_forget_drivers(struct instance *instance);

bool sync2_driver_lists(const struct driver *driver, const char *extension);

/* For the shim's extension number `index`: whether the shim would stand in for the driver. */
static inline bool is_provided(const struct driver *driver, unsigned slot, unsigned index)
{
    return (driver->provided[slot] & EXTENSION_ROLE(index)) != 0;
}

/*
 * The same in a query, for an extension without `can_provide`. If the driver cannot be asked, discovery shows
 * such an extension as provided, and so does this.
 */
bool sync2_stands_in(VkPhysicalDevice handle, unsigned slot, unsigned index);

#endif
