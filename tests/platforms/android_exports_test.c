/* The two demands of Android's loader that a run under it can meet by luck. */
#include <dlfcn.h>

#include "fixtures.h"

#include <vulkan/vk_layer.h>

#define EXPORT(name) (__extension__(PFN_##name) dlsym(library, #name))

/* Any byte that differs, even behind the end of a string, keeps the layer out of the device chain. */
TEST(every_byte_of_the_layers_properties_is_written)
{
    void *library = dlopen(LAYER_LIBRARY, RTLD_NOW);
    VkLayerProperties of_instance = {0}, of_device;
    memset(&of_device, 0xFF, sizeof(of_device));
    EXPECT_SUCCESS(EXPORT(vkEnumerateInstanceLayerProperties)(&(uint32_t){1}, &of_instance));
    EXPECT_SUCCESS(EXPORT(vkEnumerateDeviceLayerProperties)(VK_NULL_HANDLE, &(uint32_t){1}, &of_device));
    assert_string_equal(of_instance.layerName, HARNESS_LAYER_NAME);
    assert_memory_equal(&of_instance, &of_device, sizeof(of_device));
    dlclose(library);
}

/* Two members, where the desktop's VkLayerInstanceLink has three. */
struct short_link {
    const void *pNext;
    PFN_vkGetInstanceProcAddr pfnNextGetInstanceProcAddr;
};

TEST(nothing_is_read_behind_the_short_link)
{
    void *library = dlopen(LAYER_LIBRARY, RTLD_NOW);
    PFN_vkGetInstanceProcAddr look_up = EXPORT(vkGetInstanceProcAddr);
    VkLayerInstanceCreateInfo chain = {TYPE(LOADER_INSTANCE_CREATE_INFO), .function = VK_LAYER_LINK_INFO,
                                       .u.pLayerInfo = (VkLayerInstanceLink *)SEALED(
                                           struct short_link, {NULL, recorder_get_instance_proc_addr})};
    VkInstance instance = VK_NULL_HANDLE;
    EXPECT_SUCCESS(((PFN_vkCreateInstance)look_up(NULL, "vkCreateInstance"))(
        &(VkInstanceCreateInfo){TYPE(INSTANCE_CREATE_INFO), &chain}, NULL, &instance));
    assert_null(chain.u.pLayerInfo);
    ((PFN_vkDestroyInstance)look_up(instance, "vkDestroyInstance"))(instance, NULL);
    dlclose(library);
}

RUN_TESTS(CASE(every_byte_of_the_layers_properties_is_written), CASE(nothing_is_read_behind_the_short_link))
