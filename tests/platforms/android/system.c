#include "system.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PROPERTY_CAPACITY 92

static const char *property_name = "", *property_value;
static char logcat[4096];

void android_set_property(const char *name, const char *value)
{
    property_name = name;
    property_value = value;
    logcat[0] = 0;
}

const char *android_logcat(void)
{
    return logcat;
}

/* The rig gives its settings as VK_SYNCHRONIZATION2_KEY, and an Android build reads no variables. */
static const char *setting_of_the_rig(const char *property)
{
    char key[64], variable[128];
    if (sscanf(property, "debug.vulkan.synchronization2.%63s", key) != 1)
        return NULL;
    for (char *letter = key; *letter; letter++)
        *letter = (char)toupper(*letter);
    snprintf(variable, sizeof(variable), "VK_SYNCHRONIZATION2_%s", key);
    return getenv(variable);
}

int __system_property_get(const char *name, char *value)
{
    const char *found = strcmp(name, property_name) == 0 ? property_value : setting_of_the_rig(name);
    return snprintf(value, PROPERTY_CAPACITY, "%s", found ? found : "");
}

int __android_log_write(int priority, const char *tag, const char *text)
{
    size_t used = strlen(logcat);
    return snprintf(logcat + used, sizeof(logcat) - used, "%c/%s: %s\n", "??VDIWEF"[priority], tag, text);
}
