/* The host's waits: when they end, that they sleep, and what a failure does to them. */
#include <pthread.h>
#include <time.h>

#include "program.h"

#define ANY VK_SEMAPHORE_WAIT_ANY_BIT
#define POINTS(...) ((struct point[MOST_POINTS]){__VA_ARGS__})

static uint64_t time_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * 1000 * MILLISECOND + (uint64_t)now.tv_nsec;
}

static void pause_briefly(void)
{
    nanosleep(&(struct timespec){0, 20 * MILLISECOND}, NULL);
}

/* Queue 0 holds a batch until `gate` is 1. That signals `steps` and `done`. Queue 1 works towards `other`. */
static struct {
    VkSemaphore gate, steps, other;
    VkFence done, other_done;
} scene;

static void start_scene(void)
{
    START_PROGRAM(USUAL);
    scene.gate = timeline(0);
    scene.steps = timeline(0);
    scene.other = timeline(0);
    EXPECT_SUCCESS(TRY_TO_SEND(SUBMIT, 0, scene.done = fence(), 1, {{scene.gate, 1}}, {{scene.steps, 1}}));
    EXPECT_SUCCESS(TRY_TO_SEND(SUBMIT, 1, scene.other_done = fence(), 2, .signals = {{scene.other, 1}}));
}

static VkResult wait_for_value(uint64_t timeout)
{
    return wait_on_host(scene.steps, 1, timeout);
}

static VkResult wait_for_all_values(uint64_t timeout)
{
    return wait_for_points(POINTS({scene.other, 1}, {scene.steps, 1}), 0, timeout);
}

static VkResult wait_for_either_value(uint64_t timeout)
{
    return wait_for_points(POINTS({scene.other, 1}, {scene.steps, 1}), ANY, timeout);
}

static VkResult wait_for_all_fences(uint64_t timeout)
{
    return vkWaitForFences(rig.device, 2, (VkFence[]){scene.other_done, scene.done}, VK_TRUE, timeout);
}

static VkResult wait_for_either_fence(uint64_t timeout)
{
    return vkWaitForFences(rig.device, 2, (VkFence[]){scene.other_done, scene.done}, VK_FALSE, timeout);
}

static VkResult wait_for_queue(uint64_t timeout)
{
    (void)timeout;
    return vkQueueWaitIdle(queues[0]);
}

static VkResult wait_for_device(uint64_t timeout)
{
    (void)timeout;
    return vkDeviceWaitIdle(rig.device);
}

static const struct wait {
    VkResult (*call)(uint64_t timeout);
    bool has_timeout, needs_other;
} waits[] = {
    {wait_for_value, true},         {wait_for_all_values, true, true}, {wait_for_either_value, true},
    {wait_for_either_fence, true},  {wait_for_all_fences, true, true}, {wait_for_queue},
    {wait_for_device, false, true},
};

static struct waiter {
    const struct wait *wait;
    pthread_t thread;
    VkResult result;
    atomic_bool has_returned;
} waiter;

static void *run_waiter(void *unused)
{
    waiter.result = waiter.wait->call(FOREVER);
    waiter.has_returned = true;
    return unused;
}

static void start_waiter(const struct wait *wait)
{
    waiter = (struct waiter){wait};
    assert_int_equal(pthread_create(&waiter.thread, NULL, run_waiter, NULL), 0);
    pause_briefly();
    EXPECT(waiter.has_returned, false);
}

static VkResult join_waiter(void)
{
    pthread_join(waiter.thread, NULL);
    return waiter.result;
}

TEST(a_wait_sleeps_until_its_time_is_over)
{
    const uint64_t timeout = 60 * MILLISECOND;
    start_scene();
    simulator_stall(true);
    FOR_EACH(wait, waits) {
        if (!wait->has_timeout)
            continue;
        EXPECT(wait->call(0), VK_TIMEOUT);
        const uint64_t start = time_on(CLOCK_MONOTONIC), work = time_on(CLOCK_THREAD_CPUTIME_ID);
        const uint64_t queries = simulator_counts().fence_queries;
        EXPECT(wait->call(timeout), VK_TIMEOUT);
        const uint64_t spent = time_on(CLOCK_MONOTONIC) - start;
        EXPECT(spent >= timeout, true);
        EXPECT(time_on(CLOCK_THREAD_CPUTIME_ID) - work < spent / 2, true);
        EXPECT(simulator_counts().fence_queries - queries < 100, true);
    }
    EXPECT(vkGetFenceStatus(rig.device, scene.done), VK_NOT_READY);
}

