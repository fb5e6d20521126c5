/* The next layer's commands, by name for calling and by index for looking up. */
#ifndef SYNC2_STATE_DISPATCH_H
#define SYNC2_STATE_DISPATCH_H

#include <stdbool.h>

#include "state/command_list.h"

#define CALL_INDEX(name, suffix) COMMAND_##name,
#define HOOK_INDEX(name, suffix, ...) CALL_INDEX(name, suffix)
#define CALL_MEMBER(name, suffix) PFN_vk##name##suffix name;
#define HOOK_MEMBER(name, suffix, ...) CALL_MEMBER(name, suffix)

enum instance_command {
    INSTANCE_COMMANDS(HOOK_INDEX, CALL_INDEX) INSTANCE_COMMAND_COUNT
};

enum device_command {
    DEVICE_COMMANDS(HOOK_INDEX, CALL_INDEX) DEVICE_COMMAND_COUNT
};

union instance_dispatch {
    struct {
        INSTANCE_COMMANDS(HOOK_MEMBER, CALL_MEMBER)
    };
    PFN_vkVoidFunction by_index[INSTANCE_COMMAND_COUNT];
};

union device_dispatch {
    struct {
        DEVICE_COMMANDS(HOOK_MEMBER, CALL_MEMBER)
    };
    PFN_vkVoidFunction by_index[DEVICE_COMMAND_COUNT];
};

#define LONGEST_NAME 48

struct name_buffer {
    char text[LONGEST_NAME];
};

/* The name without a suffix that it can do without. */
struct name_buffer sync2_device_command_name(enum device_command command);

/* A name's place in its list. */
struct command_name {
    bool found;
    bool has_suffix;
    unsigned index;
};

struct command_name sync2_find_instance_command(const char *name);
struct command_name sync2_find_device_command(const char *name);

void sync2_load_instance_dispatch(union instance_dispatch *dispatch, PFN_vkGetInstanceProcAddr next,
                                  const VkInstanceCreateInfo *info, VkInstance instance);
void sync2_load_device_dispatch(union device_dispatch *dispatch, PFN_vkGetDeviceProcAddr next,
                                VkDevice device);

#endif
