/* The lists of device extensions, and instances, whose creation is the first moment to read those lists. */
#include <stdlib.h>
#include <string.h>

#include "hooks.h"
#include "leaks.h"
#include "registry.h"
#include "text.h"

#define MOST_PHYSICAL_DEVICES 32

struct extension_list {
    uint32_t count;
    VkExtensionProperties *items; /* for the caller to free, also on failure */
};

static VkResult list_extensions(PFN_vkEnumerateDeviceExtensionProperties enumerate,
                                VkPhysicalDevice physical_device, const char *layer,
                                struct extension_list *list)
{
    *list = (struct extension_list){0};
    const VkResult result = enumerate(physical_device, layer, &list->count, NULL);
    if (result != VK_SUCCESS)
        return result;
    list->items = calloc(list->count + 1, sizeof(*list->items));
    return list->items ? enumerate(physical_device, layer, &list->count, list->items)
                       : VK_ERROR_OUT_OF_HOST_MEMORY;
}

VKAPI_ATTR VkResult VKAPI_CALL legacy_EnumerateDeviceExtensionProperties(VkPhysicalDevice physicalDevice,
                                                                         const char *pLayerName,
                                                                         uint32_t *pPropertyCount,
                                                                         VkExtensionProperties *pProperties)
{
    struct extension_list all;
    VkResult result =
        list_extensions(REAL(EnumerateDeviceExtensionProperties), physicalDevice, pLayerName, &all);

    uint32_t count = 0;
    for (uint32_t i = 0; i < all.count && result == VK_SUCCESS; i++) {
        if (disguise_hides_extension(disguise(), all.items[i].extensionName))
            continue;
        if (!pProperties)
            count++;
        else if (count < *pPropertyCount)
            pProperties[count++] = all.items[i];
        else
            result = VK_INCOMPLETE;
    }
    *pPropertyCount = count;
    free(all.items);
    return result;
}

/* Notes the extensions of all the real driver's devices, and tells whether `wanted` is among them. */
static bool survey_real_extensions(VkInstance instance, const char *wanted)
{
    VkPhysicalDevice physical_devices[MOST_PHYSICAL_DEVICES];
    uint32_t count = MOST_PHYSICAL_DEVICES;
    if (LOOK_UP(instance, EnumeratePhysicalDevices)(instance, &count, physical_devices) < 0)
        return false;

    bool found = false;
    for (uint32_t device = 0; device < count; device++) {
        struct extension_list all;
        const VkResult result = list_extensions(LOOK_UP(instance, EnumerateDeviceExtensionProperties),
                                                physical_devices[device], NULL, &all);
        for (uint32_t i = 0; i < all.count && result == VK_SUCCESS; i++) {
            disguise_note_real_extension(disguise(), all.items[i].extensionName);
            found = found || (wanted && strcmp(all.items[i].extensionName, wanted) == 0);
        }
        free(all.items);
    }
    return found;
}

/*
 * A misspelt name would hide nothing, and the run would pass for the wrong reason. The check waits for an
 * instance, because the real driver may have extensions that are newer than our registry.
 */
static bool hidden_names_exist(VkInstance instance)
{
    const char *list = disguise()->users_hidden_extensions;
    for (char name[VK_MAX_EXTENSION_NAME_SIZE]; take_name(&list, name);) {
        if (!registry_find_extension(name) && !survey_real_extensions(instance, name)) {
            complain("SYNC2_AGED_HIDE names %s, which is not a device extension", name);
            return false;
        }
    }
    return true;
}

VKAPI_ATTR VkResult VKAPI_CALL legacy_CreateInstance(const VkInstanceCreateInfo *pCreateInfo,
                                                     const VkAllocationCallbacks *pAllocator,
                                                     VkInstance *pInstance)
{
    VkResult result = REAL(CreateInstance)(pCreateInfo, pAllocator, pInstance);
    if (result != VK_SUCCESS)
        return result;

    survey_real_extensions(*pInstance, NULL);
    if (!hidden_names_exist(*pInstance))
        result = VK_ERROR_INCOMPATIBLE_DRIVER;
    else if (!start_reporting_to(*pInstance))
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        LOOK_UP(*pInstance, DestroyInstance)(*pInstance, pAllocator);
        *pInstance = VK_NULL_HANDLE;
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL legacy_DestroyInstance(VkInstance instance,
                                                  const VkAllocationCallbacks *pAllocator)
{
    stop_reporting_to(instance);
    REAL(DestroyInstance)(instance, pAllocator);
}
