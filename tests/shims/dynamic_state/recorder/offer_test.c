/* What the layer offers, hides and refuses, and when it keeps out of the way. */
#include "captured_log.h"
#include "pipelines.h"

static bool is_listed(const char *name)
{
    VkExtensionProperties listed[64];
    uint32_t count = LENGTH(listed);
    EXPECT_SUCCESS(vkEnumerateDeviceExtensionProperties(rig.gpus[0], NULL, &count, listed));
    while (count && strcmp(listed[count - 1].extensionName, name) != 0)
        count--;
    return count != 0;
}

TEST(the_features_are_those_of_vulkan_1_3)
{
    START_INSTANCE(.gpu = {VULKAN(1)});
    assert_false(is_listed(FIRST_EXTENSION) || is_listed(SECOND_EXTENSION));
    START_INSTANCE(.gpu = {VULKAN(1)}, .provide = "extensions");
    assert_true(is_listed(FIRST_EXTENSION) && is_listed(SECOND_EXTENSION));
    VkPhysicalDeviceExtendedDynamicState2FeaturesEXT second = *SECOND_FEATURES(VK_FALSE, VK_TRUE, VK_TRUE);
    VkPhysicalDeviceExtendedDynamicStateFeaturesEXT first = {FIRST_FEATURE(NULL)->sType, &second};
    vkGetPhysicalDeviceFeatures2(rig.gpus[0],
                                 &(VkPhysicalDeviceFeatures2){TYPE(PHYSICAL_DEVICE_FEATURES_2), &first});
    assert_true(first.extendedDynamicState && second.extendedDynamicState2);
    assert_false(second.extendedDynamicState2LogicOp || second.extendedDynamicState2PatchControlPoints);
}

TEST(the_other_two_states_are_refused)
{
    for (uint32_t patches = 0; patches < 2; patches++) {
        START_INSTANCE(.gpu = {VULKAN(1)}, .provide = "extensions", .extensions = BOTH_EXTENSIONS,
                       .features = SECOND_FEATURES(VK_TRUE, !patches, patches));
        struct captured_log log = capture_log();
        const VkResult result = rig_create_device(&rig);
        assert_non_null(strstr(release_log(log), patches ? "PatchControlPoints" : "LogicOp"));
        EXPECT(result, VK_ERROR_FEATURE_NOT_PRESENT);

        START_EMULATING();
        log = capture_log();
        if (patches)
            vkCmdSetPatchControlPointsEXT(rig.cmd, 3);
        else
            vkCmdSetLogicOpEXT(rig.cmd, VK_LOGIC_OP_XOR);
        assert_non_null(
            strstr(release_log(log), patches ? "vkCmdSetPatchControlPointsEXT" : "vkCmdSetLogicOpEXT"));
        EXPECT(vkEndCommandBuffer(rig.cmd), VK_ERROR_UNKNOWN);
    }
}

TEST(extensions_are_hidden_only_beside_the_states_that_they_disturb)
{
#define DISTURBING "VK_EXT_extended_dynamic_state3 VK_EXT_vertex_input_dynamic_state "
    const struct recorder_gpu rows[] = {
        {VULKAN(1), DISTURBING},
        {VULKAN(1), DISTURBING FIRST_EXTENSION, .features = POSED(FIRST_FEATURE(NULL))},
        {VULKAN(1), DISTURBING BOTH_EXTENSIONS, .features = POSED(FIRST_FEATURE(SECOND_FEATURES(VK_TRUE)))}};
    FOR_EACH(row, rows) {
        START_INSTANCE(.gpu = *row, .provide = "extensions");
        EXPECT(is_listed("VK_EXT_vertex_input_dynamic_state"), current_row >= 1);
        EXPECT(is_listed("VK_EXT_extended_dynamic_state3"), current_row == 2);
    }
}

TEST(draws_are_hooked_only_where_a_state_is_emulated)
{
    START(.gpu = {VULKAN(1)});
    const PFN_vkCmdDraw drivers = DEVICE_COMMAND(vkCmdDraw);
    START(.gpu = {VULKAN(1)}, .provide = "extensions");
    assert_true(DEVICE_COMMAND(vkCmdDraw) == drivers);
    START(.gpu = {VULKAN(1), BOTH_EXTENSIONS, .features = POSED(FIRST_FEATURE(SECOND_FEATURES(VK_TRUE)))},
          .provide = "extensions", .features = SECOND_FEATURES(VK_TRUE, VK_TRUE));
    assert_true(DEVICE_COMMAND(vkCmdDraw) == drivers);
    START_EMULATING();
    assert_false(DEVICE_COMMAND(vkCmdDraw) == drivers);
}

TEST(sizes_that_would_show_are_warned_of_once)
{
    for (VkBool32 is_robust = 0; is_robust < 2; is_robust++) {
        START_OVER("VK_EXT_robustness2",
                   .features = FEATURES(ROBUSTNESS_2_FEATURES_EXT, Robustness2FeaturesEXT, NULL, is_robust));
        const VkDeviceSize number = 16;
        for (unsigned i = 0; i < 3; i++) {
            struct captured_log log = capture_log();
            vkCmdBindVertexBuffers2EXT(rig.cmd, 0, 1, &(VkBuffer){VERTICES}, &number, i ? &number : NULL,
                                       NULL);
            EXPECT(strstr(release_log(log), "pSizes") != NULL, is_robust && i == 1);
        }
    }
}

RUN_TESTS(CASE(the_features_are_those_of_vulkan_1_3), CASE(the_other_two_states_are_refused),
          CASE(extensions_are_hidden_only_beside_the_states_that_they_disturb),
          CASE(draws_are_hooked_only_where_a_state_is_emulated),
          CASE(sizes_that_would_show_are_warned_of_once))
