/* How an application gets synchronization2: enable the layer, then ask as on any driver that has it. */
#include "demo.h"
#include "messages.h"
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

bool demo_run(const char *layer, struct demo_picture *picture)
{
    VkInstance instance;
    if (!succeeded("vkCreateInstance", create_instance(layer, &instance)))
        return false;
    volkLoadInstanceOnly(instance);
    VkPhysicalDevice physical_device = gpu_find_device(instance);
    print_driver(physical_device, vkGetPhysicalDeviceProperties2KHR);

    struct gpu gpu;
    const bool started = succeeded("vkCreateDevice", create_device(physical_device, &gpu));
    if (started) {
        render_scene(&gpu, picture);
        gpu_close(&gpu);
    }
    vkDestroyInstance(instance, NULL);
    return started && scene_check(picture);
}
