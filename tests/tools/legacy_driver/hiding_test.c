/* SYNC2_AGED_HIDE names create_renderpass2, timeline_semaphore and extended_dynamic_state. */
#include "fixture.h"

TEST(dependents_go_unless_the_version_serves_them)
{
    assert_false(lists(&legacy, "VK_KHR_create_renderpass2"));
    /* The second needs the first, which needs render pass 2. */
    assert_int_equal(lists(&legacy, "VK_KHR_depth_stencil_resolve"), minor_version >= 2);
    assert_int_equal(lists(&legacy, "VK_KHR_dynamic_rendering"), minor_version >= 2);
    assert_int_equal(CALL(CmdBeginRenderingKHR) != NULL, minor_version >= 2);
    assert_int_equal(try_device(NULL, "VK_KHR_dynamic_rendering"),
                     minor_version >= 2 ? VK_SUCCESS : VK_ERROR_EXTENSION_NOT_PRESENT);
}

TEST(features_go)
{
    VkPhysicalDeviceExtendedDynamicStateFeaturesEXT never_core = {TYPE(EXTENDED_DYNAMIC_STATE_FEATURES_EXT),
                                                                  NULL, UNTOUCHED};
    VkPhysicalDeviceTimelineSemaphoreFeatures promoted = {TYPE(TIMELINE_SEMAPHORE_FEATURES), &never_core,
                                                          UNTOUCHED};
    VkPhysicalDeviceVulkan12Features gathered = {
        .sType = TYPE(VULKAN_1_2_FEATURES), .pNext = &promoted, .timelineSemaphore = UNTOUCHED};
    query_features(&gathered);
    assert_int_equal(never_core.extendedDynamicState, UNTOUCHED);
    assert_int_equal(promoted.timelineSemaphore, minor_version >= 2 ? VK_FALSE : UNTOUCHED);
    assert_int_equal(gathered.timelineSemaphore, promoted.timelineSemaphore);
    assert_int_equal(gathered.hostQueryReset, minor_version >= 2);
}

TEST(features_are_refused)
{
    VkPhysicalDeviceExtendedDynamicStateFeaturesEXT own = {TYPE(EXTENDED_DYNAMIC_STATE_FEATURES_EXT), NULL,
                                                           VK_FALSE};
    assert_int_equal(try_device(&own, NULL), VK_SUCCESS);
    own.extendedDynamicState = VK_TRUE;
    assert_int_equal(try_device(&own, NULL), VK_ERROR_FEATURE_NOT_PRESENT);
    const VkPhysicalDeviceVulkan12Features gathered = {.sType = TYPE(VULKAN_1_2_FEATURES),
                                                       .timelineSemaphore = VK_TRUE};
    assert_int_equal(try_device(&gathered, NULL), VK_ERROR_FEATURE_NOT_PRESENT);
}

TEST(properties_go)
{
    VkPhysicalDeviceTimelineSemaphoreProperties promoted = {TYPE(TIMELINE_SEMAPHORE_PROPERTIES), NULL,
                                                            UNTOUCHED};
    VkPhysicalDeviceVulkan12Properties gathered = {.sType = TYPE(VULKAN_1_2_PROPERTIES),
                                                   .pNext = &promoted,
                                                   .maxTimelineSemaphoreValueDifference = UNTOUCHED};
    query_properties(&gathered);
    assert_int_equal(promoted.maxTimelineSemaphoreValueDifference, minor_version >= 2 ? 0 : UNTOUCHED);
    assert_int_equal(gathered.maxTimelineSemaphoreValueDifference,
                     promoted.maxTimelineSemaphoreValueDifference);
    assert_int_equal(gathered.driverID, minor_version >= 2 ? VK_DRIVER_ID_MESA_LLVMPIPE : 0);
}

TEST(commands_go_but_for_those_of_the_version)
{
    assert_non_null(CALL_OF(&lavapipe, CmdSetCullModeEXT));
    /* Newer versions of lavapipe have a second extension that brings this command. */
    assert_int_equal(CALL(CmdSetCullModeEXT) != NULL, lists(&legacy, "VK_EXT_shader_object"));
    assert_null(CALL(CreateRenderPass2KHR));
    assert_int_equal(CALL(CreateRenderPass2) != NULL, minor_version >= 2);
}

int hiding_tests(void)
{
    const struct CMUnitTest cases[] = {
        cmocka_unit_test(dependents_go_unless_the_version_serves_them),
        cmocka_unit_test(features_go),
        cmocka_unit_test(features_are_refused),
        cmocka_unit_test(properties_go),
        cmocka_unit_test(commands_go_but_for_those_of_the_version),
    };
    return cmocka_run_group_tests(cases, NULL, NULL);
}
