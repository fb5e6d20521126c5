/* What a physical device says about itself. */
#include <string.h>

#include "shapes.h"

COMMAND(void) get_features(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures *features)
{
    static const VkBool32 supported = VK_TRUE;
    for (size_t offset = 0; offset < sizeof(*features); offset += sizeof(supported))
        memcpy((char *)features + offset, &supported, sizeof(supported));
    if (gpu->pose.features)
        *features = gpu->pose.features->features;
}

/* Fills each struct of the chain `asked` from the one of its type in the chain `posed`. */
static void answer_chain(VkBaseOutStructure *asked, const void *posed)
{
    for (; asked; asked = asked->pNext) {
        const struct shape *shape = recorder_shape(asked->sType);
        for (const VkBaseInStructure *link = posed; link; link = link->pNext) {
            if (shape && link->sType == asked->sType)
                memcpy(asked + 1, link + 1, shape->size - sizeof(*asked));
        }
    }
}

COMMAND(void) get_features2(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures2 *features)
{
    get_features(gpu, &features->features);
    answer_chain(features->pNext, gpu->pose.features);
    for (VkBaseOutStructure *asked = features->pNext; asked; asked = asked->pNext) {
        if (asked->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES &&
            gpu->pose.synchronization2)
            ((VkPhysicalDeviceSynchronization2Features *)asked)->synchronization2 = VK_TRUE;
        if (asked->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES &&
            gpu->pose.api_version >= VERSION(3))
            ((VkPhysicalDeviceVulkan13Features *)asked)->synchronization2 = gpu->pose.synchronization2;
    }
}

COMMAND(void) get_properties(VkPhysicalDevice gpu, VkPhysicalDeviceProperties *properties)
{
    *properties = (VkPhysicalDeviceProperties){.apiVersion = gpu->pose.api_version,
                                               .deviceID = gpu->index,
                                               .deviceType = VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU,
                                               .deviceName = "recorder"};
    if (gpu->pose.properties) {
        properties->vendorID = gpu->pose.properties->properties.vendorID;
        properties->limits = gpu->pose.properties->properties.limits;
    }
}

#ifdef VK_EXT_host_image_copy
static void list_layouts(const VkImageLayout *posed, uint32_t *count, VkImageLayout *layouts)
{
    uint32_t available = 0;
    if (!posed)
        return;
    for (; posed[available] != VK_IMAGE_LAYOUT_UNDEFINED; available++) {
        if (layouts && available < *count)
            layouts[available] = posed[available];
    }
    recorder_enumerate(available, count, layouts);
}

#define LIST_COPY_LAYOUTS(gpu, properties)                                          \
    (list_layouts((gpu)->pose.host_copy_layouts, &(properties)->copySrcLayoutCount, \
                  (properties)->pCopySrcLayouts),                                   \
     list_layouts((gpu)->pose.host_copy_layouts, &(properties)->copyDstLayoutCount, \
                  (properties)->pCopyDstLayouts))
#endif

COMMAND(void) get_properties2(VkPhysicalDevice gpu, VkPhysicalDeviceProperties2 *properties)
{
    get_properties(gpu, &properties->properties);
    answer_chain(properties->pNext, gpu->pose.properties);
#ifdef VK_EXT_host_image_copy
    for (VkBaseOutStructure *asked = properties->pNext; asked; asked = asked->pNext) {
        if (asked->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES_EXT)
            LIST_COPY_LAYOUTS(gpu, (VkPhysicalDeviceHostImageCopyPropertiesEXT *)asked);
#ifdef VK_VERSION_1_4
        if (asked->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES)
            LIST_COPY_LAYOUTS(gpu, (VkPhysicalDeviceVulkan14Properties *)asked);
#endif
    }
#endif
}

