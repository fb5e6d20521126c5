#include "fixture.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

struct open_driver legacy, lavapipe;
const char *posed_as;
uint32_t minor_version;

static bool open_driver(struct open_driver *driver, const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library)
        return false;
    PFN_vk_icdNegotiateLoaderICDInterfaceVersion negotiate;
    *(void **)&negotiate = dlsym(library, "vk_icdNegotiateLoaderICDInterfaceVersion");
    *(void **)&driver->look_up = dlsym(library, "vk_icdGetInstanceProcAddr");
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                       .pApplicationInfo = &application,
                                       .enabledExtensionCount = 1,
                                       .ppEnabledExtensionNames = (const char *[]){"VK_EXT_debug_utils"}};
    return negotiate(&(uint32_t){CURRENT_LOADER_ICD_INTERFACE_VERSION}) == VK_SUCCESS &&
           CALL_OF(driver, CreateInstance)(&info, NULL, &driver->instance) == VK_SUCCESS &&
           CALL_OF(driver, EnumeratePhysicalDevices)(driver->instance, &(uint32_t){1},
                                                     &driver->physical_device) == VK_SUCCESS;
}

bool lists(const struct open_driver *driver, const char *extension)
{
    static VkExtensionProperties all[512];
    const PFN_vkEnumerateDeviceExtensionProperties enumerate =
        CALL_OF(driver, EnumerateDeviceExtensionProperties);
    uint32_t count;
    enumerate(driver->physical_device, NULL, &count, NULL);
    assert_in_range(count, 1, sizeof(all) / sizeof(all[0]));
    assert_int_equal(enumerate(driver->physical_device, NULL, &(uint32_t){count - 1}, all), VK_INCOMPLETE);
    assert_int_equal(enumerate(driver->physical_device, NULL, &count, all), VK_SUCCESS);
    while (count && strcmp(all[count - 1].extensionName, extension) != 0)
        count--;
    return count != 0;
}

void query_features(void *chain)
{
    VkPhysicalDeviceFeatures2 features = {.sType = TYPE(FEATURES_2), .pNext = chain};
    CALL(GetPhysicalDeviceFeatures2)(legacy.physical_device, &features);
    assert_ptr_equal(features.pNext, chain);
}

void query_properties(void *chain)
{
    VkPhysicalDeviceProperties2 chained = {.sType = TYPE(PROPERTIES_2), .pNext = chain};
    VkPhysicalDeviceProperties plain;
    CALL(GetPhysicalDeviceProperties2)(legacy.physical_device, &chained);
    CALL(GetPhysicalDeviceProperties)(legacy.physical_device, &plain);
    assert_ptr_equal(chained.pNext, chain);
    assert_int_equal(VK_API_VERSION_MINOR(plain.apiVersion), minor_version);
    assert_int_equal(chained.properties.apiVersion, plain.apiVersion);
}

VkResult create_device(const void *features, const char *extension, VkDevice *device)
{
    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueCount = 1,
                                           .pQueuePriorities = &(float){1}};
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = features,
                                     .queueCreateInfoCount = 1,
                                     .pQueueCreateInfos = &queue,
                                     .enabledExtensionCount = extension != NULL,
                                     .ppEnabledExtensionNames = &extension};
    return CALL(CreateDevice)(legacy.physical_device, &info, NULL, device);
}

VkResult try_device(const void *features, const char *extension)
{
    VkDevice device;
    const VkResult result = create_device(features, extension, &device);
    if (result == VK_SUCCESS)
        CALL(DestroyDevice)(device, NULL);
    return result;
}

/* The arguments are the legacy driver's library, the version to expect, and the groups of cases to run. */
int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        int (*run)(void);
    } groups[] = {{"versions", versions_tests},
                  {"classes", classes_tests},
                  {"hiding", hiding_tests},
                  {"leaks", leaks_tests}};

    posed_as = getenv("SYNC2_AGED_VERSION");
    if (argc != 4 || !open_driver(&legacy, argv[1]) || !open_driver(&lavapipe, "libvulkan_lvp.so"))
        return EXIT_FAILURE;
    minor_version = (uint32_t)(argv[2][2] - '0');

    int failures = 0;
    for (size_t i = 0; i < sizeof(groups) / sizeof(groups[0]); i++)
        failures += strstr(argv[3], groups[i].name) ? groups[i].run() : 0;
    CALL(DestroyInstance)(legacy.instance, NULL);
    CALL_OF(&lavapipe, DestroyInstance)(lavapipe.instance, NULL);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
