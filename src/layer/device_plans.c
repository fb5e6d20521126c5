#include "layer/device_plans.h"

#include "layer/discovery.h"
#include "layer/feature_structs.h"
#include "support/chain.h"
#include "support/names.h"

static bool enables_feature(const VkDeviceCreateInfo *info, const struct extension *extension)
{
    return extension->feature_type && sync2_enables_feature(info, extension->feature_type);
}

static void withhold_extension(struct device_request *request, const struct extension *extension)
{
    sync2_request_extension(request, extension->name, false);
    if (!extension->feature_type)
        return;
    sync2_chain_remove(request->scratch, &request->info.pNext, extension->feature_type);
    const struct gathered_feature *twin = sync2_gathered_twin(extension->feature_type);
    if (twin)
        sync2_request_feature(request, twin->gathered_type, twin->gathered_member, false);
}

/* The application may ask in the words of a newer version than the driver's, or of an older one. */
static void pass_on_extension(struct device_request *request, const struct extension *extension)
{
    const struct driver *driver = request->device->driver;
    if (!sync2_driver_lists(driver, extension->name))
        sync2_request_extension(request, extension->name, false);
    else if (driver->version < extension->core_version && enables_feature(&request->info, extension))
        sync2_request_extension(request, extension->name, true);
}

static VkResult plan_shim(struct device_request *request, const struct shim *shim, struct shim_plan *plan)
{
    const struct driver *driver = request->device->driver;
    *plan = (struct shim_plan){.asked = request->info, .needs = shim->needs};
    for (uint32_t i = 0; i < shim->extension_count; i++) {
        const struct extension *extension = &shim->extensions[i];
        if (driver->native[shim->slot] & EXTENSION_ROLE(i))
            pass_on_extension(request, extension);
        else if (is_provided(driver, shim->slot, i))
            withhold_extension(request, extension);
        else
            continue;
        if (ENABLES_EXTENSION(&plan->asked, extension->name))
            plan->named |= EXTENSION_ROLE(i);
        if (plan->named & EXTENSION_ROLE(i) || enables_feature(&plan->asked, extension))
            plan->requested |= EXTENSION_ROLE(i);
    }
    plan->passed_on = plan->requested & driver->native[shim->slot];
    plan->roles = plan->requested & ~plan->passed_on;
    return shim->plan ? shim->plan(request, plan) : VK_SUCCESS;
}

/*
 * Whether a shim provides the feature. Its member is then still true only because a struct of unknown size
 * kept it from being cleared, which is no cause for a warning.
 */
static bool is_shims_to_provide(const struct device *device, const struct gathered_feature *row)
{
    return !sync2_driver_lists(device->driver, row->extension) &&
           sync2_is_offered(device->driver, row->extension);
}

/* An older driver would skip the whole struct, so each member goes in the struct of its extension. */
static void split_vulkan_1_3_features(struct device_request *request)
{
    const void *gathered = sync2_chain_find(request->info.pNext, GATHERED_1_3);
    for (const struct gathered_feature *row = sync2_gathered_features; gathered && row->name; row++) {
        if (row->gathered_type != GATHERED_1_3 || !members_of(gathered)[row->gathered_member])
            continue;
        if (ENABLES_EXTENSION(&request->info, row->extension))
            sync2_request_feature(request, row->own_type, row->own_member, true);
        else if (!is_shims_to_provide(request->device, row))
            sync2_log(request->device->settings.log, LOG_LEVEL_WARN,
                      "vkCreateDevice: ignoring the Vulkan 1.3 feature %s: the driver is older, and %s is "
                      "not enabled",
                      row->name, row->extension);
    }
    sync2_chain_remove(request->scratch, &request->info.pNext, GATHERED_1_3);
}

static VkResult refuse_hidden_extensions(const struct device_request *request)
{
    for (uint32_t i = 0; i < request->info.enabledExtensionCount; i++) {
        const char *name = request->info.ppEnabledExtensionNames[i];
        const struct shim *hider = sync2_hider_of(request->device->driver, name);
        if (hider) {
            sync2_log(request->device->settings.log, LOG_LEVEL_ERROR,
                      "vkCreateDevice: %s cannot work beside the layer's %s", name, hider->name);
            return VK_ERROR_EXTENSION_NOT_PRESENT;
        }
    }
    return VK_SUCCESS;
}

VkResult sync2_plan_device(struct device_request *request, struct shim_plan plans[SLOT_COUNT])
{
    const struct device *device = request->device;
    const VkDeviceCreateInfo original = request->info;
    request->original = &original;
    VkResult result = refuse_hidden_extensions(request);
    for (const struct shim *const *shim = device->instance->shims; *shim && result == VK_SUCCESS; shim++)
        result = plan_shim(request, *shim, &plans[(*shim)->slot]);
    if (result == VK_SUCCESS && device->driver->properties.apiVersion < VK_API_VERSION_1_3)
        split_vulkan_1_3_features(request);
    request->original = NULL;
    return request->scratch->exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY : result;
}
