/* The version, the extensions, and the feature and property structs. completeness.py checks every member. */
#include "raised.h"

/* A struct full of bytes that no answer has. */
#define UNWRITTEN(name, Name, NAME, next) \
    VkPhysicalDevice##Name name;          \
    memset(&(name), 0xEE, sizeof(name));  \
    (name).sType = DEVICE_TYPE(NAME);     \
    (name).pNext = (next)
#define PROPERTIES(NAME, Name, ...) FEATURES(NAME##_PROPERTIES, Name##Properties, __VA_ARGS__)

static uint32_t query_properties(void *chain)
{
    VkPhysicalDeviceProperties2 head = {DEVICE_TYPE(PROPERTIES_2), chain};
    (vkGetPhysicalDeviceProperties2KHR ? vkGetPhysicalDeviceProperties2KHR
                                       : vkGetPhysicalDeviceProperties2)(rig.gpus[0], &head);
    EXPECT_POINTER(head.pNext, chain);
    return head.properties.apiVersion;
}

static void query_features(void *chain)
{
    VkPhysicalDeviceFeatures2 head = {DEVICE_TYPE(FEATURES_2), chain};
    vkGetPhysicalDeviceFeatures2(rig.gpus[0], &head);
    EXPECT_POINTER(head.pNext, chain);
}

TEST(the_version_is_raised_from_1_1_and_1_2)
{
    const struct {
        uint32_t driver, application;
        const char *provide;
        uint32_t shown;
    } rows[] = {
        {1, 3, "vulkan_1_3", 3}, {2, 3, "vulkan_1_3", 3}, {1, 1, "vulkan_1_3", 3}, {0, 3, "vulkan_1_3", 0},
        {4, 4, "vulkan_1_3", 4}, {2, 3, "extensions", 2}, {1, 3, NULL, 1},
    };
    FOR_EACH(row, rows) {
        START_INSTANCE({VULKAN(row->driver)}, .app_version = VULKAN(row->application),
                       .provide = row->provide);
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(rig.gpus[0], &properties);
        EXPECT(properties.apiVersion, VULKAN(row->shown));
        EXPECT(query_properties(NULL), VULKAN(row->shown));
        /* A layer cannot change this one. */
        uint32_t version;
        EXPECT_SUCCESS(vkEnumerateInstanceVersion(&version));
        if (harness_is_linked)
            EXPECT(version, VULKAN(row->shown));
    }
}

static bool lists(const char *name)
{
    VkExtensionProperties list[64];
    uint32_t count = LENGTH(list), found = 0;
    EXPECT_SUCCESS(vkEnumerateDeviceExtensionProperties(rig.gpus[0], NULL, &count, list));
    for (uint32_t i = 0; i < count; i++)
        found += strcmp(list[i].extensionName, name) == 0;
    assert_in_range(found, 0, 1);
    return found;
}

TEST(the_small_extensions_are_offered_by_name)
{
    const char *const names[] = {"VK_KHR_maintenance4",
                                 "VK_KHR_copy_commands2",
                                 "VK_KHR_format_feature_flags2",
                                 "VK_EXT_private_data",
                                 "VK_EXT_pipeline_creation_feedback",
                                 "VK_EXT_pipeline_creation_cache_control",
                                 "VK_KHR_image_format_list",
                                 "VK_KHR_driver_properties"};
    FOR_EACH(name, names) {
        START_INSTANCE({VULKAN(1)});
        EXPECT(lists(*name), false);
        START_INSTANCE({VULKAN(0)}, NAMING(""));
        EXPECT(lists(*name), name != names);
        START({VULKAN(1)}, NAMING(*name));
        EXPECT(lists(*name), true);
    }
}

TEST(a_vulkan_1_0_driver_gets_one_warning_and_the_extensions)
{
    const struct captured_log log = capture_log();
    START({VULKAN(0)}, .app_version = VULKAN(3), .provide = "vulkan_1_3",
          .extensions = "VK_KHR_copy_commands2");
    query_properties(NULL);
    assert_string_equal(release_log(log), "sync2-compat: warning: recorder: provide = vulkan_1_3 needs a "
                                          "Vulkan 1.1 driver, and acts as extensions on this one\n");
    assert_non_null(vkCmdCopyBuffer2KHR);
}

