#if defined(__linux__) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for secure_getenv */
#endif

#include "support/environment.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__ANDROID__)
#include <sys/system_properties.h>
#elif defined(_WIN32)
#include <windows.h>
#endif

static bool fits(size_t length, size_t capacity)
{
    return length > 0 && length < capacity;
}

/* Reads a variable or a property. Returns its whole length, as snprintf does. */
static size_t read_value(const char *name, char *value, size_t capacity)
{
#if defined(__ANDROID__)
    char text[PROP_VALUE_MAX] = "";
    __system_property_get(name, text);
#elif defined(_WIN32)
    /* getenv would see only this C library's copy of the environment. */
    char text[1024] = "";
    DWORD needed = GetEnvironmentVariableA(name, text, sizeof(text));
    if (needed >= sizeof(text)) {
        snprintf(value, capacity, "...");
        return needed > capacity ? needed : capacity;
    }
#elif defined(__linux__)
    const char *found = secure_getenv(name);
    const char *text = found ? found : "";
#else
    const char *found = getenv(name);
    const char *text = found ? found : "";
#endif
    return (size_t)snprintf(value, capacity, "%s", text);
}

#if defined(__ANDROID__)

bool sync2_environment_get(const char *name, char *value, size_t capacity)
{
    (void)name, (void)value, (void)capacity;
    return false;
}

static void spell_setting(const char *scope, const char *key, char name[SETTING_NAME_CAPACITY])
{
    snprintf(name, SETTING_NAME_CAPACITY, "debug.vulkan.%s%s%s", scope, *scope ? "." : "", key);
}

/* Despite its name, this property serves every layer. */
#define SETTINGS_PATH_NAME "debug.vulkan.khronos_profiles.settings_path"

#else

bool sync2_environment_get(const char *name, char *value, size_t capacity)
{
    return fits(read_value(name, value, capacity), capacity);
}

static void spell_setting(const char *scope, const char *key, char name[SETTING_NAME_CAPACITY])
{
    snprintf(name, SETTING_NAME_CAPACITY, "VK_%s%s%s", scope, *scope ? "_" : "", key);
    for (; *name; name++) {
        if (*name >= 'a' && *name <= 'z')
            *name = (char)(*name - 'a' + 'A');
    }
}

#define SETTINGS_PATH_NAME "VK_LAYER_SETTINGS_PATH"

#endif

size_t sync2_environment_setting(const char *scope, const char *key, char name[SETTING_NAME_CAPACITY],
                                 char *value, size_t capacity)
{
    spell_setting(scope, key, name);
    return read_value(name, value, capacity);
}

bool sync2_environment_settings_path(char *path, size_t capacity)
{
    return fits(read_value(SETTINGS_PATH_NAME, path, capacity), capacity);
}

#if defined(_WIN32)

/* The key's values are named after files; the data 0 marks one as enabled. */
static bool find_registered_file(HKEY hive, char *path, size_t capacity)
{
    HKEY key;
    if (RegOpenKeyExA(hive, "Software\\Khronos\\Vulkan\\Settings", 0, KEY_READ, &key) != ERROR_SUCCESS)
        return false;
    bool found = false;
    LONG status = ERROR_SUCCESS;
    for (DWORD index = 0; !found && (status == ERROR_SUCCESS || status == ERROR_MORE_DATA); index++) {
        DWORD length = (DWORD)capacity, type = REG_NONE, disabled = 1, size = sizeof(disabled);
        status = RegEnumValueA(key, index, path, &length, NULL, &type, (BYTE *)&disabled, &size);
        found = status == ERROR_SUCCESS && type == REG_DWORD && !disabled &&
                GetFileAttributesA(path) != INVALID_FILE_ATTRIBUTES;
    }
    RegCloseKey(key);
    return found;
}

bool sync2_environment_vkconfig_file(char *path, size_t capacity)
{
    return find_registered_file(HKEY_LOCAL_MACHINE, path, capacity) ||
           find_registered_file(HKEY_CURRENT_USER, path, capacity);
}

#else

bool sync2_environment_vkconfig_file(char *path, size_t capacity)
{
    const char *data_folder = "";
    if (!sync2_environment_get("XDG_DATA_HOME", path, capacity)) {
        if (!sync2_environment_get("HOME", path, capacity))
            return false;
        data_folder = "/.local/share";
    }
    size_t used = strlen(path);
    int added =
        snprintf(path + used, capacity - used, "%s/vulkan/settings.d/" SETTINGS_FILE_NAME, data_folder);
    return fits(used + (size_t)added, capacity);
}

#endif
