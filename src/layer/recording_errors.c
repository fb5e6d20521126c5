/* Carries the failure of a command without a result to vkEndCommandBuffer. */
#include <stdarg.h>
#include <stdio.h>

#include "layer/command_buffers.h"
#include "layer/own_commands.h"

void sync2_fail_command_buffer(const struct device *device, VkCommandBuffer handle, VkResult error,
                               const char *format, ...)
{
    struct command_buffer *buffer = find_command_buffer(device, handle);
    if (buffer->error != VK_SUCCESS)
        return;
    buffer->error = error;
    char cause[256];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof(cause), format, values);
    va_end(values);
    sync2_log(device->settings.log, LOG_LEVEL_ERROR, "%s; vkEndCommandBuffer will fail", cause);
}

HOOKED(VkResult) sync2_layer_BeginCommandBuffer(VkCommandBuffer handle, const VkCommandBufferBeginInfo *info)
{
    const struct device *device = device_of(handle);
    find_command_buffer(device, handle)->error = VK_SUCCESS;
    return below_device(device)->BeginCommandBuffer(handle, info);
}

HOOKED(VkResult) sync2_layer_EndCommandBuffer(VkCommandBuffer handle)
{
    const struct device *device = device_of(handle);
    VkResult result = below_device(device)->EndCommandBuffer(handle);
    VkResult error = find_command_buffer(device, handle)->error;
    return error != VK_SUCCESS ? error : result;
}
