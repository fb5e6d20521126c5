/* What the shim keeps for a device. */
#ifndef SYNC2_SPIRV_DEVICE_H
#define SYNC2_SPIRV_DEVICE_H

#include "layer/device.h"
#include "shim_list.h"
#include "shims/spirv/commands.h"
#include "shims/spirv/lowering/lower.h"

/* The only code that vkCreateShaderModule and most pipeline commands have for a shader that will not do. */
#define ERROR_REFUSED VK_ERROR_INVALID_SHADER_NV

struct spirv_device {
    struct spirv_commands next;
    const struct device *base;
    struct spirv_target target;
};

static inline const struct spirv_device *spirv_device_of(VkDevice handle)
{
    return device_of(handle)->states[SLOT_spirv];
}

/*
 * Points `info` at lowered code, which is also returned in `*lowered` for the caller to free. That is null if
 * the code needs nothing, or on failure. A refusal is logged in the name of `command`.
 */
VkResult sync2_spirv_lower_code(const struct spirv_device *device, const char *command,
                                const struct allocator *allocator, VkShaderModuleCreateInfo *info,
                                uint32_t **lowered);

#endif
