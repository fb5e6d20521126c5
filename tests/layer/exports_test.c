/* The library's exports, called as loaders of other ages might call them. */
#include <dlfcn.h>

#include "fixtures.h"

#include <vulkan/vk_layer.h>

#define EXPORT(name) ((PFN_##name)find_export(#name))

/* The rig's instance keeps the library loaded. */
static PFN_vkVoidFunction find_export(const char *name)
{
    void *library = dlopen(LAYER_LIBRARY, RTLD_NOW | RTLD_NOLOAD);
    assert_non_null(library);
    PFN_vkVoidFunction function = __extension__(PFN_vkVoidFunction) dlsym(library, name);
    dlclose(library);
    assert_non_null(function);
    return function;
}

TEST(negotiation_never_raises_the_version)
{
    START_INSTANCE(0);
    for (uint32_t offered = 1; offered <= 3; offered++) {
        VkNegotiateLayerInterface interface = {LAYER_NEGOTIATE_INTERFACE_STRUCT, NULL, offered};
        EXPECT_SUCCESS(EXPORT(vkNegotiateLoaderLayerInterfaceVersion)(&interface));
        EXPECT(interface.loaderLayerInterfaceVersion, offered < 2 ? offered : 2);
        EXPECT_POINTER(interface.pfnGetInstanceProcAddr, offered < 2 ? NULL : EXPORT(vkGetInstanceProcAddr));
        EXPECT_POINTER(interface.pfnGetDeviceProcAddr, offered < 2 ? NULL : EXPORT(vkGetDeviceProcAddr));
        assert_null(interface.pfnGetPhysicalDeviceProcAddr);
    }
    EXPECT(EXPORT(vkNegotiateLoaderLayerInterfaceVersion)(&(VkNegotiateLayerInterface){0}),
           VK_ERROR_INITIALIZATION_FAILED);
}

TEST(creation_fails_without_a_link_to_the_next_layer)
{
    START_INSTANCE(0);
    PFN_vkGetInstanceProcAddr look_up = EXPORT(vkGetInstanceProcAddr);
    VkInstance instance;
    EXPECT(((PFN_vkCreateInstance)look_up(NULL, "vkCreateInstance"))(
               &(VkInstanceCreateInfo){TYPE(INSTANCE_CREATE_INFO)}, NULL, &instance),
           VK_ERROR_INITIALIZATION_FAILED);
    VkDevice device;
    EXPECT(((PFN_vkCreateDevice)look_up(NULL, "vkCreateDevice"))(
               rig.gpus[0], &(VkDeviceCreateInfo){TYPE(DEVICE_CREATE_INFO)}, NULL, &device),
           VK_ERROR_INITIALIZATION_FAILED);
    EXPECT(recorder_call_count(), 0);
}

TEST(null_handles_find_only_what_is_the_layers_own)
{
    START_INSTANCE(0);
    assert_null(EXPORT(vkGetInstanceProcAddr)(NULL, "vkQueueSubmit2KHR"));
    assert_null(EXPORT(vkGetDeviceProcAddr)(NULL, "vkQueueSubmit2KHR"));
    assert_non_null(EXPORT(vkGetDeviceProcAddr)(NULL, "vkGetDeviceProcAddr"));
    const char *const layers[] = {NULL, "VK_LAYER_another"};
    FOR_EACH(layer, layers) {
        uint32_t count;
        EXPECT(EXPORT(vkEnumerateInstanceExtensionProperties)(*layer, &count, NULL),
               VK_ERROR_LAYER_NOT_PRESENT);
        EXPECT(EXPORT(vkEnumerateDeviceExtensionProperties)(NULL, *layer, &count, NULL),
               VK_ERROR_LAYER_NOT_PRESENT);
    }
}

RUN_TESTS(CASE(negotiation_never_raises_the_version), CASE(creation_fails_without_a_link_to_the_next_layer),
          CASE(null_handles_find_only_what_is_the_layers_own))
