#include "state/dispatch.h"

#include <string.h>

#include "support/names.h"

/* Names end to end, each after a byte with the length that it has without its suffix. */
#define CALL_FIELDS(name, suffix)                    \
    unsigned char length_of_##name;                  \
    char text_of_##name[sizeof("vk" #name #suffix)]; \
    _Static_assert(sizeof("vk" #name #suffix) <= LONGEST_NAME, #name);
#define HOOK_FIELDS(name, suffix, ...) CALL_FIELDS(name, suffix)
#define CALL_SPELLING(name, suffix) sizeof("vk" #name) - 1, "vk" #name #suffix,
#define HOOK_SPELLING(name, suffix, ...) CALL_SPELLING(name, suffix)

static const struct {
    INSTANCE_COMMANDS(HOOK_FIELDS, CALL_FIELDS)
} instance_spellings = {INSTANCE_COMMANDS(HOOK_SPELLING, CALL_SPELLING)};

static const struct {
    DEVICE_COMMANDS(HOOK_FIELDS, CALL_FIELDS)
} device_spellings = {DEVICE_COMMANDS(HOOK_SPELLING, CALL_SPELLING)};

struct spelling {
    const char *full;
    size_t length_without_suffix;
};

/* Reads the spelling at `*place`, and moves that on to the next. */
static struct spelling next_spelling(const void **place)
{
    const unsigned char *bytes = *place;
    struct spelling spelling = {(const char *)bytes + 1, bytes[0]};
    *place = spelling.full + strlen(spelling.full) + 1;
    return spelling;
}

static struct command_name find_command(const void *spellings, unsigned count, const char *name)
{
    size_t length = strlen(name);
    for (unsigned i = 0; i < count; i++) {
        struct spelling spelling = next_spelling(&spellings);
        bool has_suffix = length != spelling.length_without_suffix;
        if (strncmp(name, spelling.full, has_suffix ? LONGEST_NAME : length) == 0)
            return (struct command_name){.found = true, .has_suffix = has_suffix, .index = i};
    }
    return (struct command_name){.found = false};
}

struct command_name sync2_find_instance_command(const char *name)
{
    return find_command(&instance_spellings, INSTANCE_COMMAND_COUNT, name);
}

struct command_name sync2_find_device_command(const char *name)
{
    return find_command(&device_spellings, DEVICE_COMMAND_COUNT, name);
}

static struct name_buffer without_suffix(struct spelling spelling)
{
    struct name_buffer name = {{0}};
    memcpy(name.text, spelling.full, spelling.length_without_suffix);
    return name;
}

struct name_buffer sync2_device_command_name(enum device_command command)
{
    const void *spellings = &device_spellings;
    for (unsigned i = 0; i < command; i++)
        next_spelling(&spellings);
    return without_suffix(next_spelling(&spellings));
}

/* Layers and the loader's end of the chain offer instance commands whether or not they may be called. */
static bool may_use_suffix(const VkInstanceCreateInfo *info, unsigned command)
{
    if (command == COMMAND_GetPhysicalDeviceToolProperties)
        return true;
    return ENABLES_EXTENSION(info, command == COMMAND_EnumeratePhysicalDeviceGroups
                                       ? VK_KHR_DEVICE_GROUP_CREATION_EXTENSION_NAME
                                       : VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
}

void sync2_load_instance_dispatch(union instance_dispatch *dispatch, PFN_vkGetInstanceProcAddr next,
                                  const VkInstanceCreateInfo *info, VkInstance instance)
{
    const void *spellings = &instance_spellings;
    for (unsigned i = 0; i < INSTANCE_COMMAND_COUNT; i++) {
        struct spelling spelling = next_spelling(&spellings);
        struct name_buffer plain = without_suffix(spelling);
        PFN_vkVoidFunction with_suffix = next(instance, spelling.full);
        PFN_vkVoidFunction without = next(instance, plain.text);
        dispatch->by_index[i] = with_suffix && (!without || may_use_suffix(info, i)) ? with_suffix : without;
    }
}

void sync2_load_device_dispatch(union device_dispatch *dispatch, PFN_vkGetDeviceProcAddr next,
                                VkDevice device)
{
    const void *spellings = &device_spellings;
    for (unsigned i = 0; i < DEVICE_COMMAND_COUNT; i++) {
        struct spelling spelling = next_spelling(&spellings);
        struct name_buffer plain = without_suffix(spelling);
        /* An extension's name answers only if it is enabled; a core name may answer in any version. */
        PFN_vkVoidFunction with_suffix = next(device, spelling.full);
        dispatch->by_index[i] = with_suffix ? with_suffix : next(device, plain.text);
    }
}
