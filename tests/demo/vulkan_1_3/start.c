/* How an application gets Vulkan 1.3: enable the layer, set `provide`, then ask as on any 1.3 driver. */
#include <stdio.h>

#include "demo.h"
#include "messages.h"
#include "render.h"
#include "scene.h"

/* Vulkan-Headers declare the structs of VK_EXT_layer_settings from 1.3.272 on. This is for older ones. */
#include "settings/extension.h"

/*
 * Naming the layer and its setting are the only steps that are special. Chain the setting without enabling
 * VK_EXT_layer_settings, which older loaders would refuse. On a 1.3 driver the layer steps aside.
 */
static VkResult create_instance(const char *layer, VkInstance *instance)
{
    const char *const value = "vulkan_1_3";
    const VkLayerSettingEXT provide = {layer, "provide", VK_LAYER_SETTING_TYPE_STRING_EXT, 1, &value};
    const VkLayerSettingsCreateInfoEXT settings = {
        .sType = VK_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT,
        .settingCount = 1,
        .pSettings = &provide,
    };
    const VkApplicationInfo application = {
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
        .pApplicationName = "sync2-demo-1.3",
        .apiVersion = VK_API_VERSION_1_3,
    };
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = layer ? &settings : NULL,
        .pApplicationInfo = &application,
        .enabledLayerCount = layer ? 1 : 0,
        .ppEnabledLayerNames = &layer,
    };
    return vkCreateInstance(&info, NULL, instance);
}

static bool has_vulkan_1_3(VkPhysicalDevice physical_device)
{
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(physical_device, &properties);
    if (properties.apiVersion < VK_API_VERSION_1_3)
        printf("Cannot start: this program needs Vulkan 1.3\n");
    return properties.apiVersion >= VK_API_VERSION_1_3;
}

/* An older loader does not export the commands of 1.3: gpu_open has volk fetch them from the device. */
static VkResult create_device(VkPhysicalDevice physical_device, struct gpu *gpu)
{
    VkPhysicalDeviceVulkan13Features features_1_3 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
        .synchronization2 = VK_TRUE,
        .dynamicRendering = VK_TRUE,
    };
    const VkPhysicalDeviceVulkan12Features features_1_2 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
        .pNext = &features_1_3,
        .timelineSemaphore = VK_TRUE,
    };
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .pNext = &features_1_2};
    return gpu_open(gpu, physical_device, info);
}

bool demo_run(const char *layer, struct demo_picture *picture)
{
    VkInstance instance;
    if (!succeeded("vkCreateInstance", create_instance(layer, &instance)))
        return false;
    volkLoadInstanceOnly(instance);
    VkPhysicalDevice physical_device = gpu_find_device(instance);
    print_driver(physical_device, vkGetPhysicalDeviceProperties2);

    struct gpu gpu;
    const bool started =
        has_vulkan_1_3(physical_device) && succeeded("vkCreateDevice", create_device(physical_device, &gpu));
    if (started) {
        render_scene(&gpu, picture);
        gpu_close(&gpu);
    }
    vkDestroyInstance(instance, NULL);
    return started && scene_check(picture);
}
