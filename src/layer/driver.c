#include "layer/driver.h"

#include "layer/feature_structs.h"
#include "layer/own_commands.h"
#include "support/names.h"

bool sync2_driver_lists(const struct driver *driver, const char *extension)
{
    for (uint32_t i = 0; i < driver->extension_count; i++) {
        if (same_name(driver->extensions[i].extensionName, extension))
            return true;
    }
    return false;
}

/* The first member of a feature struct that the driver knows. */
static bool has_feature(const struct driver *driver, VkStructureType feature_type)
{
    struct any_features asked = {.sType = feature_type};
    VkPhysicalDeviceFeatures2 features = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                          .pNext = &asked};
    if (driver->has_properties2)
        below_instance(instance_of(driver->handle))->GetPhysicalDeviceFeatures2(driver->handle, &features);
    return asked.members[0];
}

static bool has_extension(const struct driver *driver, const struct shim *shim,
                          const struct extension *extension)
{
    if (!sync2_driver_lists(driver, extension->name) && driver->version < extension->core_version)
        return false;
    if (extension->feature_type && driver->has_properties2)
        return has_feature(driver, extension->feature_type);
    /* An implicit layer gets the extensions of its own manifest back from below, so those prove nothing. */
    return shim->level != PROVIDE_SYNCHRONIZATION2 ||
           driver->properties.apiVersion >= extension->core_version;
}

static void compare_with_shims(const struct instance *instance, struct driver *driver)
{
    for (const struct shim *const *shim = instance->all_shims; *shim; shim++) {
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            if (has_extension(driver, *shim, &(*shim)->extensions[i]))
                driver->native[(*shim)->slot] |= EXTENSION_ROLE(i);
        }
    }
    for (const struct shim *const *shim = instance->shims; *shim; shim++) {
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            const struct extension *extension = &(*shim)->extensions[i];
            if (!(driver->native[(*shim)->slot] & EXTENSION_ROLE(i)) &&
                (!extension->can_provide || extension->can_provide(instance, driver)))
                driver->provided[(*shim)->slot] |= EXTENSION_ROLE(i);
        }
    }
}

static VkResult ask_driver(const struct instance *instance, VkPhysicalDevice handle, struct driver **asked)
{
    const struct own_instance_commands *below = below_instance(instance);
    uint32_t count = 0;
    VkResult result = below->EnumerateDeviceExtensionProperties(handle, NULL, &count, NULL);
    if (result < 0)
        return result;
    struct driver *driver =
        sync2_allocate(&instance->allocator, sizeof(*driver) + count * sizeof(VkExtensionProperties),
                       VK_SYSTEM_ALLOCATION_SCOPE_INSTANCE);
    if (!driver)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *driver = (struct driver){.handle = handle, .extension_count = count};
    result =
        below->EnumerateDeviceExtensionProperties(handle, NULL, &driver->extension_count, driver->extensions);
    if (result < 0) {
        sync2_free(&instance->allocator, driver);
        return result;
    }

    below->GetPhysicalDeviceProperties(handle, &driver->properties);
    uint32_t version = driver->properties.apiVersion < instance->api_version ? driver->properties.apiVersion
                                                                             : instance->api_version;
    driver->version = version - VK_API_VERSION_PATCH(version);
    driver->has_properties2 = below->GetPhysicalDeviceFeatures2 &&
                              (instance->enabled_properties2 || driver->version >= VK_API_VERSION_1_1);
    compare_with_shims(instance, driver);
    if (instance->settings.provide == PROVIDE_VULKAN_1_3 &&
        driver->properties.apiVersion < VK_API_VERSION_1_1)
        sync2_log(instance->settings.log, LOG_LEVEL_WARN,
                  "%s: provide = vulkan_1_3 needs a Vulkan 1.1 driver, and acts as extensions on this one",
                  driver->properties.deviceName);
    *asked = driver;
    return VK_SUCCESS;
}

VkResult sync2_find_driver(VkPhysicalDevice handle, const struct driver **driver)
{
    struct instance *instance = instance_of(handle);
    sync2_lock(&instance->drivers_lock);
    struct driver *found = instance->drivers;
    while (found && found->handle != handle)
        found = found->next;
    sync2_unlock(&instance->drivers_lock);

    /* No lock is held across the driver's calls. If two threads ask at once, both answers are kept. */
    VkResult result = VK_SUCCESS;
    if (!found && (result = ask_driver(instance, handle, &found)) == VK_SUCCESS) {
        sync2_lock(&instance->drivers_lock);
        found->next = instance->drivers;
        instance->drivers = found;
        sync2_unlock(&instance->drivers_lock);
    }
    *driver = found;
    return result;
}

bool sync2_stands_in(VkPhysicalDevice handle, unsigned slot, unsigned index)
{
    const struct driver *driver;
    sync2_find_driver(handle, &driver);
    return !driver || is_provided(driver, slot, index);
}

void sync2_forget_drivers(struct instance *instance)
{
    while (instance->drivers) {
        struct driver *driver = instance->drivers;
        instance->drivers = driver->next;
        sync2_free(&instance->allocator, driver);
    }
}
