/* What a request for a Vulkan 1.3 device becomes. */
#include "raised.h"

#define NUMBERS(next, ...) \
    FEATURES(SHADER_FLOAT16_INT8_FEATURES, ShaderFloat16Int8Features, (void *)(next), __VA_ARGS__)
#define SIZE_CONTROL(next, ...) \
    FEATURES(SUBGROUP_SIZE_CONTROL_FEATURES, SubgroupSizeControlFeatures, (void *)(next), __VA_ARGS__)
#define MULTIVIEW(next) FEATURES(MULTIVIEW_FEATURES, MultiviewFeatures, (void *)(next), VK_TRUE)
#define SENT(Name, NAME) CHAINED(VkPhysicalDevice##Name, sent, PHYSICAL_DEVICE_##NAME)
#define CREATE_DEVICE(...) create_device(&(struct setup){__VA_ARGS__})

static const VkDeviceCreateInfo *sent;

static void create_device(const struct setup *setup)
{
    rig_start_instance(setup);
    EXPECT_SUCCESS(rig_create_device(&rig));
    sent = only_call("vkCreateDevice")->info;
}

static bool enables(const char *name)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < sent->enabledExtensionCount; i++)
        count += strcmp(sent->ppEnabledExtensionNames[i], name) == 0;
    assert_in_range(count, 0, 1);
    return count;
}

TEST(gathered_structs_are_split_for_vulkan_1_1)
{
    const void *asked =
        FEATURES(VULKAN_1_1_FEATURES, Vulkan11Features,
                 (void *)VULKAN_1_2_FEATURES((void *)VULKAN_1_3_FEATURES((void *)future_struct(NULL),
                                                                         .computeFullSubgroups = VK_TRUE),
                                             .shaderInt8 = VK_TRUE, .drawIndirectCount = VK_TRUE),
                 .multiview = VK_TRUE);
    CREATE_DEVICE(
        {VULKAN(1),
         "VK_KHR_shader_float16_int8 VK_KHR_draw_indirect_count VK_EXT_subgroup_size_control "
         "VK_KHR_swapchain",
         .features = POSED(MULTIVIEW(NUMBERS(SIZE_CONTROL(NULL, VK_TRUE, VK_TRUE), VK_TRUE, VK_TRUE)))},
        RAISED, .features = asked);
    EXPECT_CHAIN(sent, DEVICE_TYPE(SUBGROUP_SIZE_CONTROL_FEATURES), DEVICE_TYPE(SHADER_FLOAT16_INT8_FEATURES),
                 DEVICE_TYPE(MULTIVIEW_FEATURES), RECORDER_STRUCTURE_TYPE_FUTURE);
    EXPECT(SENT(MultiviewFeatures, MULTIVIEW_FEATURES)->multiview, VK_TRUE);
    EXPECT(SENT(ShaderFloat16Int8Features, SHADER_FLOAT16_INT8_FEATURES)->shaderInt8, VK_TRUE);
    EXPECT(SENT(ShaderFloat16Int8Features, SHADER_FLOAT16_INT8_FEATURES)->shaderFloat16, VK_FALSE);
    EXPECT(SENT(SubgroupSizeControlFeatures, SUBGROUP_SIZE_CONTROL_FEATURES)->computeFullSubgroups, VK_TRUE);
    EXPECT(sent->enabledExtensionCount, 3);
    EXPECT(enables("VK_KHR_swapchain"), false);
}

TEST(vulkan_1_2_gets_its_own_structs_whole)
{
    const void *asked = VULKAN_1_2_FEATURES((void *)VULKAN_1_3_FEATURES(.subgroupSizeControl = VK_TRUE),
                                            .shaderInt8 = VK_TRUE);
    CREATE_DEVICE(
        {VULKAN(2), "VK_KHR_shader_float16_int8 VK_EXT_subgroup_size_control",
         .features = POSED(VULKAN_1_2_FEATURES((void *)SIZE_CONTROL(NULL, VK_TRUE), .shaderInt8 = VK_TRUE))},
        RAISED, .features = asked);
    EXPECT_CHAIN(sent, DEVICE_TYPE(SUBGROUP_SIZE_CONTROL_FEATURES), DEVICE_TYPE(VULKAN_1_2_FEATURES));
    EXPECT(SENT(Vulkan12Features, VULKAN_1_2_FEATURES)->shaderInt8, VK_TRUE);
    EXPECT(sent->enabledExtensionCount, 1);
    EXPECT(enables("VK_EXT_subgroup_size_control"), true);
}

