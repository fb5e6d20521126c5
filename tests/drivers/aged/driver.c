/*
 * A Vulkan driver that makes another look old. It changes only what can be discovered or enabled: handles
 * and all other commands are the real driver's own.
 */
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "real_driver.h"
#include "support/compiler.h"

/* Later versions only add ways to find a driver's exports and adapters. */
#define HIGHEST_INTERFACE_VERSION 5

#define HOOKS(X)                          \
    X(CreateDevice)                       \
    X(EnumerateDeviceExtensionProperties) \
    X(GetDeviceProcAddr)                  \
    X(GetPhysicalDeviceFeatures2)         \
    X(GetPhysicalDeviceProperties)        \
    X(GetPhysicalDeviceProperties2)

/* Filled as the loader looks commands up. A driver has one function per command for all its instances. */
#define DECLARE_REAL(name) static _Atomic(PFN_vkVoidFunction) real_##name;
HOOKS(DECLARE_REAL)
#define REAL(name) ((PFN_vk##name)atomic_load(&real_##name))

static PFN_vkVoidFunction filter_command(const char *name, PFN_vkVoidFunction real);

static const struct age *age(void)
{
    return &real_driver()->age;
}

/* The links of an output chain that were changed to pass over hidden structs. */
struct cuts {
    size_t count;
    struct cut {
        VkBaseOutStructure *from, *to;
    } cuts[128]; /* more than there are hidden structs, and a chain holds each at most once */
};

/* An old driver leaves alone the structs that it does not know, so they sit out the real query. */
static struct cuts cut_hidden_structs(void *chain)
{
    struct cuts cuts = {0};
    for (VkBaseOutStructure *kept = chain; kept; kept = kept->pNext) {
        VkBaseOutStructure *next = kept->pNext;
        while (next && age_hides_struct(age(), next->sType))
            next = next->pNext;
        if (next != kept->pNext && cuts.count < COUNT_OF(cuts.cuts)) {
            cuts.cuts[cuts.count++] = (struct cut){kept, kept->pNext};
            kept->pNext = next;
        }
    }
    return cuts;
}

static void mend(const struct cuts *cuts)
{
    for (size_t i = 0; i < cuts->count; i++)
        cuts->cuts[i].from->pNext = cuts->cuts[i].to;
}

static VKAPI_ATTR void VKAPI_CALL GetPhysicalDeviceFeatures2(VkPhysicalDevice physicalDevice,
                                                             VkPhysicalDeviceFeatures2 *pFeatures)
{
    struct cuts cuts = cut_hidden_structs(pFeatures);
    REAL(GetPhysicalDeviceFeatures2)(physicalDevice, pFeatures);
    mend(&cuts);
}

static VKAPI_ATTR void VKAPI_CALL GetPhysicalDeviceProperties(VkPhysicalDevice physicalDevice,
                                                              VkPhysicalDeviceProperties *pProperties)
{
    REAL(GetPhysicalDeviceProperties)(physicalDevice, pProperties);
    pProperties->apiVersion = age_api_version(age(), pProperties->apiVersion);
}

static VKAPI_ATTR void VKAPI_CALL GetPhysicalDeviceProperties2(VkPhysicalDevice physicalDevice,
                                                               VkPhysicalDeviceProperties2 *pProperties)
{
    struct cuts cuts = cut_hidden_structs(pProperties);
    REAL(GetPhysicalDeviceProperties2)(physicalDevice, pProperties);
    mend(&cuts);
    pProperties->properties.apiVersion = age_api_version(age(), pProperties->properties.apiVersion);
}

static VKAPI_ATTR VkResult VKAPI_CALL EnumerateDeviceExtensionProperties(VkPhysicalDevice physicalDevice,
                                                                         const char *pLayerName,
                                                                         uint32_t *pPropertyCount,
                                                                         VkExtensionProperties *pProperties)
{
    uint32_t total = 0;
    VkResult result = REAL(EnumerateDeviceExtensionProperties)(physicalDevice, pLayerName, &total, NULL);
    if (result != VK_SUCCESS)
        return result;
    VkExtensionProperties *all = calloc(total + 1, sizeof(*all));
    if (!all)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    result = REAL(EnumerateDeviceExtensionProperties)(physicalDevice, pLayerName, &total, all);

    uint32_t count = 0;
    for (uint32_t i = 0; i < total && result == VK_SUCCESS; i++) {
        if (age_hides_extension(age(), all[i].extensionName))
            continue;
        if (!pProperties)
            count++;
        else if (count < *pPropertyCount)
            pProperties[count++] = all[i];
        else
            result = VK_INCOMPLETE;
    }
    *pPropertyCount = count;
    free(all);
    return result;
}

