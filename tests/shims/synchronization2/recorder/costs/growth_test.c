/* Work is linear in a call's size. Runs under callgrind, which writes a dump after each send_workload. */
#include "instruction_count.h"
#include "workloads/workloads.h"

#define FACTOR 10
/* Linear work would give 1, and quadratic work FACTOR. Hash tables differ in how full they are. */
#define TOLERANCE 1.25

static double instructions_per_element(const struct workload *workload, uint32_t size)
{
    prepare_workload(workload, size);
    EXPECT_SUCCESS(send_workload(workload));
    release_workload(workload);

    double instructions = take_instruction_count();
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
