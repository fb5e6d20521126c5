/* 1.0, 1.1 and 1.2, which lack only synchronization2. SYNC2_AGED_HIDE names maintenance1 and maintenance3. */
#include "fixture.h"

TEST(both_queries_give_the_version)
{
    query_properties(NULL);
}

TEST(extensions_are_hidden)
{
    assert_false(lists(&legacy, "VK_KHR_synchronization2"));
    assert_int_equal(lists(&legacy, "VK_KHR_maintenance4"), minor_version >= 1);
    assert_false(lists(&legacy, "VK_KHR_maintenance1"));
    assert_false(lists(&legacy, "VK_KHR_maintenance3"));
    assert_true(lists(&legacy, "VK_KHR_maintenance2"));
    assert_true(lists(&legacy, "VK_KHR_dynamic_rendering"));
}

TEST(newer_feature_structs_are_left_alone)
{
    VkPhysicalDeviceSynchronization2Features extension = {TYPE(SYNCHRONIZATION_2_FEATURES), NULL, UNTOUCHED};
    VkPhysicalDeviceVulkan12Features of_1_2 = {
        .sType = TYPE(VULKAN_1_2_FEATURES), .pNext = &extension, .timelineSemaphore = UNTOUCHED};
    VkPhysicalDeviceVulkan13Features of_1_3 = {
        .sType = TYPE(VULKAN_1_3_FEATURES), .pNext = &of_1_2, .synchronization2 = UNTOUCHED};
    query_features(&of_1_3);
    assert_int_equal(extension.synchronization2, UNTOUCHED);
    assert_int_equal(of_1_3.synchronization2, UNTOUCHED);
    assert_int_equal(of_1_2.timelineSemaphore, minor_version == 2 ? VK_TRUE : UNTOUCHED);
    assert_ptr_equal(of_1_2.pNext, &extension);
}

TEST(synchronization2_is_refused)
{
    const VkPhysicalDeviceSynchronization2Features feature = {TYPE(SYNCHRONIZATION_2_FEATURES), NULL,
                                                              VK_TRUE};
    const VkPhysicalDeviceVulkan13Features of_1_3 = {.sType = TYPE(VULKAN_1_3_FEATURES),
                                                     .synchronization2 = VK_TRUE};
    assert_int_equal(try_device(NULL, "VK_KHR_synchronization2"), VK_ERROR_EXTENSION_NOT_PRESENT);
    assert_int_equal(try_device(&feature, NULL), VK_ERROR_FEATURE_NOT_PRESENT);
    assert_int_equal(try_device(&of_1_3, NULL), VK_ERROR_FEATURE_NOT_PRESENT);
}

TEST(a_newer_struct_may_enable_what_is_not_hidden)
{
    const VkPhysicalDeviceVulkan13Features of_1_3 = {.sType = TYPE(VULKAN_1_3_FEATURES),
                                                     .dynamicRendering = VK_TRUE};
    assert_int_equal(try_device(&of_1_3, NULL), VK_SUCCESS);
}

TEST(newer_commands_are_missing)
{
    VkDevice device;
    assert_int_equal(create_device(NULL, NULL, &device), VK_SUCCESS);
    assert_non_null(CALL(GetDeviceProcAddr)(device, "vkQueueSubmit"));
    assert_int_equal(CALL(GetDeviceProcAddr)(device, "vkTrimCommandPool") != NULL, minor_version >= 1);
    assert_int_equal(CALL(GetDeviceProcAddr)(device, "vkWaitSemaphores") != NULL, minor_version >= 2);
    assert_null(CALL(GetDeviceProcAddr)(device, "vkQueueSubmit2"));
    assert_null(CALL(QueueSubmit2KHR));
    CALL(DestroyDevice)(device, NULL);
}

int versions_tests(void)
{
    const struct CMUnitTest cases[] = {
        cmocka_unit_test(both_queries_give_the_version),
        cmocka_unit_test(extensions_are_hidden),
        cmocka_unit_test(newer_feature_structs_are_left_alone),
        cmocka_unit_test(synchronization2_is_refused),
        cmocka_unit_test(a_newer_struct_may_enable_what_is_not_hidden),
        cmocka_unit_test(newer_commands_are_missing),
    };
    return cmocka_run_group_tests(cases, NULL, NULL);
}
