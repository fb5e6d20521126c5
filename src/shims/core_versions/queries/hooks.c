/* What a physical device says of its version, features, properties and tools. */
#include "layer/discovery.h"
#include "shims/core_versions/queries/gathering.h"
#include "support/chain.h"

HOOKED(void) sync2_core_GetPhysicalDeviceProperties(VkPhysicalDevice handle,
                                                    VkPhysicalDeviceProperties *properties)
{
    /*
     * Finding the driver warns if it is too old to raise. A program that gives up on the version asks nothing
     * after this, so the warning must come now.
     */
    const struct driver *driver;
    sync2_find_driver(handle, &driver);
    below_physical_device(handle)->GetPhysicalDeviceProperties(handle, properties);
    if (raises_version(instance_of(handle), properties->apiVersion))
        properties->apiVersion = VK_API_VERSION_1_3;
}

HOOKED(void) sync2_core_GetPhysicalDeviceProperties2(VkPhysicalDevice handle,
                                                     VkPhysicalDeviceProperties2 *properties)
{
    const struct query query = sync2_begin_query(handle);
    sync2_query_properties(&query, properties);
    if (!query.is_raised)
        return;
    properties->properties.apiVersion = VK_API_VERSION_1_3;
    /* The driver passed the tests of its own version, which says nothing of this one. */
    VkPhysicalDeviceDriverProperties *own =
        sync2_chain_find(properties->pNext, DEVICE_STRUCT(DRIVER_PROPERTIES));
    VkPhysicalDeviceVulkan12Properties *gathered =
        sync2_chain_find(properties->pNext, DEVICE_STRUCT(VULKAN_1_2_PROPERTIES));
    if (own)
        own->conformanceVersion = (VkConformanceVersion){0};
    if (gathered)
        gathered->conformanceVersion = (VkConformanceVersion){0};
}

HOOKED(void) sync2_core_GetPhysicalDeviceFeatures2(VkPhysicalDevice handle,
                                                   VkPhysicalDeviceFeatures2 *features)
{
    const struct query query = sync2_begin_query(handle);
    sync2_query_features(&query, features);
}

HOOKED(VkResult) sync2_core_GetPhysicalDeviceToolProperties(VkPhysicalDevice handle, uint32_t *count,
                                                            VkPhysicalDeviceToolProperties *tools)
{
    return sync2_enumerate_tools(handle, count, tools);
}