TEST(another_thread_ends_a_wait_for_held_work)
{
    FOR_EACH(wait, waits) {
        start_scene();
        simulator_stall(true);
        start_waiter(wait);
        EXPECT_SUCCESS(signal_on_host(scene.gate, 1));
        pause_briefly();
        EXPECT(waiter.has_returned, false);
        simulator_run(0, ALL_STEPS);
        if (wait->needs_other)
            simulator_run(1, ALL_STEPS);
        EXPECT_SUCCESS(join_waiter());
        EXPECT(counter_of(scene.steps), 1);
        simulator_run(1, ALL_STEPS);
    }
}

/* A sleeper that nobody wakes comes round after half a second, and gives itself away by asking the driver. */
TEST(a_signal_wakes_its_waiter)
{
    for (uint64_t from_queue = 0; from_queue < 2; from_queue++) {
        START_PROGRAM(USUAL);
        scene.steps = timeline(0);
        const uint64_t start = time_on(CLOCK_MONOTONIC);
        start_waiter(&waits[0]);
        if (from_queue)
            SEND(0, 1, .signals = {{scene.steps, 1}});
        else
            EXPECT_SUCCESS(signal_on_host(scene.steps, 1));
        const bool was_in_time = time_on(CLOCK_MONOTONIC) - start < 400 * MILLISECOND;
        EXPECT_SUCCESS(join_waiter());
        if (was_in_time)
            EXPECT(simulator_counts().fence_queries, from_queue);
    }
}

TEST(a_wait_for_any_does_not_need_what_is_held)
{
    start_scene();
    EXPECT_SUCCESS(wait_for_either_value(FOREVER));
    EXPECT_SUCCESS(wait_for_either_fence(FOREVER));
    EXPECT_FINISHED("2");
}

static VkResult wait_for_jump(uint64_t timeout)
{
    return wait_on_host(scene.other, 3, timeout);
}

/* The batch might be waiting for an event that the host sets after its own signal. */
TEST(the_host_ends_a_wait_below_a_pending_jump)
{
    start_scene();
    SEND(1, 3, .signals = {{scene.other, 10}});
    simulator_run(1, 4);
    simulator_stall(true);
    start_waiter(&(struct wait){wait_for_jump});
    EXPECT_SUCCESS(signal_on_host(scene.other, 5));
    EXPECT_SUCCESS(join_waiter());
    EXPECT(counter_of(scene.other), 5);
}

static VkResult wait_for_other_queue(uint64_t timeout)
{
    (void)timeout;
    return vkQueueWaitIdle(queues[1]);
}

TEST(a_queue_gives_fresh_signals_while_a_thread_waits_for_it)
{
    start_scene();
    simulator_stall(true);
    start_waiter(&(struct wait){wait_for_other_queue});
    const uint64_t submits = simulator_counts().submits;
    SEND(2, 3, .waits = {{scene.other, 1}, {scene.other, 1}});
    EXPECT(simulator_counts().submits - submits, 2);
    simulator_stall(false);
    EXPECT_SUCCESS(join_waiter());
}

TEST(what_a_finished_batch_waited_for_shows_in_the_counters)
{
    start_scene();
    VkSemaphore last = timeline(0);
    SEND(2, 3, {{scene.other, 1}}, {{last, 1}});
    /* Its semaphores are signalled, and its fence is not. */
    simulator_run(1, 2);
    simulator_run(2, ALL_STEPS);
    EXPECT_SUCCESS(wait_on_host(last, 1, 0));
    EXPECT(counter_of(scene.other), 1);
}

/* A driver with timelines signals both at once, and programs rely on it. */
TEST(a_fence_may_be_reset_once_its_batch_has_signalled)
{
    start_scene();
    EXPECT_SUCCESS(wait_on_host(scene.other, 1, FOREVER));
    EXPECT_SUCCESS(vkResetFences(rig.device, 2, (VkFence[]){scene.done, scene.other_done}));
    EXPECT(vkGetFenceStatus(rig.device, scene.other_done), VK_NOT_READY);
}

static VkSemaphore drawn, doomed;

static VkResult reset_fence(uint64_t timeout)
{
    (void)timeout;
    return vkResetFences(rig.device, 1, &scene.other_done);
}

static VkResult export_fence(uint64_t timeout)
{
    (void)timeout;
    const VkFenceGetFdInfoKHR info = {TYPE(FENCE_GET_FD_INFO_KHR), NULL, scene.other_done,
                                      VK_EXTERNAL_FENCE_HANDLE_TYPE_SYNC_FD_BIT};
    return vkGetFenceFdKHR(rig.device, &info, &(int){0});
}

static VkResult export_semaphore(uint64_t timeout)
{
    (void)timeout;
    return export_sync_file(drawn);
}

static VkResult present_elsewhere(uint64_t timeout)
{
    (void)timeout;
    return present(2, drawn);
}

static VkResult destroy_semaphore(uint64_t timeout)
{
    (void)timeout;
    vkDestroySemaphore(rig.device, doomed, NULL);
    doomed = VK_NULL_HANDLE;
    return VK_SUCCESS;
}

