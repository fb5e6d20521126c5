/* The layer lists itself among a physical device's tools. */
#include "layer/discovery.h"
#include "layer/own_commands.h"
#include "support/names.h"

static void describe_tool(const struct instance *instance, VkPhysicalDeviceToolProperties *tool)
{
    void *chain = tool->pNext;
    memset(tool, 0, sizeof(*tool));
    tool->sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TOOL_PROPERTIES;
    tool->pNext = chain;
    /* Beyond the default, a shim may hide what the driver has and the shim could not work with. */
    bool hides_something =
        instance->settings.force_enable || instance->settings.provide != PROVIDE_SYNCHRONIZATION2;
    tool->purposes = VK_TOOL_PURPOSE_ADDITIONAL_FEATURES_BIT |
                     (hides_something ? VK_TOOL_PURPOSE_MODIFYING_FEATURES_BIT : 0);
    COPY_LITERAL(tool->name, SYNC2_PROJECT_NAME);
    COPY_LITERAL(tool->version, SYNC2_VERSION);
    COPY_LITERAL(tool->description, SYNC2_DESCRIPTION);
    COPY_LITERAL(tool->layer, SYNC2_LAYER_NAME);
}

VkResult sync2_enumerate_tools(VkPhysicalDevice handle, uint32_t *count,
                               VkPhysicalDeviceToolProperties *tools)
{
    const struct instance *instance = instance_of(handle);
    uint32_t room = tools ? *count : UINT32_MAX;
    PFN_vkGetPhysicalDeviceToolProperties below = below_instance(instance)->GetPhysicalDeviceToolProperties;
    /* The number comes first, because SwiftShader leaves it as it was when it is given an array. */
    *count = 0;
    VkResult result = below ? below(handle, count, NULL) : VK_SUCCESS;
    if (result == VK_SUCCESS && tools && *count) {
        *count = *count < room ? *count : room;
        result = below(handle, count, tools);
    }
    if (result != VK_SUCCESS)
        return result;
    if (*count >= room)
        return VK_INCOMPLETE;
    if (tools)
        describe_tool(instance, &tools[*count]);
    ++*count;
    return VK_SUCCESS;
}

HOOKED(VkResult) sync2_layer_GetPhysicalDeviceToolProperties(VkPhysicalDevice handle, uint32_t *count,
                                                             VkPhysicalDeviceToolProperties *tools)
{
    return sync2_enumerate_tools(handle, count, tools);
}
