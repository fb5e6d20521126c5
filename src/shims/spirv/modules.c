#include "layer/reports/reports.h"
#include "shims/spirv/device.h"
#include "support/log.h"

VkResult sync2_spirv_lower_code(const struct spirv_device *device, const char *command,
                                const struct allocator *allocator, VkShaderModuleCreateInfo *info,
                                uint32_t **lowered)
{
    struct spirv_result result =
        sync2_spirv_lower(info->pCode, info->codeSize / sizeof(uint32_t), device->target, allocator);
    *lowered = result.words;
    if (result.outcome == SPIRV_OUT_OF_MEMORY)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result.outcome == SPIRV_REFUSED) {
        sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
                  "%s: cannot lower a shader for this driver: %s %s", command, result.culprit, result.reason);
        return ERROR_REFUSED;
    }
    if (result.outcome == SPIRV_LOWERED) {
        info->pCode = result.words;
        info->codeSize = result.count * sizeof(uint32_t);
        note_work(device->base, SLOT_spirv, command);
    }
    return VK_SUCCESS;
}

HOOKED(VkResult)
sync2_spirv_CreateShaderModule(VkDevice handle, const VkShaderModuleCreateInfo *info,
                               const VkAllocationCallbacks *callbacks, VkShaderModule *created)
{
    const struct spirv_device *device = spirv_device_of(handle);
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    VkShaderModuleCreateInfo copy = *info;
    uint32_t *lowered;
    VkResult result = sync2_spirv_lower_code(device, "vkCreateShaderModule", &allocator, &copy, &lowered);
    if (result == VK_SUCCESS)
        result = device->next.CreateShaderModule(handle, lowered ? &copy : info, callbacks, created);
    sync2_free(&allocator, lowered);
    return result;
}

/* The identifier must equal that of a module made from the same code. */
HOOKED(void)
sync2_spirv_GetShaderModuleCreateInfoIdentifierEXT(VkDevice handle, const VkShaderModuleCreateInfo *info,
                                                   VkShaderModuleIdentifierEXT *identifier)
{
    const struct spirv_device *device = spirv_device_of(handle);
    const struct allocator *allocator = &device->base->allocator;
    VkShaderModuleCreateInfo copy = *info;
    uint32_t *lowered;
    if (sync2_spirv_lower_code(device, "vkGetShaderModuleCreateInfoIdentifierEXT", allocator, &copy,
                               &lowered) == VK_SUCCESS)
        device->next.GetShaderModuleCreateInfoIdentifierEXT(handle, &copy, identifier);
    else
        identifier->identifierSize = 0;
    sync2_free(allocator, lowered);
}
