/* A backlog at full size, which would take too long under callgrind. growth_test.c counts instructions. */
#include "backlogs.h"

TEST(a_hundred_thousand_held_batches_take_at_most_two_submits_each)
{
    const uint32_t count = 100000;
    FOR_EACH(backlog, backlogs) {
        hold_backlog(backlog, count);
        const uint64_t before = simulator_counts().submits;
        release_backlog(backlog, count);
        assert_in_range(simulator_counts().submits - before, count, 2 * count);
        finish_backlog(count);
    }
}

RUN_TESTS(PROGRAM_CASE(a_hundred_thousand_held_batches_take_at_most_two_submits_each))
