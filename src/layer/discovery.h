/* What the application is told that a physical device has: the driver's extensions and the shims'. */
#ifndef SYNC2_LAYER_DISCOVERY_H
#define SYNC2_LAYER_DISCOVERY_H

#include "layer/driver.h"

static inline bool is_raisable(uint32_t version)
{
    return version >= VK_API_VERSION_1_1 && version < VK_API_VERSION_1_3;
}

/* Whether a physical device of this version is shown as Vulkan 1.3, whatever the application asked for. */
static inline bool raises_version(const struct instance *instance, uint32_t driver_version)
{
    return instance->settings.provide == PROVIDE_VULKAN_1_3 && is_raisable(driver_version);
}

/*
 * What the application's calls may use. Where that is more than driver->version, the shims make up the rest.
 */
uint32_t sync2_usable_version(const struct driver *driver);

/* Whether a shim would stand in for the driver, should this device extension be enabled. */
bool sync2_is_emulated(const struct driver *driver, const char *extension);

/* Whether the application sees this device extension. */
bool sync2_is_offered(const struct driver *driver, const char *extension);

/* The shim that hides this extension of the driver's, or null. */
const struct shim *sync2_hider_of(const struct driver *driver, const char *extension);

/* The extensions of the layer's manifest: those of the shims that are on by default. */
VkResult sync2_enumerate_own_extensions(const struct shim *const *shims, uint32_t *count,
                                        VkExtensionProperties *properties);

/* vkEnumerateDeviceExtensionProperties. */
VkResult sync2_enumerate_extensions(VkPhysicalDevice handle, const char *layer, uint32_t *count,
                                    VkExtensionProperties *properties);

/* vkGetPhysicalDeviceToolProperties, whether or not there is one below the layer. */
VkResult sync2_enumerate_tools(VkPhysicalDevice handle, uint32_t *count,
                               VkPhysicalDeviceToolProperties *tools);

#endif
