/* The queries about formats. A driver may index a table by format, so it never sees one that it lacks. */
#include "shims/core_versions/objects/images.h"
#include "shims/core_versions/queries/format_features.h"
#include "shims/core_versions/queries/gathering.h"
#include "support/chain.h"

#define MODIFIER_LIST VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT
#define MODIFIER_LIST_2 VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_2_EXT
#define MODIFIER_STACK_BYTES 2048

static promotion_set extension_of_format(VkFormat format)
{
    if (format >= VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK && format <= VK_FORMAT_ASTC_12x12_SFLOAT_BLOCK)
        return PROMOTION(EXT_texture_compression_astc_hdr);
    if (format >= VK_FORMAT_G8_B8R8_2PLANE_444_UNORM && format <= VK_FORMAT_G16_B16R16_2PLANE_444_UNORM)
        return PROMOTION(EXT_ycbcr_2plane_444_formats);
    if (format >= VK_FORMAT_A4R4G4B4_UNORM_PACK16 && format <= VK_FORMAT_A4B4G4R4_UNORM_PACK16)
        return PROMOTION(EXT_4444_formats);
    return 0;
}

static bool is_unknown(VkPhysicalDevice handle, VkFormat format)
{
    promotion_set extension = extension_of_format(format);
    return extension && sync2_unknown_promotions(handle, extension);
}

HOOKED(void) sync2_core_GetPhysicalDeviceFormatProperties(VkPhysicalDevice handle, VkFormat format,
                                                          VkFormatProperties *properties)
{
    if (is_unknown(handle, format))
        *properties = (VkFormatProperties){0};
    else
        below_physical_device(handle)->GetPhysicalDeviceFormatProperties(handle, format, properties);
}

static void widen_modifiers(VkPhysicalDevice handle, VkFormat format,
                            VkDrmFormatModifierPropertiesList2EXT *wide)
{
    SCRATCH(scratch, MODIFIER_STACK_BYTES, &instance_of(handle)->allocator);
    VkDrmFormatModifierPropertiesListEXT list = {.sType = MODIFIER_LIST};
    VkDrmFormatModifierProperties2EXT *out = wide->pDrmFormatModifierProperties;
    if (out) {
        list.drmFormatModifierCount = wide->drmFormatModifierCount;
        list.pDrmFormatModifierProperties = scratch_take_at_most(&scratch, &list.drmFormatModifierCount,
                                                                 sizeof(VkDrmFormatModifierPropertiesEXT));
    }
    VkFormatProperties2 head = {.sType = VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, .pNext = &list};
    below_physical_device(handle)->GetPhysicalDeviceFormatProperties2(handle, format, &head);
    wide->drmFormatModifierCount = list.drmFormatModifierCount;
    for (uint32_t i = 0; out && i < list.drmFormatModifierCount; i++) {
        const VkDrmFormatModifierPropertiesEXT *old = &list.pDrmFormatModifierProperties[i];
        out[i] = (VkDrmFormatModifierProperties2EXT){
            old->drmFormatModifier, old->drmFormatModifierPlaneCount,
            sync2_widen_format_features(handle, format, old->drmFormatModifierTilingFeatures)};
    }
    scratch_release(&scratch);
}

static void widen_tilings(VkPhysicalDevice handle, VkFormat format, const VkFormatProperties *old,
                          VkFormatProperties3 *wide)
{
    wide->linearTilingFeatures = sync2_widen_format_features(handle, format, old->linearTilingFeatures);
    wide->optimalTilingFeatures = sync2_widen_format_features(handle, format, old->optimalTilingFeatures);
    wide->bufferFeatures = sync2_widen_format_features(handle, format, old->bufferFeatures);
}

static void deny_format(VkFormatProperties2 *properties)
{
    VkFormatProperties3 *wide = sync2_chain_find(properties->pNext, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3);
    VkDrmFormatModifierPropertiesListEXT *list = sync2_chain_find(properties->pNext, MODIFIER_LIST);
    VkDrmFormatModifierPropertiesList2EXT *wide_list = sync2_chain_find(properties->pNext, MODIFIER_LIST_2);
    properties->formatProperties = (VkFormatProperties){0};
    if (wide)
        wide->linearTilingFeatures = wide->optimalTilingFeatures = wide->bufferFeatures = 0;
    if (list)
        list->drmFormatModifierCount = 0;
    if (wide_list)
        wide_list->drmFormatModifierCount = 0;
}