static bool enables_synchronization2(const VkBaseInStructure *link)
{
    switch (link->sType) {
    case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES:
        return ((const VkPhysicalDeviceSynchronization2Features *)link)->synchronization2;
    case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES:
        return ((const VkPhysicalDeviceVulkan13Features *)link)->synchronization2;
    default:
        return false;
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL CreateDevice(VkPhysicalDevice physicalDevice,
                                                   const VkDeviceCreateInfo *pCreateInfo,
                                                   const VkAllocationCallbacks *pAllocator, VkDevice *pDevice)
{
    for (uint32_t i = 0; i < pCreateInfo->enabledExtensionCount; i++) {
        if (age_hides_extension(age(), pCreateInfo->ppEnabledExtensionNames[i])) {
            complain("vkCreateDevice asks for %s, which is hidden", pCreateInfo->ppEnabledExtensionNames[i]);
            return VK_ERROR_EXTENSION_NOT_PRESENT;
        }
    }
    /* Stricter than an old driver, which would skip the struct: the real one would obey it. */
    for (const VkBaseInStructure *link = pCreateInfo->pNext; link; link = link->pNext) {
        if (enables_synchronization2(link)) {
            complain("vkCreateDevice asks for the synchronization2 feature, which is hidden");
            return VK_ERROR_FEATURE_NOT_PRESENT;
        }
    }
    return REAL(CreateDevice)(physicalDevice, pCreateInfo, pAllocator, pDevice);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL GetDeviceProcAddr(VkDevice device, const char *pName)
{
    return filter_command(pName, REAL(GetDeviceProcAddr)(device, pName));
}

static PFN_vkVoidFunction filter_command(const char *name, PFN_vkVoidFunction real)
{
#define HOOK_ROW(hook) {"vk" #hook, "vk" #hook "KHR", (PFN_vkVoidFunction)(hook), &real_##hook},
    static const struct {
        const char *name, *alias;
        PFN_vkVoidFunction hook;
        _Atomic(PFN_vkVoidFunction) *real;
    } hooks[] = {HOOKS(HOOK_ROW)};

    if (!real || age_hides_command(age(), name))
        return NULL;
    if (strcmp(name, "vkGetInstanceProcAddr") == 0)
        return (PFN_vkVoidFunction)vk_icdGetInstanceProcAddr;
    for (size_t i = 0; i < COUNT_OF(hooks); i++) {
        if (strcmp(name, hooks[i].name) == 0 || strcmp(name, hooks[i].alias) == 0) {
            atomic_store(hooks[i].real, real);
            return hooks[i].hook;
        }
    }
    return real;
}

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *pVersion)
{
    const struct real_driver *driver = real_driver();
    if (!driver)
        return VK_ERROR_INCOMPATIBLE_DRIVER;
    /* A driver that does not negotiate speaks version 1. */
    const uint32_t highest = driver->negotiate ? HIGHEST_INTERFACE_VERSION : 1;
    if (*pVersion > highest)
        *pVersion = highest;
    return driver->negotiate ? driver->negotiate(pVersion) : VK_SUCCESS;
}

EXPORTED VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vk_icdGetInstanceProcAddr(VkInstance instance,
                                                                            const char *pName)
{
    const struct real_driver *driver = real_driver();
    return driver ? filter_command(pName, driver->get_instance_proc_addr(instance, pName)) : NULL;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): vk_icd.h misspells it. */
EXPORTED VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vk_icdGetPhysicalDeviceProcAddr(VkInstance instance,
                                                                                  const char *pName)
{
    const struct real_driver *driver = real_driver();
    if (!driver || !driver->get_physical_device_proc_addr)
        return NULL;
    return filter_command(pName, driver->get_physical_device_proc_addr(instance, pName));
}
