/* What holds for each class of real drivers. */
#include <stdio.h>
#include <string.h>

#include "fixture.h"

#include "empty.comp.h"

static bool class_has(const char *extension)
{
    const char *extensions = "";
#define CLASS(name, minor_version, description, list) \
    extensions = strcmp(name, posed_as) ? extensions : " " list " ";
#include "tools/legacy_driver/classes.inc"
    char word[VK_MAX_EXTENSION_NAME_SIZE + 2];
    snprintf(word, sizeof(word), " %s ", extension);
    return strstr(extensions, word) != NULL;
}

TEST(it_lists_what_both_the_class_and_the_rasterizer_have)
{
    static VkExtensionProperties real[512];
    uint32_t count = sizeof(real) / sizeof(real[0]), expected = 0;
    CALL_OF(&lavapipe, EnumerateDeviceExtensionProperties)(lavapipe.physical_device, NULL, &count, real);
    for (uint32_t i = 0; i < count; i++) {
        const char *name = real[i].extensionName;
        if (lists(&legacy, name) != class_has(name))
            fail_msg("%s", name);
        expected += class_has(name);
    }
    CALL(EnumerateDeviceExtensionProperties)(legacy.physical_device, NULL, &count, NULL);
    assert_int_equal(count, expected);
    assert_in_range(count, 20, 90);
}

TEST(no_class_knows_dynamic_rendering)
{
    VkPhysicalDeviceDynamicRenderingFeatures feature = {TYPE(DYNAMIC_RENDERING_FEATURES), NULL, UNTOUCHED};
    query_features(&feature);
    assert_int_equal(feature.dynamicRendering, UNTOUCHED);
    feature.dynamicRendering = VK_TRUE;
    assert_int_equal(try_device(&feature, NULL), VK_ERROR_FEATURE_NOT_PRESENT);
    assert_int_equal(try_device(NULL, "VK_KHR_dynamic_rendering"), VK_ERROR_EXTENSION_NOT_PRESENT);
    assert_null(CALL(CmdBeginRenderingKHR));
    assert_null(CALL(CmdBeginRendering));
}

TEST(only_kepler_has_synchronization2)
{
    const bool has_it = strcmp(posed_as, "kepler") == 0;
    VkPhysicalDeviceSynchronization2Features feature = {TYPE(SYNCHRONIZATION_2_FEATURES), NULL, UNTOUCHED};
    query_features(&feature);
    assert_int_equal(feature.synchronization2, has_it ? VK_TRUE : UNTOUCHED);
    assert_int_equal(CALL(QueueSubmit2KHR) != NULL, has_it);
    assert_null(CALL(QueueSubmit2));
}

TEST(a_versions_struct_denies_the_features_of_a_missing_extension)
{
    VkPhysicalDevice16BitStorageFeatures of_1_1 = {.sType = TYPE(16BIT_STORAGE_FEATURES),
                                                   .storageBuffer16BitAccess = UNTOUCHED};
    VkPhysicalDeviceVulkan12Features of_1_2 = {.sType = TYPE(VULKAN_1_2_FEATURES), .pNext = &of_1_1};
    query_features(&of_1_2);
    assert_int_equal(of_1_1.storageBuffer16BitAccess, class_has("VK_KHR_16bit_storage"));
    assert_int_equal(of_1_2.samplerFilterMinmax,
                     minor_version == 2 && class_has("VK_EXT_sampler_filter_minmax"));

    of_1_1.storageBuffer16BitAccess = VK_TRUE;
    assert_int_equal(try_device(&of_1_1, NULL),
                     class_has("VK_KHR_16bit_storage") ? VK_SUCCESS : VK_ERROR_FEATURE_NOT_PRESENT);
}

TEST(a_newer_versions_struct_enables_nothing)
{
    const VkPhysicalDeviceVulkan11Features came_with_1_2 = {.sType = TYPE(VULKAN_1_1_FEATURES),
                                                            .multiview = VK_TRUE};
    assert_int_equal(try_device(&came_with_1_2, NULL),
                     minor_version == 2 ? VK_SUCCESS : VK_ERROR_FEATURE_NOT_PRESENT);
}

