/* What an application learns from a physical device, and what reaches the driver when it creates a device. */
#include "fixtures.h"

#define OTHER_EXTENSIONS "VK_KHR_swapchain VK_KHR_maintenance1"
#define UNTOUCHED 77
#define SYNC2_FEATURE(next, enabled) \
    FEATURES(SYNCHRONIZATION_2_FEATURES, Synchronization2Features, (void *)(next), enabled)
#define TIMELINE_FEATURE(next) \
    FEATURES(TIMELINE_SEMAPHORE_FEATURES, TimelineSemaphoreFeatures, (void *)(next), VK_TRUE)
#define TIMELINE_TYPE TYPE(PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES)
#define SYNC2_TYPE TYPE(PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES)

/* Asks with every capacity, from none to one too many. */
static void expect_extensions(const char *layer, uint32_t available)
{
    uint32_t count = UNTOUCHED;
    EXPECT_SUCCESS(vkEnumerateDeviceExtensionProperties(rig.gpus[0], layer, &count, NULL));
    EXPECT(count, available);
    for (uint32_t capacity = 0; capacity <= available + 1; capacity++) {
        VkExtensionProperties list[5] = {0};
        count = capacity;
        EXPECT(vkEnumerateDeviceExtensionProperties(rig.gpus[0], layer, &count, list),
               capacity < available ? VK_INCOMPLETE : VK_SUCCESS);
        EXPECT(count, capacity < available ? capacity : available);
        uint32_t ours = 0;
        for (uint32_t i = 0; i < LENGTH(list); i++) {
            EXPECT(list[i].specVersion, i < count);
            ours += strcmp(list[i].extensionName, SYNC2_EXTENSION) == 0;
        }
        assert_in_range(ours, count == available, 1);
    }
}

TEST(the_extension_is_listed_once)
{
    const struct {
        struct setup setup;
        uint32_t available;
    } rows[] = {
        {{.gpu = {VULKAN(0)}}, 1},
        {{.gpu = {VULKAN(2), OTHER_EXTENSIONS}}, 3},
        {{.gpu = {VULKAN(2), "VK_KHR_swapchain " SYNC2_EXTENSION " VK_KHR_maintenance1", true}}, 3},
        {{FORCED_OVER(3, OTHER_EXTENSIONS)}, 3},
    };
    FOR_EACH(row, rows) {
        rig_start_instance(&row->setup);
        expect_extensions(NULL, row->available);
        if (!harness_is_linked)
            expect_extensions(HARNESS_LAYER_NAME, 1);
        uint32_t count = 0;
        VkResult result = vkEnumerateDeviceExtensionProperties(rig.gpus[0], "VK_LAYER_another", &count, NULL);
        assert_true(result == VK_ERROR_LAYER_NOT_PRESENT || (result == VK_SUCCESS && count == 0));
    }
}

static void expect_features(PFN_vkGetPhysicalDeviceFeatures2 query)
{
    VkPhysicalDeviceTimelineSemaphoreFeatures timeline = {TIMELINE_TYPE};
    VkPhysicalDeviceVulkan13Features core = {TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES), &timeline,
                                             .maintenance4 = UNTOUCHED};
    VkPhysicalDeviceSynchronization2Features own = {SYNC2_TYPE, &core};
    VkPhysicalDeviceFeatures2 features = {TYPE(PHYSICAL_DEVICE_FEATURES_2), &own};
    query(rig.gpus[0], &features);
    EXPECT_CHAIN(&features, own.sType, core.sType, timeline.sType);
    EXPECT(own.synchronization2, VK_TRUE);
    EXPECT(core.synchronization2, VK_TRUE);
    EXPECT(core.dynamicRendering, VK_FALSE);
    EXPECT(core.maintenance4, VK_FALSE);
    EXPECT(timeline.timelineSemaphore, VK_TRUE);
    EXPECT(features.features.geometryShader, VK_TRUE);

    own = (VkPhysicalDeviceSynchronization2Features){SYNC2_TYPE};
    features.pNext = &timeline;
    timeline.pNext = &own;
    query(rig.gpus[0], &features);
    EXPECT_CHAIN(&features, timeline.sType, own.sType);
    EXPECT(own.synchronization2, VK_TRUE);
}

