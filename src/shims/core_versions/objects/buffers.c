/* Buffers on a driver without addresses. Only taking the address needs the feature, not the usage for it. */
#include "layer/driver.h"
#include "shims/core_versions/objects/ignored_structs.h"
#include "shims/core_versions/queries/gathering.h"

static VkBufferUsageFlags without_address(VkBufferUsageFlags usage)
{
    /* A buffer must have some usage. */
    if (usage == VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT)
        return VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
    return usage & ~(VkBufferUsageFlags)VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
}

HOOKED(VkResult) sync2_core_CreateBuffer(VkDevice handle, const VkBufferCreateInfo *info,
                                         const VkAllocationCallbacks *callbacks, VkBuffer *created)
{
    const struct core_device *device = core_device_of(handle);
    VkBufferCreateInfo old = *info;
    if (!device->knows_address_usage)
        old.usage = without_address(info->usage);
    RETURN_WITHOUT_MISSING(CreateBuffer, 1, &old, (handle, known, callbacks, created));
}

static bool knows_addresses(VkPhysicalDevice handle)
{
    const struct driver *driver;
    return !sync2_unknown_promotions(handle, PROMOTION(KHR_buffer_device_address)) ||
           (sync2_find_driver(handle, &driver) == VK_SUCCESS &&
            sync2_driver_lists(driver, VK_EXT_BUFFER_DEVICE_ADDRESS_EXTENSION_NAME));
}

HOOKED(void)
sync2_core_GetPhysicalDeviceExternalBufferProperties(VkPhysicalDevice handle,
                                                     const VkPhysicalDeviceExternalBufferInfo *info,
                                                     VkExternalBufferProperties *properties)
{
    VkPhysicalDeviceExternalBufferInfo old = *info;
    if (!knows_addresses(handle)) {
        old.usage = without_address(info->usage);
        old.flags &= ~(VkBufferCreateFlags)VK_BUFFER_CREATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT;
    }
    below_physical_device(handle)->GetPhysicalDeviceExternalBufferProperties(handle, &old, properties);
    /* No such buffer can be made. */
    if (old.flags != info->flags)
        properties->externalMemoryProperties.externalMemoryFeatures = 0;
}
