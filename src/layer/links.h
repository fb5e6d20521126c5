/* The chain of an instance or a device: the hooks that a call passes on its way down to the driver. */
#ifndef SYNC2_LAYER_LINKS_H
#define SYNC2_LAYER_LINKS_H

#include "layer/shim.h"

/* One shim's place in a chain. The masks are those of struct shim_plan. */
struct link {
    const struct shim *shim;
    const struct command_set *commands;
    uint32_t roles;
    uint32_t requested;
    /* The extensions whose commands go by their suffixed names too. */
    uint32_t suffixed;
};

struct links {
    uint32_t count;
    struct link top_down[SLOT_COUNT];
    /* What lies below the last link: the next layer, or the driver. */
    PFN_vkVoidFunction (*find_at_bottom)(const void *owner, const char *name);
    const void *owner;
    /* Optional: whether a command's suffixed name may be called at the bottom, given that it is offered. */
    bool (*may_use_suffix)(const void *owner, const char *name);
};

/* The command of the set that has this name, with or without its suffix; or null. */
const struct command *sync2_find_command(const struct command_set *set, const char *name);

/* The command that a provided one needs beside it, or null. */
const char *sync2_companion_of(const struct command_set *set, const struct command *command);

/* What a name leads to, for a caller above link number `first`. Null if nothing has it. */
PFN_vkVoidFunction sync2_resolve_name(const struct links *links, uint32_t first, const char *name);

/* The same, by whichever of its two names the command is to be had. */
PFN_vkVoidFunction sync2_resolve_command(const struct links *links, uint32_t first,
                                         const struct command *command);

/* Fills the table that DECLARE_COMMANDS made for link number `index`, from the links below it. */
void sync2_load_dispatch(const struct links *links, uint32_t index, void *table);

#endif
