/* The judge is judged: with no layer, each breach is reported, and the queues do reorder their work. */
#include "program.h"

static void expect_breach(const char *part)
{
    const char *breach = simulator_take_breach();
    assert_non_null(breach ? strstr(breach, part) : NULL);
    simulator_lose_device();
}

TEST(breaches_with_semaphores_are_reported)
{
    START_PROGRAM(.omits_layer = true);
    SEND(0, .waits = {{binary()}});
    expect_breach("no submitted signal");

    START_PROGRAM(.omits_layer = true);
    VkSemaphore link = binary();
    SEND(0, .signals = {{link}});
    SEND(0, .signals = {{link}});
    expect_breach("no wait between");

    START_PROGRAM(.omits_layer = true);
    link = binary();
    SEND(0, .signals = {{link}});
    SEND(1, .waits = {{link}});
    SEND(0, .signals = {{link}});
    assert_null(simulator_take_breach());
    simulator_run(0, ALL_STEPS);
    expect_breach("before its wait has executed");

    START_PROGRAM(.omits_layer = true);
    timeline(0);
    expect_breach("a struct of timeline semaphores");
}

TEST(breaches_with_fences_are_reported)
{
    START_PROGRAM(.omits_layer = true);
    VkFence done = fence();
    EXPECT_SUCCESS(vkQueueSubmit(queues[0], 0, NULL, done));
    EXPECT_SUCCESS(vkResetFences(rig.device, 1, &done));
    expect_breach("reset while it is in use");

    START_PROGRAM(.omits_layer = true);
    done = fence();
    EXPECT_SUCCESS(vkQueueSubmit(queues[0], 0, NULL, done));
    EXPECT_SUCCESS(wait_for_fence(done, FOREVER));
    EXPECT_SUCCESS(vkQueueSubmit(queues[0], 0, NULL, done));
    expect_breach("submitted while it is signalled");
}

static void submit_meanwhile(const struct recorder_call *call)
{
    (void)call;
    recorder_observe(NULL);
    SEND(0, .work = 1);
}

TEST(a_queue_on_two_threads_is_reported)
{
    START_PROGRAM(.omits_layer = true);
    recorder_observe(submit_meanwhile);
    SEND(0, .work = 2);
    expect_breach("two threads");
}

TEST(the_seed_decides_the_order)
{
    static const char *const orders[] = {"123", "132", "213", "231", "312", "321"};
    bool is_seen[LENGTH(orders)] = {false};
    for (uint64_t seed = 0; seed < 200; seed++) {
        START_PROGRAM({seed}, .omits_layer = true);
        SEND(0, .work = 1);
        EXPECT_SUCCESS(TRY_TO_SEND(BIND_SPARSE, 2, VK_NULL_HANDLE, .work = 2));
        EXPECT_SUCCESS(TRY_TO_SEND(BIND_SPARSE, 2, VK_NULL_HANDLE, .work = 3));
        EXPECT_SUCCESS(vkDeviceWaitIdle(rig.device));
        FOR_EACH(order, orders)
            is_seen[order - orders] |= strcmp(*order, finished_works()) == 0;
    }
    FOR_EACH(seen, is_seen)
        EXPECT(*seen, true);
}

RUN_TESTS(PROGRAM_CASE(breaches_with_semaphores_are_reported),
          PROGRAM_CASE(breaches_with_fences_are_reported), PROGRAM_CASE(a_queue_on_two_threads_is_reported),
          PROGRAM_CASE(the_seed_decides_the_order))
