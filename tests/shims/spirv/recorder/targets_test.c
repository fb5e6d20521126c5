/* Which devices get the shim, what it enables below, and what it then takes the driver to understand. */
#include "modules.h"

#define SPIRV_1_4 "VK_KHR_spirv_1_4 VK_KHR_shader_float_controls"
#define DEMOTE_EXTENSION "VK_EXT_shader_demote_to_helper_invocation"
#define TERMINATE_EXTENSION "VK_KHR_shader_terminate_invocation"
#define DEMOTE_FEATURE(next)                                                                      \
    FEATURES(SHADER_DEMOTE_TO_HELPER_INVOCATION_FEATURES, ShaderDemoteToHelperInvocationFeatures, \
             (void *)(next), VK_TRUE)
#define TERMINATE_FEATURE(next) \
    FEATURES(SHADER_TERMINATE_INVOCATION_FEATURES, ShaderTerminateInvocationFeatures, (void *)(next), VK_TRUE)
#define SOURCE_IN(language) 3 << 16 | 3, language, 1
#define SLANG 11
#define KILL (1 << 16 | 252)
#define EXECUTION_MODE_ID (6 << 16 | 331)

static const VkDeviceCreateInfo *create_device(void)
{
    EXPECT_SUCCESS(rig_create_device(&rig));
    for (uint32_t i = 0;; i++) {
        if (strcmp(recorder_call_at(i)->name, "vkCreateDevice") == 0)
            return recorder_call_at(i)->info;
    }
}

static bool names(const VkDeviceCreateInfo *info, const char *extension)
{
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        if (strcmp(info->ppEnabledExtensionNames[i], extension) == 0)
            return true;
    }
    return false;
}

TEST(the_version_is_the_newest_that_the_driver_takes)
{
    static const struct {
        uint32_t driver, application;
        const char *offered, *provide;
        uint32_t sent;
    } rows[] = {
        {1, 3, "", "vulkan_1_3", 3},
        {1, 2, "", "vulkan_1_3", 3},
        {1, 3, SPIRV_1_4, "vulkan_1_3", 4},
        {2, 3, "", "vulkan_1_3", 5},
        /* These devices do not need the shim. */
        {3, 3, "", "vulkan_1_3", 6},
        {2, 2, "", "vulkan_1_3", 6},
        {0, 3, "", "vulkan_1_3", 6},
        {1, 3, "", "extensions", 6},
        {1, 3, "", NULL, 6},
    };
    FOR_EACH(row, rows) {
        START(.gpu = {VULKAN(row->driver), row->offered}, .app_version = VULKAN(row->application),
              .provide = row->provide, .request = REQUEST_NOTHING, .extensions = "");
        EXPECT(minor_version_of(sent_for(CODE(6, SHADER))), row->sent);
    }
}

TEST(what_the_driver_has_is_enabled_and_used)
{
    START_INSTANCE(.gpu = {VULKAN(1),
                           SPIRV_1_4 " " DEMOTE_EXTENSION " " TERMINATE_EXTENSION
                                     " VK_KHR_shader_non_semantic_info VK_EXT_shader_viewport_index_layer",
                           .features = POSED(DEMOTE_FEATURE(TERMINATE_FEATURE(NULL)))},
                   .app_version = VULKAN(3), .provide = "vulkan_1_3", .request = REQUEST_NOTHING,
                   .extensions = "");
    const VkDeviceCreateInfo *info = create_device();
    static const char *const wanted[] = {
        "VK_KHR_spirv_1_4",  "VK_KHR_shader_float_controls",    DEMOTE_EXTENSION,
        TERMINATE_EXTENSION, "VK_KHR_shader_non_semantic_info", "VK_EXT_shader_viewport_index_layer"};
    FOR_EACH(name, wanted)
        EXPECT(names(info, *name), true);
    EXPECT(CHAINED(VkPhysicalDeviceShaderDemoteToHelperInvocationFeatures, info,
                   PHYSICAL_DEVICE_SHADER_DEMOTE_TO_HELPER_INVOCATION_FEATURES)
               ->shaderDemoteToHelperInvocation,
           VK_TRUE);
    EXPECT(CHAINED(VkPhysicalDeviceShaderTerminateInvocationFeatures, info,
                   PHYSICAL_DEVICE_SHADER_TERMINATE_INVOCATION_FEATURES)
               ->shaderTerminateInvocation,
           VK_TRUE);

    const VkShaderModuleCreateInfo *sent = sent_for(CODE(6, DEMOTE, TERMINATE_INVOCATION));
    EXPECT(holds_text(sent, "SPV_EXT_demote_to_helper_invocation"), true);
    EXPECT(holds_text(sent, "SPV_KHR_terminate_invocation"), true);
}

TEST(what_the_driver_lacks_reads_true_and_never_reaches_it)
{
    START_INSTANCE(.gpu = {VULKAN(1)}, .provide = "vulkan_1_3", .request = REQUEST_NOTHING,
                   .extensions = DEMOTE_EXTENSION " " TERMINATE_EXTENSION,
                   .features = DEMOTE_FEATURE(TERMINATE_FEATURE(NULL)));
    VkPhysicalDeviceShaderTerminateInvocationFeatures terminate = {
        TYPE(PHYSICAL_DEVICE_SHADER_TERMINATE_INVOCATION_FEATURES)};
    VkPhysicalDeviceShaderDemoteToHelperInvocationFeatures demote = {
        TYPE(PHYSICAL_DEVICE_SHADER_DEMOTE_TO_HELPER_INVOCATION_FEATURES), &terminate};
    vkGetPhysicalDeviceFeatures2(rig.gpus[0],
                                 &(VkPhysicalDeviceFeatures2){TYPE(PHYSICAL_DEVICE_FEATURES_2), &demote});
    EXPECT(demote.shaderDemoteToHelperInvocation, VK_TRUE);
    EXPECT(terminate.shaderTerminateInvocation, VK_TRUE);

    const VkDeviceCreateInfo *info = create_device();
    EXPECT(info->enabledExtensionCount, 0);
    EXPECT_NO_CHAIN(info);
    const VkShaderModuleCreateInfo *sent = sent_for(CODE(3, DEMOTE, TERMINATE_INVOCATION));
    EXPECT(holds_word(sent, 5379), false);
    EXPECT(holds_word(sent, KILL), true);
}

