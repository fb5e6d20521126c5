/*
 * The commands that the layer hooks or calls for itself, whatever the shims. Its instance hooks lie below
 * those of the shims, and its device hooks above them. Only the files of this folder include this list.
 */
#ifndef SYNC2_LAYER_OWN_COMMANDS_H
#define SYNC2_LAYER_OWN_COMMANDS_H

#include "layer/device.h"
#include "layer/instance.h"

#define HOOK_NAME(name) sync2_layer_##name

#define ROLE_ALWAYS OWN_ROLE(0)
#define ROLE_STAND_IN_FOR_LOADER OWN_ROLE(1)
#define ROLE_TRACK_COMMAND_BUFFERS OWN_ROLE(2)
#define ROLE_REPORT_RECORDING_ERRORS OWN_ROLE(3)

// clang-format off
#define OWN_INSTANCE_COMMANDS(HOOK, CALL) \
    HOOK(DestroyInstance, , INTERCEPT, ROLE_ALWAYS, void, (VkInstance handle, const VkAllocationCallbacks *callbacks), ()) \
    HOOK(EnumeratePhysicalDevices, , INTERCEPT, ROLE_STAND_IN_FOR_LOADER, VkResult, \
         (VkInstance handle, uint32_t *count, VkPhysicalDevice *physical_devices), ()) \
    HOOK(EnumeratePhysicalDeviceGroups, KHR, INTERCEPT, ROLE_STAND_IN_FOR_LOADER, VkResult, \
         (VkInstance handle, uint32_t *count, VkPhysicalDeviceGroupProperties *groups), ()) \
    HOOK(EnumerateDeviceExtensionProperties, , INTERCEPT, ROLE_ALWAYS, VkResult, \
         (VkPhysicalDevice handle, const char *layer, uint32_t *count, VkExtensionProperties *properties), ()) \
    HOOK(GetPhysicalDeviceFeatures2, KHR, INTERCEPT, ROLE_ALWAYS, void, \
         (VkPhysicalDevice handle, VkPhysicalDeviceFeatures2 *features), ()) \
    HOOK(GetPhysicalDeviceToolProperties, EXT, INTERCEPT, ROLE_ALWAYS, VkResult, \
         (VkPhysicalDevice handle, uint32_t *count, VkPhysicalDeviceToolProperties *tools), ()) \
    CALL(GetPhysicalDeviceProperties, ) \
    CALL(GetPhysicalDeviceQueueFamilyProperties, )

#define OWN_DEVICE_COMMANDS(HOOK, CALL) \
    CREATE_HOOK(HOOK, CreateCommandPool, , INTERCEPT, ROLE_TRACK_COMMAND_BUFFERS, VkCommandPoolCreateInfo, VkCommandPool) \
    DESTROY_HOOK(HOOK, DestroyCommandPool, , INTERCEPT, ROLE_TRACK_COMMAND_BUFFERS, VkCommandPool) \
    HOOK(AllocateCommandBuffers, , INTERCEPT, ROLE_TRACK_COMMAND_BUFFERS, VkResult, \
         (VkDevice handle, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *command_buffers), \
         (handle, info, command_buffers)) \
    HOOK(FreeCommandBuffers, , INTERCEPT, ROLE_TRACK_COMMAND_BUFFERS, void, \
         (VkDevice handle, VkCommandPool pool, uint32_t count, const VkCommandBuffer *command_buffers), \
         (handle, pool, count, command_buffers)) \
    HOOK(BeginCommandBuffer, , INTERCEPT, ROLE_REPORT_RECORDING_ERRORS, VkResult, \
         (VkCommandBuffer handle, const VkCommandBufferBeginInfo *info), (handle, info)) \
    HOOK(EndCommandBuffer, , INTERCEPT, ROLE_REPORT_RECORDING_ERRORS, VkResult, (VkCommandBuffer handle), (handle))
// clang-format on

DECLARE_COMMANDS(own_instance_commands, OWN_INSTANCE_COMMANDS);
DECLARE_COMMANDS(own_device_commands, OWN_DEVICE_COMMANDS);

/* These lists, in the form that a chain takes. */
extern const struct shim sync2_layer_itself;

/* The next layer's commands, with nothing of any shim in them. */
static inline const struct own_instance_commands *below_instance(const struct instance *instance)
{
    return instance->dispatch[LAYER_SLOT];
}

static inline const struct own_device_commands *below_device(const struct device *device)
{
    return device->states[LAYER_SLOT];
}

#endif
