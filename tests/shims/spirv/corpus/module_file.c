#include "module_file.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct module_file read_module(const char *path)
{
    const char *slash = strrchr(path, '/');
    struct module_file module = {.name = slash ? slash + 1 : path};
    FILE *file = fopen(path, "rb");
    long size = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    if (size >= (long)sizeof(uint32_t)) {
        module.count = (size_t)size / sizeof(uint32_t);
        module.words = malloc(module.count * sizeof(uint32_t));
        rewind(file);
    }
    if (!module.words || fread(module.words, sizeof(uint32_t), module.count, file) != module.count) {
        fprintf(stderr, "Cannot read a module from %s\n", path);
        exit(EXIT_FAILURE);
    }
    fclose(file);
    return module;
}

size_t for_each_module(const char *pattern, void (*visit)(const struct module_file *module))
{
    char path[4096];
    snprintf(path, sizeof(path), "%s/%s.spv", CORPUS, pattern);
    glob_t found;
    if (glob(path, 0, NULL, &found) != 0)
        return 0;
    size_t count = found.gl_pathc;
    for (size_t i = 0; i < count; i++) {
        struct module_file module = read_module(found.gl_pathv[i]);
        visit(&module);
        free(module.words);
    }
    globfree(&found);
    return count;
}
