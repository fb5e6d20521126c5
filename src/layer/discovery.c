#include "layer/discovery.h"

#include "layer/feature_structs.h"
#include "layer/own_commands.h"
#include "support/chain.h"
#include "support/enumeration.h"
#include "support/names.h"

/* More than all shims have together. */
#define MOST_FEATURE_STRUCTS 32

/* If the driver could not be asked, what needs nothing of it is still provided. */
static bool stands_in(const struct driver *driver, const struct shim *shim, uint32_t index)
{
    return driver ? is_provided(driver, shim->slot, index) : !shim->extensions[index].can_provide;
}

uint32_t sync2_usable_version(const struct driver *driver)
{
    const struct instance *instance = instance_of(driver->handle);
    if (!raises_version(instance, driver->properties.apiVersion))
        return driver->version;
    uint32_t asked = instance->api_version - VK_API_VERSION_PATCH(instance->api_version);
    return asked < VK_API_VERSION_1_3 ? asked : VK_API_VERSION_1_3;
}

const struct shim *sync2_hider_of(const struct driver *driver, const char *extension)
{
    for (const struct shim *const *shim = instance_of(driver->handle)->shims; *shim; shim++) {
        if ((*shim)->hides_extension && (*shim)->hides_extension(driver, extension))
            return *shim;
    }
    return NULL;
}

bool sync2_is_emulated(const struct driver *driver, const char *extension)
{
    for (const struct shim *const *shim = instance_of(driver->handle)->shims; *shim; shim++) {
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            if (stands_in(driver, *shim, i) && same_name((*shim)->extensions[i].name, extension))
                return true;
        }
    }
    return false;
}

bool sync2_is_offered(const struct driver *driver, const char *extension)
{
    return sync2_is_emulated(driver, extension) ||
           (sync2_driver_lists(driver, extension) && !sync2_hider_of(driver, extension));
}

/* One answer to the two-call idiom, given element by element. */
struct extension_list {
    VkExtensionProperties *out;
    uint32_t room;
    uint32_t available;
};

static void append(struct extension_list *list, VkExtensionProperties extension)
{
    if (list->available < list->room)
        list->out[list->available] = extension;
    list->available++;
}

static VkResult finish(const struct extension_list *list, uint32_t *count)
{
    *count = list->out && list->room < list->available ? list->room : list->available;
    return *count < list->available ? VK_INCOMPLETE : VK_SUCCESS;
}

static VkExtensionProperties describe(const struct extension *extension)
{
    return sync2_describe_extension(extension->name, extension->spec_version);
}

VkResult sync2_enumerate_own_extensions(const struct shim *const *shims, uint32_t *count,
                                        VkExtensionProperties *properties)
{
    struct extension_list list = {properties, properties ? *count : 0, 0};
    for (; *shims; shims++) {
        for (uint32_t i = 0; (*shims)->level == PROVIDE_SYNCHRONIZATION2 && i < (*shims)->extension_count;
             i++)
            append(&list, describe(&(*shims)->extensions[i]));
    }
    return finish(&list, count);
}

/* The driver and a layer's manifest may each have added an extension. */
static bool is_repeated(const struct driver *driver, uint32_t index)
{
    for (uint32_t i = 0; i < index; i++) {
        if (same_name(driver->extensions[i].extensionName, driver->extensions[index].extensionName))
            return true;
    }
    return false;
}

VkResult sync2_enumerate_extensions(VkPhysicalDevice handle, const char *layer, uint32_t *count,
                                    VkExtensionProperties *properties)
{
    const struct instance *instance = instance_of(handle);
    if (layer && same_name(layer, SYNC2_LAYER_NAME))
        return sync2_enumerate_own_extensions(instance->shims, count, properties);
    if (layer && *layer)
        return below_instance(instance)->EnumerateDeviceExtensionProperties(handle, layer, count, properties);

    const struct driver *driver;
    VkResult result = sync2_find_driver(handle, &driver);
    if (result != VK_SUCCESS)
        return result;
    struct extension_list list = {properties, properties ? *count : 0, 0};
    for (uint32_t i = 0; i < driver->extension_count; i++) {
        if (!is_repeated(driver, i) && !sync2_hider_of(driver, driver->extensions[i].extensionName))
            append(&list, driver->extensions[i]);
    }
    /* A driver need not list what its version includes. */
    for (const struct shim *const *shim = instance->shims; *shim; shim++) {
        uint32_t shown = driver->native[(*shim)->slot] | driver->provided[(*shim)->slot];
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            if (shown & EXTENSION_ROLE(i) && !sync2_driver_lists(driver, (*shim)->extensions[i].name))
                append(&list, describe(&(*shim)->extensions[i]));
        }
    }
    return finish(&list, count);
}

HOOKED(VkResult) sync2_layer_EnumerateDeviceExtensionProperties(VkPhysicalDevice handle, const char *layer,
                                                                uint32_t *count,
                                                                VkExtensionProperties *properties)
{
    return sync2_enumerate_extensions(handle, layer, count, properties);
}

static void report_feature(VkPhysicalDeviceFeatures2 *features, VkStructureType type)
{
    void *own = sync2_chain_find(features->pNext, type);
    if (own)
        members_of(own)[0] = VK_TRUE;
    const struct gathered_feature *twin = sync2_gathered_twin(type);
    void *gathered = twin ? sync2_chain_find(features->pNext, twin->gathered_type) : NULL;
    if (gathered)
        members_of(gathered)[twin->gathered_member] = VK_TRUE;
}

HOOKED(void) sync2_layer_GetPhysicalDeviceFeatures2(VkPhysicalDevice handle,
                                                    VkPhysicalDeviceFeatures2 *features)
{
    const struct instance *instance = instance_of(handle);
    const struct driver *driver;
    sync2_find_driver(handle, &driver);
    struct unlinked_struct links[MOST_FEATURE_STRUCTS];
    struct withheld_structs withheld = {links, 0};
    for (const struct shim *const *shim = instance->shims; *shim; shim++) {
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            if ((*shim)->extensions[i].feature_type && stands_in(driver, *shim, i))
                sync2_withhold_struct(&withheld, features, (*shim)->extensions[i].feature_type);
        }
    }
    VkPhysicalDeviceProperties properties;
    below_instance(instance)->GetPhysicalDeviceProperties(handle, &properties);
    if (properties.apiVersion < VK_API_VERSION_1_3)
        sync2_withhold_struct(&withheld, features, GATHERED_1_3);

    below_instance(instance)->GetPhysicalDeviceFeatures2(handle, features);

    sync2_give_back_structs(&withheld);
    for (const struct shim *const *shim = instance->shims; *shim; shim++) {
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            if ((*shim)->extensions[i].feature_type &&
                (stands_in(driver, *shim, i) ||
                 (driver && driver->native[(*shim)->slot] & EXTENSION_ROLE(i))))
                report_feature(features, (*shim)->extensions[i].feature_type);
        }
    }
}
