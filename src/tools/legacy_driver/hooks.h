/* The commands that the legacy driver answers itself, and the real driver's own. */
#ifndef SYNC2_LEGACY_DRIVER_HOOKS_H
#define SYNC2_LEGACY_DRIVER_HOOKS_H

#include <stdatomic.h>

#include "real_driver.h"

#define HOOKS(X)                                    \
    X(CreateDevice)                                 \
    X(CreateInstance)                               \
    X(CreateShaderModule)                           \
    X(DestroyInstance)                              \
    X(EnumerateDeviceExtensionProperties)           \
    X(GetDeviceProcAddr)                            \
    X(GetPhysicalDeviceExternalBufferProperties)    \
    X(GetPhysicalDeviceExternalFenceProperties)     \
    X(GetPhysicalDeviceExternalSemaphoreProperties) \
    X(GetPhysicalDeviceFeatures2)                   \
    X(GetPhysicalDeviceFormatProperties2)           \
    X(GetPhysicalDeviceImageFormatProperties2)      \
    X(GetPhysicalDeviceMemoryProperties2)           \
    X(GetPhysicalDeviceProperties)                  \
    X(GetPhysicalDeviceProperties2)                 \
    X(GetPhysicalDeviceQueueFamilyProperties2)      \
    X(GetPhysicalDeviceSurfaceCapabilities2KHR)     \
    X(GetPhysicalDeviceSurfaceCapabilitiesKHR)

/* Filled as the loader looks commands up. A driver has one function per command for all its instances. */
#define DECLARE_REAL(name) _Atomic(PFN_vkVoidFunction) vk##name;
extern struct real_commands {
    HOOKS(DECLARE_REAL)
} real_commands;
#define REAL(name) ((PFN_vk##name)atomic_load(&real_commands.vk##name))

/* For commands that the loader may not have looked up yet. */
#define LOOK_UP(instance, name) ((PFN_vk##name)real_driver()->get_instance_proc_addr(instance, "vk" #name))

static inline const struct disguise *disguise(void)
{
    return &real_driver()->disguise;
}

/* driver.c */
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL legacy_GetDeviceProcAddr(VkDevice device, const char *pName);

/* extensions.c */
VKAPI_ATTR void VKAPI_CALL legacy_DestroyInstance(VkInstance instance,
                                                  const VkAllocationCallbacks *pAllocator);
VKAPI_ATTR VkResult VKAPI_CALL legacy_CreateInstance(const VkInstanceCreateInfo *pCreateInfo,
                                                     const VkAllocationCallbacks *pAllocator,
                                                     VkInstance *pInstance);
VKAPI_ATTR VkResult VKAPI_CALL legacy_EnumerateDeviceExtensionProperties(VkPhysicalDevice physicalDevice,
                                                                         const char *pLayerName,
                                                                         uint32_t *pPropertyCount,
                                                                         VkExtensionProperties *pProperties);

/* handle_types.c */
bool hides_memory_handle_type(VkExternalMemoryHandleTypeFlagBits type);
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceExternalBufferProperties(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceExternalBufferInfo *pInfo,
    VkExternalBufferProperties *pProperties);
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceExternalFenceProperties(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceExternalFenceInfo *pInfo,
    VkExternalFenceProperties *pProperties);
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceExternalSemaphoreProperties(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceExternalSemaphoreInfo *pInfo,
    VkExternalSemaphoreProperties *pProperties);

/* queries.c */
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceFeatures2(VkPhysicalDevice physicalDevice,
                                                             VkPhysicalDeviceFeatures2 *pFeatures);
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceFormatProperties2(VkPhysicalDevice physicalDevice,
                                                                     VkFormat format,
                                                                     VkFormatProperties2 *pProperties);
VKAPI_ATTR VkResult VKAPI_CALL legacy_GetPhysicalDeviceImageFormatProperties2(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceImageFormatInfo2 *pInfo,
    VkImageFormatProperties2 *pProperties);
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceMemoryProperties2(
    VkPhysicalDevice physicalDevice, VkPhysicalDeviceMemoryProperties2 *pProperties);
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceProperties(VkPhysicalDevice physicalDevice,
                                                              VkPhysicalDeviceProperties *pProperties);
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceProperties2(VkPhysicalDevice physicalDevice,
                                                               VkPhysicalDeviceProperties2 *pProperties);
VKAPI_ATTR void VKAPI_CALL legacy_GetPhysicalDeviceQueueFamilyProperties2(
    VkPhysicalDevice physicalDevice, uint32_t *pCount, VkQueueFamilyProperties2 *pProperties);
VKAPI_ATTR VkResult VKAPI_CALL legacy_GetPhysicalDeviceSurfaceCapabilitiesKHR(
    VkPhysicalDevice physicalDevice, VkSurfaceKHR surface, VkSurfaceCapabilitiesKHR *pCapabilities);
VKAPI_ATTR VkResult VKAPI_CALL legacy_GetPhysicalDeviceSurfaceCapabilities2KHR(
    VkPhysicalDevice physicalDevice, const VkPhysicalDeviceSurfaceInfo2KHR *pInfo,
    VkSurfaceCapabilities2KHR *pCapabilities);

/* refusals.c */
VKAPI_ATTR VkResult VKAPI_CALL legacy_CreateDevice(VkPhysicalDevice physicalDevice,
                                                   const VkDeviceCreateInfo *pCreateInfo,
                                                   const VkAllocationCallbacks *pAllocator,
                                                   VkDevice *pDevice);
VKAPI_ATTR VkResult VKAPI_CALL legacy_CreateShaderModule(VkDevice device,
                                                         const VkShaderModuleCreateInfo *pCreateInfo,
                                                         const VkAllocationCallbacks *pAllocator,
                                                         VkShaderModule *pShaderModule);

#endif
