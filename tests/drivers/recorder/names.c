/* Extension lists and enumerations. */
#include <string.h>

#include "driver.h"

/* Moves *list to its next name and returns the name's length: zero at the end. */
static size_t next_name(const char **list)
{
    if (!*list)
        return 0;
    *list += strspn(*list, " ");
    return strcspn(*list, " ");
}

static bool has_name(const char *list, const char *name, size_t name_length)
{
    for (size_t length; (length = next_name(&list)) != 0; list += length) {
        if (length == name_length && memcmp(list, name, length) == 0)
            return true;
    }
    return false;
}

bool recorder_has_names(const char *list, const char *wanted)
{
    for (size_t length; (length = next_name(&wanted)) != 0; wanted += length) {
        if (!has_name(list, wanted, length))
            return false;
    }
    return true;
}

char *recorder_join_names(const char *const *names, uint32_t count)
{
    char *list = recorder_allocate((size_t)count * VK_MAX_EXTENSION_NAME_SIZE + 1);
    char *end = list;
    for (uint32_t i = 0; i < count; i++) {
        for (const char *letter = names[i]; *letter; letter++)
            *end++ = *letter;
        *end++ = ' ';
    }
    return list;
}

VkResult recorder_enumerate(uint32_t available, uint32_t *count, const void *items)
{
    if (items && *count < available)
        return VK_INCOMPLETE;
    *count = available;
    return VK_SUCCESS;
}

VkResult recorder_list_extensions(const char *list, uint32_t *count, VkExtensionProperties *properties)
{
    uint32_t available = 0;
    for (size_t length; (length = next_name(&list)) != 0; list += length, available++) {
        if (properties && available < *count) {
            properties[available] = (VkExtensionProperties){.specVersion = 1};
            memcpy(properties[available].extensionName, list, length);
        }
    }
    return recorder_enumerate(available, count, properties);
}
