#include "layer/reports/remedies.h"

#include <string.h>

#include "layer/discovery.h"
#include "support/names.h"

/* Asks the shim as if the application had been started with that value. */
static bool would_provide(const struct driver *driver, const struct shim *shim, uint32_t index,
                          enum provide value)
{
    const struct extension *extension = &shim->extensions[index];
    if (shim->level > value || !extension->can_provide)
        return shim->level <= value;

    /* The list of drivers and its lock are left out, because other threads change them. */
    struct instance supposed = {0};
    memcpy(&supposed, instance_of(driver->handle), offsetof(struct instance, drivers_lock));
    supposed.settings.provide = value;
    return extension->can_provide(&supposed, driver);
}

enum source sync2_source_of_shims_extension(const struct driver *driver, const struct shim *shim,
                                            uint32_t index)
{
    const enum provide current = instance_of(driver->handle)->settings.provide;
    if (driver->native[shim->slot] & EXTENSION_ROLE(index))
        return SOURCE_DRIVER;
    if (is_provided(driver, shim->slot, index))
        return SOURCE_LAYER;
    if (current < PROVIDE_EXTENSIONS && would_provide(driver, shim, index, PROVIDE_EXTENSIONS))
        return SOURCE_PROVIDE_EXTENSIONS;
    if (current < PROVIDE_VULKAN_1_3 && would_provide(driver, shim, index, PROVIDE_VULKAN_1_3))
        return SOURCE_PROVIDE_VULKAN_1_3;
    return SOURCE_NONE;
}

enum source sync2_source_of_extension(const struct driver *driver, const char *name)
{
    for (const struct shim *const *shim = instance_of(driver->handle)->all_shims; *shim; shim++) {
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            if (same_name((*shim)->extensions[i].name, name))
                return sync2_source_of_shims_extension(driver, *shim, i);
        }
    }
    return sync2_is_offered(driver, name) ? SOURCE_DRIVER : SOURCE_NONE;
}

enum source sync2_source_of_version(const struct driver *driver, uint32_t minor)
{
    const struct instance *instance = instance_of(driver->handle);
    if (minor <= VK_API_VERSION_MINOR(driver->properties.apiVersion))
        return SOURCE_DRIVER;
    if (minor > 3 || driver->properties.apiVersion < VK_API_VERSION_1_1 || !sync2_has_extras(instance))
        return SOURCE_NONE;
    return instance->settings.provide == PROVIDE_VULKAN_1_3 ? SOURCE_LAYER : SOURCE_PROVIDE_VULKAN_1_3;
}

/* sync2-run looks for "provide = VALUE" in these. */
const char *sync2_remedy_text(enum source source)
{
    if (source == SOURCE_PROVIDE_EXTENSIONS)
        return "provide = extensions would add that";
    return source == SOURCE_PROVIDE_VULKAN_1_3 ? "provide = vulkan_1_3 would add that"
                                               : "the layer cannot add that";
}
