#include "shims/core_versions/queries/format_features.h"

#include "shims/core_versions/device.h"
#include "support/chain.h"
#include "support/formats.h"

/* The features for storage images without a format speak of these formats alone. */
static bool is_storage_format(VkFormat format)
{
#define NORMALIZED(name) VK_FORMAT_##name##_UNORM, VK_FORMAT_##name##_SNORM
#define INTEGER(name) VK_FORMAT_##name##_UINT, VK_FORMAT_##name##_SINT
#define OF_8_BITS(name) NORMALIZED(name), INTEGER(name)
#define OF_16_BITS(name) NORMALIZED(name), INTEGER(name), VK_FORMAT_##name##_SFLOAT
#define OF_32_BITS(name) INTEGER(name), VK_FORMAT_##name##_SFLOAT
    static const VkFormat formats[] = {
        OF_8_BITS(R8),
        OF_8_BITS(R8G8),
        OF_8_BITS(R8G8B8A8),
        OF_16_BITS(R16),
        OF_16_BITS(R16G16),
        OF_16_BITS(R16G16B16A16),
        OF_32_BITS(R32),
        OF_32_BITS(R32G32),
        OF_32_BITS(R32G32B32A32),
        VK_FORMAT_A2B10G10R10_UNORM_PACK32,
        VK_FORMAT_A2B10G10R10_UINT_PACK32,
        VK_FORMAT_B10G11R11_UFLOAT_PACK32,
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i] == format)
            return true;
    }
    return false;
}

/* Three of the newer bits say of one format what an older driver says of all at once. */
VkFormatFeatureFlags2 sync2_widen_format_features(VkPhysicalDevice handle, VkFormat format,
                                                  VkFormatFeatureFlags features)
{
    VkFormatFeatureFlags2 wide = features;
    if (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT && has_depth(format))
        wide |= VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT;
    if (features & (VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT | VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT) &&
        is_storage_format(format)) {
        VkPhysicalDeviceFeatures device;
        below_physical_device(handle)->GetPhysicalDeviceFeatures(handle, &device);
        if (device.shaderStorageImageReadWithoutFormat)
            wide |= VK_FORMAT_FEATURE_2_STORAGE_READ_WITHOUT_FORMAT_BIT;
        if (device.shaderStorageImageWriteWithoutFormat)
            wide |= VK_FORMAT_FEATURE_2_STORAGE_WRITE_WITHOUT_FORMAT_BIT;
    }
    return wide;
}

HOOKED(VkResult)
sync2_core_GetAndroidHardwareBufferPropertiesANDROID(VkDevice handle, const struct AHardwareBuffer *buffer,
                                                     VkAndroidHardwareBufferPropertiesANDROID *properties)
{
    const struct core_device *device = core_device_of(handle);
    struct unlinked_struct link =
        sync2_chain_unlink(properties, VK_STRUCTURE_TYPE_ANDROID_HARDWARE_BUFFER_FORMAT_PROPERTIES_2_ANDROID);
    VkResult result = device->next.GetAndroidHardwareBufferPropertiesANDROID(handle, buffer, properties);
    sync2_chain_relink(link);
    VkAndroidHardwareBufferFormatProperties2ANDROID *wide = link.unlinked;
    if (!wide || result != VK_SUCCESS)
        return result;

    VkAndroidHardwareBufferFormatPropertiesANDROID old = {
        .sType = VK_STRUCTURE_TYPE_ANDROID_HARDWARE_BUFFER_FORMAT_PROPERTIES_ANDROID};
    VkAndroidHardwareBufferPropertiesANDROID head = {.sType = properties->sType, .pNext = &old};
    result = device->next.GetAndroidHardwareBufferPropertiesANDROID(handle, buffer, &head);
    *wide = (VkAndroidHardwareBufferFormatProperties2ANDROID){
        .sType = wide->sType,
        .pNext = wide->pNext,
        .format = old.format,
        .externalFormat = old.externalFormat,
        .formatFeatures =
            sync2_widen_format_features(device->base->physical_device, old.format, old.formatFeatures),
        .samplerYcbcrConversionComponents = old.samplerYcbcrConversionComponents,
        .suggestedYcbcrModel = old.suggestedYcbcrModel,
        .suggestedYcbcrRange = old.suggestedYcbcrRange,
        .suggestedXChromaOffset = old.suggestedXChromaOffset,
        .suggestedYChromaOffset = old.suggestedYChromaOffset,
    };
    return result;
}