COMMAND(void) get_families(VkPhysicalDevice gpu, uint32_t *count, VkQueueFamilyProperties *families)
{
    uint32_t available = 0;
    while (available < RECORDER_MAX_FAMILIES && gpu->pose.families[available])
        available++;
    recorder_enumerate(available, count, families);
    for (uint32_t i = 0; families && i < *count; i++)
        families[i] = (VkQueueFamilyProperties){gpu->pose.families[i], 1, 64, {1, 1, 1}};
}

COMMAND(void) get_families2(VkPhysicalDevice gpu, uint32_t *count, VkQueueFamilyProperties2 *families)
{
    VkQueueFamilyProperties plain[RECORDER_MAX_FAMILIES] = {0};
    get_families(gpu, count, families ? plain : NULL);
    if (!families)
        return;
    bool has_checkpoints = recorder_has_names(gpu->pose.extensions, "VK_NV_device_diagnostic_checkpoints");
    for (uint32_t i = 0; i < *count; i++) {
        families[i].queueFamilyProperties = plain[i];
        for (VkBaseOutStructure *asked = families[i].pNext; has_checkpoints && asked; asked = asked->pNext) {
            if (asked->sType == VK_STRUCTURE_TYPE_QUEUE_FAMILY_CHECKPOINT_PROPERTIES_NV)
                ((VkQueueFamilyCheckpointPropertiesNV *)asked)->checkpointExecutionStageMask =
                    RECORDER_CHECKPOINT_STAGES;
            if (asked->sType == VK_STRUCTURE_TYPE_QUEUE_FAMILY_CHECKPOINT_PROPERTIES_2_NV &&
                gpu->pose.synchronization2)
                ((VkQueueFamilyCheckpointProperties2NV *)asked)->checkpointExecutionStageMask =
                    RECORDER_CHECKPOINT_STAGES;
        }
    }
}

COMMAND(VkResult)
enumerate_extensions(VkPhysicalDevice gpu, const char *layer, uint32_t *count,
                     VkExtensionProperties *properties)
{
    return layer ? VK_ERROR_LAYER_NOT_PRESENT
                 : recorder_list_extensions(gpu->pose.extensions, count, properties);
}

COMMAND(VkResult) get_tools(VkPhysicalDevice gpu, uint32_t *count, VkPhysicalDeviceToolProperties *tools)
{
    VkResult result =
        recorder_enumerate(recorder_has_names(gpu->pose.extensions, "VK_EXT_tooling_info"), count, tools);
    if (tools && *count)
        *tools = (VkPhysicalDeviceToolProperties){tools->sType, tools->pNext, .name = RECORDER_TOOL_NAME,
                                                  .purposes = VK_TOOL_PURPOSE_TRACING_BIT};
    return result;
}

/* The loader rejects a driver without it. */
COMMAND(void) get_memory(VkPhysicalDevice gpu, VkPhysicalDeviceMemoryProperties *properties)
{
    *properties = (VkPhysicalDeviceMemoryProperties){.memoryTypeCount = 1, .memoryHeapCount = 1};
}

const struct command recorder_gpu_commands[] = {
    CORE(GetPhysicalDeviceFeatures, get_features, 0),
    CORE(GetPhysicalDeviceProperties, get_properties, 0),
    CORE(GetPhysicalDeviceQueueFamilyProperties, get_families, 0),
    CORE(GetPhysicalDeviceMemoryProperties, get_memory, 0),
    CORE(EnumerateDeviceExtensionProperties, enumerate_extensions, 0),
    PROMOTED(GetPhysicalDeviceFeatures2, KHR, get_features2, 1, PROPERTIES_2),
    PROMOTED(GetPhysicalDeviceProperties2, KHR, get_properties2, 1, PROPERTIES_2),
    PROMOTED(GetPhysicalDeviceQueueFamilyProperties2, KHR, get_families2, 1, PROPERTIES_2),
    PROMOTED(GetPhysicalDeviceToolProperties, EXT, get_tools, 3, ""),
    {0},
};
