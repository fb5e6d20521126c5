/*
 * A hidden extension takes its external handle types with it. Programs such as libplacebo ask about a type
 * without looking for its extension, and use it if the driver says yes.
 */
#include "hooks.h"

static bool hides(VkFlags type, VkFlags extensions_types, const char *extension)
{
    return (type & extensions_types) && disguise_hides(disguise(), extension);
}

bool hides_memory_handle_type(VkExternalMemoryHandleTypeFlagBits type)
{
    const VkFlags host = VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT |
                         VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_MAPPED_FOREIGN_MEMORY_BIT_EXT;
    return hides(type, VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT, "VK_KHR_external_memory_fd") ||
           hides(type, VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT, "VK_EXT_external_memory_dma_buf") ||
           hides(type, host, "VK_EXT_external_memory_host");
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceExternalBufferProperties(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceExternalBufferInfo *pInfo,
    VkExternalBufferProperties *pProperties)
{
    if (hides_memory_handle_type(pInfo->handleType))
        pProperties->externalMemoryProperties =
            (VkExternalMemoryProperties){.compatibleHandleTypes = pInfo->handleType};
    else
        REAL(GetPhysicalDeviceExternalBufferProperties)(physicalDevice, pInfo, pProperties);
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceExternalSemaphoreProperties(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceExternalSemaphoreInfo *pInfo,
    VkExternalSemaphoreProperties *pProperties)
{
    const VkFlags files =
        VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT | VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_SYNC_FD_BIT;
    if (hides(pInfo->handleType, files, "VK_KHR_external_semaphore_fd"))
        *pProperties =
            (VkExternalSemaphoreProperties){.sType = pProperties->sType, .pNext = pProperties->pNext};
    else
        REAL(GetPhysicalDeviceExternalSemaphoreProperties)(physicalDevice, pInfo, pProperties);
}

VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceExternalFenceProperties(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceExternalFenceInfo *pInfo,
    VkExternalFenceProperties *pProperties)
{
    const VkFlags files =
        VK_EXTERNAL_FENCE_HANDLE_TYPE_OPAQUE_FD_BIT | VK_EXTERNAL_FENCE_HANDLE_TYPE_SYNC_FD_BIT;
    if (hides(pInfo->handleType, files, "VK_KHR_external_fence_fd"))
        *pProperties = (VkExternalFenceProperties){.sType = pProperties->sType, .pNext = pProperties->pNext};
    else
        REAL(GetPhysicalDeviceExternalFenceProperties)(physicalDevice, pInfo, pProperties);
}