TEST(the_features_of_vulkan_1_3_agree)
{
    START_RAISED(1, "", .extensions = "");
    VkPhysicalDeviceVulkan13Features features = {TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES)};
    vkGetPhysicalDeviceFeatures2(rig.gpus[0],
                                 &(VkPhysicalDeviceFeatures2){TYPE(PHYSICAL_DEVICE_FEATURES_2), &features});
    EXPECT(features.shaderDemoteToHelperInvocation, VK_TRUE);
    EXPECT(features.shaderTerminateInvocation, VK_TRUE);
    EXPECT(features.shaderIntegerDotProduct, VK_FALSE);
}

TEST(spirv_1_4_is_provided_by_name)
{
    for (uint32_t minor = 1; minor <= 3; minor++) {
        START_INSTANCE(.gpu = {VULKAN(1)}, .app_version = VULKAN(minor), .provide = "vulkan_1_3",
                       .request = REQUEST_NOTHING, .extensions = "VK_KHR_spirv_1_4");
        EXPECT(names(create_device(), "VK_KHR_spirv_1_4"), false);
        EXPECT(minor_version_of(sent_for(CODE(4, SHADER))), 3);
    }
}

TEST(a_new_source_language_goes_only_where_the_version_is_raised)
{
    START_RAISED(2, "", .extensions = "");
    EXPECT(holds_word(sent_for(CODE(4, SOURCE_IN(SLANG))), SLANG), false);
    START(.gpu = {VULKAN(1)}, .provide = "vulkan_1_3", .request = REQUEST_NOTHING,
          .extensions = DEMOTE_EXTENSION);
    EXPECT(holds_word(sent_for(CODE(3, DEMOTE, SOURCE_IN(SLANG))), SLANG), true);
}

TEST(a_capability_needs_its_extension_below)
{
    START_RAISED(2, "", .extensions = "");
    EXPECT_POINTER(sent_for(CODE(6, DOT_PRODUCT)), NULL);
    START_RAISED(2, "VK_KHR_shader_integer_dot_product", .extensions = NULL);
    EXPECT(holds_text(sent_for(CODE(6, DOT_PRODUCT)), "SPV_KHR_integer_dot_product"), true);
}

TEST(images_without_a_format_follow_the_features)
{
    const VkPhysicalDeviceFeatures2 features = {TYPE(PHYSICAL_DEVICE_FEATURES_2),
                                                .features.shaderStorageImageWriteWithoutFormat = VK_TRUE};
    START(.gpu = {VULKAN(2), .features = &features}, .app_version = VULKAN(3), .provide = "vulkan_1_3",
          .request = REQUEST_NOTHING, .features = &features);
    const VkShaderModuleCreateInfo *sent = sent_for(CODE(5, CAPABILITY(55), CAPABILITY(56)));
    EXPECT(holds_word(sent, 55), false);
    EXPECT(holds_word(sent, 56), true);
}

TEST(local_size_id_is_lowered_where_maintenance4_is_provided)
{
    START(.gpu = {VULKAN(1), "VK_KHR_maintenance4", .features = POSED(MAINTENANCE_4)},
          .app_version = VULKAN(3), .provide = "vulkan_1_3", .request = REQUEST_NOTHING,
          .features = MAINTENANCE_4);
    EXPECT(holds_word(sent_for(CODE(6, LOCAL_SIZE_ID)), EXECUTION_MODE_ID), true);
    START_RAISED(2, "", .features = MAINTENANCE_4);
    EXPECT(holds_word(sent_for(CODE(6, LOCAL_SIZE_ID)), EXECUTION_MODE_ID), false);
    START(.gpu = {VULKAN(1)}, .provide = "extensions", .request = REQUEST_NOTHING,
          .extensions = "VK_KHR_maintenance4", .features = MAINTENANCE_4);
    EXPECT(holds_word(sent_for(CODE(3, LOCAL_SIZE_ID)), EXECUTION_MODE_ID), false);
}

TEST(shader_objects_cannot_be_enabled_on_a_raised_device)
{
    START_INSTANCE(.gpu = {VULKAN(2), "VK_EXT_shader_object"}, .app_version = VULKAN(3),
                   .provide = "vulkan_1_3", .request = REQUEST_NOTHING);
    EXPECT(rig_create_device(&rig), VK_ERROR_EXTENSION_NOT_PRESENT);
}

RUN_TESTS(CASE(the_version_is_the_newest_that_the_driver_takes),
          CASE(what_the_driver_has_is_enabled_and_used),
          CASE(what_the_driver_lacks_reads_true_and_never_reaches_it), CASE(the_features_of_vulkan_1_3_agree),
          CASE(spirv_1_4_is_provided_by_name),
          CASE(a_new_source_language_goes_only_where_the_version_is_raised),
          CASE(a_capability_needs_its_extension_below), CASE(images_without_a_format_follow_the_features),
          CASE(local_size_id_is_lowered_where_maintenance4_is_provided),
          CASE(shader_objects_cannot_be_enabled_on_a_raised_device))