static const struct wait uses[] = {
    {reset_fence}, {export_fence}, {export_semaphore}, {present_elsewhere}, {destroy_semaphore}};

static void use_during_the_last_submit(const struct recorder_call *call)
{
    if (strcmp(call->name, "vkQueueSubmit") == 0 && call->handle == NUMBER(scene.other_done))
        start_waiter(&uses[current_row]);
}

/* The batch's work may be over by then, so the application has every right to do these. */
TEST(objects_are_not_used_while_another_thread_sends_their_batch)
{
    for (current_row = 0; current_row < LENGTH(uses); current_row++) {
        START_PROGRAM(USUAL);
        VkSemaphore gate = timeline(0);
        drawn = binary();
        EXPECT_SUCCESS(create_timeline(0, &doomed));
        EXPECT_SUCCESS(
            TRY_TO_SEND(SUBMIT, 0, scene.other_done = fence(), 1, {{gate, 1}}, {{drawn}, {doomed, 1}}));
        recorder_observe(use_during_the_last_submit);
        EXPECT_SUCCESS(signal_on_host(gate, 1));
        EXPECT_SUCCESS(join_waiter());
        EXPECT_SUCCESS(vkDeviceWaitIdle(rig.device));
        EXPECT(vkGetFenceStatus(rig.device, scene.other_done), current_row ? VK_SUCCESS : VK_NOT_READY);
        vkDestroySemaphore(rig.device, doomed, NULL);
    }
}

static void expect_lost_device(void)
{
    uint64_t value;
    VkResult result = VK_SUCCESS;
    for (size_t i = 0; i < LENGTH(waits); i++)
        EXPECT(waits[i].call(FOREVER), VK_ERROR_DEVICE_LOST);
    EXPECT(vkGetFenceStatus(rig.device, scene.done), VK_ERROR_DEVICE_LOST);
    EXPECT(vkGetSemaphoreCounterValueKHR(rig.device, scene.steps, &value), VK_ERROR_DEVICE_LOST);
    EXPECT(TRY_TO_SEND(SUBMIT, 0, VK_NULL_HANDLE, 5), VK_ERROR_DEVICE_LOST);
    const VkPresentInfoKHR info = {TYPE(PRESENT_INFO_KHR), .swapchainCount = 1, .pResults = &result};
    EXPECT(vkQueuePresentKHR(queues[0], &info), VK_ERROR_DEVICE_LOST);
    EXPECT(result, VK_ERROR_DEVICE_LOST);
}

TEST(a_lost_device_ends_every_wait)
{
    FOR_EACH(wait, waits) {
        start_scene();
        simulator_stall(true);
        start_waiter(wait);
        simulator_lose_device();
        EXPECT(wait_on_host(scene.other, 1, 0), VK_ERROR_DEVICE_LOST);
        EXPECT(join_waiter(), VK_ERROR_DEVICE_LOST);
        expect_lost_device();
    }
}

TEST(a_sleeper_finds_a_loss_that_no_other_call_has_met)
{
    start_scene();
    EXPECT_SUCCESS(vkQueueWaitIdle(queues[1]));
    start_waiter(&waits[0]);
    simulator_lose_device();
    EXPECT(join_waiter(), VK_ERROR_DEVICE_LOST);

    /* So does a loop of short waits, which would otherwise never end. */
    FOR_EACH(wait, waits) {
        start_scene();
        simulator_lose_device();
        if (wait->has_timeout && wait->call(MILLISECOND) != VK_ERROR_DEVICE_LOST)
            EXPECT(wait->call(MILLISECOND), VK_ERROR_DEVICE_LOST);
    }
}