TEST(gathered_features_agree_with_their_extensions)
{
    const void *posed = FEATURES(
        MULTIVIEW_FEATURES, MultiviewFeatures,
        (void *)FEATURES(SHADER_FLOAT16_INT8_FEATURES, ShaderFloat16Int8Features,
                         (void *)FEATURES(HOST_QUERY_RESET_FEATURES, HostQueryResetFeatures, NULL, VK_TRUE),
                         .shaderInt8 = VK_TRUE),
        .multiview = VK_TRUE);
    /* It would answer for host query reset, were it asked about a struct that it does not list. */
    START_INSTANCE(
        {VULKAN(1), "VK_KHR_shader_float16_int8 VK_KHR_draw_indirect_count", .features = POSED(posed)},
        RAISED);
    UNWRITTEN(reset, HostQueryResetFeatures, HOST_QUERY_RESET_FEATURES, NULL);
    UNWRITTEN(in_1_3, Vulkan13Features, VULKAN_1_3_FEATURES, &reset);
    UNWRITTEN(numbers, ShaderFloat16Int8Features, SHADER_FLOAT16_INT8_FEATURES, &in_1_3);
    UNWRITTEN(in_1_2, Vulkan12Features, VULKAN_1_2_FEATURES, &numbers);
    UNWRITTEN(data, PrivateDataFeatures, PRIVATE_DATA_FEATURES, &in_1_2);
    UNWRITTEN(in_1_1, Vulkan11Features, VULKAN_1_1_FEATURES, &data);
    query_features(&in_1_1);
    EXPECT_CHAIN(&in_1_1, data.sType, in_1_2.sType, numbers.sType, in_1_3.sType, reset.sType);
    const VkBool32 present[] = {in_1_1.multiview,
                                in_1_2.shaderInt8,
                                numbers.shaderInt8,
                                in_1_2.drawIndirectCount,
                                in_1_2.timelineSemaphore,
                                in_1_2.imagelessFramebuffer,
                                data.privateData,
                                in_1_3.privateData,
                                in_1_3.synchronization2,
                                in_1_3.dynamicRendering,
                                in_1_3.maintenance4,
                                in_1_3.pipelineCreationCacheControl,
                                in_1_3.shaderTerminateInvocation,
                                in_1_3.shaderDemoteToHelperInvocation};
    const VkBool32 absent[] = {in_1_1.multiviewGeometryShader,
                               in_1_2.shaderFloat16,
                               numbers.shaderFloat16,
                               in_1_2.hostQueryReset,
                               reset.hostQueryReset,
                               in_1_2.samplerFilterMinmax,
                               in_1_2.subgroupBroadcastDynamicId,
                               in_1_2.bufferDeviceAddress,
                               in_1_3.robustImageAccess};
    FOR_EACH(feature, present)
        EXPECT(*feature, VK_TRUE);
    FOR_EACH(feature, absent)
        EXPECT(*feature, VK_FALSE);
}

TEST(missing_properties_follow_from_older_ones)
{
    const VkPhysicalDeviceProperties2 posed = {
        DEVICE_TYPE(PROPERTIES_2),
        (void *)PROPERTIES(
            SUBGROUP, Subgroup,
            (void *)PROPERTIES(MAINTENANCE_3, Maintenance3,
                               (void *)PROPERTIES(INLINE_UNIFORM_BLOCK, InlineUniformBlock, NULL, 256,
                                                  .maxDescriptorSetInlineUniformBlocks = 6),
                               1024, BIT(33)),
            32),
        .properties.limits = {.maxComputeWorkGroupInvocations = 256,
                              .minTexelBufferOffsetAlignment = 64,
                              .maxPerStageResources = 200,
                              .maxDescriptorSetSampledImages = 96}};
    START_INSTANCE({VULKAN(1), "VK_EXT_inline_uniform_block", .properties = &posed}, RAISED);
    UNWRITTEN(control, SubgroupSizeControlProperties, SUBGROUP_SIZE_CONTROL_PROPERTIES, NULL);
    UNWRITTEN(in_1_3, Vulkan13Properties, VULKAN_1_3_PROPERTIES, &control);
    UNWRITTEN(in_1_2, Vulkan12Properties, VULKAN_1_2_PROPERTIES, &in_1_3);
    UNWRITTEN(in_1_1, Vulkan11Properties, VULKAN_1_1_PROPERTIES, &in_1_2);
    query_properties(&in_1_1);
    EXPECT(in_1_1.subgroupSize, 32);
    EXPECT(in_1_2.maxPerStageUpdateAfterBindResources, 200);
    EXPECT(in_1_2.maxDescriptorSetUpdateAfterBindSampledImages, 96);
    EXPECT(in_1_2.maxUpdateAfterBindDescriptorsInAllPools, 0);
    EXPECT(in_1_2.roundingModeIndependence, VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE);
    EXPECT(in_1_2.supportedDepthResolveModes, 0);
    EXPECT(in_1_2.framebufferIntegerColorSampleCounts, VK_SAMPLE_COUNT_1_BIT);
    EXPECT(in_1_3.minSubgroupSize, 32);
    EXPECT(control.maxSubgroupSize, 32);
    EXPECT(in_1_3.maxComputeWorkgroupSubgroups, 8);
    EXPECT(control.requiredSubgroupSizeStages, 0);
    EXPECT(in_1_3.maxInlineUniformTotalSize, 6 * 256);
    EXPECT(in_1_3.uniformTexelBufferOffsetAlignmentBytes, 64);
    EXPECT(in_1_3.maxBufferSize, BIT(33));
}

