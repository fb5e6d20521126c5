/* Random programs on one thread, where each call can be made to fail in turn. */
#include "play.h"

TEST(graphs_run_on_one_thread)
{
    play_graphs(false);
}

/* A failure is reported. Either the call can be made again and everything runs once, or the device is lost.
 */
static void fail_each_in_turn(struct ledger *ledger, VkResult error)
{
    uint32_t recoveries = 0, losses = 0;
    for (uint64_t seed = first_seed(); seed <= first_seed() + graph_count() / 40; seed++) {
        struct outcome outcome;
        for (current_row = 0; play_with_failure(seed, false, ledger, current_row, error, &outcome);
             current_row++) {
            EXPECT(outcome.errors || outcome.is_lost, true);
            ++*(outcome.is_lost ? &losses : &recoveries);
        }
    }
    print_message("%u failures were recovered from, and %u lost the device\n", recoveries, losses);
    assert_int_not_equal(losses, 0);
    EXPECT(recoveries != 0, error != VK_ERROR_DEVICE_LOST);
}

TEST(each_allocation_fails_in_turn)
{
    fail_each_in_turn(&heap, VK_SUCCESS);
}

TEST(each_driver_call_fails_in_turn)
{
    fail_each_in_turn(&simulator_calls, VK_ERROR_OUT_OF_DEVICE_MEMORY);
}

TEST(each_driver_call_loses_the_device_in_turn)
{
    fail_each_in_turn(&simulator_calls, VK_ERROR_DEVICE_LOST);
}

RUN_TESTS(PROGRAM_CASE(graphs_run_on_one_thread), PROGRAM_CASE(each_allocation_fails_in_turn),
          PROGRAM_CASE(each_driver_call_fails_in_turn),
          PROGRAM_CASE(each_driver_call_loses_the_device_in_turn))
