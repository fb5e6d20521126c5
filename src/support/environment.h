/* What the system tells the layer: variables, Android's properties, and where settings files are kept. */
#ifndef SYNC2_SUPPORT_ENVIRONMENT_H
#define SYNC2_SUPPORT_ENVIRONMENT_H

#include <stdbool.h>
#include <stddef.h>

#define SETTINGS_FILE_NAME "vk_layer_settings.txt"
#define SETTING_NAME_CAPACITY 64

/* False when the variable is unset, empty or too long, in a privileged process, and always on Android. */
bool sync2_environment_get(const char *name, char *value, size_t capacity);

/*
 * The variable VK_<SCOPE>_<KEY>, or on Android the property debug.vulkan.<scope>.<key>; `scope` may be empty.
 * `name` receives that spelling. Returns the value's length, 0 when unset; a value that does not fit is cut.
 */
size_t sync2_environment_setting(const char *scope, const char *key, char name[SETTING_NAME_CAPACITY],
                                 char *value, size_t capacity);

/* The settings file that vkconfig writes, which need not exist. */
bool sync2_environment_vkconfig_file(char *path, size_t capacity);

/* The file or folder that the user chose for all layers' settings. */
bool sync2_environment_settings_path(char *path, size_t capacity);

#endif
