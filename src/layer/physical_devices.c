/* Where there is no loader, a physical device leads to its instance only once it is registered. */
#include "layer/own_commands.h"

static bool register_physical_devices(struct instance *instance, uint32_t count,
                                      const VkPhysicalDevice *handles)
{
    for (uint32_t i = 0; i < count; i++) {
        if (!instance_of(handles[i]) && !sync2_register(handles[i], instance))
            return false;
    }
    return true;
}

HOOKED(VkResult) sync2_layer_EnumeratePhysicalDevices(VkInstance handle, uint32_t *count,
                                                      VkPhysicalDevice *physical_devices)
{
    struct instance *instance = instance_of(handle);
    VkResult result = below_instance(instance)->EnumeratePhysicalDevices(handle, count, physical_devices);
    if (result >= 0 && physical_devices && !register_physical_devices(instance, *count, physical_devices))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    return result;
}

HOOKED(VkResult) sync2_layer_EnumeratePhysicalDeviceGroups(VkInstance handle, uint32_t *count,
                                                           VkPhysicalDeviceGroupProperties *groups)
{
    struct instance *instance = instance_of(handle);
    VkResult result = below_instance(instance)->EnumeratePhysicalDeviceGroups(handle, count, groups);
    for (uint32_t i = 0; result >= 0 && groups && i < *count; i++) {
        if (!register_physical_devices(instance, groups[i].physicalDeviceCount, groups[i].physicalDevices))
            return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    return result;
}
