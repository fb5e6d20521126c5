/* The prototypes of the intercepted commands. */
#ifndef SYNC2_COMMANDS_HOOKS_H
#define SYNC2_COMMANDS_HOOKS_H

#include "state/command_list.h"

#define NO_PROTOTYPE(name, suffix)
#define HOOK_PROTOTYPE(name, suffix, role, result, parameters, arguments)          \
    VKAPI_ATTR result VKAPI_CALL sync2_##name parameters;                          \
    _Static_assert(_Generic(&sync2_##name, PFN_vk##name##suffix : 1, default : 0), \
                   "the signature of vk" #name);

INSTANCE_COMMANDS(HOOK_PROTOTYPE, NO_PROTOTYPE)
DEVICE_COMMANDS(HOOK_PROTOTYPE, NO_PROTOTYPE)

/* Stands for the result type in a hook's definition. */
#define HOOKED(result) VKAPI_ATTR result VKAPI_CALL

#endif