TEST(a_silent_driver_is_named_after_its_vendor)
{
    const struct {
        uint32_t vendor;
        VkDriverId driver;
    } rows[] = {{0x1010, VK_DRIVER_ID_IMAGINATION_PROPRIETARY},  {0x10DE, VK_DRIVER_ID_NVIDIA_PROPRIETARY},
                {0x13B5, VK_DRIVER_ID_ARM_PROPRIETARY},          {0x5143, VK_DRIVER_ID_QUALCOMM_PROPRIETARY},
                {VK_VENDOR_ID_MESA, VK_DRIVER_ID_MESA_LLVMPIPE}, {0x8086, 0}};
    FOR_EACH(row, rows) {
        START_INSTANCE({VULKAN(0), .properties = FEATURES(PROPERTIES_2, Properties2,
                                                          .properties.vendorID = row->vendor)},
                       NAMING(""));
        UNWRITTEN(driver, DriverProperties, DRIVER_PROPERTIES, NULL);
        query_properties(&driver);
        EXPECT(driver.driverID, row->driver);
        assert_string_equal(driver.driverName, "recorder");
        assert_string_equal(driver.driverInfo, "");
        EXPECT(driver.conformanceVersion.major, 0);
    }
}

TEST(a_raised_version_claims_no_conformance)
{
    const VkPhysicalDeviceProperties2 *posed = FEATURES(
        PROPERTIES_2, Properties2,
        (void *)PROPERTIES(DRIVER, Driver,
                           (void *)PROPERTIES(VULKAN_1_2, Vulkan12, NULL, 5, .conformanceVersion = {1, 2}), 5,
                           .conformanceVersion = {1, 2}));
    const char *const settings[] = {"vulkan_1_3", "extensions"};
    FOR_EACH(provide, settings) {
        START_INSTANCE({VULKAN(2), .properties = posed}, .provide = *provide);
        UNWRITTEN(driver, DriverProperties, DRIVER_PROPERTIES, NULL);
        UNWRITTEN(in_1_2, Vulkan12Properties, VULKAN_1_2_PROPERTIES, &driver);
        query_properties(&in_1_2);
        EXPECT(driver.driverID == 5 && in_1_2.driverID == 5, true);
        EXPECT(driver.conformanceVersion.minor, provide == settings ? 0 : 2);
        EXPECT(in_1_2.conformanceVersion.minor, provide == settings ? 0 : 2);
    }
}

TEST(the_tools_are_listed_by_the_core_name)
{
    const char *const offers[] = {"", "VK_EXT_tooling_info"};
    FOR_EACH(offer, offers) {
        START_INSTANCE({VULKAN(1), *offer}, RAISED);
        VkPhysicalDeviceToolProperties tools[3] = {{DEVICE_TYPE(TOOL_PROPERTIES)},
                                                   {DEVICE_TYPE(TOOL_PROPERTIES)}};
        uint32_t count = LENGTH(tools);
        EXPECT_SUCCESS(vkGetPhysicalDeviceToolProperties(rig.gpus[0], &count, tools));
        EXPECT(count, **offer ? 2 : 1);
        assert_string_equal(tools[count - 1].layer, HARNESS_LAYER_NAME);
    }
}

RUN_TESTS(CASE(the_version_is_raised_from_1_1_and_1_2), CASE(the_small_extensions_are_offered_by_name),
          CASE(a_vulkan_1_0_driver_gets_one_warning_and_the_extensions),
          CASE(gathered_features_agree_with_their_extensions),
          CASE(missing_properties_follow_from_older_ones), CASE(a_silent_driver_is_named_after_its_vendor),
          CASE(a_raised_version_claims_no_conformance), CASE(the_tools_are_listed_by_the_core_name))
