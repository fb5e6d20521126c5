#include "layer/relays.h"

#include "layer/reports/reports.h"

static const struct link *find_provider(const struct device *device, const char *name)
{
    for (uint32_t i = 0; i < device->links.count; i++) {
        const struct link *link = &device->links.top_down[i];
        const struct command *command = link->roles ? sync2_find_command(link->commands, name) : NULL;
        if (command && command->kind == HOOK_KIND_PROVIDE && link->roles & command->roles)
            return link;
    }
    return NULL;
}

PFN_vkVoidFunction sync2_relay_to_provided(const struct device *device, const char *name)
{
    const struct link *provider = find_provider(device, name);
    return provider ? sync2_find_command(provider->commands, name)->relay : NULL;
}

bool sync2_aim_relays(struct device *device)
{
    size_t count = 0;
    for (uint32_t i = 0; i < device->links.count; i++)
        count += device->links.top_down[i].commands->count;
    struct relay_target *target =
        sync2_allocate(&device->allocator, count * sizeof(*target), VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!target)
        return false;
    for (uint32_t i = 0; i < device->links.count; i++) {
        const struct link *link = &device->links.top_down[i];
        device->relay_targets[link->shim->slot] = target;
        for (uint32_t index = 0; index < link->commands->count; index++) {
            const struct command *command = &link->commands->commands[index];
            const struct link *provider = device->reports ? find_provider(device, command->name) : NULL;
            *target++ = (struct relay_target){sync2_resolve_command(&device->links, 0, command),
                                              provider ? provider->shim : NULL, command->name};
        }
    }
    return true;
}

void sync2_free_relays(struct device *device)
{
    /* The layer's own link is the first, so its targets begin the one allocation. */
    sync2_free(&device->allocator, device->relay_targets[LAYER_SLOT]);
}

PFN_vkVoidFunction sync2_relay_target(const void *handle, unsigned slot, unsigned index)
{
    const struct device *device = device_of(handle);
    const struct relay_target *target = &device->relay_targets[slot][index];
    if (target->provider)
        sync2_note_provided_call(device, target->provider, target->name);
    return target->function;
}
