#include "layer/lookup.h"

#include "layer/creation.h"
#include "layer/relays.h"
#include "support/names.h"

/* Every device has these two of the layer's, whatever its chain. */
static PFN_vkVoidFunction find_fixed_command(const char *name)
{
    if (same_name(name, "vkGetDeviceProcAddr"))
        return (PFN_vkVoidFunction)sync2_GetDeviceProcAddr;
    return same_name(name, "vkDestroyDevice") ? (PFN_vkVoidFunction)sync2_destroy_device : NULL;
}

/* The relay for a device command that some shim may hook, if any device could have that command. */
static PFN_vkVoidFunction find_relay(const struct instance *instance, const char *name)
{
    for (uint32_t i = 0; i < instance->links.count; i++) {
        const struct command_set *set = &instance->links.top_down[i].shim->device_commands;
        const struct command *command = sync2_find_command(set, name);
        if (!command || !command->relay)
            continue;
        const char *needed = command->kind == HOOK_KIND_INTERCEPT ? name : sync2_companion_of(set, command);
        if (!needed || instance->next_proc_addr(instance->handle, needed))
            return command->relay;
    }
    return NULL;
}

PFN_vkVoidFunction sync2_look_up_in_instance(const struct instance *instance, const char *name)
{
    PFN_vkVoidFunction found = find_fixed_command(name);
    if (!found)
        found = find_relay(instance, name);
    return found ? found : sync2_resolve_name(&instance->links, 0, name);
}

static bool is_hidden(const struct device *device, const char *name)
{
    for (uint32_t i = 0; i < device->links.count; i++) {
        const struct shim *shim = device->links.top_down[i].shim;
        const void *state = device->states[shim->slot];
        if (state && shim->hides_command && shim->hides_command(state, name))
            return true;
    }
    return false;
}

HOOKED(PFN_vkVoidFunction) sync2_GetDeviceProcAddr(VkDevice handle, const char *name)
{
    PFN_vkVoidFunction found = find_fixed_command(name);
    const struct device *device = handle && !found ? device_of(handle) : NULL;
    if (!device || is_hidden(device, name))
        return found;
    found = sync2_resolve_name(&device->links, 0, name);
    PFN_vkVoidFunction counting = found && device->reports ? sync2_relay_to_provided(device, name) : NULL;
    return counting ? counting : found;
}
