#include "commands/discovery.h"

#include "commands/hooks.h"
#include "support/chain.h"
#include "support/enumeration.h"
#include "support/names.h"

#define STACK_BYTES 4096

struct extension_list {
    VkExtensionProperties *items; /* With room for one more. */
    uint32_t count;
    bool has_synchronization2;
};

static VkResult list_driver_extensions(const struct instance *instance, VkPhysicalDevice physical_device,
                                       struct scratch *scratch, struct extension_list *list)
{
    *list = (struct extension_list){0};
    uint32_t count = 0;
    VkResult result = instance->next.EnumerateDeviceExtensionProperties(physical_device, NULL, &count, NULL);
    if (result < 0)
        return result;
    list->items = SCRATCH_ARRAY(scratch, VkExtensionProperties, (uint64_t)count + 1);
    if (!list->items)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    result = instance->next.EnumerateDeviceExtensionProperties(physical_device, NULL, &count, list->items);
    if (result < 0)
        return result;

    /* The driver and a layer's manifest may each have added it. */
    for (uint32_t i = 0; i < count; i++) {
        bool is_ours = same_name(list->items[i].extensionName, VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME);
        if (!is_ours || !list->has_synchronization2)
            list->items[list->count++] = list->items[i];
        list->has_synchronization2 |= is_ours;
    }
    return VK_SUCCESS;
}

static bool reports_feature(const struct instance *instance, VkPhysicalDevice physical_device)
{
    VkPhysicalDeviceSynchronization2Features feature = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES};
    VkPhysicalDeviceFeatures2 features = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                          .pNext = &feature};
    instance->next.GetPhysicalDeviceFeatures2(physical_device, &features);
    return feature.synchronization2;
}

VkResult sync2_query_driver_support(const struct instance *instance, VkPhysicalDevice physical_device,
                                    struct driver_support *support)
{
    SCRATCH(scratch, STACK_BYTES, &instance->allocator);
    struct extension_list list;
    VkResult result = list_driver_extensions(instance, physical_device, &scratch, &list);
    scratch_release(&scratch);
    if (result != VK_SUCCESS)
        return result;

    instance->next.GetPhysicalDeviceProperties(physical_device, &support->properties);
    uint32_t version = support->properties.apiVersion < instance->api_version ? support->properties.apiVersion
                                                                              : instance->api_version;
    support->uses_1_3 = version >= VK_API_VERSION_1_3;
    support->lists_extension = list.has_synchronization2;
    bool may_have_it = support->lists_extension || support->uses_1_3;
    /* The list is no proof: an implicit layer gets its own manifest's extension back from below. */
    if (instance->next.GetPhysicalDeviceFeatures2 &&
        (instance->enabled_properties2 || version >= VK_API_VERSION_1_1))
        support->has_synchronization2 = may_have_it && reports_feature(instance, physical_device);
    else
        support->has_synchronization2 = may_have_it && support->properties.apiVersion >= VK_API_VERSION_1_3;
    return VK_SUCCESS;
}

HOOKED(VkResult) sync2_EnumerateDeviceExtensionProperties(VkPhysicalDevice physical_device, const char *layer,
                                                          uint32_t *count, VkExtensionProperties *properties)
{
    VkExtensionProperties own_extension = sync2_describe_extension(VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME,
                                                                   VK_KHR_SYNCHRONIZATION_2_SPEC_VERSION);
    if (layer && same_name(layer, SYNC2_LAYER_NAME))
        return sync2_enumerate(&own_extension, 1, sizeof(own_extension), count, properties);
    const struct instance *instance = instance_of(physical_device);
    if (layer && *layer)
        return instance->next.EnumerateDeviceExtensionProperties(physical_device, layer, count, properties);

    SCRATCH(scratch, STACK_BYTES, &instance->allocator);
    struct extension_list list;
    VkResult result = list_driver_extensions(instance, physical_device, &scratch, &list);
    if (result == VK_SUCCESS) {
        if (!list.has_synchronization2)
            list.items[list.count++] = own_extension;
        result = sync2_enumerate(list.items, list.count, sizeof(*list.items), count, properties);
    }
    scratch_release(&scratch);
    return result;
}

static bool knows_1_3(const struct instance *instance, VkPhysicalDevice physical_device)
{
    VkPhysicalDeviceProperties properties;
    instance->next.GetPhysicalDeviceProperties(physical_device, &properties);
    return properties.apiVersion >= VK_API_VERSION_1_3;
}

HOOKED(void) sync2_GetPhysicalDeviceFeatures2(VkPhysicalDevice physical_device,
                                              VkPhysicalDeviceFeatures2 *features)
{
    const struct instance *instance = instance_of(physical_device);
    VkPhysicalDeviceVulkan13Features *core =
        sync2_chain_find(features->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES);
    struct unlinked_struct extension =
        sync2_chain_unlink(features, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES);
    struct unlinked_struct hidden_core = {0};
    if (core && !knows_1_3(instance, physical_device))
        hidden_core = sync2_chain_unlink(features, core->sType);

    instance->next.GetPhysicalDeviceFeatures2(physical_device, features);

    sync2_chain_relink(hidden_core);
    sync2_chain_relink(extension);
    if (core)
        core->synchronization2 = VK_TRUE;
    if (extension.unlinked)
        ((VkPhysicalDeviceSynchronization2Features *)extension.unlinked)->synchronization2 = VK_TRUE;
}

static void describe_tool(const struct instance *instance, VkPhysicalDeviceToolProperties *tool)
{
    void *chain = tool->pNext;
    memset(tool, 0, sizeof(*tool));
    tool->sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TOOL_PROPERTIES;
    tool->pNext = chain;
    /* Forced on, the layer hides the host copy layouts that it could not translate. */
    tool->purposes = VK_TOOL_PURPOSE_ADDITIONAL_FEATURES_BIT |
                     (instance->roles & ROLE_FORCE ? VK_TOOL_PURPOSE_MODIFYING_FEATURES_BIT : 0);
    COPY_LITERAL(tool->name, SYNC2_PROJECT_NAME);
    COPY_LITERAL(tool->version, SYNC2_VERSION);
    COPY_LITERAL(tool->description, SYNC2_DESCRIPTION);
    COPY_LITERAL(tool->layer, SYNC2_LAYER_NAME);
}

HOOKED(VkResult) sync2_GetPhysicalDeviceToolProperties(VkPhysicalDevice physical_device, uint32_t *count,
                                                       VkPhysicalDeviceToolProperties *tools)
{
    const struct instance *instance = instance_of(physical_device);
    uint32_t room = tools ? *count : UINT32_MAX;
    VkResult result = instance->next.GetPhysicalDeviceToolProperties(physical_device, count, tools);
    if (result != VK_SUCCESS)
        return result;
    if (*count >= room)
        return VK_INCOMPLETE;
    if (tools)
        describe_tool(instance, &tools[*count]);
    ++*count;
    return VK_SUCCESS;
}
