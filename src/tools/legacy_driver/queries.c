/*
 * The queries of a physical device. An old driver leaves alone the structs that it does not know, so those
 * sit out the real query. In the structs that it knows, what belongs to a hidden extension reads zero.
 */
#include <stdlib.h>
#include <string.h>

#include "hooks.h"
#include "registry.h"
#include "text.h"

/* The links of an output chain that were changed to pass over hidden structs. */
struct cuts {
    size_t count;
    struct cut {
        VkBaseOutStructure *from, *to;
    } * items;
};

/* A query has no way to fail, and an answer that showed what is hidden would mislead. */
static void note_cut(struct cuts *cuts, VkBaseOutStructure *from)
{
    struct cut *items = realloc(cuts->items, (cuts->count + 1) * sizeof(*items));
    if (!items) {
        complain("out of memory");
        abort();
    }
    items[cuts->count++] = (struct cut){from, from->pNext};
    cuts->items = items;
}

static void cut_hidden_structs(struct cuts *cuts, void *chain)
{
    for (VkBaseOutStructure *kept = chain; kept; kept = kept->pNext) {
        VkBaseOutStructure *next = kept->pNext;
        while (next && disguise_hides_struct(disguise(), next->sType))
            next = next->pNext;
        if (next != kept->pNext) {
            note_cut(cuts, kept);
            kept->pNext = next;
        }
    }
}

static void mend(const struct cuts *cuts)
{
    for (size_t i = 0; i < cuts->count; i++)
        cuts->items[i].from->pNext = cuts->items[i].to;
    free(cuts->items);
}

static void clear_hidden_features(VkBaseOutStructure *link)
{
    for (size_t i = 0; i < registry.feature_count; i++) {
        const struct feature_entry *feature = &registry.features[i];
        if (feature->struct_type == (uint32_t)link->sType && disguise_hides(disguise(), feature->needs))
            memset((char *)link + feature_offset(feature), 0, sizeof(VkBool32));
    }
}

static void clear_hidden_properties(VkBaseOutStructure *link)
{
    for (size_t i = 0; i < registry.optional_property_count; i++) {
        const struct property_entry *property = &registry.optional_properties[i];
        if (property->struct_type == (uint32_t)link->sType && disguise_hides(disguise(), property->needs))
            memset((char *)link + property->offset, 0, property->size);
    }
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceFeatures2(VkPhysicalDevice physicalDevice,
                                                             VkPhysicalDeviceFeatures2 *pFeatures)
{
    struct cuts cuts = {0};
    cut_hidden_structs(&cuts, pFeatures);
    REAL(GetPhysicalDeviceFeatures2)(physicalDevice, pFeatures);
    for (VkBaseOutStructure *link = pFeatures->pNext; link; link = link->pNext)
        clear_hidden_features(link);
    mend(&cuts);
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceProperties(VkPhysicalDevice physicalDevice,
                                                              VkPhysicalDeviceProperties *pProperties)
{
    REAL(GetPhysicalDeviceProperties)(physicalDevice, pProperties);
    pProperties->apiVersion = disguise_api_version(disguise(), pProperties->apiVersion);
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceProperties2(VkPhysicalDevice physicalDevice,
                                                               VkPhysicalDeviceProperties2 *pProperties)
{
    struct cuts cuts = {0};
    cut_hidden_structs(&cuts, pProperties);
    REAL(GetPhysicalDeviceProperties2)(physicalDevice, pProperties);
    for (VkBaseOutStructure *link = pProperties->pNext; link; link = link->pNext)
        clear_hidden_properties(link);
    mend(&cuts);
    pProperties->properties.apiVersion = disguise_api_version(disguise(), pProperties->properties.apiVersion);
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceFormatProperties2(VkPhysicalDevice physicalDevice,
                                                                     VkFormat format,
                                                                     VkFormatProperties2 *pProperties)
{
    struct cuts cuts = {0};
    cut_hidden_structs(&cuts, pProperties);
    REAL(GetPhysicalDeviceFormatProperties2)(physicalDevice, format, pProperties);
    mend(&cuts);
}

VKAPI_ATTR VkResult VKAPI_CALL legacy_GetPhysicalDeviceImageFormatProperties2(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceImageFormatInfo2 *pInfo,
    VkImageFormatProperties2 *pProperties)
{
    for (const VkBaseInStructure *link = pInfo->pNext; link; link = link->pNext) {
        if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO &&
            hides_memory_handle_type(((const VkPhysicalDeviceExternalImageFormatInfo *)link)->handleType))
            return VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    struct cuts cuts = {0};
    cut_hidden_structs(&cuts, pProperties);
    const VkResult result = REAL(GetPhysicalDeviceImageFormatProperties2)(physicalDevice, pInfo, pProperties);
    mend(&cuts);
    return result;
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceMemoryProperties2(
    VkPhysicalDevice physicalDevice, VkPhysicalDeviceMemoryProperties2 *pProperties)
{
    struct cuts cuts = {0};
    cut_hidden_structs(&cuts, pProperties);
    REAL(GetPhysicalDeviceMemoryProperties2)(physicalDevice, pProperties);
    mend(&cuts);
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceQueueFamilyProperties2(
    VkPhysicalDevice physicalDevice, uint32_t *pCount, VkQueueFamilyProperties2 *pProperties)
{
    struct cuts cuts = {0};
    for (uint32_t i = 0; pProperties && i < *pCount; i++)
        cut_hidden_structs(&cuts, &pProperties[i]);
    REAL(GetPhysicalDeviceQueueFamilyProperties2)(physicalDevice, pCount, pProperties);
    mend(&cuts);
}

/* Zink gives its swapchain this usage whenever the surface has it. */
static void clear_hidden_usage(VkSurfaceCapabilitiesKHR *capabilities)
{
    if (disguise_hides(disguise(), "VK_EXT_attachment_feedback_loop_layout"))
        capabilities->supportedUsageFlags &= ~(VkFlags)VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT;
}

VKAPI_ATTR VkResult VKAPI_CALL legacy_GetPhysicalDeviceSurfaceCapabilitiesKHR(
    VkPhysicalDevice physicalDevice, VkSurfaceKHR surface, VkSurfaceCapabilitiesKHR *pCapabilities)
{
    const VkResult result =
        REAL(GetPhysicalDeviceSurfaceCapabilitiesKHR)(physicalDevice, surface, pCapabilities);
    clear_hidden_usage(pCapabilities);
    return result;
}

VKAPI_ATTR VkResult VKAPI_CALL legacy_GetPhysicalDeviceSurfaceCapabilities2KHR(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceSurfaceInfo2KHR *pInfo,
    VkSurfaceCapabilities2KHR *pCapabilities)
{
    const VkResult result =
        REAL(GetPhysicalDeviceSurfaceCapabilities2KHR)(physicalDevice, pInfo, pCapabilities);
    clear_hidden_usage(&pCapabilities->surfaceCapabilities);
    return result;
}
