#include "commands/device_request.h"

#include "support/chain.h"
#include "support/names.h"

#define EXTENSION_STRUCT VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES
#define CORE_STRUCT VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES

static void set_extension(VkDeviceCreateInfo *info, bool enabled, struct scratch *scratch)
{
    if (ENABLES_EXTENSION(info, VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME) == enabled)
        return;
    const char **names = SCRATCH_ARRAY(scratch, const char *, (uint64_t)info->enabledExtensionCount + 1);
    if (!names)
        return;
    uint32_t count = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        if (!same_name(info->ppEnabledExtensionNames[i], VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME))
            names[count++] = info->ppEnabledExtensionNames[i];
    }
    if (enabled)
        names[count++] = VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME;
    info->ppEnabledExtensionNames = names;
    info->enabledExtensionCount = count;
}

static void hide_request(VkDeviceCreateInfo *info, bool knows_core_struct, struct scratch *scratch)
{
    set_extension(info, false, scratch);
    sync2_chain_remove(scratch, &info->pNext, EXTENSION_STRUCT);
    if (!knows_core_struct) {
        sync2_chain_remove(scratch, &info->pNext, CORE_STRUCT);
        return;
    }
    VkPhysicalDeviceVulkan13Features *core = sync2_chain_edit(scratch, &info->pNext, CORE_STRUCT);
    if (core)
        core->synchronization2 = VK_FALSE;
}

/* The new struct takes the old one's place, because Android's loader must find its own at the head. */
static bool replace_core_struct(VkDeviceCreateInfo *info, struct scratch *scratch)
{
    const VkPhysicalDeviceVulkan13Features *core = sync2_chain_find(info->pNext, CORE_STRUCT);
    if (!core || !core->synchronization2) {
        sync2_chain_remove(scratch, &info->pNext, CORE_STRUCT);
        return true;
    }
    sync2_chain_remove(scratch, &info->pNext, EXTENSION_STRUCT);
    VkPhysicalDeviceVulkan13Features *copy = sync2_chain_edit(scratch, &info->pNext, CORE_STRUCT);
    if (!copy)
        return false;
    VkPhysicalDeviceSynchronization2Features feature = {EXTENSION_STRUCT, copy->pNext, VK_TRUE};
    memcpy(copy, &feature, sizeof(feature));
    return true;
}

bool sync2_reword_device_request(VkDeviceCreateInfo *info, const struct features *asked,
                                 const struct driver_support *driver, struct scratch *scratch)
{
    bool knows_core_struct = driver->properties.apiVersion >= VK_API_VERSION_1_3;
    if (!driver->has_synchronization2) {
        hide_request(info, knows_core_struct, scratch);
        return false;
    }
    if (!driver->lists_extension)
        set_extension(info, false, scratch);
    else if (!driver->uses_1_3 && has_feature(asked, FEATURE_SYNCHRONIZATION2))
        set_extension(info, true, scratch);
    return knows_core_struct || replace_core_struct(info, scratch);
}
