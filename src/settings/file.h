/* vk_layer_settings.txt: finding, reading and parsing it. */
#ifndef SYNC2_SETTINGS_FILE_H
#define SYNC2_SETTINGS_FILE_H

#include "settings/draft.h"

#define SETTINGS_FILE_SIZE_LIMIT (1L << 20)

struct settings_file {
    char path[1024];
    /* Why the file was not read, or null. */
    const char *refusal;
};

/* Offers the values of the first file found. The draft refers to `file`. Fails only for lack of memory. */
VkResult sync2_settings_file_read(struct settings_file *file, struct settings_draft *draft,
                                  const struct allocator *allocator);

/* Overwrites `bytes`. */
void sync2_settings_file_parse(struct settings_draft *draft, char *bytes, size_t size, const char *source);

#endif
