/* Lowers files into a folder, and prints one line for each. */
#include <stdio.h>
#include <stdlib.h>

#include "module_file.h"
#include "shims/spirv/lowering/lower.h"

static void save(const char *folder, const char *name, const struct spirv_result *result)
{
    char path[4096];
    snprintf(path, sizeof(path), "%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(result->words, sizeof(uint32_t), result->count, file) != result->count ||
        fclose(file)) {
        perror(path);
        exit(EXIT_FAILURE);
    }
}

int main(int count, char **arguments)
{
    if (count < 5) {
        fprintf(stderr, "Usage: %s MINOR_VERSION ABILITY_MASK OUTPUT_FOLDER MODULE...\n", arguments[0]);
        return EXIT_FAILURE;
    }
    struct spirv_target target = {SPIRV_1(strtoul(arguments[1], NULL, 0)),
                                  (uint32_t)strtoul(arguments[2], NULL, 0)};
    struct allocator heap = {0};
    for (int i = 4; i < count; i++) {
        struct module_file module = read_module(arguments[i]);
        struct spirv_result result = sync2_spirv_lower(module.words, module.count, target, &heap);
        if (result.outcome == SPIRV_LOWERED) {
            save(arguments[3], module.name, &result);
            puts("lowered");
        } else if (result.outcome == SPIRV_REFUSED) {
            printf("refused: %s %s\n", result.culprit, result.reason);
        } else {
            puts(result.outcome == SPIRV_UNTOUCHED ? "untouched" : "out of memory");
        }
        free(result.words);
        free(module.words);
    }
    return EXIT_SUCCESS;
}
