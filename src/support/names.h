/* The names of extensions, layers and commands. */
#ifndef SYNC2_SUPPORT_NAMES_H
#define SYNC2_SUPPORT_NAMES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Of an instance's or a device's create info. */
#define ENABLES_EXTENSION(info, name) \
    is_among((info)->ppEnabledExtensionNames, (info)->enabledExtensionCount, name)

#define COPY_LITERAL(to, literal) memcpy(to, literal, sizeof(literal))

static inline bool same_name(const char *left, const char *right)
{
    return strcmp(left, right) == 0;
}

static inline bool is_among(const char *const *names, uint32_t count, const char *name)
{
    for (uint32_t i = 0; i < count; i++) {
        if (same_name(names[i], name))
            return true;
    }
    return false;
}

#endif
