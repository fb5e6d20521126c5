/* What a physical device says of timeline semaphores that the shim provides. */
#include "layer/driver.h"
#include "shims/timeline_semaphore/device.h"
#include "support/chain.h"

#define PROPERTIES VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_PROPERTIES

static const struct timeline_instance_commands *next_of(VkPhysicalDevice handle)
{
    return instance_of(handle)->dispatch[SLOT_timeline_semaphore];
}

HOOKED(void) sync2_timeline_GetPhysicalDeviceProperties2(VkPhysicalDevice handle,
                                                         VkPhysicalDeviceProperties2 *properties)
{
    if (!sync2_stands_in(handle, SLOT_timeline_semaphore, 0)) {
        next_of(handle)->GetPhysicalDeviceProperties2(handle, properties);
        return;
    }
    struct unlinked_struct link = sync2_chain_unlink(properties, PROPERTIES);
    next_of(handle)->GetPhysicalDeviceProperties2(handle, properties);
    sync2_chain_relink(link);

    VkPhysicalDeviceTimelineSemaphoreProperties *own = link.unlinked;
    if (own)
        own->maxTimelineSemaphoreValueDifference = UINT64_MAX;
    VkPhysicalDeviceVulkan12Properties *gathered =
        sync2_chain_find(properties->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES);
    if (gathered)
        gathered->maxTimelineSemaphoreValueDifference = UINT64_MAX;
}

HOOKED(void)
sync2_timeline_GetPhysicalDeviceExternalSemaphoreProperties(VkPhysicalDevice handle,
                                                            const VkPhysicalDeviceExternalSemaphoreInfo *info,
                                                            VkExternalSemaphoreProperties *properties)
{
    const VkSemaphoreTypeCreateInfo *type =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
    bool is_emulated = type && sync2_stands_in(handle, SLOT_timeline_semaphore, 0);
    if (is_emulated && type->semaphoreType == VK_SEMAPHORE_TYPE_TIMELINE) {
        *properties = (VkExternalSemaphoreProperties){.sType = properties->sType, .pNext = properties->pNext};
        return;
    }
    VkPhysicalDeviceExternalSemaphoreInfo asked = *info;
    SCRATCH(scratch, 256, &instance_of(handle)->allocator);
    if (is_emulated)
        sync2_chain_remove(&scratch, &asked.pNext, type->sType);
    next_of(handle)->GetPhysicalDeviceExternalSemaphoreProperties(handle, &asked, properties);
    scratch_release(&scratch);
}