HOOKED(void) sync2_core_GetPhysicalDeviceFormatProperties2(VkPhysicalDevice handle, VkFormat format,
                                                           VkFormatProperties2 *properties)
{
    if (is_unknown(handle, format)) {
        deny_format(properties);
        return;
    }
    struct unlinked_struct tilings = {0}, modifiers = {0};
    if (properties->pNext && sync2_unknown_promotions(handle, PROMOTION(KHR_format_feature_flags2))) {
        tilings = sync2_chain_unlink(properties, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3);
        modifiers = sync2_chain_unlink(properties, MODIFIER_LIST_2);
    }
    below_physical_device(handle)->GetPhysicalDeviceFormatProperties2(handle, format, properties);
    sync2_chain_relink(modifiers);
    sync2_chain_relink(tilings);
    if (tilings.unlinked)
        widen_tilings(handle, format, &properties->formatProperties, tilings.unlinked);
    if (modifiers.unlinked)
        widen_modifiers(handle, format, modifiers.unlinked);
}

static VkResult deny_image_format(VkImageFormatProperties *properties)
{
    *properties = (VkImageFormatProperties){0};
    return VK_ERROR_FORMAT_NOT_SUPPORTED;
}

HOOKED(VkResult) sync2_core_GetPhysicalDeviceImageFormatProperties(VkPhysicalDevice handle, VkFormat format,
                                                                   VkImageType type, VkImageTiling tiling,
                                                                   VkImageUsageFlags usage,
                                                                   VkImageCreateFlags flags,
                                                                   VkImageFormatProperties *properties)
{
    if (is_unknown(handle, format))
        return deny_image_format(properties);
    return below_physical_device(handle)->GetPhysicalDeviceImageFormatProperties(handle, format, type, tiling,
                                                                                 usage, flags, properties);
}

HOOKED(VkResult)
sync2_core_GetPhysicalDeviceImageFormatProperties2(VkPhysicalDevice handle,
                                                   const VkPhysicalDeviceImageFormatInfo2 *info,
                                                   VkImageFormatProperties2 *properties)
{
    if (is_unknown(handle, info->format))
        return deny_image_format(&properties->imageFormatProperties);
    promotion_set unknown = sync2_unknown_promotions(handle, PROMOTION(KHR_image_format_list) |
                                                                 PROMOTION(EXT_separate_stencil_usage));
    SCRATCH(scratch, CHAIN_STACK_BYTES, &instance_of(handle)->allocator);
    VkPhysicalDeviceImageFormatInfo2 old = *info;
    old.usage |= stencil_usage_to_add(info->pNext, info->format, unknown);
    sync2_drop_promoted_structs(&scratch, &old.pNext, unknown);
    VkResult result = scratch.exhausted
                          ? VK_ERROR_OUT_OF_HOST_MEMORY
                          : below_physical_device(handle)->GetPhysicalDeviceImageFormatProperties2(
                                handle, &old, properties);
    scratch_release(&scratch);
    return result;
}

HOOKED(void) sync2_core_GetPhysicalDeviceSparseImageFormatProperties(
    VkPhysicalDevice handle, VkFormat format, VkImageType type, VkSampleCountFlagBits samples,
    VkImageUsageFlags usage, VkImageTiling tiling, uint32_t *count, VkSparseImageFormatProperties *properties)
{
    if (is_unknown(handle, format))
        *count = 0;
    else
        below_physical_device(handle)->GetPhysicalDeviceSparseImageFormatProperties(
            handle, format, type, samples, usage, tiling, count, properties);
}

HOOKED(void) sync2_core_GetPhysicalDeviceSparseImageFormatProperties2(
    VkPhysicalDevice handle, const VkPhysicalDeviceSparseImageFormatInfo2 *info, uint32_t *count,
    VkSparseImageFormatProperties2 *properties)
{
    if (is_unknown(handle, info->format))
        *count = 0;
    else
        below_physical_device(handle)->GetPhysicalDeviceSparseImageFormatProperties2(handle, info, count,
                                                                                     properties);
}