TEST(hidden_properties_are_left_alone)
{
    VkPhysicalDeviceMaintenance4Properties of_device = {TYPE(MAINTENANCE_4_PROPERTIES), NULL, UNTOUCHED};
    query_properties(&of_device);
    assert_int_equal(of_device.maxBufferSize, UNTOUCHED);

    VkFormatProperties3 wide = {.sType = VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3, .bufferFeatures = UNTOUCHED};
    VkFormatProperties2 of_format = {.sType = VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, .pNext = &wide};
    CALL(GetPhysicalDeviceFormatProperties2)(legacy.physical_device, VK_FORMAT_R8_UNORM, &of_format);
    assert_int_not_equal(of_format.formatProperties.bufferFeatures, 0);
    assert_int_equal(wide.bufferFeatures, UNTOUCHED);
    assert_ptr_equal(of_format.pNext, &wide);
}

TEST(a_handle_type_goes_with_its_extension)
{
    const bool has_it = class_has("VK_EXT_external_memory_host");
    const VkExternalMemoryHandleTypeFlagBits host = VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT;
    const VkPhysicalDeviceExternalBufferInfo buffer = {
        .sType = TYPE(EXTERNAL_BUFFER_INFO), .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT, .handleType = host};
    VkExternalBufferProperties of_buffer = {.sType = VK_STRUCTURE_TYPE_EXTERNAL_BUFFER_PROPERTIES};
    CALL(GetPhysicalDeviceExternalBufferProperties)(legacy.physical_device, &buffer, &of_buffer);
    assert_int_equal(of_buffer.externalMemoryProperties.externalMemoryFeatures != 0, has_it);

    const VkPhysicalDeviceImageFormatInfo2 image = {
        .sType = TYPE(IMAGE_FORMAT_INFO_2),
        .pNext = &(VkPhysicalDeviceExternalImageFormatInfo){TYPE(EXTERNAL_IMAGE_FORMAT_INFO), NULL, host},
        .format = VK_FORMAT_R8_UNORM,
        .type = VK_IMAGE_TYPE_2D,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
    };
    VkExternalImageFormatProperties external = {.sType = VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES};
    VkImageFormatProperties2 of_image = {.sType = VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2,
                                         .pNext = &external};
    assert_int_equal(CALL(GetPhysicalDeviceImageFormatProperties2)(legacy.physical_device, &image, &of_image),
                     has_it ? VK_SUCCESS : VK_ERROR_FORMAT_NOT_SUPPORTED);
}

TEST(newer_spirv_is_refused)
{
    const uint32_t highest = minor_version == 2 ? 5 : class_has("VK_KHR_spirv_1_4") ? 4 : 3;
    VkDevice device;
    assert_int_equal(create_device(NULL, NULL, &device), VK_SUCCESS);
    uint32_t words[sizeof(empty_comp) / sizeof(uint32_t)];
    memcpy(words, empty_comp, sizeof(words));
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = sizeof(words), .pCode = words};
    for (uint32_t minor = 0; minor <= 6; minor++) {
        VkShaderModule module = VK_NULL_HANDLE;
        words[1] = 0x10000 | minor << 8;
        assert_int_equal(CALL(CreateShaderModule)(device, &info, NULL, &module),
                         minor <= highest ? VK_SUCCESS : VK_ERROR_UNKNOWN);
        CALL(DestroyShaderModule)(device, module, NULL);
    }
    CALL(DestroyDevice)(device, NULL);
}

int classes_tests(void)
{
    const struct CMUnitTest cases[] = {
        cmocka_unit_test(it_lists_what_both_the_class_and_the_rasterizer_have),
        cmocka_unit_test(no_class_knows_dynamic_rendering),
        cmocka_unit_test(only_kepler_has_synchronization2),
        cmocka_unit_test(a_versions_struct_denies_the_features_of_a_missing_extension),
        cmocka_unit_test(a_newer_versions_struct_enables_nothing),
        cmocka_unit_test(hidden_properties_are_left_alone),
        cmocka_unit_test(a_handle_type_goes_with_its_extension),
        cmocka_unit_test(newer_spirv_is_refused),
    };
    return cmocka_run_group_tests(cases, NULL, NULL);
}
