#include "text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define SEPARATORS ", +"

bool take_name(const char **list, char name[VK_MAX_EXTENSION_NAME_SIZE])
{
    *list += strspn(*list, SEPARATORS);
    const size_t length = strcspn(*list, SEPARATORS);
    snprintf(name, VK_MAX_EXTENSION_NAME_SIZE, "%.*s", (int)length, *list);
    *list += length;
    return length != 0;
}

bool list_has(const char *list, const char *wanted)
{
    for (char name[VK_MAX_EXTENSION_NAME_SIZE]; take_name(&list, name);) {
        if (strcmp(name, wanted) == 0)
            return true;
    }
    return false;
}

void complain(const char *format, ...)
{
    char message[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof(message), format, values);
    va_end(values);
    fprintf(stderr, "sync2-compat legacy driver: %s\n", message);
}
