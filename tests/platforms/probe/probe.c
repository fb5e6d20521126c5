/*
 * sync2_probe [LAYER]: the least program that needs synchronization2. It names LAYER, if given, sets nothing
 * else, and prints how far it came.
 */
#define VK_NO_PROTOTYPES
#include <stdio.h>
#include <stdlib.h>
#include <vulkan/vulkan_core.h>

#ifdef _WIN32
#include <windows.h>
#define LOADER_EXPORT(name) (PFN_vkVoidFunction) GetProcAddress(LoadLibraryA("vulkan-1.dll"), name)
#else
#include <dlfcn.h>
#define LOADER_EXPORT(name) \
    (__extension__(PFN_vkVoidFunction) dlsym(dlopen("libvulkan.so.1", RTLD_NOW), name))
#endif

#define INSTANCE_COMMAND(name) ((PFN_##name)look_up(instance, #name))
#define DEVICE_COMMAND(name) ((PFN_##name)INSTANCE_COMMAND(vkGetDeviceProcAddr)(device, #name))

static PFN_vkGetInstanceProcAddr look_up;
static VkInstance instance;
static VkDevice device;

static void stop(const char *reason)
{
    puts(reason);
    exit(EXIT_FAILURE);
}

static void check(VkResult result)
{
    if (result == VK_ERROR_LAYER_NOT_PRESENT)
        stop("no layer");
    if (result == VK_ERROR_EXTENSION_NOT_PRESENT)
        stop("no extension");
    if (result < VK_SUCCESS)
        stop("another error");
}

static void create_instance(const char *layer)
{
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .enabledLayerCount = layer != NULL,
        .ppEnabledLayerNames = &layer,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = &(const char *){VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME},
    };
    check(INSTANCE_COMMAND(vkCreateInstance)(&info, NULL, &instance));
}

static void create_device(void)
{
    VkPhysicalDevice gpu;
    check(INSTANCE_COMMAND(vkEnumeratePhysicalDevices)(instance, &(uint32_t){1}, &gpu));
    const VkPhysicalDeviceSynchronization2Features feature = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES, .synchronization2 = VK_TRUE};
    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueCount = 1,
                                           .pQueuePriorities = &(float){1}};
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &feature,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = &(const char *){VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME},
    };
    check(INSTANCE_COMMAND(vkCreateDevice)(gpu, &info, NULL, &device));
}

int main(int argc, char **argv)
{
    look_up = (PFN_vkGetInstanceProcAddr)LOADER_EXPORT("vkGetInstanceProcAddr");
    if (!look_up)
        stop("no loader");
    create_instance(argc > 1 ? argv[1] : NULL);
    create_device();
    if (!DEVICE_COMMAND(vkQueueSubmit2KHR))
        stop("null commands");

    VkQueue queue;
    DEVICE_COMMAND(vkGetDeviceQueue)(device, 0, 0, &queue);
    const VkSubmitInfo2 submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2};
    check(DEVICE_COMMAND(vkQueueSubmit2KHR)(queue, 1, &submit, VK_NULL_HANDLE));
    DEVICE_COMMAND(vkDestroyDevice)(device, NULL);
    INSTANCE_COMMAND(vkDestroyInstance)(instance, NULL);
    puts("works");
    return EXIT_SUCCESS;
}
