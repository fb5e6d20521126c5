#include "entry/lookup.h"

#include "commands/hooks.h"
#include "state/device.h"
#include "support/names.h"

#define NO_ROLE(name, suffix) 0,
#define HOOK_ROLE(name, suffix, role, ...) ROLE_##role,

static const unsigned char instance_roles[] = {INSTANCE_COMMANDS(HOOK_ROLE, NO_ROLE)};
static const unsigned char device_roles[] = {DEVICE_COMMANDS(HOOK_ROLE, NO_ROLE)};

/* Switches rather than arrays, in which each pointer would cost a relocation. */
#define FUNCTION_TABLE(table, COMMANDS, CASE)                      \
    static NEVER_INLINE PFN_vkVoidFunction table(unsigned command) \
    {                                                              \
        switch (command) {                                         \
            COMMANDS(CASE, NOTHING)                                \
        default:                                                   \
            return NULL;                                           \
        }                                                          \
    }
#define NOTHING(name, suffix)
#define HOOK_CASE(name, ...) \
    case COMMAND_##name:     \
        return (PFN_vkVoidFunction)sync2_##name;

FUNCTION_TABLE(instance_hook, INSTANCE_COMMANDS, HOOK_CASE)
FUNCTION_TABLE(device_hook, DEVICE_COMMANDS, HOOK_CASE)

static NEVER_INLINE PFN_vkVoidFunction relay_target(const void *handle, enum device_command command)
{
    /* vkDestroyDevice, which accepts a null handle. */
    if (device_roles[command] == ROLE_ALWAYS)
        return device_hook(command);
    const struct device *device = device_of(handle);
    if (!(device->roles & device_roles[command]))
        return device->next.by_index[command];
    if (device->call_log && device_roles[command] == ROLE_PROVIDE)
        sync2_call_log_write(device->call_log, sync2_device_command_name(command).text);
    return device_hook(command);
}

/*
 * A relay decides at each call whether its device is translated. It serves vkGetInstanceProcAddr, whose
 * answers must suit every device, and the call log, which therefore costs nothing when it is off.
 */
#define RETURN_void
#define RETURN_VkResult return
#define RELAY(name, suffix, role, result, parameters, arguments)                                  \
    static VKAPI_ATTR result VKAPI_CALL relay_##name parameters                                   \
    {                                                                                             \
        PFN_vk##name##suffix target = (PFN_vk##name##suffix)relay_target(handle, COMMAND_##name); \
        RETURN_##result target arguments;                                                         \
    }
#define RELAY_CASE(name, ...) \
    case COMMAND_##name:      \
        return (PFN_vkVoidFunction)relay_##name;

DEVICE_COMMANDS(RELAY, NOTHING)
FUNCTION_TABLE(relay, DEVICE_COMMANDS, RELAY_CASE)

/* The two commands that synchronization2 adds to a vendor's extension exist only beside that extension. */
struct vendor_extension {
    enum feature feature;
    const char *legacy_command;
};

static struct vendor_extension vendor_extension_of(unsigned command)
{
    if (command == COMMAND_CmdWriteBufferMarker2AMD)
        return (struct vendor_extension){FEATURE_BUFFER_MARKER, "vkCmdWriteBufferMarkerAMD"};
    if (command == COMMAND_GetQueueCheckpointData2NV)
        return (struct vendor_extension){FEATURE_CHECKPOINTS, "vkGetQueueCheckpointDataNV"};
    return (struct vendor_extension){0};
}

PFN_vkVoidFunction sync2_look_up_in_instance(const struct instance *instance, const char *name)
{
    if (same_name(name, "vkGetDeviceProcAddr"))
        return (PFN_vkVoidFunction)sync2_GetDeviceProcAddr;

    struct command_name command = sync2_find_device_command(name);
    if (command.found && device_roles[command.index] == ROLE_PROVIDE) {
        const char *needed = vendor_extension_of(command.index).legacy_command;
        return !needed || instance->next_proc_addr(instance->handle, needed) ? relay(command.index) : NULL;
    }
    PFN_vkVoidFunction next = instance->next_proc_addr(instance->handle, name);
    if (next && command.found && relay(command.index))
        return relay(command.index);

    command = sync2_find_instance_command(name);
    if (next && command.found && instance->roles & instance_roles[command.index] &&
        instance->next.by_index[command.index])
        return instance_hook(command.index);
    return next;
}

static PFN_vkVoidFunction provided_command(const struct device *device, struct command_name command)
{
    enum feature needed = vendor_extension_of(command.index).feature;
    if (needed ? !has_feature(&device->features, needed)
               : command.has_suffix && !device->offers_suffixed_names)
        return NULL;
    /* A driver with synchronization2 may know the command by its other name. */
    if (!(device->roles & ROLE_PROVIDE))
        return device->next.by_index[command.index];
    return device->call_log ? relay(command.index) : device_hook(command.index);
}

HOOKED(PFN_vkVoidFunction) sync2_GetDeviceProcAddr(VkDevice handle, const char *name)
{
    if (same_name(name, "vkGetDeviceProcAddr"))
        return (PFN_vkVoidFunction)sync2_GetDeviceProcAddr;
    const struct device *device = handle ? device_of(handle) : NULL;
    if (!device)
        return NULL;

    PFN_vkVoidFunction next = device->next_proc_addr(handle, name);
    struct command_name command = sync2_find_device_command(name);
    if (!command.found)
        return next;
    bool is_intercepted = device->roles & device_roles[command.index];
    if (device_roles[command.index] == ROLE_PROVIDE && device->requested && (is_intercepted || !next))
        return provided_command(device, command);
    return next && is_intercepted ? device_hook(command.index) : next;
}
