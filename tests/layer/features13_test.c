/* VkPhysicalDeviceVulkan13Features on an older driver, with the default `provide`. */
#include "captured_log.h"
#include "fixtures.h"

#define GATHERED_TYPE TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES)
#define GATHERED(...) FEATURES(VULKAN_1_3_FEATURES, Vulkan13Features, __VA_ARGS__)
#define FIRST_MEMBER offsetof(VkPhysicalDeviceVulkan13Features, robustImageAccess)
#define MEMBER_BYTES \
    (offsetof(VkPhysicalDeviceVulkan13Features, maintenance4) + sizeof(VkBool32) - FIRST_MEMBER)
#define RENDERING "VK_KHR_dynamic_rendering"
#define RENDERING_FEATURE FEATURES(DYNAMIC_RENDERING_FEATURES, DynamicRenderingFeatures, NULL, VK_TRUE)

TEST(a_query_writes_every_member)
{
    const VkPhysicalDeviceFeatures2 *own = FEATURES(FEATURES_2, Features2, (void *)RENDERING_FEATURE);
    const VkPhysicalDeviceFeatures2 *newer =
        FEATURES(FEATURES_2, Features2, (void *)GATHERED(.dynamicRendering = VK_TRUE));
    const struct recorder_gpu gpus[] = {
        {VULKAN(1)},
        {VULKAN(2), RENDERING, .features = own},
        {VULKAN(2), SYNC2_EXTENSION, true},
        {VULKAN(3), "", true, .features = newer},
    };
    FOR_EACH(gpu, gpus) {
        START_INSTANCE(*gpu, .app_version = VULKAN(3));
        VkPhysicalDeviceVulkan13Features features = {GATHERED_TYPE};
        memset((char *)&features + FIRST_MEMBER, 0xEE, MEMBER_BYTES);
        vkGetPhysicalDeviceFeatures2(
            rig.gpus[0], &(VkPhysicalDeviceFeatures2){TYPE(PHYSICAL_DEVICE_FEATURES_2), &features});
        const VkPhysicalDeviceVulkan13Features *expected =
            GATHERED(.synchronization2 = VK_TRUE, .dynamicRendering = gpu->features == newer);
        assert_memory_equal((char *)&features + FIRST_MEMBER, (const char *)expected + FIRST_MEMBER,
                            MEMBER_BYTES);
    }
}

/* Creates a device with all of the driver's extensions. */
static const VkDeviceCreateInfo *create_device(uint32_t minor, const char *extensions, const void *features,
                                               const char **log_text)
{
    START_INSTANCE({VULKAN(minor), extensions, minor == 3}, .app_version = VULKAN(3),
                   .request = REQUEST_NOTHING, .features = features);
    const struct captured_log log = capture_log();
    const VkResult result = rig_create_device(&rig);
    *log_text = release_log(log);
    EXPECT_SUCCESS(result);
    return last_call("vkCreateDevice")->info;
}

TEST(a_member_goes_to_its_enabled_extension)
{
    const char *text;
    const VkDeviceCreateInfo *sent = create_device(
        2, RENDERING " VK_EXT_subgroup_size_control VK_EXT_image_robustness",
        GATHERED(.synchronization2 = VK_TRUE, .dynamicRendering = VK_TRUE, .computeFullSubgroups = VK_TRUE),
        &text);
    assert_string_equal(text, "");
    EXPECT_CHAIN(sent, TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES),
                 TYPE(PHYSICAL_DEVICE_SUBGROUP_SIZE_CONTROL_FEATURES));
    EXPECT(CHAINED(VkPhysicalDeviceDynamicRenderingFeatures, sent, PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES)
               ->dynamicRendering,
           VK_TRUE);
    const VkPhysicalDeviceSubgroupSizeControlFeatures *control =
        find_chained(sent, TYPE(PHYSICAL_DEVICE_SUBGROUP_SIZE_CONTROL_FEATURES));
    EXPECT(control->subgroupSizeControl, VK_FALSE);
    EXPECT(control->computeFullSubgroups, VK_TRUE);
}

TEST(a_struct_that_is_there_already_is_not_repeated)
{
    const char *text;
    const VkDeviceCreateInfo *sent =
        create_device(2, RENDERING, GATHERED((void *)RENDERING_FEATURE, .dynamicRendering = VK_TRUE), &text);
    EXPECT_CHAIN(sent, TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES));
}

TEST(any_other_member_gets_one_warning)
{
    const char *text;
    const void *features =
        GATHERED(.robustImageAccess = VK_TRUE, .synchronization2 = VK_TRUE, .maintenance4 = VK_TRUE);
    EXPECT_NO_CHAIN(create_device(2, "", features, &text));
    assert_string_equal(text,
                        "sync2-compat: warning: vkCreateDevice: ignoring the Vulkan 1.3 feature "
                        "robustImageAccess: the driver is older, and VK_EXT_image_robustness is not enabled\n"
                        "sync2-compat: warning: vkCreateDevice: ignoring the Vulkan 1.3 feature "
                        "maintenance4: the driver is older, and VK_KHR_maintenance4 is not enabled\n");
    assert_non_null(DEVICE_COMMAND(vkCmdPipelineBarrier2));

    EXPECT_CHAIN(create_device(3, "", features, &text), GATHERED_TYPE);
    assert_string_equal(text, "");
}

RUN_TESTS(CASE(a_query_writes_every_member), CASE(a_member_goes_to_its_enabled_extension),
          CASE(a_struct_that_is_there_already_is_not_repeated), CASE(any_other_member_gets_one_warning))
