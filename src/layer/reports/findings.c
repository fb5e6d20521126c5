#include "layer/reports/findings.h"

#include <stdarg.h>
#include <string.h>

#include "layer/feature_structs.h"
#include "layer/reports/remedies.h"
#include "support/chain.h"

#define LONGEST_LINE 512
#define LONGEST_LIST 200

/* The structs that gather a version's features. Those of 1.1 came with 1.2. */
static const struct {
    VkStructureType type;
    uint32_t minor_version;
} gathered_structs[] = {
    {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, 2},
    {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, 2},
    {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, 3},
};

static bool is_news(struct diagnosis *diagnosis, const char *text)
{
    uint32_t hash = 0;
    for (; *text; text++)
        hash = hash * 31 + (unsigned char)*text;

    sync2_lock(&diagnosis->lock);
    bool is_new = diagnosis->said_count < MOST_FINDINGS;
    for (uint32_t i = 0; i < diagnosis->said_count; i++)
        is_new = is_new && diagnosis->said[i] != hash;
    if (is_new)
        diagnosis->said[diagnosis->said_count++] = hash;
    sync2_unlock(&diagnosis->lock);
    return is_new;
}

void sync2_say(const struct instance *instance, const char *kind, const char *format, ...)
{
    char text[LONGEST_LINE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof(text), format, values);
    va_end(values);
    if (!is_news(instance->diagnosis, text))
        return;
    sync2_log(instance->settings.log, LOG_LEVEL_INFO, "%s", text);
    sync2_append_line(instance->diagnosis->file, kind, text);
}

static void say_list(const struct driver *driver, enum source source, const char *list)
{
    const struct instance *instance = instance_of(driver->handle);
    const char *name = driver->properties.deviceName;
    if (is_lacking(source))
        sync2_say(instance, "fact", "%s: lacks %s; %s", name, list, sync2_remedy_text(source));
    else
        sync2_say(instance, "fact", "%s: the %s %s", name,
                  source == SOURCE_DRIVER ? "driver has" : "layer adds", list);
}

static void list_all_from(const struct driver *driver, enum source source)
{
    char list[LONGEST_LIST] = "";
    if (source == SOURCE_DRIVER)
        snprintf(list, sizeof(list), "Vulkan 1.%u", VK_API_VERSION_MINOR(driver->properties.apiVersion));
    else if (sync2_source_of_version(driver, 3) == source)
        snprintf(list, sizeof(list), "Vulkan 1.3");

    for (const struct shim *const *shim = instance_of(driver->handle)->all_shims; *shim; shim++) {
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            if (sync2_source_of_shims_extension(driver, *shim, i) != source)
                continue;
            const char *name = (*shim)->extensions[i].name;
            size_t used = strlen(list);
            if (used + strlen(name) + sizeof(", ") > sizeof(list)) {
                say_list(driver, source, list);
                used = 0;
            }
            snprintf(list + used, sizeof(list) - used, "%s%s", used ? ", " : "", name);
        }
    }
    if (*list)
        say_list(driver, source, list);
}

static void say_if_version_lacks(const struct driver *driver, const char *verb, uint32_t minor)
{
    const enum source source = sync2_source_of_version(driver, minor);
    if (is_lacking(source))
        sync2_say(instance_of(driver->handle), "wish", "%s: the application %s Vulkan 1.%u; %s",
                  driver->properties.deviceName, verb, minor, sync2_remedy_text(source));
}

static void say_if_extension_lacks(const struct driver *driver, const char *verb, const char *extension)
{
    const enum source source = sync2_source_of_extension(driver, extension);
    if (is_lacking(source))
        sync2_say(instance_of(driver->handle), "wish", "%s: the application %s %s; %s",
                  driver->properties.deviceName, verb, extension, sync2_remedy_text(source));
}

void sync2_describe_driver(const struct driver *driver)
{
    for (int source = SOURCE_DRIVER; source <= SOURCE_NONE; source++)
        list_all_from(driver, (enum source)source);
    say_if_version_lacks(driver, "is written for",
                         VK_API_VERSION_MINOR(instance_of(driver->handle)->api_version));
}

/* A query names a struct in order to learn its members; a request means only those that are true. */
static void describe_features(const struct driver *driver, const void *chain, bool is_request)
{
    const char *verb = is_request ? "enables the feature of" : "looks for the feature of";
    for (const struct shim *const *shim = instance_of(driver->handle)->all_shims; *shim; shim++) {
        for (uint32_t i = 0; i < (*shim)->extension_count; i++) {
            const struct extension *extension = &(*shim)->extensions[i];
            const void *features =
                extension->feature_type ? sync2_chain_find(chain, extension->feature_type) : NULL;
            if (features && (!is_request || members_of(features)[0]))
                say_if_extension_lacks(driver, verb, extension->name);
        }
    }
    for (size_t i = 0; i < COUNT_OF(gathered_structs); i++) {
        if (sync2_chain_find(chain, gathered_structs[i].type))
            say_if_version_lacks(driver, "uses the feature structs of", gathered_structs[i].minor_version);
    }
}

/* A query does not show which members matter to the application. Real programs give up over these. */
static void list_missing_features(const struct driver *driver, const VkPhysicalDeviceVulkan12Features *answer)
{
    char list[LONGEST_LIST];
#define IF_FALSE(feature) answer->feature ? "" : ", " #feature
    snprintf(list, sizeof(list), "%s%s%s%s%s", IF_FALSE(bufferDeviceAddress), IF_FALSE(descriptorIndexing),
             IF_FALSE(hostQueryReset), IF_FALSE(scalarBlockLayout), IF_FALSE(vulkanMemoryModel));
    if (*list)
        say_list(driver, SOURCE_NONE, list + strlen(", "));
}

void sync2_describe_feature_query(const struct driver *driver, const void *chain)
{
    describe_features(driver, chain, false);
    const void *of_1_2 = sync2_chain_find(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
    if (of_1_2 && !is_lacking(sync2_source_of_version(driver, 2)))
        list_missing_features(driver, of_1_2);
}

void sync2_describe_device_request(const struct driver *driver, const VkDeviceCreateInfo *info)
{
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++)
        say_if_extension_lacks(driver, "enables", info->ppEnabledExtensionNames[i]);
    describe_features(driver, info->pNext, true);
    /* A driver need not list the extensions that its version includes. */
    if (driver->properties.apiVersion >= VK_API_VERSION_1_3)
        return;
    for (const struct gathered_feature *row = sync2_gathered_features; row->name; row++) {
        if (row->gathered_type == GATHERED_1_3 &&
            sync2_chain_enables(info->pNext, row->gathered_type, row->gathered_member))
            say_if_extension_lacks(driver, "enables the feature of", row->extension);
    }
}