TEST(an_extensions_own_struct_enables_it_too)
{
    for (uint32_t minor = 1; minor <= 3; minor++) {
        CREATE_DEVICE({VULKAN(1),
                       "VK_KHR_shader_float16_int8 VK_KHR_draw_indirect_count VK_EXT_image_robustness",
                       .features = POSED(NUMBERS(NULL, VK_TRUE))},
                      .app_version = VULKAN(minor), .provide = "vulkan_1_3", .extensions = "",
                      .features = NUMBERS(NULL, VK_TRUE));
        EXPECT_CHAIN(sent, DEVICE_TYPE(SHADER_FLOAT16_INT8_FEATURES));
        EXPECT(enables("VK_KHR_shader_float16_int8"), true);
        EXPECT(enables("VK_KHR_draw_indirect_count"), minor >= 2);
        EXPECT(enables("VK_EXT_image_robustness"), minor >= 3);
    }
}

/* A program may ask for no more than its instance's version, and then go by the device's. */
TEST(an_extension_brings_those_that_it_depends_on)
{
    const struct {
        const void *feature;
        const char *extensions;
        uint32_t count;
    } rows[] = {
        {FEATURES(IMAGELESS_FRAMEBUFFER_FEATURES, ImagelessFramebufferFeatures, NULL, VK_TRUE),
         "VK_KHR_imageless_framebuffer VK_KHR_image_format_list", 2},
        {FEATURES(SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES, SeparateDepthStencilLayoutsFeatures, NULL,
                  VK_TRUE),
         "VK_KHR_separate_depth_stencil_layouts VK_KHR_create_renderpass2", 2},
        {FEATURES(DYNAMIC_RENDERING_FEATURES, DynamicRenderingFeatures, NULL, VK_TRUE),
         "VK_KHR_dynamic_rendering VK_KHR_depth_stencil_resolve VK_KHR_create_renderpass2", 3},
    };
    FOR_EACH(row, rows) {
        CREATE_DEVICE({VULKAN(1), row->extensions, .features = POSED(row->feature)}, .provide = "vulkan_1_3",
                      .request = REQUEST_NOTHING, .extensions = "", .features = row->feature);
        EXPECT(sent->enabledExtensionCount, row->count);
    }
}

TEST(what_the_layer_provides_never_reaches_the_driver)
{
    const VkDevicePrivateDataCreateInfo slots = {
        TYPE(DEVICE_PRIVATE_DATA_CREATE_INFO),
        SEALED(VkDevicePrivateDataCreateInfo,
               {TYPE(DEVICE_PRIVATE_DATA_CREATE_INFO), NUMBERS(NULL, VK_FALSE), 1}),
        2};
    const void *asked = VULKAN_1_2_FEATURES(
        (void *)VULKAN_1_3_FEATURES((void *)&slots, .pipelineCreationCacheControl = VK_TRUE,
                                    .privateData = VK_TRUE, .shaderDemoteToHelperInvocation = VK_TRUE,
                                    .shaderTerminateInvocation = VK_TRUE, .synchronization2 = VK_TRUE,
                                    .dynamicRendering = VK_TRUE, .maintenance4 = VK_TRUE),
        .imagelessFramebuffer = VK_TRUE, .timelineSemaphore = VK_TRUE);
    CREATE_DEVICE({VULKAN(1)}, RAISED, .features = asked);
    EXPECT_NO_CHAIN(sent);
    EXPECT(sent->enabledExtensionCount, 0);
}

TEST(features_without_a_bit_are_on_where_the_driver_has_them)
{
    const void *posed =
        FEATURES(TEXEL_BUFFER_ALIGNMENT_FEATURES_EXT, TexelBufferAlignmentFeaturesEXT,
                 (void *)FEATURES(4444_FORMATS_FEATURES_EXT, 4444FormatsFeaturesEXT,
                                  (void *)FEATURES(EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT,
                                                   ExtendedDynamicState2FeaturesEXT, NULL, VK_TRUE, VK_TRUE),
                                  VK_FALSE, VK_TRUE),
                 VK_TRUE);
    CREATE_DEVICE({VULKAN(2),
                   "VK_EXT_texel_buffer_alignment VK_EXT_4444_formats VK_EXT_extended_dynamic_state2",
                   .features = POSED(posed)},
                  RAISED);
    EXPECT(SENT(TexelBufferAlignmentFeaturesEXT, TEXEL_BUFFER_ALIGNMENT_FEATURES_EXT)->texelBufferAlignment,
           VK_TRUE);
    EXPECT(SENT(4444FormatsFeaturesEXT, 4444_FORMATS_FEATURES_EXT)->formatA4R4G4B4, VK_FALSE);
    EXPECT(SENT(4444FormatsFeaturesEXT, 4444_FORMATS_FEATURES_EXT)->formatA4B4G4R4, VK_TRUE);
    EXPECT(
        SENT(ExtendedDynamicState2FeaturesEXT, EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT)->extendedDynamicState2,
        VK_TRUE);
    EXPECT(SENT(ExtendedDynamicState2FeaturesEXT, EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT)
               ->extendedDynamicState2LogicOp,
           VK_FALSE);
}

