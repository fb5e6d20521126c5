/* The layer around tiny_shim.c alone: all that it does for a shim follows from the shim's declarations. */
#include "fixtures.h"
#include "tiny_shim.h"

#define FEATURE_TYPE TYPE(PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT)
#define ENABLING_IT \
    .provide = "extensions", .request = REQUEST_NOTHING, .extensions = TINY_EXTENSION, .features = &feature

static VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT feature = {FEATURE_TYPE, NULL, VK_TRUE};

static bool reports_feature(void)
{
    VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT answer = {FEATURE_TYPE};
    vkGetPhysicalDeviceFeatures2(rig.gpus[0],
                                 &(VkPhysicalDeviceFeatures2){TYPE(PHYSICAL_DEVICE_FEATURES_2), &answer});
    return answer.pageableDeviceLocalMemory;
}

TEST(discovery_shows_what_the_shim_declares_and_nothing_else)
{
    for (uint32_t is_on = 0; is_on <= 1; is_on++) {
        START_INSTANCE(.gpu = {VULKAN(1)}, .provide = is_on ? "extensions" : NULL);
        VkExtensionProperties listed[2];
        uint32_t count = LENGTH(listed);
        EXPECT_SUCCESS(vkEnumerateDeviceExtensionProperties(rig.gpus[0], NULL, &count, listed));
        EXPECT(count, is_on);
        if (is_on)
            assert_string_equal(listed[0].extensionName, TINY_EXTENSION);
        EXPECT(reports_feature(), is_on);
    }
}

TEST(the_driver_hears_of_neither_the_extension_nor_its_feature)
{
    START_INSTANCE(.gpu = {VULKAN(1)}, ENABLING_IT);
    EXPECT_SUCCESS(rig_create_device(&rig));
    const VkDeviceCreateInfo *got = LAST_INFO(VkDeviceCreateInfo, "vkCreateDevice");
    EXPECT(got->enabledExtensionCount, 0);
    EXPECT_NO_CHAIN(got);
}

TEST(hooks_find_their_state_and_the_commands_below)
{
    START(.gpu = {VULKAN(1)}, ENABLING_IT);
    vkSetDeviceMemoryPriorityEXT(rig.device, HANDLE(VkDeviceMemory, 1), 0.5F);
    EXPECT(recorder_call_count(), 0);
    vkDestroyBuffer(rig.device, create_buffer(VK_SHARING_MODE_EXCLUSIVE), NULL);
    assert_string_equal(recorder_call_at(0)->name, "vkCreateBuffer");
    rig_close(&rig);
    assert_true(tiny_notes_of_last_device.priority == 0.5F);
    EXPECT(tiny_notes_of_last_device.buffer_count, 1);
}

TEST(a_shim_that_is_not_needed_is_not_linked)
{
    START(.gpu = {VULKAN(1)}, .provide = "extensions", .request = REQUEST_NOTHING);
    const PFN_vkGetDeviceProcAddr of_driver =
        (PFN_vkGetDeviceProcAddr)recorder_get_instance_proc_addr(rig.instance, "vkGetDeviceProcAddr");
    EXPECT_POINTER(vkCreateBuffer, of_driver(rig.device, "vkCreateBuffer"));
    assert_null(DEVICE_COMMAND(vkSetDeviceMemoryPriorityEXT));
}

RUN_TESTS(CASE(discovery_shows_what_the_shim_declares_and_nothing_else),
          CASE(the_driver_hears_of_neither_the_extension_nor_its_feature),
          CASE(hooks_find_their_state_and_the_commands_below), CASE(a_shim_that_is_not_needed_is_not_linked))
