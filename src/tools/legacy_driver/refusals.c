/* What the real driver would accept, and the driver that we pose as would not. */
#include <string.h>

#include "hooks.h"
#include "registry.h"
#include "text.h"

#define SPIRV_VERSION_WORD 1

static bool is_enabled(const VkBaseInStructure *link, const struct feature_entry *feature)
{
    VkBool32 value;
    memcpy(&value, (const char *)link + feature_offset(feature), sizeof(value));
    return value != VK_FALSE;
}

/*
 * An old driver would skip a struct that it does not know, and leave the feature off. The real one would obey
 * it, so we refuse. A plain version lets a newer version's struct through for the features that it has.
 */
static bool asks_for_hidden_feature(const VkBaseInStructure *link)
{
    for (size_t i = 0; i < registry.feature_count; i++) {
        const struct feature_entry *feature = &registry.features[i];
        if (feature->struct_type != (uint32_t)link->sType || !is_enabled(link, feature))
            continue;
        if (disguise_hides(disguise(), feature->needs)) {
            complain("vkCreateDevice asks for the %s feature, which is hidden", feature->name);
            return true;
        }
        if (disguise()->class_extensions && disguise_hides_struct(disguise(), link->sType)) {
            complain("vkCreateDevice asks for the %s feature through %s, which is hidden", feature->name,
                     registry_find_struct(link->sType)->name);
            return true;
        }
    }
    return false;
}

VKAPI_ATTR VkResult VKAPI_CALL legacy_CreateDevice(VkPhysicalDevice physicalDevice,
                                                   const VkDeviceCreateInfo *pCreateInfo,
                                                   const VkAllocationCallbacks *pAllocator, VkDevice *pDevice)
{
    for (uint32_t i = 0; i < pCreateInfo->enabledExtensionCount; i++) {
        if (disguise_hides_extension(disguise(), pCreateInfo->ppEnabledExtensionNames[i])) {
            complain("vkCreateDevice asks for %s, which is hidden", pCreateInfo->ppEnabledExtensionNames[i]);
            return VK_ERROR_EXTENSION_NOT_PRESENT;
        }
    }
    for (const VkBaseInStructure *link = pCreateInfo->pNext; link; link = link->pNext) {
        if (asks_for_hidden_feature(link))
            return VK_ERROR_FEATURE_NOT_PRESENT;
    }
    return REAL(CreateDevice)(physicalDevice, pCreateInfo, pAllocator, pDevice);
}

/* The rasterizer would compile a module that is too new for the class, and the run would pass. */
VKAPI_ATTR VkResult VKAPI_CALL legacy_CreateShaderModule(VkDevice device,
                                                         const VkShaderModuleCreateInfo *pCreateInfo,
                                                         const VkAllocationCallbacks *pAllocator,
                                                         VkShaderModule *pShaderModule)
{
    if (disguise()->class_extensions && pCreateInfo->codeSize > SPIRV_VERSION_WORD * sizeof(uint32_t)) {
        const uint32_t version = pCreateInfo->pCode[SPIRV_VERSION_WORD];
        const uint32_t highest = disguise_spirv_version(disguise());
        if (version > highest) {
            complain("vkCreateShaderModule is given SPIR-V 1.%u, and this class takes 1.%u at most",
                     version >> 8 & 0xFF, highest >> 8 & 0xFF);
            return VK_ERROR_UNKNOWN;
        }
    }
    return REAL(CreateShaderModule)(device, pCreateInfo, pAllocator, pShaderModule);
}