TEST(the_feature_is_in_both_structs_under_both_names)
{
    const VkPhysicalDeviceFeatures2 *posed =
        FEATURES(FEATURES_2, Features2, (void *)TIMELINE_FEATURE(NULL), {.geometryShader = VK_TRUE});
    START_INSTANCE(.gpu.features = posed);
    expect_features(vkGetPhysicalDeviceFeatures2KHR);
    START_INSTANCE(.gpu = {VULKAN(2), .features = posed});
    expect_features(vkGetPhysicalDeviceFeatures2);

    VkPhysicalDeviceProperties2 properties = {TYPE(PHYSICAL_DEVICE_PROPERTIES_2)};
    vkGetPhysicalDeviceProperties2(rig.gpus[0], &properties);
    EXPECT(properties.properties.apiVersion, VULKAN(2));
}

static const VkDeviceCreateInfo *created_device(const struct setup *setup)
{
    rig_start_instance(setup);
    EXPECT_SUCCESS(rig_create_device(&rig));
    return LAST_INFO(VkDeviceCreateInfo, "vkCreateDevice");
}
#define CREATED_DEVICE(...) created_device(&(struct setup){__VA_ARGS__})

TEST(neither_name_nor_feature_reaches_a_driver_without_them)
{
    const VkDeviceCreateInfo *info = CREATED_DEVICE(.gpu.extensions = OTHER_EXTENSIONS);
    EXPECT(info->enabledExtensionCount, 2);
    assert_string_equal(info->ppEnabledExtensionNames[0], "VK_KHR_swapchain");
    assert_string_equal(info->ppEnabledExtensionNames[1], "VK_KHR_maintenance1");
    EXPECT_NO_CHAIN(info);

    const void *rows[] = {SYNC2_FEATURE(TIMELINE_FEATURE(NULL), VK_TRUE),
                          TIMELINE_FEATURE(SYNC2_FEATURE(NULL, VK_TRUE)),
                          TIMELINE_FEATURE(SYNC2_FEATURE(NULL, VK_FALSE))};
    FOR_EACH(chain, rows) {
        info = CREATED_DEVICE(.gpu = {VULKAN(2)}, .request = REQUEST_EXTENSION_ONLY, .features = *chain);
        EXPECT_CHAIN(info, TIMELINE_TYPE);
        EXPECT(CHAINED(VkPhysicalDeviceTimelineSemaphoreFeatures, info,
                       PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES)
                   ->timelineSemaphore,
               VK_TRUE);
    }
}

TEST(unknown_structs_reach_the_driver_whole)
{
    const VkDeviceCreateInfo *info = CREATED_DEVICE(.features = future_struct(NULL));
    EXPECT_CHAIN(info, RECORDER_STRUCTURE_TYPE_FUTURE);
    expect_future_struct(info);

    /* It cannot be copied, so the feature struct behind it stays, for the driver to skip. */
    info = CREATED_DEVICE(.request = REQUEST_EXTENSION_ONLY,
                          .features = future_struct(SYNC2_FEATURE(NULL, VK_TRUE)));
    EXPECT_CHAIN(info, RECORDER_STRUCTURE_TYPE_FUTURE, SYNC2_TYPE);
    expect_future_struct(info);
}

TEST(the_vulkan_1_3_member_does_not_reach_an_older_driver)
{
    const VkDeviceCreateInfo *info = CREATED_DEVICE(.gpu = {VULKAN(2)}, .request = REQUEST_VULKAN_1_3_FEATURE,
                                                    .features = TIMELINE_FEATURE(NULL));
    EXPECT_CHAIN(info, TIMELINE_TYPE);
}

TEST(a_native_driver_keeps_both_even_when_translation_is_forced)
{
    for (int forced = 0; forced <= 1; forced++) {
        const VkDeviceCreateInfo *info =
            CREATED_DEVICE(.gpu = {VULKAN(2), SYNC2_EXTENSION, true}, .force_enable = forced);
        EXPECT(info->enabledExtensionCount, 1);
        assert_string_equal(info->ppEnabledExtensionNames[0], SYNC2_EXTENSION);
        EXPECT(CHAINED(VkPhysicalDeviceSynchronization2Features, info,
                       PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES)
                   ->synchronization2,
               VK_TRUE);

        info = CREATED_DEVICE(.gpu = {VULKAN(3), "", true}, .request = REQUEST_VULKAN_1_3_FEATURE,
                              .force_enable = forced);
        EXPECT(CHAINED(VkPhysicalDeviceVulkan13Features, info, PHYSICAL_DEVICE_VULKAN_1_3_FEATURES)
                   ->synchronization2,
               VK_TRUE);
    }
}

