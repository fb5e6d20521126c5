/* The aged driver alone, with no loader or layer between. CTest sets its variables; argv[1] is its library.
 */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vk_icd.h>

#define UNTOUCHED 77

static PFN_vk_icdGetInstanceProcAddr look_up;
static VkInstance instance;
static VkPhysicalDevice physical_device;
static uint32_t minor_version;

#define CALL(name) ((PFN_vk##name)look_up(instance, "vk" #name))

static int open_instance(void **state)
{
    (void)state;
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                       .pApplicationInfo = &application};
    return CALL(CreateInstance)(&info, NULL, &instance) ||
           CALL(EnumeratePhysicalDevices)(instance, &(uint32_t){1}, &physical_device);
}

static int close_instance(void **state)
{
    (void)state;
    CALL(DestroyInstance)(instance, NULL);
    return 0;
}

static void both_queries_give_the_version(void **state)
{
    (void)state;
    VkPhysicalDeviceProperties2 chained = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    VkPhysicalDeviceProperties plain;
    CALL(GetPhysicalDeviceProperties2)(physical_device, &chained);
    CALL(GetPhysicalDeviceProperties)(physical_device, &plain);
    assert_int_equal(VK_API_VERSION_MINOR(plain.apiVersion), minor_version);
    assert_int_equal(chained.properties.apiVersion, plain.apiVersion);
}

static bool lists(const char *name)
{
    static VkExtensionProperties all[512];
    uint32_t count;
    CALL(EnumerateDeviceExtensionProperties)(physical_device, NULL, &count, NULL);
    assert_in_range(count, 1, sizeof(all) / sizeof(all[0]));
    assert_int_equal(
        CALL(EnumerateDeviceExtensionProperties)(physical_device, NULL, &(uint32_t){count - 1}, all),
        VK_INCOMPLETE);
    assert_int_equal(CALL(EnumerateDeviceExtensionProperties)(physical_device, NULL, &count, all),
                     VK_SUCCESS);
    while (count && strcmp(all[count - 1].extensionName, name) != 0)
        count--;
    return count != 0;
}

static void extensions_are_hidden(void **state)
{
    (void)state;
    assert_false(lists("VK_KHR_synchronization2"));
    assert_int_equal(lists("VK_KHR_maintenance4"), minor_version >= 1);
    /* SYNC2_AGED_HIDE names the first two. */
    assert_false(lists("VK_KHR_maintenance1"));
    assert_false(lists("VK_KHR_maintenance3"));
    assert_true(lists("VK_KHR_maintenance2"));
}

static void newer_feature_structs_are_left_alone(void **state)
{
    (void)state;
    VkPhysicalDeviceSynchronization2Features extension = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES, NULL, UNTOUCHED};
    VkPhysicalDeviceVulkan12Features of_1_2 = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
                                               .pNext = &extension,
                                               .timelineSemaphore = UNTOUCHED};
    VkPhysicalDeviceVulkan13Features of_1_3 = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                               .pNext = &of_1_2,
                                               .synchronization2 = UNTOUCHED};
    VkPhysicalDeviceFeatures2 features = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                          .pNext = &of_1_3};
    CALL(GetPhysicalDeviceFeatures2)(physical_device, &features);
    assert_int_equal(extension.synchronization2, UNTOUCHED);
    assert_int_equal(of_1_3.synchronization2, UNTOUCHED);
    assert_int_equal(of_1_2.timelineSemaphore, minor_version == 2 ? VK_TRUE : UNTOUCHED);
    assert_ptr_equal(features.pNext, &of_1_3);
    assert_ptr_equal(of_1_2.pNext, &extension);
}

static VkResult create_device(const void *feature, const char *extension, VkDevice *device)
{
    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueCount = 1,
                                           .pQueuePriorities = &(float){1}};
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = feature,
                                     .queueCreateInfoCount = 1,
                                     .pQueueCreateInfos = &queue,
                                     .enabledExtensionCount = extension != NULL,
                                     .ppEnabledExtensionNames = &extension};
    return CALL(CreateDevice)(physical_device, &info, NULL, device);
}

static void synchronization2_is_refused(void **state)
{
    (void)state;
    const VkPhysicalDeviceSynchronization2Features feature = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES, NULL, VK_TRUE};
    const VkPhysicalDeviceVulkan13Features of_1_3 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, .synchronization2 = VK_TRUE};
    VkDevice device;
    assert_int_equal(create_device(NULL, "VK_KHR_synchronization2", &device), VK_ERROR_EXTENSION_NOT_PRESENT);
    assert_int_equal(create_device(&feature, NULL, &device), VK_ERROR_FEATURE_NOT_PRESENT);
    assert_int_equal(create_device(&of_1_3, NULL, &device), VK_ERROR_FEATURE_NOT_PRESENT);
}

static void newer_commands_are_missing(void **state)
{
    (void)state;
    VkDevice device;
    assert_int_equal(create_device(NULL, NULL, &device), VK_SUCCESS);
    assert_non_null(CALL(GetDeviceProcAddr)(device, "vkQueueSubmit"));
    assert_int_equal(CALL(GetDeviceProcAddr)(device, "vkTrimCommandPool") != NULL, minor_version >= 1);
    assert_int_equal(CALL(GetDeviceProcAddr)(device, "vkWaitSemaphores") != NULL, minor_version >= 2);
    assert_null(CALL(GetDeviceProcAddr)(device, "vkQueueSubmit2"));
    assert_null(CALL(QueueSubmit2KHR));
    CALL(DestroyDevice)(device, NULL);
}

int main(int argc, char **argv)
{
    const char *version = getenv("SYNC2_AGED_VERSION");
    void *driver = argc == 2 && version ? dlopen(argv[1], RTLD_NOW) : NULL;
    if (!driver)
        return EXIT_FAILURE;
    PFN_vk_icdNegotiateLoaderICDInterfaceVersion negotiate;
    *(void **)&negotiate = dlsym(driver, "vk_icdNegotiateLoaderICDInterfaceVersion");
    *(void **)&look_up = dlsym(driver, "vk_icdGetInstanceProcAddr");
    if (negotiate(&(uint32_t){CURRENT_LOADER_ICD_INTERFACE_VERSION}) != VK_SUCCESS)
        return EXIT_FAILURE;
    minor_version = (uint32_t)(version[2] - '0');

    const struct CMUnitTest cases[] = {
        cmocka_unit_test(both_queries_give_the_version),        cmocka_unit_test(extensions_are_hidden),
        cmocka_unit_test(newer_feature_structs_are_left_alone), cmocka_unit_test(synchronization2_is_refused),
        cmocka_unit_test(newer_commands_are_missing),
    };
    return cmocka_run_group_tests(cases, open_instance, close_instance);
}
