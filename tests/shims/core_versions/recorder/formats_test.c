/* VK_KHR_format_feature_flags2, and the formats that Vulkan 1.3 added. */
#include "raised.h"

#include <vulkan/vulkan_android.h>

#define SAMPLED VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT
#define STORAGE VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT
#define STORAGE_TEXELS VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT
#define COMPARED VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT
#define READ VK_FORMAT_FEATURE_2_STORAGE_READ_WITHOUT_FORMAT_BIT
#define WRITTEN VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT
#define UNTOUCHED 77

static VkFormatProperties query(VkFormat format, void *chain)
{
    VkFormatProperties2 head = {TYPE(FORMAT_PROPERTIES_2), chain, {UNTOUCHED, UNTOUCHED, UNTOUCHED}};
    vkGetPhysicalDeviceFormatProperties2(rig.gpus[0], format, &head);
    EXPECT_POINTER(head.pNext, chain);
    return head.formatProperties;
}

TEST(the_newer_bits_follow_from_the_devices_features)
{
    const struct {
        VkFormat format;
        VkFormatFeatureFlags narrow;
        VkBool32 reads, writes;
        VkFormatFeatureFlags2 added;
    } rows[] = {
        {COLOR_FORMAT, SAMPLED, true, true, 0},
        {COLOR_FORMAT, STORAGE, true, true, READ | WRITTEN},
        {COLOR_FORMAT, STORAGE, true, false, READ},
        {VK_FORMAT_B10G11R11_UFLOAT_PACK32, STORAGE_TEXELS, false, true, WRITTEN},
        {VK_FORMAT_B8G8R8A8_UNORM, STORAGE, true, true, 0},
        {VK_FORMAT_D16_UNORM, SAMPLED, true, true, COMPARED},
        {VK_FORMAT_D32_SFLOAT_S8_UINT, SAMPLED, true, true, COMPARED},
        {VK_FORMAT_S8_UINT, SAMPLED, true, true, 0},
        {DEPTH_FORMAT, 0, true, true, 0},
    };
    FOR_EACH(row, rows) {
        const VkPhysicalDeviceFeatures2 features = {
            DEVICE_TYPE(FEATURES_2), .features = {.shaderStorageImageReadWithoutFormat = row->reads,
                                                  .shaderStorageImageWriteWithoutFormat = row->writes}};
        START_INSTANCE({VULKAN(1), .features = &features, .format_features = row->narrow}, NAMING(""));
        VkFormatProperties3 wide = {TYPE(FORMAT_PROPERTIES_3)};
        EXPECT(query(row->format, &wide).optimalTilingFeatures, row->narrow);
        EXPECT_NO_CHAIN(last_call("vkGetPhysicalDeviceFormatProperties2")->info);
        EXPECT(wide.linearTilingFeatures, row->narrow | row->added);
        EXPECT(wide.optimalTilingFeatures, row->narrow | row->added);
        EXPECT(wide.bufferFeatures, row->narrow | row->added);
    }
}

TEST(a_driver_with_the_extension_answers_by_itself)
{
    START_INSTANCE({VULKAN(1), "VK_KHR_format_feature_flags2"}, RAISED);
    query(COLOR_FORMAT, &(VkFormatProperties3){TYPE(FORMAT_PROPERTIES_3)});
    EXPECT_CHAIN(last_call("vkGetPhysicalDeviceFormatProperties2")->info, TYPE(FORMAT_PROPERTIES_3));
}

TEST(modifiers_get_the_newer_bits_too)
{
    static VkDrmFormatModifierProperties2EXT modifiers[RECORDER_MODIFIERS + 1];
    const uint32_t capacities[] = {1, RECORDER_MODIFIERS + 1};
    START_INSTANCE({VULKAN(1), .format_features = SAMPLED}, RAISED);
    VkDrmFormatModifierPropertiesList2EXT list = {TYPE(DRM_FORMAT_MODIFIER_PROPERTIES_LIST_2_EXT)};
    query(DEPTH_FORMAT, &list);
    EXPECT(list.drmFormatModifierCount, RECORDER_MODIFIERS);
    FOR_EACH(capacity, capacities) {
        list.drmFormatModifierCount = *capacity;
        list.pDrmFormatModifierProperties = modifiers;
        query(DEPTH_FORMAT, &list);
        EXPECT(list.drmFormatModifierCount, *capacity == 1 ? 1 : RECORDER_MODIFIERS);
        for (uint32_t i = 0; i < LENGTH(modifiers); i++)
            EXPECT(modifiers[i].drmFormatModifierTilingFeatures,
                   i < list.drmFormatModifierCount ? SAMPLED | COMPARED : 0);
    }
    EXPECT(modifiers[RECORDER_MODIFIERS - 1].drmFormatModifier, RECORDER_MODIFIERS - 1);
}

