/*
 * Every command of a version exists, also one that needs a feature that is off. Calling such a command is the
 * application's mistake, and these say so instead of leaving it a null pointer.
 */
#include "shims/core_versions/refusals.h"

#include "layer/command_buffers.h"
#include "shims/core_versions/device.h"

#define NEEDS_FEATURE "%s needs the feature %s, which is not enabled"

VkResult sync2_refuse_without_feature(VkDevice handle, const char *command, const char *feature)
{
    sync2_log(device_of(handle)->settings.log, LOG_LEVEL_ERROR, NEEDS_FEATURE, command, feature);
    return VK_ERROR_UNKNOWN;
}

static void refuse_recording(VkCommandBuffer handle, const char *command, const char *feature)
{
    sync2_fail_command_buffer(device_of(handle), handle, VK_ERROR_UNKNOWN, NEEDS_FEATURE, command, feature);
}

#define REFUSE_INDIRECT_COUNT(name)                                                                   \
    HOOKED(void) sync2_core_##name(VkCommandBuffer handle, VkBuffer buffer, VkDeviceSize offset,      \
                                   VkBuffer count_buffer, VkDeviceSize count_offset, uint32_t most,   \
                                   uint32_t stride)                                                   \
    {                                                                                                 \
        (void)buffer, (void)offset, (void)count_buffer, (void)count_offset, (void)most, (void)stride; \
        refuse_recording(handle, "vk" #name, "drawIndirectCount");                                    \
    }

REFUSE_INDIRECT_COUNT(CmdDrawIndirectCount)
REFUSE_INDIRECT_COUNT(CmdDrawIndexedIndirectCount)

#define REFUSE_ADDRESS(name, Info)                                               \
    HOOKED(uint64_t) sync2_core_##name(VkDevice handle, const Info *info)        \
    {                                                                            \
        (void)info;                                                              \
        sync2_refuse_without_feature(handle, "vk" #name, "bufferDeviceAddress"); \
        return 0;                                                                \
    }

REFUSE_ADDRESS(GetBufferOpaqueCaptureAddress, VkBufferDeviceAddressInfo)
REFUSE_ADDRESS(GetDeviceMemoryOpaqueCaptureAddress, VkDeviceMemoryOpaqueCaptureAddressInfo)

/* The feature of VK_EXT_buffer_device_address allows this one too (VUID 03324). */
HOOKED(VkDeviceAddress) sync2_core_GetBufferDeviceAddress(VkDevice handle,
                                                          const VkBufferDeviceAddressInfo *info)
{
    PFN_vkGetBufferDeviceAddressEXT older = core_device_of(handle)->next.GetBufferDeviceAddressEXT;
    if (older)
        return older(handle, info);
    sync2_refuse_without_feature(handle, "vkGetBufferDeviceAddress", "bufferDeviceAddress");
    return 0;
}

HOOKED(void) sync2_core_ResetQueryPool(VkDevice handle, VkQueryPool pool, uint32_t first, uint32_t count)
{
    (void)pool, (void)first, (void)count;
    sync2_refuse_without_feature(handle, "vkResetQueryPool", "hostQueryReset");
}

HOOKED(VkResult) sync2_core_GetSemaphoreCounterValue(VkDevice handle, VkSemaphore semaphore, uint64_t *value)
{
    (void)semaphore;
    *value = 0;
    return sync2_refuse_without_feature(handle, "vkGetSemaphoreCounterValue", "timelineSemaphore");
}

HOOKED(VkResult) sync2_core_WaitSemaphores(VkDevice handle, const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    (void)info, (void)timeout;
    return sync2_refuse_without_feature(handle, "vkWaitSemaphores", "timelineSemaphore");
}

HOOKED(VkResult) sync2_core_SignalSemaphore(VkDevice handle, const VkSemaphoreSignalInfo *info)
{
    (void)info;
    return sync2_refuse_without_feature(handle, "vkSignalSemaphore", "timelineSemaphore");
}

HOOKED(void) sync2_core_CmdBeginRendering(VkCommandBuffer handle, const VkRenderingInfo *info)
{
    (void)info;
    refuse_recording(handle, "vkCmdBeginRendering", "dynamicRendering");
}

HOOKED(void) sync2_core_CmdEndRendering(VkCommandBuffer handle)
{
    refuse_recording(handle, "vkCmdEndRendering", "dynamicRendering");
}