TEST(an_error_from_held_work_reaches_the_application)
{
    start_scene();
    recorder_fail_next("vkQueueSubmit", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    begin_refusal();
    const VkResult result = signal_on_host(scene.gate, 1);
    expect_refusal("sending held work failed with VkResult -2");
    EXPECT(result, VK_ERROR_OUT_OF_DEVICE_MEMORY);
    /* The application will now free what the driver still works on. */
    EXPECT(wait_for_value(FOREVER), VK_ERROR_DEVICE_LOST);
    EXPECT_FINISHED("2");
    expect_lost_device();
}

/* A driver, too, declares the loss for a submit that it cannot undo, while its earlier work still runs. */
TEST(a_wait_after_the_drivers_own_loss_still_lets_it_finish)
{
    FOR_EACH(wait, waits) {
        start_scene();
        recorder_fail_next("vkQueueSubmit", VK_ERROR_DEVICE_LOST);
        EXPECT(TRY_TO_SEND(SUBMIT, 2, VK_NULL_HANDLE, 3), VK_ERROR_DEVICE_LOST);
        EXPECT(wait->call(FOREVER), VK_ERROR_DEVICE_LOST);
        EXPECT_FINISHED("2");
    }
}

TEST(work_that_stays_held_cannot_fail)
{
    start_scene();
    simulator_error = VK_ERROR_OUT_OF_HOST_MEMORY;
    VkSemaphore unrelated = timeline(0);
    ledger_refuse(&simulator_calls, 0, 1);
    EXPECT_SUCCESS(signal_on_host(unrelated, 1));
    ledger_refuse(&simulator_calls, 0, 0);
    EXPECT_SUCCESS(signal_on_host(scene.gate, 1));
    EXPECT_SUCCESS(wait_for_value(FOREVER));
}

static VkResult send_unknown_struct(uint64_t timeout)
{
    (void)timeout;
    const struct recorder_future_struct unknown = {RECORDER_STRUCTURE_TYPE_FUTURE};
    return TRY_TO_SEND(SUBMIT, 2, VK_NULL_HANDLE, 4, .chain = &unknown);
}

static void send_during_the_present(const struct recorder_call *call)
{
    static const struct wait sender = {send_unknown_struct};
    assert_string_equal(call->name, "vkQueuePresentKHR");
    recorder_observe(NULL);
    /* This needs a fresh signal from the presenting queue, so it is held though its signal is submitted. */
    SEND(2, 3, .waits = {{scene.other, 1}, {scene.other, 1}});
    start_waiter(&sender);
}

TEST(a_batch_that_cannot_be_held_waits_for_work_that_another_thread_is_to_send)
{
    START_PROGRAM(USUAL);
    SEND(1, 2, .signals = {{scene.other = timeline(0), 1}, {drawn = binary()}});
    recorder_observe(send_during_the_present);
    EXPECT_SUCCESS(present(1, drawn));
    EXPECT_SUCCESS(join_waiter());
    EXPECT_SUCCESS(vkDeviceWaitIdle(rig.device));
    EXPECT_FINISHED("234");
}

TEST(a_submit_that_fails_can_be_made_again)
{
    start_scene();
    const struct batch batch = {3, {{scene.other, 1}}, {{scene.other, 2}}};
    recorder_fail_next("vkQueueSubmit", VK_ERROR_OUT_OF_HOST_MEMORY);
    EXPECT(send_batches(SUBMIT, 2, 1, &batch, VK_NULL_HANDLE), VK_ERROR_OUT_OF_HOST_MEMORY);
    EXPECT_SUCCESS(send_batches(SUBMIT, 2, 1, &batch, VK_NULL_HANDLE));
    EXPECT_SUCCESS(wait_on_host(scene.other, 2, FOREVER));
    EXPECT_FINISHED("23");
}

TEST(the_waits_of_a_failed_submit_do_not_pass_to_another)
{
    start_scene();
    recorder_fail_next("vkQueueSubmit", VK_ERROR_OUT_OF_HOST_MEMORY);
    EXPECT(TRY_TO_SEND(SUBMIT, 2, VK_NULL_HANDLE, 3, {{scene.other, 1}}), VK_ERROR_OUT_OF_HOST_MEMORY);
    SEND(3, 4, .signals = {{timeline(0), 1}});
    simulator_run(3, ALL_STEPS);
    EXPECT_FINISHED("4");
}

RUN_TESTS(PROGRAM_CASE(a_wait_sleeps_until_its_time_is_over),
          PROGRAM_CASE(another_thread_ends_a_wait_for_held_work), PROGRAM_CASE(a_signal_wakes_its_waiter),
          PROGRAM_CASE(a_wait_for_any_does_not_need_what_is_held),
          PROGRAM_CASE(the_host_ends_a_wait_below_a_pending_jump),
          PROGRAM_CASE(a_queue_gives_fresh_signals_while_a_thread_waits_for_it),
          PROGRAM_CASE(what_a_finished_batch_waited_for_shows_in_the_counters),
          PROGRAM_CASE(a_fence_may_be_reset_once_its_batch_has_signalled),
          PROGRAM_CASE(objects_are_not_used_while_another_thread_sends_their_batch),
          PROGRAM_CASE(a_lost_device_ends_every_wait),
          PROGRAM_CASE(a_sleeper_finds_a_loss_that_no_other_call_has_met),
          PROGRAM_CASE(an_error_from_held_work_reaches_the_application),
          PROGRAM_CASE(a_wait_after_the_drivers_own_loss_still_lets_it_finish),
          PROGRAM_CASE(work_that_stays_held_cannot_fail),
          PROGRAM_CASE(a_batch_that_cannot_be_held_waits_for_work_that_another_thread_is_to_send),
          PROGRAM_CASE(a_submit_that_fails_can_be_made_again),
          PROGRAM_CASE(the_waits_of_a_failed_submit_do_not_pass_to_another))
