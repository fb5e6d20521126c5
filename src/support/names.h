/* The names of extensions, layers and commands. */
#ifndef SYNC2_SUPPORT_NAMES_H
#define SYNC2_SUPPORT_NAMES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Of an instance's or a device's create info. */
#define ENABLES_EXTENSION(info, name) \
    sync2_is_among((info)->ppEnabledExtensionNames, (info)->enabledExtensionCount, name)

#define COPY_LITERAL(to, literal) memcpy(to, literal, sizeof(literal))

static inline bool same_name(const char *left, const char *right)
{
    return strcmp(left, right) == 0;
}

bool sync2_is_among(const char *const *names, uint32_t count, const char *name);

#endif
