/*
 * How a shim lists the Vulkan commands that it answers or calls. It names each once, in a macro:
 *
 *     #define MY_COMMANDS(HOOK, CALL) \
 *         HOOK(CmdDraw, , INTERCEPT, MY_ROLE, void, (VkCommandBuffer handle, ...), (handle, ...)) \
 *         CALL(CreateRenderPass2, KHR)
 *
 * The second argument is a suffix that the name also goes without. A HOOK then has its enum hook_kind, the
 * roles in which the shim wants it, and the signature, whose first parameter is called `handle`. The macros
 * below turn the list into prototypes, a dispatch table and a struct command_set. The shim defines
 * HOOK_NAME(name), which spells the names of its hook functions.
 */
#ifndef SYNC2_LAYER_COMMANDS_H
#define SYNC2_LAYER_COMMANDS_H

#include <stdint.h>
#include <vulkan/vulkan_core.h>

#include "support/compiler.h"

enum hook_kind {
    /* The shim only calls the command. */
    HOOK_KIND_NONE,
    /* The hook exists only where there is a command below it. */
    HOOK_KIND_INTERCEPT,
    /* The hook is the command of one of the shim's extensions, and needs none below it. */
    HOOK_KIND_PROVIDE,
    /* Both names lead to the command below, whichever it has. The hook serves only where it has neither. */
    HOOK_KIND_FILL_IN,
};

struct command {
    const char *name;
    char suffix[6];
    uint8_t kind;
    uint32_t roles;
    PFN_vkVoidFunction hook;
    PFN_vkVoidFunction relay; /* Device commands only; see layer/relays.h. */
};

/* A provided command that exists only beside another, as where two extensions together add it. */
struct companion {
    const char *provided;
    const char *needed;
};

struct command_set {
    const struct command *commands;
    uint32_t count;
    const struct companion *companions; /* Optional. A null name ends them. */
};

/* Stands for the result type in a hook's definition. */
#define HOOKED(result) VKAPI_ATTR result VKAPI_CALL

/* Declares the hooks, and `struct tag`: each listed command as the rest of the chain has it, or null. */
#define DECLARE_COMMANDS(tag, LIST)    \
    struct tag {                       \
        LIST(HOOK_MEMBER, CALL_MEMBER) \
    };                                 \
    LIST(HOOK_PROTOTYPE, NOTHING_FOR_CALL) struct tag

/* Each defines the array `name`. COMMAND_SET(name) then is its struct command_set. */
#define DEFINE_INSTANCE_COMMANDS(name, LIST) static const struct command name[] = {LIST(HOOK_ROW, CALL_ROW)}
#define DEFINE_DEVICE_COMMANDS(name, LIST, slot)         \
    enum {                                               \
        LIST(HOOK_INDEX, CALL_INDEX) RELAY_SLOT = (slot) \
    };                                                   \
    LIST(RELAY, NOTHING_FOR_CALL)                        \
    static const struct command name[] = {LIST(RELAYED_HOOK_ROW, CALL_ROW)}
#define COMMAND_SET(name)                           \
    {                                               \
        .commands = (name), .count = COUNT_OF(name) \
    }

/* The two commonest signatures. */
// NOLINTBEGIN(bugprone-macro-parentheses): Handle is a type
#define CREATE_HOOK(HOOK, name, suffix, kind, roles, Info, Handle)                                     \
    HOOK(name, suffix, kind, roles, VkResult,                                                          \
         (VkDevice handle, const Info *info, const VkAllocationCallbacks *callbacks, Handle *created), \
         (handle, info, callbacks, created))
#define DESTROY_HOOK(HOOK, name, suffix, kind, roles, Handle)                      \
    HOOK(name, suffix, kind, roles, void,                                          \
         (VkDevice handle, Handle object, const VkAllocationCallbacks *callbacks), \
         (handle, object, callbacks))
// NOLINTEND(bugprone-macro-parentheses)

/* What the macros above make of each line of a list. */
#define NOTHING_FOR_CALL(name, suffix)
#define CALL_MEMBER(name, suffix) PFN_vk##name##suffix name;
#define HOOK_MEMBER(name, suffix, ...) CALL_MEMBER(name, suffix)
#define CALL_INDEX(name, suffix) COMMAND_##name,
#define HOOK_INDEX(name, suffix, ...) CALL_INDEX(name, suffix)
// NOLINTBEGIN(bugprone-macro-parentheses): `parameters` brings its own
#define HOOK_PROTOTYPE(name, suffix, kind, roles, result, parameters, arguments)      \
    VKAPI_ATTR result VKAPI_CALL HOOK_NAME(name) parameters;                          \
    _Static_assert(_Generic(&HOOK_NAME(name), PFN_vk##name##suffix : 1, default : 0), \
                   "the signature of vk" #name);
// NOLINTEND(bugprone-macro-parentheses)
#define CALL_ROW(name, suffix) {"vk" #name, #suffix, HOOK_KIND_NONE, 0, NULL, NULL},
#define ROW(name, suffix, kind, roles, relay) \
    {"vk" #name, #suffix, HOOK_KIND_##kind, roles, (PFN_vkVoidFunction)HOOK_NAME(name), relay},
#define HOOK_ROW(name, suffix, kind, roles, ...) ROW(name, suffix, kind, roles, NULL)
#define RELAYED_HOOK_ROW(name, suffix, kind, roles, ...) \
    ROW(name, suffix, kind, roles, (PFN_vkVoidFunction)relay_##name)
#define RELAY(name, suffix, kind, roles, result, parameters, arguments)                   \
    static VKAPI_ATTR result VKAPI_CALL relay_##name parameters                           \
    {                                                                                     \
        PFN_vk##name##suffix target =                                                     \
            (PFN_vk##name##suffix)sync2_relay_target(handle, RELAY_SLOT, COMMAND_##name); \
        RETURN_##result target arguments;                                                 \
    }
#define RETURN_void
#define RETURN_VkResult return
#define RETURN_VkDeviceAddress return
#define RETURN_uint64_t return

PFN_vkVoidFunction sync2_relay_target(const void *handle, unsigned slot, unsigned index);

#endif
