/* Lowers modules for the poorest driver, and prints how many bytes went in and how fast. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "module_file.h"
#include "shims/spirv/lowering/lower.h"

int main(int count, char **arguments)
{
    long rounds = count > 2 ? strtol(arguments[1], NULL, 10) : 0;
    if (rounds < 1) {
        fprintf(stderr, "Usage: %s ROUNDS MODULE...\n", arguments[0]);
        return EXIT_FAILURE;
    }
    struct allocator heap = {0};
    double bytes = 0, seconds = 0;
    for (int i = 2; i < count; i++) {
        struct module_file module = read_module(arguments[i]);
        clock_t start = clock();
        for (long round = 0; round < rounds; round++) {
            struct spirv_result result =
                sync2_spirv_lower(module.words, module.count, (struct spirv_target){SPIRV_1(3), 0}, &heap);
            if (result.outcome != SPIRV_LOWERED) {
                fprintf(stderr, "%s is not lowered, so it would not be a fair measure\n", module.name);
                exit(EXIT_FAILURE);
            }
            free(result.words);
            bytes += (double)(module.count * sizeof(uint32_t));
        }
        seconds += (double)(clock() - start) / CLOCKS_PER_SEC;
        free(module.words);
    }
    printf("%.0f bytes at %.0f MB/s\n", bytes, bytes / seconds / 1e6);
    return EXIT_SUCCESS;
}
