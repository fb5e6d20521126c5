/* What a physical device says about formats: the same of all, even of those that it could not know. */
#include "driver.h"

COMMAND(void) get_format(VkPhysicalDevice gpu, VkFormat format, VkFormatProperties *properties)
{
    const VkFormatFeatureFlags features = gpu->pose.format_features;
    *properties = (VkFormatProperties){features, features, features};
}

/* Of all chained structs it knows the first list of modifiers, which are numbered from zero. */
COMMAND(void) get_format2(VkPhysicalDevice gpu, VkFormat format, VkFormatProperties2 *properties)
{
    VkDrmFormatModifierPropertiesListEXT *list = properties->pNext;
    get_format(gpu, format, &properties->formatProperties);
    if (list && list->sType == VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT) {
        recorder_enumerate(RECORDER_MODIFIERS, &list->drmFormatModifierCount,
                           list->pDrmFormatModifierProperties);
        for (uint32_t i = 0; list->pDrmFormatModifierProperties && i < list->drmFormatModifierCount; i++)
            list->pDrmFormatModifierProperties[i] =
                (VkDrmFormatModifierPropertiesEXT){i, 1, gpu->pose.format_features};
    }
    (void)RECORD_INFO(GetPhysicalDeviceFormatProperties2, gpu, properties, .count = 1);
}

COMMAND(VkResult)
get_image_format(VkPhysicalDevice gpu, VkFormat format, VkImageType type, VkImageTiling tiling,
                 VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *properties)
{
    *properties = (VkImageFormatProperties){.sampleCounts = gpu->pose.sample_counts};
    return properties->sampleCounts ? VK_SUCCESS : VK_ERROR_FORMAT_NOT_SUPPORTED;
}

COMMAND(VkResult)
get_image_format2(VkPhysicalDevice gpu, const VkPhysicalDeviceImageFormatInfo2 *info,
                  VkImageFormatProperties2 *properties)
{
    (void)RECORD_INFO(GetPhysicalDeviceImageFormatProperties2, gpu, info, .count = 1);
    return get_image_format(gpu, info->format, info->type, info->tiling, info->usage, info->flags,
                            &properties->imageFormatProperties);
}

/* It leaves an array as it is. */
COMMAND(void)
get_sparse_format(VkPhysicalDevice gpu, VkFormat format, VkImageType type, VkSampleCountFlagBits samples,
                  VkImageUsageFlags usage, VkImageTiling tiling, uint32_t *count,
                  VkSparseImageFormatProperties *properties)
{
    *count = !properties && samples & gpu->pose.sample_counts;
}

COMMAND(void)
get_sparse_format2(VkPhysicalDevice gpu, const VkPhysicalDeviceSparseImageFormatInfo2 *info, uint32_t *count,
                   VkSparseImageFormatProperties2 *properties)
{
    *count = !properties && info->samples & gpu->pose.sample_counts;
}

COMMAND(void)
get_external_buffer(VkPhysicalDevice gpu, const VkPhysicalDeviceExternalBufferInfo *info,
                    VkExternalBufferProperties *properties)
{
    (void)RECORD_INFO(GetPhysicalDeviceExternalBufferProperties, gpu, info, .count = 1);
    properties->externalMemoryProperties =
        (VkExternalMemoryProperties){VK_EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT, 0, info->handleType};
}

const struct command recorder_format_commands[] = {
    CORE(GetPhysicalDeviceFormatProperties, get_format, 0),
    CORE(GetPhysicalDeviceImageFormatProperties, get_image_format, 0),
    CORE(GetPhysicalDeviceSparseImageFormatProperties, get_sparse_format, 0),
    PROMOTED(GetPhysicalDeviceFormatProperties2, KHR, get_format2, 1, PROPERTIES_2),
    PROMOTED(GetPhysicalDeviceImageFormatProperties2, KHR, get_image_format2, 1, PROPERTIES_2),
    PROMOTED(GetPhysicalDeviceSparseImageFormatProperties2, KHR, get_sparse_format2, 1, PROPERTIES_2),
    PROMOTED(GetPhysicalDeviceExternalBufferProperties, KHR, get_external_buffer, 1,
             "VK_KHR_external_memory_capabilities"),
    {0},
};
