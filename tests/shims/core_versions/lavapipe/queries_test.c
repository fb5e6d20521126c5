/* What a Vulkan 1.3 program learns before it has a device. */
#include <string.h>

#include "program.h"

PLAIN_TEST(the_device_has_vulkan_1_3)
{
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(gpu_find_device(rig.instance), &properties);
    assert_true(properties.apiVersion >= VK_API_VERSION_1_3);

    VkPhysicalDeviceVulkan13Properties in_1_3 = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES)};
    VkPhysicalDeviceVulkan12Properties in_1_2 = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES),
                                                 .pNext = &in_1_3};
    VkPhysicalDeviceVulkan11Properties in_1_1 = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES),
                                                 .pNext = &in_1_2};
    VkPhysicalDeviceProperties2 head = {.sType = TYPE(PHYSICAL_DEVICE_PROPERTIES_2), .pNext = &in_1_1};
    vkGetPhysicalDeviceProperties2(gpu_find_device(rig.instance), &head);
    assert_int_equal(head.properties.apiVersion, properties.apiVersion);
    assert_true(in_1_1.maxMemoryAllocationSize >= 1 << 30);
    assert_true(in_1_2.maxTimelineSemaphoreValueDifference >= INT32_MAX);
    assert_true(in_1_2.driverName[0]);
    assert_in_range(in_1_1.subgroupSize, in_1_3.minSubgroupSize, in_1_3.maxSubgroupSize);
    assert_true(in_1_3.maxBufferSize >= 1 << 30);
}

/* Some devices have both, but not together (VUID 10247). */
static bool robustness_excludes_update_after_bind(const VkPhysicalDeviceVulkan12Features *features)
{
    VkPhysicalDeviceVulkan12Properties in_1_2 = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES)};
    VkPhysicalDeviceProperties2 head = {.sType = TYPE(PHYSICAL_DEVICE_PROPERTIES_2), .pNext = &in_1_2};
    vkGetPhysicalDeviceProperties2(gpu_find_device(rig.instance), &head);
    return !in_1_2.robustBufferAccessUpdateAfterBind &&
           (features->descriptorBindingUniformBufferUpdateAfterBind ||
            features->descriptorBindingStorageBufferUpdateAfterBind ||
            features->descriptorBindingUniformTexelBufferUpdateAfterBind ||
            features->descriptorBindingStorageTexelBufferUpdateAfterBind);
}

PLAIN_TEST(every_feature_that_reads_true_can_be_enabled)
{
    struct all_features features;
    query_features(&features);
    if (robustness_excludes_update_after_bind(&features.in_1_2))
        features.head.features.robustBufferAccess = VK_FALSE;
    open_program(&features);
    rig_run();
}

PLAIN_TEST(the_layer_is_among_the_tools)
{
    VkPhysicalDeviceToolProperties tools[8];
    uint32_t count = LENGTH(tools), found = 0;
    for (uint32_t i = 0; i < count; i++)
        tools[i] = (VkPhysicalDeviceToolProperties){.sType = TYPE(PHYSICAL_DEVICE_TOOL_PROPERTIES)};
    CHECK(vkGetPhysicalDeviceToolProperties(gpu_find_device(rig.instance), &count, tools));
    for (uint32_t i = 0; i < count; i++)
        found += strcmp(tools[i].layer, LAYER_NAME) == 0;
    assert_int_equal(found, 1);
}

PLAIN_TEST(wide_format_features_include_the_narrow_ones)
{
    const VkFormat formats[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_D16_UNORM,
                                VK_FORMAT_A4R4G4B4_UNORM_PACK16, VK_FORMAT_G8_B8R8_2PLANE_444_UNORM,
                                VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK};
    for (uint32_t i = 0; i < LENGTH(formats); i++) {
        VkFormatProperties3 wide = {.sType = TYPE(FORMAT_PROPERTIES_3), .optimalTilingFeatures = UINT64_MAX};
        VkFormatProperties2 head = {.sType = TYPE(FORMAT_PROPERTIES_2), .pNext = &wide};
        vkGetPhysicalDeviceFormatProperties2(gpu_find_device(rig.instance), formats[i], &head);
        assert_int_equal(wide.optimalTilingFeatures & INT32_MAX,
                         head.formatProperties.optimalTilingFeatures & INT32_MAX);
        if (formats[i] == VK_FORMAT_D16_UNORM)
            assert_true(wide.optimalTilingFeatures & VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT);
    }
}

GROUP(queries, CASE(the_device_has_vulkan_1_3), CASE(every_feature_that_reads_true_can_be_enabled),
      CASE(the_layer_is_among_the_tools), CASE(wide_format_features_include_the_narrow_ones))
