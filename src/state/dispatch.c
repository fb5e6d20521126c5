#include "state/dispatch.h"

#include <string.h>

#include "support/names.h"

/* Arrays rather than pointers, each of which would cost a relocation. */
struct spelling {
    struct name_buffer full;
    unsigned char length_without_suffix;
};

#define CALL_SPELLING(name, suffix) {{"vk" #name #suffix}, sizeof("vk" #name) - 1},
#define HOOK_SPELLING(name, suffix, ...) CALL_SPELLING(name, suffix)
#define CALL_FITS(name, suffix) _Static_assert(sizeof("vk" #name #suffix) <= LONGEST_NAME, #name);
#define HOOK_FITS(name, suffix, ...) CALL_FITS(name, suffix)

INSTANCE_COMMANDS(HOOK_FITS, CALL_FITS)
DEVICE_COMMANDS(HOOK_FITS, CALL_FITS)

static const struct spelling instance_spellings[] = {INSTANCE_COMMANDS(HOOK_SPELLING, CALL_SPELLING)};
static const struct spelling device_spellings[] = {DEVICE_COMMANDS(HOOK_SPELLING, CALL_SPELLING)};

static struct command_name find_command(const struct spelling *spellings, unsigned count, const char *name)
{
    size_t length = strlen(name);
    for (unsigned i = 0; i < count; i++) {
        bool has_suffix = length != spellings[i].length_without_suffix;
        if (strncmp(name, spellings[i].full.text, has_suffix ? LONGEST_NAME : length) == 0)
            return (struct command_name){.found = true, .has_suffix = has_suffix, .index = i};
    }
    return (struct command_name){.found = false};
}

struct command_name sync2_find_instance_command(const char *name)
{
    return find_command(instance_spellings, INSTANCE_COMMAND_COUNT, name);
}

struct command_name sync2_find_device_command(const char *name)
{
    return find_command(device_spellings, DEVICE_COMMAND_COUNT, name);
}

static struct name_buffer without_suffix(struct spelling spelling)
{
    spelling.full.text[spelling.length_without_suffix] = '\0';
    return spelling.full;
}

struct name_buffer sync2_device_command_name(enum device_command command)
{
    return without_suffix(device_spellings[command]);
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
    for (unsigned i = 0; i < INSTANCE_COMMAND_COUNT; i++) {
        struct name_buffer plain = without_suffix(instance_spellings[i]);
        PFN_vkVoidFunction with_suffix = next(instance, instance_spellings[i].full.text);
        PFN_vkVoidFunction without = next(instance, plain.text);
        dispatch->by_index[i] = with_suffix && (!without || may_use_suffix(info, i)) ? with_suffix : without;
    }
}

void sync2_load_device_dispatch(union device_dispatch *dispatch, PFN_vkGetDeviceProcAddr next,
                                VkDevice device)
{
    /* An extension's name answers only if that is enabled; a core name may answer beyond the version in use.
     */
    for (unsigned i = 0; i < DEVICE_COMMAND_COUNT; i++) {
        struct name_buffer plain = without_suffix(device_spellings[i]);
        PFN_vkVoidFunction with_suffix = next(device, device_spellings[i].full.text);
        dispatch->by_index[i] = with_suffix ? with_suffix : next(device, plain.text);
    }
}
