/* For a test that runs under callgrind, with --callgrind-out-file=callgrind.out and --dump-after. */
#ifndef SYNC2_TESTS_INSTRUCTION_COUNT_H
#define SYNC2_TESTS_INSTRUCTION_COUNT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness.h"

/* Reads the next dump, and removes it. */
static inline double take_instruction_count(void)
{
    static unsigned dump_count;
    char path[64], line[4096];
    snprintf(path, sizeof(path), "callgrind.out.%u", ++dump_count);
    FILE *dump = fopen(path, "r");
    assert_non_null(dump);
    double instructions = 0;
    while (fgets(line, sizeof(line), dump)) {
        if (strncmp(line, "totals:", strlen("totals:")) == 0)
            instructions = strtod(line + strlen("totals:"), NULL);
    }
    fclose(dump);
    remove(path);
    return instructions;
}

#endif
