/* Random programs with a thread for each queue, and two more for the host. */
#include "play.h"

TEST(graphs_run_on_six_threads)
{
    play_graphs(true);
}

/* Either everything runs, or every thread meets the loss. */
TEST(no_thread_hangs_after_a_failure)
{
    static const VkResult errors[] = {VK_ERROR_OUT_OF_DEVICE_MEMORY, VK_ERROR_DEVICE_LOST};
    uint32_t losses = 0;
    for (uint64_t seed = first_seed(); seed < first_seed() + graph_count(); seed++) {
        struct outcome outcome;
        current_row = seed;
        play_with_failure(seed, true, seed % 5 ? &simulator_calls : &heap, seed % 61, errors[seed / 2 % 2],
                          &outcome);
        losses += outcome.is_lost;
    }
    assert_true(losses >= graph_count() / 10);
}

RUN_TESTS(PROGRAM_CASE(graphs_run_on_six_threads), PROGRAM_CASE(no_thread_hangs_after_a_failure))