TEST(so_is_storage_without_a_format_in_either_place)
{
    const VkPhysicalDeviceFeatures2 *posed =
        FEATURES(FEATURES_2, Features2,
                 .features = {.wideLines = VK_TRUE, .shaderStorageImageWriteWithoutFormat = VK_TRUE});
    const VkPhysicalDeviceFeatures2 *asked = FEATURES(FEATURES_2, Features2, .features.wideLines = VK_TRUE);
    CREATE_DEVICE({VULKAN(1), .features = posed}, RAISED, .core_features = &asked->features);
    assert_memory_equal(sent->pEnabledFeatures, &posed->features, sizeof(posed->features));
    CREATE_DEVICE({VULKAN(1), .features = posed}, RAISED, .features = asked);
    assert_null(sent->pEnabledFeatures);
    assert_memory_equal(&SENT(Features2, FEATURES_2)->features, &posed->features, sizeof(posed->features));
    CREATE_DEVICE({VULKAN(1), "VK_KHR_format_feature_flags2", .features = posed}, RAISED);
    assert_null(sent->pEnabledFeatures);
}

TEST(the_two_extensions_for_addresses_are_never_both_on)
{
    const char *const both = "VK_EXT_buffer_device_address VK_KHR_buffer_device_address";
    CREATE_DEVICE({VULKAN(1), both}, .app_version = VULKAN(3), .provide = "vulkan_1_3",
                  .extensions = "VK_EXT_buffer_device_address");
    EXPECT(enables("VK_KHR_buffer_device_address"), false);
    CREATE_DEVICE({VULKAN(1), both}, RAISED);
    EXPECT(enables("VK_KHR_buffer_device_address"), true);
}

TEST(a_feature_that_reads_false_is_refused_by_name)
{
    const struct {
        uint32_t minor;
        const void *asked;
        const char *name;
    } rows[] = {
        {1, FEATURES(VULKAN_1_1_FEATURES, Vulkan11Features, .protectedMemory = VK_TRUE), "protectedMemory"},
        {1, VULKAN_1_2_FEATURES(.bufferDeviceAddress = VK_TRUE, .timelineSemaphore = VK_TRUE),
         "bufferDeviceAddress"},
        {1, VULKAN_1_2_FEATURES(.samplerFilterMinmax = VK_TRUE), "samplerFilterMinmax"},
        {1, VULKAN_1_2_FEATURES(.subgroupBroadcastDynamicId = VK_TRUE), "subgroupBroadcastDynamicId"},
        {1, NUMBERS(NULL, .shaderInt8 = VK_TRUE), "shaderInt8"},
        {2, VULKAN_1_2_FEATURES(.descriptorIndexing = VK_TRUE), "descriptorIndexing"},
        {2, VULKAN_1_3_FEATURES(.robustImageAccess = VK_TRUE), "robustImageAccess"},
    };
    FOR_EACH(row, rows) {
        START_INSTANCE({VULKAN(row->minor)}, RAISED, .features = row->asked);
        const struct captured_log log = capture_log();
        const VkResult result = rig_create_device(&rig);
        char line[128];
        snprintf(line, sizeof(line),
                 "sync2-compat: error: vkCreateDevice: neither the driver nor the layer has the feature %s\n",
                 row->name);
        assert_string_equal(release_log(log), line);
        EXPECT(result, VK_ERROR_FEATURE_NOT_PRESENT);
        EXPECT(count_calls("vkCreateDevice"), 0);
    }
}

TEST(a_vulkan_1_3_driver_is_left_alone)
{
    const void *asked = VULKAN_1_3_FEATURES(.robustImageAccess = VK_TRUE);
    CREATE_DEVICE({VULKAN(3), "VK_EXT_image_robustness"}, RAISED, .features = asked);
    EXPECT_CHAIN(sent, DEVICE_TYPE(VULKAN_1_3_FEATURES));
    EXPECT(sent->enabledExtensionCount, 0);
    assert_null(sent->pEnabledFeatures);
    PFN_vkVoidFunction with_the_setting = vkGetDeviceProcAddr(rig.device, "vkCreateComputePipelines");
    START({VULKAN(3)}, .request = REQUEST_NOTHING);
    EXPECT_POINTER(with_the_setting, vkCreateComputePipelines);
}

RUN_TESTS(CASE(gathered_structs_are_split_for_vulkan_1_1), CASE(vulkan_1_2_gets_its_own_structs_whole),
          CASE(an_extensions_own_struct_enables_it_too), CASE(an_extension_brings_those_that_it_depends_on),
          CASE(what_the_layer_provides_never_reaches_the_driver),
          CASE(features_without_a_bit_are_on_where_the_driver_has_them),
          CASE(so_is_storage_without_a_format_in_either_place),
          CASE(the_two_extensions_for_addresses_are_never_both_on),
          CASE(a_feature_that_reads_false_is_refused_by_name), CASE(a_vulkan_1_3_driver_is_left_alone))
