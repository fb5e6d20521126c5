#include "layer/reports/diagnosis.h"

#include "layer/reports/findings.h"

#define HOOK_NAME(name) sync2_diagnosis_##name

// clang-format off
#define COMMANDS(HOOK, CALL) \
    HOOK(EnumeratePhysicalDevices, , INTERCEPT, ANY_ROLE, VkResult, \
         (VkInstance handle, uint32_t *count, VkPhysicalDevice *physical_devices), ()) \
    HOOK(EnumeratePhysicalDeviceGroups, KHR, INTERCEPT, ANY_ROLE, VkResult, \
         (VkInstance handle, uint32_t *count, VkPhysicalDeviceGroupProperties *groups), ()) \
    HOOK(GetPhysicalDeviceFeatures2, KHR, INTERCEPT, ANY_ROLE, void, \
         (VkPhysicalDevice handle, VkPhysicalDeviceFeatures2 *features), ())
// clang-format on

DECLARE_COMMANDS(diagnosis_commands, COMMANDS);
DEFINE_INSTANCE_COMMANDS(commands, COMMANDS);

/* The shims leave this slot free. */
#define DIAGNOSIS_SLOT (LAYER_SLOT - 1)

const struct shim sync2_diagnosis_shim = {
    .name = "diagnosis",
    .slot = DIAGNOSIS_SLOT,
    .instance_commands = COMMAND_SET(commands),
};

static const struct diagnosis_commands *below(const struct instance *instance)
{
    return instance->dispatch[DIAGNOSIS_SLOT];
}

bool sync2_open_diagnosis(struct instance *instance)
{
    FILE *file = sync2_open_log_file("SYNC2_COMPAT_DIAGNOSIS_LOG", instance->settings.log);
    if (!file && instance->settings.log < LOG_LEVEL_INFO)
        return true;
    instance->diagnosis = sync2_allocate(&instance->allocator, sizeof(*instance->diagnosis),
                                         VK_SYSTEM_ALLOCATION_SCOPE_INSTANCE);
    if (instance->diagnosis)
        *instance->diagnosis = (struct diagnosis){.file = file, .lock = LOCK_INITIALIZER};
    else
        sync2_close_log_file(file);
    return instance->diagnosis != NULL;
}

void sync2_close_diagnosis(struct instance *instance)
{
    if (instance->diagnosis)
        sync2_close_log_file(instance->diagnosis->file);
    sync2_free(&instance->allocator, instance->diagnosis);
}

static void say_failure(const struct instance *instance, const char *command, VkResult result)
{
    const char *meaning = result == VK_ERROR_EXTENSION_NOT_PRESENT ? ": an extension is missing"
                          : result == VK_ERROR_FEATURE_NOT_PRESENT ? ": a feature is missing"
                          : result == VK_ERROR_INCOMPATIBLE_DRIVER ? ": no driver is suitable"
                                                                   : "";
    sync2_say(instance, "fact", "%s fails with VkResult %d%s", command, (int)result, meaning);
}

void sync2_diagnose_instance(const struct instance *instance, VkResult result)
{
    if (!instance->diagnosis)
        return;
    sync2_say(instance, "fact", "the application asks for Vulkan 1.%u, and provide is %s",
              VK_API_VERSION_MINOR(instance->api_version), sync2_provide_name(instance->settings.provide));
    if (result != VK_SUCCESS)
        say_failure(instance, "vkCreateInstance", result);
}

static bool steps_aside(const struct instance *instance, const struct shim_plan *plans)
{
    for (const struct shim *const *shim = instance->shims; *shim; shim++) {
        const struct shim_plan *plan = &plans[(*shim)->slot];
        if ((*shim)->level == PROVIDE_SYNCHRONIZATION2 && plan->passed_on && !plan->roles)
            return true;
    }
    return false;
}

void sync2_diagnose_device(const struct driver *driver, const VkDeviceCreateInfo *info,
                           const struct shim_plan *plans, VkResult result)
{
    const struct instance *instance = instance_of(driver->handle);
    if (!instance->diagnosis)
        return;
    sync2_describe_device_request(driver, info);
    if (result == VK_SUCCESS)
        sync2_append_line(instance->diagnosis->file, "device",
                          steps_aside(instance, plans) ? "native" : "layer");
    else
        say_failure(instance, "vkCreateDevice", result);
}

static void describe_all(uint32_t count, const VkPhysicalDevice *handles)
{
    const struct driver *driver;
    for (uint32_t i = 0; i < count; i++) {
        if (sync2_find_driver(handles[i], &driver) == VK_SUCCESS)
            sync2_describe_driver(driver);
    }
}

HOOKED(VkResult) sync2_diagnosis_EnumeratePhysicalDevices(VkInstance handle, uint32_t *count,
                                                          VkPhysicalDevice *physical_devices)
{
    const struct instance *instance = instance_of(handle);
    const VkResult result = below(instance)->EnumeratePhysicalDevices(handle, count, physical_devices);
    if (result < 0)
        say_failure(instance, "vkEnumeratePhysicalDevices", result);
    else if (result == VK_SUCCESS && *count == 0)
        sync2_say(instance, "fact", "the drivers find no device");
    else if (physical_devices)
        describe_all(*count, physical_devices);
    return result;
}

HOOKED(VkResult) sync2_diagnosis_EnumeratePhysicalDeviceGroups(VkInstance handle, uint32_t *count,
                                                               VkPhysicalDeviceGroupProperties *groups)
{
    const VkResult result = below(instance_of(handle))->EnumeratePhysicalDeviceGroups(handle, count, groups);
    for (uint32_t i = 0; result >= 0 && groups && i < *count; i++)
        describe_all(groups[i].physicalDeviceCount, groups[i].physicalDevices);
    return result;
}

HOOKED(void) sync2_diagnosis_GetPhysicalDeviceFeatures2(VkPhysicalDevice handle,
                                                        VkPhysicalDeviceFeatures2 *features)
{
    below(instance_of(handle))->GetPhysicalDeviceFeatures2(handle, features);
    const struct driver *driver;
    if (sync2_find_driver(handle, &driver) == VK_SUCCESS)
        sync2_describe_feature_query(driver, features->pNext);
}