TEST(hardware_buffers_get_them_too)
{
    const char *const extension = "VK_ANDROID_external_memory_android_hardware_buffer";
    START({VULKAN(1), extension},
          NAMING("VK_KHR_format_feature_flags2 VK_ANDROID_external_memory_android_hardware_buffer"));
    VkAndroidHardwareBufferFormatProperties2ANDROID wide = {
        TYPE(ANDROID_HARDWARE_BUFFER_FORMAT_PROPERTIES_2_ANDROID)};
    VkAndroidHardwareBufferPropertiesANDROID head = {TYPE(ANDROID_HARDWARE_BUFFER_PROPERTIES_ANDROID)};
    EXPECT_SUCCESS(DEVICE_COMMAND(vkGetAndroidHardwareBufferPropertiesANDROID)(rig.device, NULL, &head));
    EXPECT(recorder_call_count(), 1);
    head.pNext = &wide;
    EXPECT_SUCCESS(DEVICE_COMMAND(vkGetAndroidHardwareBufferPropertiesANDROID)(rig.device, NULL, &head));
    EXPECT_NO_CHAIN(recorder_call_at(1)->info);
    EXPECT_POINTER(head.pNext, &wide);
    EXPECT(wide.format, VK_FORMAT_D16_UNORM);
    EXPECT(wide.formatFeatures, SAMPLED | COMPARED);
}

/* Through each of the six queries. The recorder would support any format that it is asked about. */
static void expect_support(VkFormat format, bool is_supported)
{
    VkFormatProperties plain = {UNTOUCHED};
    vkGetPhysicalDeviceFormatProperties(rig.gpus[0], format, &plain);
    EXPECT(plain.linearTilingFeatures, is_supported ? SAMPLED : 0);
    VkDrmFormatModifierPropertiesList2EXT wide_list = {TYPE(DRM_FORMAT_MODIFIER_PROPERTIES_LIST_2_EXT), NULL,
                                                       UNTOUCHED};
    VkFormatProperties3 wide = {TYPE(FORMAT_PROPERTIES_3), &wide_list, UNTOUCHED};
    VkDrmFormatModifierPropertiesListEXT list = {TYPE(DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT), &wide,
                                                 UNTOUCHED};
    EXPECT(query(format, &list).linearTilingFeatures, plain.linearTilingFeatures);
    EXPECT(wide.linearTilingFeatures, plain.linearTilingFeatures);
    EXPECT(list.drmFormatModifierCount, is_supported ? RECORDER_MODIFIERS : 0);
    EXPECT(wide_list.drmFormatModifierCount, list.drmFormatModifierCount);

    const VkResult result = is_supported ? VK_SUCCESS : VK_ERROR_FORMAT_NOT_SUPPORTED;
    VkImageFormatProperties2 image = {TYPE(IMAGE_FORMAT_PROPERTIES_2)};
    EXPECT(vkGetPhysicalDeviceImageFormatProperties(rig.gpus[0], format, 0, 0, USAGE(SAMPLED), 0,
                                                    &image.imageFormatProperties),
           result);
    EXPECT(vkGetPhysicalDeviceImageFormatProperties2(
               rig.gpus[0],
               &(VkPhysicalDeviceImageFormatInfo2){DEVICE_TYPE(IMAGE_FORMAT_INFO_2), NULL, format}, &image),
           result);

    uint32_t counts[] = {UNTOUCHED, UNTOUCHED};
    vkGetPhysicalDeviceSparseImageFormatProperties(rig.gpus[0], format, 0, 1, USAGE(SAMPLED), 0, &counts[0],
                                                   NULL);
    vkGetPhysicalDeviceSparseImageFormatProperties2(
        rig.gpus[0],
        &(VkPhysicalDeviceSparseImageFormatInfo2){DEVICE_TYPE(SPARSE_IMAGE_FORMAT_INFO_2), NULL, format, 0,
                                                  1},
        &counts[1], NULL);
    EXPECT(counts[0], is_supported);
    EXPECT(counts[1], is_supported);
}

TEST(a_newer_format_is_unsupported_without_its_extension)
{
    const struct {
        const char *extension;
        VkFormat first, last;
    } rows[] = {
        {"VK_EXT_4444_formats", VK_FORMAT_A4R4G4B4_UNORM_PACK16, VK_FORMAT_A4B4G4R4_UNORM_PACK16},
        {"VK_EXT_texture_compression_astc_hdr", VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK,
         VK_FORMAT_ASTC_12x12_SFLOAT_BLOCK},
        {"VK_EXT_ycbcr_2plane_444_formats", VK_FORMAT_G8_B8R8_2PLANE_444_UNORM,
         VK_FORMAT_G16_B16R16_2PLANE_444_UNORM},
    };
    FOR_EACH(had, rows) {
        START_INSTANCE({VULKAN(2), had->extension, .sample_counts = 1, .format_features = SAMPLED}, RAISED);
        expect_support(COLOR_FORMAT, true);
        for (size_t i = 0; i < LENGTH(rows); i++) {
            expect_support(rows[i].first, had == &rows[i]);
            expect_support(rows[i].last, had == &rows[i]);
        }
    }
}

RUN_TESTS(CASE(the_newer_bits_follow_from_the_devices_features),
          CASE(a_driver_with_the_extension_answers_by_itself), CASE(modifiers_get_the_newer_bits_too),
          CASE(hardware_buffers_get_them_too), CASE(a_newer_format_is_unsupported_without_its_extension))
