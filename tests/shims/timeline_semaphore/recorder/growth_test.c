/*
 * Releasing held batches is linear in their number. Runs under callgrind, which writes a dump after each
 * release_backlog. SYNC2_TEST_BATCHES is the larger of the two numbers compared.
 */
#include "backlogs.h"
#include "instruction_count.h"

#define FACTOR 10
/* Linear work would give 1, and quadratic work FACTOR. Finding a random value takes logarithmic time. */
#define TOLERANCE 1.25

static double instructions_per_batch(const struct backlog *backlog, uint32_t count)
{
    hold_backlog(backlog, count);
    release_backlog(backlog, count);
    finish_backlog(count);
    const double instructions = take_instruction_count();
    assert_true(instructions >= count);
    return instructions / count;
}

TEST(ten_times_the_batches_take_ten_times_the_instructions)
{
    const char *text = getenv("SYNC2_TEST_BATCHES");
    const uint32_t count = text ? (uint32_t)strtoul(text, NULL, 10) : 4000;
    FOR_EACH(backlog, backlogs) {
        const double few = instructions_per_batch(backlog, count / FACTOR);
        const double many = instructions_per_batch(backlog, count);
        print_message("%-28s %5.0f instructions each of %u, %5.0f each of %u\n", backlog->name, few,
                      count / FACTOR, many, count);
        assert_true(many <= few * TOLERANCE);
    }
}

RUN_TESTS(PROGRAM_CASE(ten_times_the_batches_take_ten_times_the_instructions))
