/* Lists of names, and complaints. */
#ifndef SYNC2_LEGACY_DRIVER_TEXT_H
#define SYNC2_LEGACY_DRIVER_TEXT_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

#include "support/compiler.h"

/* Copies the next name of a list and moves `*list` behind it. Commas, blanks and '+' part the names. */
bool take_name(const char **list, char name[VK_MAX_EXTENSION_NAME_SIZE]);

bool list_has(const char *list, const char *wanted);

/* Writes one line to standard error. */
PRINTF_LIKE(1, 2)
void complain(const char *format, ...);

#endif