TEST(a_native_driver_older_than_1_3_is_asked_in_its_own_words)
{
    const struct recorder_gpu gpu = {VULKAN(2), SYNC2_EXTENSION, true};
    const VkDeviceCreateInfo *info =
        CREATED_DEVICE(gpu, .request = REQUEST_VULKAN_1_3_FEATURE, .features = TIMELINE_FEATURE(NULL));
    EXPECT(info->enabledExtensionCount, 1);
    assert_string_equal(info->ppEnabledExtensionNames[0], SYNC2_EXTENSION);
    EXPECT_CHAIN(info, SYNC2_TYPE, TIMELINE_TYPE);
    EXPECT(
        ((const VkPhysicalDeviceSynchronization2Features *)find_chained(info, SYNC2_TYPE))->synchronization2,
        VK_TRUE);

    info = CREATED_DEVICE(gpu, .request = REQUEST_NOTHING,
                          .features = FEATURES(VULKAN_1_3_FEATURES, Vulkan13Features, NULL));
    EXPECT(info->enabledExtensionCount, 0);
    EXPECT_NO_CHAIN(info);
}

TEST(a_driver_that_denies_the_feature_is_not_asked_for_it)
{
    const VkDeviceCreateInfo *info = CREATED_DEVICE(.gpu = {VULKAN(2), SYNC2_EXTENSION});
    EXPECT(info->enabledExtensionCount, 0);
    EXPECT_NO_CHAIN(info);

    info = CREATED_DEVICE(.gpu = {VULKAN(3)}, .request = REQUEST_NOTHING,
                          .features = FEATURES(VULKAN_1_3_FEATURES, Vulkan13Features,
                                               .synchronization2 = VK_TRUE, .maintenance4 = VK_TRUE));
    const VkPhysicalDeviceVulkan13Features *core =
        find_chained(info, TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES));
    EXPECT(core->synchronization2, VK_FALSE);
    EXPECT(core->maintenance4, VK_TRUE);
}

static void expect_tools(PFN_vkGetPhysicalDeviceToolProperties query, uint32_t drivers_tools,
                         VkToolPurposeFlags purposes)
{
    uint32_t count = 0;
    EXPECT_SUCCESS(query(rig.gpus[0], &count, NULL));
    EXPECT(count, drivers_tools + 1);
    for (uint32_t capacity = 0; capacity <= drivers_tools + 2; capacity++) {
        VkPhysicalDeviceToolProperties tools[3];
        struct recorder_future_struct chained = {RECORDER_STRUCTURE_TYPE_FUTURE};
        for (uint32_t i = 0; i < LENGTH(tools); i++)
            tools[i] = (VkPhysicalDeviceToolProperties){TYPE(PHYSICAL_DEVICE_TOOL_PROPERTIES), &chained};
        count = capacity;
        EXPECT(query(rig.gpus[0], &count, tools), capacity <= drivers_tools ? VK_INCOMPLETE : VK_SUCCESS);
        EXPECT(count, capacity <= drivers_tools ? capacity : drivers_tools + 1);
        if (drivers_tools && count)
            assert_string_equal(tools[0].name, RECORDER_TOOL_NAME);
        const VkPhysicalDeviceToolProperties *ours = &tools[drivers_tools];
        assert_string_equal(ours->layer, count > drivers_tools ? HARNESS_LAYER_NAME : "");
        EXPECT(ours->purposes, count > drivers_tools ? purposes : 0);
        EXPECT_POINTER(ours->pNext, &chained);
    }
}

TEST(the_layer_is_among_the_tools)
{
    START_INSTANCE(.gpu = {VULKAN(2), "VK_EXT_tooling_info"});
    expect_tools(vkGetPhysicalDeviceToolPropertiesEXT, 1, VK_TOOL_PURPOSE_ADDITIONAL_FEATURES_BIT);
    /* Forced on, it may hide host copy layouts. */
    START_INSTANCE(FORCED_OVER(3, ""));
    expect_tools(vkGetPhysicalDeviceToolProperties, 0,
                 VK_TOOL_PURPOSE_ADDITIONAL_FEATURES_BIT | VK_TOOL_PURPOSE_MODIFYING_FEATURES_BIT);
}

RUN_TESTS(CASE(the_extension_is_listed_once), CASE(the_feature_is_in_both_structs_under_both_names),
          CASE(neither_name_nor_feature_reaches_a_driver_without_them),
          CASE(unknown_structs_reach_the_driver_whole),
          CASE(the_vulkan_1_3_member_does_not_reach_an_older_driver),
          CASE(a_native_driver_keeps_both_even_when_translation_is_forced),
          CASE(a_native_driver_older_than_1_3_is_asked_in_its_own_words),
          CASE(a_driver_that_denies_the_feature_is_not_asked_for_it), CASE(the_layer_is_among_the_tools))
