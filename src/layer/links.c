#include "layer/links.h"

#include <stdio.h>

#include "support/names.h"

#define LONGEST_NAME 96

const struct command *sync2_find_command(const struct command_set *set, const char *name)
{
    for (const struct command *command = set->commands; command && command < set->commands + set->count;
         command++) {
        size_t length = strlen(command->name);
        if (strncmp(name, command->name, length) == 0 &&
            (!name[length] || same_name(name + length, command->suffix)))
            return command;
    }
    return NULL;
}

const char *sync2_companion_of(const struct command_set *set, const struct command *command)
{
    for (const struct companion *pair = set->companions; pair && pair->provided; pair++) {
        if (same_name(pair->provided, command->name))
            return pair->needed;
    }
    return NULL;
}

// NOLINTBEGIN(misc-no-recursion): each call starts further down the chain

static PFN_vkVoidFunction resolve_provided(const struct links *links, uint32_t index,
                                           const struct command *command, const char *name)
{
    const struct link *link = &links->top_down[index];
    const char *companion = sync2_companion_of(link->commands, command);
    bool has_suffix = !same_name(name, command->name);
    PFN_vkVoidFunction below = sync2_resolve_name(links, index + 1, name);
    if ((has_suffix && !(link->suffixed & command->roles)) ||
        (companion && !sync2_resolve_name(links, index + 1, companion)))
        return below;
    if (link->roles & command->roles)
        return command->hook;
    /* A driver that has the extension may know the command by its other name. */
    return below ? below : sync2_resolve_command(links, index + 1, command);
}

PFN_vkVoidFunction sync2_resolve_name(const struct links *links, uint32_t first, const char *name)
{
    for (uint32_t index = first; index < links->count; index++) {
        const struct link *link = &links->top_down[index];
        const struct command *command =
            link->roles | link->requested ? sync2_find_command(link->commands, name) : NULL;
        if (!command)
            continue;
        if (command->kind == HOOK_KIND_PROVIDE && (link->roles | link->requested) & command->roles)
            return resolve_provided(links, index, command, name);
        if (!(link->roles & command->roles))
            continue;
        if (command->kind == HOOK_KIND_INTERCEPT)
            return sync2_resolve_name(links, index + 1, name) ? command->hook : NULL;
        PFN_vkVoidFunction below = sync2_resolve_command(links, index + 1, command);
        return below ? below : command->hook;
    }
    return links->find_at_bottom(links->owner, name);
}

PFN_vkVoidFunction sync2_resolve_command(const struct links *links, uint32_t first,
                                         const struct command *command)
{
    PFN_vkVoidFunction plain = sync2_resolve_name(links, first, command->name);
    if (!*command->suffix ||
        (plain && links->may_use_suffix && !links->may_use_suffix(links->owner, command->name)))
        return plain;
    /* An extension's name answers only if it is enabled, while a core name may answer in any version. */
    char name[LONGEST_NAME];
    snprintf(name, sizeof(name), "%s%s", command->name, command->suffix);
    PFN_vkVoidFunction suffixed = sync2_resolve_name(links, first, name);
    return suffixed ? suffixed : plain;
}

// NOLINTEND(misc-no-recursion)

void sync2_load_dispatch(const struct links *links, uint32_t index, void *table)
{
    const struct command_set *set = links->top_down[index].commands;
    for (uint32_t i = 0; i < set->count; i++) {
        PFN_vkVoidFunction function = sync2_resolve_command(links, index + 1, &set->commands[i]);
        memcpy((char *)table + i * sizeof(function), &function, sizeof(function));
    }
}
