/* Work is linear in a call's size. Runs under callgrind, which writes a dump after each send_workload. */
#include <stdio.h>
#include <stdlib.h>

#include "workloads/workloads.h"

#define FACTOR 10
/* Linear work would give 1, and quadratic work FACTOR. Hash tables differ in how full they are. */
#define TOLERANCE 1.25

static double instructions_per_element(const struct workload *workload, uint32_t size)
{
    static unsigned dump_count;
    prepare_workload(workload, size);
    EXPECT_SUCCESS(send_workload(workload));
    release_workload(workload);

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
    assert_true(instructions >= size);
    return instructions / size;
}

TEST(ten_times_the_elements_take_ten_times_the_instructions)
{
    start_for_workloads(NULL);
    recorder_set_recording(false);
    FOR_EACH(workload, workloads) {
        uint32_t size = *workload == &sync2_barriers ? 200000 : *workload == &sync2_submit ? 100000 : 20000;
        double small = instructions_per_element(*workload, size / FACTOR),
               large = instructions_per_element(*workload, size);
        print_message("%-36s %3.0f instructions each of %u, %3.0f each of %u\n", (*workload)->name, small,
                      size / FACTOR, large, size);
        assert_true(large <= small * TOLERANCE);
    }
}

RUN_TESTS(CASE(ten_times_the_elements_take_ten_times_the_instructions))
