/* The way in for the desktop and Android loaders. */
#include <vulkan/vk_layer.h>

#include "entry/shims.h"
#include "layer/creation.h"
#include "layer/discovery.h"
#include "layer/lookup.h"
#include "settings/extension.h"
#include "support/chain.h"
#include "support/enumeration.h"
#include "support/names.h"

#define INTERFACE_VERSION 2

static VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                                      const VkAllocationCallbacks *callbacks,
                                                      VkInstance *created)
{
    VkLayerInstanceCreateInfo *link =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    while (link && link->function != VK_LAYER_LINK_INFO)
        link = sync2_chain_find(link->pNext, link->sType);
    if (!link)
        return VK_ERROR_INITIALIZATION_FAILED;
    /* Android's link ends after this member. */
    PFN_vkGetInstanceProcAddr next = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    return sync2_create_instance(sync2_shims, next, info, callbacks, created);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice physical_device,
                                                    const VkDeviceCreateInfo *info,
                                                    const VkAllocationCallbacks *callbacks, VkDevice *created)
{
    VkLayerDeviceCreateInfo *link =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    while (link && link->function != VK_LAYER_LINK_INFO)
        link = sync2_chain_find(link->pNext, link->sType);
    if (!link)
        return VK_ERROR_INITIALIZATION_FAILED;
    const VkLayerDeviceLink *next = link->u.pLayerInfo;
    link->u.pLayerInfo = next->pNext;
    PFN_vkCreateDevice create = (PFN_vkCreateDevice)next->pfnNextGetInstanceProcAddr(
        instance_of(physical_device)->handle, "vkCreateDevice");
    return sync2_create_device(create, next->pfnNextGetDeviceProcAddr, physical_device, info, callbacks,
                               created);
}

EXPORTED HOOKED(PFN_vkVoidFunction) vkGetInstanceProcAddr(VkInstance handle, const char *name)
{
    /* The loaders ask for these with a handle that is null, or not known yet. */
    if (same_name(name, "vkGetInstanceProcAddr"))
        return (PFN_vkVoidFunction)vkGetInstanceProcAddr;
    if (same_name(name, "vkCreateInstance"))
        return (PFN_vkVoidFunction)create_instance;
    if (same_name(name, "vkCreateDevice"))
        return (PFN_vkVoidFunction)create_device;
    const struct instance *instance = handle ? instance_of(handle) : NULL;
    return instance ? sync2_look_up_in_instance(instance, name) : NULL;
}

EXPORTED HOOKED(PFN_vkVoidFunction) vkGetDeviceProcAddr(VkDevice handle, const char *name)
{
    return sync2_GetDeviceProcAddr(handle, name);
}

EXPORTED HOOKED(VkResult) vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    if (!pVersionStruct || pVersionStruct->sType != LAYER_NEGOTIATE_INTERFACE_STRUCT)
        return VK_ERROR_INITIALIZATION_FAILED;
    if (pVersionStruct->loaderLayerInterfaceVersion >= INTERFACE_VERSION) {
        pVersionStruct->loaderLayerInterfaceVersion = INTERFACE_VERSION;
        pVersionStruct->pfnGetInstanceProcAddr = vkGetInstanceProcAddr;
        pVersionStruct->pfnGetDeviceProcAddr = vkGetDeviceProcAddr;
        pVersionStruct->pfnGetPhysicalDeviceProcAddr = NULL;
    }
    return VK_SUCCESS;
}

/* Android has no manifest, and learns of the layer from these four. It passes null handles. */
EXPORTED HOOKED(VkResult) vkEnumerateInstanceLayerProperties(uint32_t *count, VkLayerProperties *properties)
{
    /* Android compares the instance's and the device's copy byte by byte, so all of it is filled. */
    VkLayerProperties layer = {.specVersion = VK_MAKE_API_VERSION(0, 1, 4, 360), .implementationVersion = 1};
    COPY_LITERAL(layer.layerName, SYNC2_LAYER_NAME);
    COPY_LITERAL(layer.description, SYNC2_DESCRIPTION);
    return sync2_enumerate(&layer, 1, sizeof(layer), count, properties);
}

EXPORTED HOOKED(VkResult) vkEnumerateDeviceLayerProperties(VkPhysicalDevice physical_device, uint32_t *count,
                                                           VkLayerProperties *properties)
{
    (void)physical_device;
    return vkEnumerateInstanceLayerProperties(count, properties);
}

EXPORTED HOOKED(VkResult) vkEnumerateInstanceExtensionProperties(const char *layer, uint32_t *count,
                                                                 VkExtensionProperties *properties)
{
    VkExtensionProperties settings =
        sync2_describe_extension(VK_EXT_LAYER_SETTINGS_EXTENSION_NAME, VK_EXT_LAYER_SETTINGS_SPEC_VERSION);
    if (!layer || !same_name(layer, SYNC2_LAYER_NAME))
        return VK_ERROR_LAYER_NOT_PRESENT;
    return sync2_enumerate(&settings, 1, sizeof(settings), count, properties);
}

EXPORTED HOOKED(VkResult) vkEnumerateDeviceExtensionProperties(VkPhysicalDevice physical_device,
                                                               const char *layer, uint32_t *count,
                                                               VkExtensionProperties *properties)
{
    if (layer && same_name(layer, SYNC2_LAYER_NAME))
        return sync2_enumerate_own_extensions(sync2_shims, count, properties);
    return physical_device ? sync2_enumerate_extensions(physical_device, layer, count, properties)
                           : VK_ERROR_LAYER_NOT_PRESENT;
}
