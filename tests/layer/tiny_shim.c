/*
 * A whole shim, and the only one in its test's copy of the layer. It provides an extension whose one command
 * is a hint, so that remembering the hint is all there is to do, and it watches one command of the driver.
 */
#include "tiny_shim.h"

#include "entry/shims.h"
#include "layer/device.h"

#define SLOT_tiny 0
#define HOOK_NAME(name) tiny_##name
#define PROVIDING EXTENSION_ROLE(0)

// clang-format off
#define DEVICE_COMMANDS(HOOK, CALL) \
    HOOK(SetDeviceMemoryPriorityEXT, , PROVIDE, PROVIDING, void, (VkDevice handle, VkDeviceMemory memory, float priority), \
         (handle, memory, priority)) \
    CREATE_HOOK(HOOK, CreateBuffer, , INTERCEPT, PROVIDING, VkBufferCreateInfo, VkBuffer)
// clang-format on

DECLARE_COMMANDS(tiny_commands, DEVICE_COMMANDS);
DEFINE_DEVICE_COMMANDS(device_commands, DEVICE_COMMANDS, SLOT_tiny);

struct tiny_device {
    struct tiny_commands next;
    struct tiny_notes notes;
};

struct tiny_notes tiny_notes_of_last_device;

HOOKED(void) tiny_SetDeviceMemoryPriorityEXT(VkDevice handle, VkDeviceMemory memory, float priority)
{
    (void)memory;
    struct tiny_device *device = device_of(handle)->states[SLOT_tiny];
    device->notes.priority = priority;
}

HOOKED(VkResult) tiny_CreateBuffer(VkDevice handle, const VkBufferCreateInfo *info,
                                   const VkAllocationCallbacks *callbacks, VkBuffer *created)
{
    struct tiny_device *device = device_of(handle)->states[SLOT_tiny];
    device->notes.buffer_count++;
    return device->next.CreateBuffer(handle, info, callbacks, created);
}

static void stop(void *state)
{
    tiny_notes_of_last_device = ((struct tiny_device *)state)->notes;
}

static const struct extension extension = {
    .name = TINY_EXTENSION,
    .spec_version = VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_SPEC_VERSION,
    .core_version = UINT32_MAX,
    .feature_type = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT,
};

static const struct shim tiny_shim = {
    .name = "tiny",
    .slot = SLOT_tiny,
    .level = PROVIDE_EXTENSIONS,
    .extensions = &extension,
    .extension_count = 1,
    .device_commands = COMMAND_SET(device_commands),
    .state_size = sizeof(struct tiny_device),
    .stop = stop,
};

/* The linker then takes neither the static library's own list, nor the shims in it. */
const struct shim *const sync2_shims[] = {&tiny_shim, NULL};
