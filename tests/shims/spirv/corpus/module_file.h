#ifndef SYNC2_TESTS_MODULE_FILE_H
#define SYNC2_TESTS_MODULE_FILE_H

#include <stddef.h>
#include <stdint.h>

/* `words` is from malloc, and exactly as long as the file, so that a sanitizer sees any read beyond. */
struct module_file {
    const char *name; /* Without its folder. */
    uint32_t *words;
    size_t count;
};

/* Ends the program if it cannot. */
struct module_file read_module(const char *path);

/* Gives each module of the corpus whose name matches to `visit`, in a fixed order, and returns their number.
 */
size_t for_each_module(const char *pattern, void (*visit)(const struct module_file *module));

#endif
