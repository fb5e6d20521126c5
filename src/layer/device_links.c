#include "layer/device_links.h"

#include "layer/command_buffers.h"
#include "layer/driver.h"
#include "layer/own_commands.h"
#include "support/names.h"

static PFN_vkVoidFunction find_below_device(const void *owner, const char *name)
{
    const struct device *device = owner;
    return device->next_proc_addr(device->handle, name);
}

static bool has_commands_below(const struct device *device, uint32_t index, uint32_t role)
{
    const struct command_set *set = device->links.top_down[index].commands;
    for (const struct command *command = set->commands; command && command < set->commands + set->count;
         command++) {
        if (command->kind == HOOK_KIND_PROVIDE && command->roles & role && !sync2_companion_of(set, command))
            return sync2_resolve_command(&device->links, index + 1, command) != NULL;
    }
    return true;
}

/*
 * An extension that was passed on without its name relies on the version. A loader that is older than both
 * driver and application withholds that version's commands, and then the shim steps in after all.
 */
static void settle_link(struct device *device, uint32_t index, struct shim_plan *plan,
                        const VkDeviceCreateInfo *sent)
{
    struct link *link = &device->links.top_down[index];
    link->suffixed = ANY_ROLE;
    for (uint32_t i = 0; i < link->shim->extension_count; i++) {
        const struct extension *extension = &link->shim->extensions[i];
        uint32_t role = EXTENSION_ROLE(i);
        if (plan->passed_on & role && !ENABLES_EXTENSION(sent, extension->name) &&
            !has_commands_below(device, index, role)) {
            plan->passed_on &= ~role;
            plan->roles |= role;
        }
        if (device->driver->version >= extension->core_version && !(plan->named & role))
            link->suffixed &= ~role;
    }
    link->roles = plan->roles;
    link->requested = plan->requested;
}

static VkResult start_link(struct device *device, uint32_t index, const struct shim_plan *plan)
{
    const struct shim *shim = device->links.top_down[index].shim;
    void *state =
        sync2_allocate_zeroed(&device->allocator, shim->state_size, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!state)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    sync2_load_dispatch(&device->links, index, state);
    device->states[shim->slot] = state;
    device->needs |= plan->needs;
    device->command_buffer_offsets[shim->slot] = device->command_buffer_size;
    device->command_buffer_size += aligned_size(shim->command_buffer_state_size);
    return shim->start ? shim->start(state, device, plan) : VK_SUCCESS;
}

static uint32_t own_roles(const struct device *device)
{
    if (device->needs & NEED_RECORDING_ERRORS)
        return ROLE_TRACK_COMMAND_BUFFERS | ROLE_REPORT_RECORDING_ERRORS;
    return device->needs & NEED_COMMAND_BUFFERS || device->instance->lacks_loader ? ROLE_TRACK_COMMAND_BUFFERS
                                                                                  : 0;
}

static void add_link(struct links *links, const struct shim *shim)
{
    links->top_down[links->count++] = (struct link){.shim = shim, .commands = &shim->device_commands};
}

VkResult sync2_start_shims(struct device *device, struct shim_plan plans[SLOT_COUNT],
                           const VkDeviceCreateInfo *sent)
{
    struct links *links = &device->links;
    *links = (struct links){.find_at_bottom = find_below_device, .owner = device};
    add_link(links, &sync2_layer_itself);
    for (const struct shim *const *shim = device->instance->shims; *shim; shim++)
        add_link(links, *shim);

    device->command_buffer_size = aligned_size(sizeof(struct command_buffer));
    for (uint32_t index = links->count - 1; index > 0; index--) {
        struct shim_plan *plan = &plans[links->top_down[index].shim->slot];
        settle_link(device, index, plan, sent);
        VkResult result = plan->roles ? start_link(device, index, plan) : VK_SUCCESS;
        if (result != VK_SUCCESS)
            return result;
    }
    links->top_down[0].roles = own_roles(device);
    return start_link(device, 0, &(struct shim_plan){0});
}

void sync2_stop_shims(struct device *device)
{
    for (uint32_t i = 0; i < device->links.count; i++) {
        const struct shim *shim = device->links.top_down[i].shim;
        if (device->states[shim->slot] && shim->stop)
            shim->stop(device->states[shim->slot]);
        sync2_free(&device->allocator, device->states[shim->slot]);
        device->states[shim->slot] = NULL;
    }
}
