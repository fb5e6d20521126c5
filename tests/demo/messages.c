#include "messages.h"

#include <stdio.h>

void print_driver(VkPhysicalDevice physical_device, PFN_vkGetPhysicalDeviceProperties2 get_properties)
{
    /* A driver without VK_KHR_driver_properties skips the struct. */
    VkPhysicalDeviceDriverProperties driver = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES,
                                               .driverInfo = "unknown version"};
    VkPhysicalDeviceProperties2 device = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                          .pNext = &driver};
    get_properties(physical_device, &device);
    const uint32_t version = device.properties.apiVersion;
    printf("Driver: %s, %s, Vulkan %u.%u.%u\n", device.properties.deviceName, driver.driverInfo,
           VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version));
}

bool succeeded(const char *command, VkResult result)
{
    if (result == VK_ERROR_LAYER_NOT_PRESENT)
        printf("Cannot start: the layer was not found; install it, or name its folder in VK_LAYER_PATH\n");
    else if (result == VK_ERROR_EXTENSION_NOT_PRESENT)
        printf("Cannot start: %s gave VK_ERROR_EXTENSION_NOT_PRESENT\n", command);
    else if (result != VK_SUCCESS)
        printf("Cannot start: %s gave VkResult %d\n", command, result);
    return result == VK_SUCCESS;
}
