/* How an application gets synchronization2: enable the layer, then ask as on any driver that has it. */
#include <stdio.h>

#include "demo.h"
#include "render.h"
#include "scene.h"

/*
 * Naming the layer is the only step that is special. It steps aside where the driver has synchronization2,
 * so there is no need to look at the driver first.
 */
static VkResult create_instance(const char *layer, VkInstance *instance)
{
    /* VK_KHR_synchronization2 needs this extension, or Vulkan 1.1. */
    const char *const extension = VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME;
    const VkApplicationInfo application = {
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
        .pApplicationName = "sync2-demo",
        .apiVersion = VK_API_VERSION_1_0,
    };
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo = &application,
        .enabledLayerCount = layer ? 1 : 0,
        .ppEnabledLayerNames = &layer,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = &extension,
    };
    return vkCreateInstance(&info, NULL, instance);
}

/* Before Vulkan 1.3 the loader need not export the commands: gpu_open has volk fetch them from the device. */
static VkResult create_device(VkPhysicalDevice physical_device, struct gpu *gpu)
{
    const char *const extension = VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME;
    const VkPhysicalDeviceSynchronization2FeaturesKHR feature = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES_KHR,
        .synchronization2 = VK_TRUE,
    };
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &feature,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = &extension,
    };
    return gpu_open(gpu, physical_device, info);
}

static void print_driver(VkPhysicalDevice physical_device)
{
    /* A driver without VK_KHR_driver_properties skips the struct. */
    VkPhysicalDeviceDriverProperties driver = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES,
                                               .driverInfo = "unknown version"};
    VkPhysicalDeviceProperties2 device = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                          .pNext = &driver};
    vkGetPhysicalDeviceProperties2KHR(physical_device, &device);
    const uint32_t version = device.properties.apiVersion;
    printf("Driver: %s, %s, Vulkan %u.%u.%u\n", device.properties.deviceName, driver.driverInfo,
           VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version));
}

static bool succeeded(const char *command, VkResult result)
{
    if (result == VK_ERROR_LAYER_NOT_PRESENT)
        printf("Cannot start: the layer was not found; install it, or name its folder in VK_LAYER_PATH\n");
    else if (result == VK_ERROR_EXTENSION_NOT_PRESENT)
        printf("Cannot start: %s gave VK_ERROR_EXTENSION_NOT_PRESENT\n", command);
    else if (result != VK_SUCCESS)
        printf("Cannot start: %s gave VkResult %d\n", command, result);
    return result == VK_SUCCESS;
}

bool demo_run(const char *layer, struct demo_picture *picture)
{
    VkInstance instance;
    if (!succeeded("vkCreateInstance", create_instance(layer, &instance)))
        return false;
    volkLoadInstanceOnly(instance);
    VkPhysicalDevice physical_device = gpu_find_device(instance);
    print_driver(physical_device);

    struct gpu gpu;
    const bool started = succeeded("vkCreateDevice", create_device(physical_device, &gpu));
    if (started) {
        render_scene(&gpu, picture);
        gpu_close(&gpu);
    }
    vkDestroyInstance(instance, NULL);
    return started && scene_check(picture);
}
