/* A temporary payload ends when the program submits its wait, even if the layer holds that wait. */
#include <string.h>

#include "links.h"

/* Returns a semaphore that stands for what was imported. */
static VkSemaphore lend(VkSemaphore link, VkExternalSemaphoreHandleTypeFlagBits type)
{
    VkSemaphore payload = binary();
    import(link, type, TEMPORARY);
    simulator_lend(link, payload);
    return payload;
}

/* Work 1, on queue 1, waits for the returned gate and for a sync file that work 9 on queue 0 signals. */
static VkSemaphore hold_wait_for_sync_file(enum command command, VkSemaphore link)
{
    VkSemaphore gate = timeline(0);
    SEND(0, 9, .signals = {{lend(link, SYNC_FD)}});
    EXPECT_SUCCESS(TRY_TO_SEND(command, 1, VK_NULL_HANDLE, 1, .waits = {{link}, {gate, 1}}));
    return gate;
}

/* Opens the gate. Work 1 must go on waiting for work 9. */
static void expect_held_wait_has_the_sync_file(VkSemaphore gate)
{
    forget_finished_works();
    EXPECT_SUCCESS(signal_on_host(gate, 2));
    simulator_run(1, ALL_STEPS);
    EXPECT_FINISHED("");
    expect_finished_by_now("91");
}

TEST(a_later_signal_and_wait_use_the_semaphores_own_payload)
{
    FOR_EACH(command, all_commands) {
        START_PROGRAM(USUAL);
        VkSemaphore link = binary(), gate = hold_wait_for_sync_file(*command, link);
        EXPECT_SUCCESS(TRY_TO_SEND(*command, 2, VK_NULL_HANDLE, 2, .signals = {{link}}));
        EXPECT_SUCCESS(TRY_TO_SEND(*command, 3, VK_NULL_HANDLE, 3, .waits = {{link}}));
        simulator_run(3, ALL_STEPS);
        EXPECT_FINISHED("");
        simulator_run(2, ALL_STEPS);
        simulator_run(3, ALL_STEPS);
        EXPECT_FINISHED("23");
        expect_held_wait_has_the_sync_file(gate);
    }
}

static void wait_in_a_batch(VkSemaphore link)
{
    SEND(2, 2, .waits = {{link}});
    simulator_run(2, ALL_STEPS);
    EXPECT_FINISHED("2");
}

static void wait_in_a_present(VkSemaphore link)
{
    EXPECT_SUCCESS(present(1, link));
}

static void wait_in_an_export(VkSemaphore link)
{
    EXPECT_SUCCESS(export_sync_file(link));
    simulator_wait_from_outside(link);
}

static void wait_through_an_opaque_handle(VkSemaphore link)
{
    const VkSemaphoreGetFdInfoKHR info = {TYPE(SEMAPHORE_GET_FD_INFO_KHR), NULL, link, OPAQUE_FD};
    EXPECT_SUCCESS(vkGetSemaphoreFdKHR(rig.device, &info, &(int){0}));
    simulator_wait_from_outside(link);
}

static void wait_through_a_handle_of_windows(VkSemaphore link)
{
    /* Only Windows declares the command. Its struct is laid out like this one. */
    const VkSemaphoreGetFdInfoKHR info = {TYPE(SEMAPHORE_GET_WIN32_HANDLE_INFO_KHR), NULL, link,
                                          VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_WIN32_BIT};
    typedef VkResult(VKAPI_PTR * exporter)(VkDevice, const void *, void **);
    const exporter get_handle = (exporter)vkGetDeviceProcAddr(rig.device, "vkGetSemaphoreWin32HandleKHR");
    EXPECT_SUCCESS(get_handle(rig.device, &info, &(void *){NULL}));
    simulator_wait_from_outside(link);
}

TEST(a_later_wait_of_any_kind_leaves_the_held_one_its_payload)
{
    static void (*const later_waits[])(VkSemaphore) = {wait_in_a_batch, wait_in_a_present, wait_in_an_export,
                                                       wait_through_an_opaque_handle,
                                                       wait_through_a_handle_of_windows};
    FOR_EACH(later_wait, later_waits) {
        START_PROGRAM(USUAL);
        VkSemaphore link = signalled(binary()), gate = hold_wait_for_sync_file(SUBMIT, link);
        (*later_wait)(link);
        expect_held_wait_has_the_sync_file(gate);
    }
}

TEST(a_later_signal_may_be_what_releases_the_wait_for_an_image)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), link = binary();
    simulator_lend(link, binary());
    EXPECT_SUCCESS(acquire(link, FOREVER, false));
    SEND(1, 2, .waits = {{link}, {gate, 1}});
    SEND(2, 1, .signals = {{link}, {gate, 1}});
    expect_finished_by_now("12");
}

TEST(two_waits_that_were_sent_ahead_on_one_queue_keep_their_own_signals)
{
    START_PROGRAM(USUAL);
    VkSemaphore first = binary(), second = binary(), gate = hold_wait_for_sync_file(SUBMIT, first);
    SEND(3, 8, .signals = {{lend(second, SYNC_FD)}});
    EXPECT_SUCCESS(TRY_TO_SEND(BIND_SPARSE, 1, VK_NULL_HANDLE, 2, .waits = {{second}}));
    SEND(2, .signals = {{first}});
    SEND(2, .signals = {{second}});
    simulator_run(0, ALL_STEPS);
    simulator_run(1, ALL_STEPS);
    /* Reading a counter lets the layer see that the first of the two is complete. */
    VkSemaphore probe = timeline(0);
    SEND(0, .signals = {{probe, 1}});
    EXPECT(counter_of(probe), 0);
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    simulator_run(1, ALL_STEPS);
    EXPECT_FINISHED("9");
    simulator_run(3, ALL_STEPS);
    simulator_run(1, ALL_STEPS);
    EXPECT_FINISHED("9812");
}

TEST(nothing_is_sent_ahead_for_a_later_use_on_the_same_queue)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = binary(), gate = hold_wait_for_sync_file(SUBMIT, link);
    const uint64_t submits = simulator_counts().submits;
    SEND(1, 2, .signals = {{link}});
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    EXPECT(simulator_counts().submits - submits, 2);
    expect_finished_by_now("912");
}

TEST(a_held_batch_may_signal_the_semaphore_whose_payload_it_ends)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), link = binary();
    simulator_signal_from_outside(lend(link, OPAQUE_FD));
    SEND(1, 1, .waits = {{link}, {gate, 1}}, .signals = {{link}});
    SEND(2, 2, .waits = {{link}});
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    expect_finished_by_now("12");
}

TEST(a_wait_is_sent_ahead_from_a_batch_without_timelines)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), link = binary();
    SEND(0, 9, .signals = {{lend(link, SYNC_FD)}});
    SEND(1, .waits = {{gate, 1}});
    const VkSubmitInfo plain = {TYPE(SUBMIT_INFO), NULL, 1, &link, &(VkPipelineStageFlags){WAIT_STAGE}};
    EXPECT_SUCCESS(vkQueueSubmit(queues[1], 1, &plain, VK_NULL_HANDLE));
    SEND(2, .signals = {{link}});
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    /* The simulator reports this wait if the held one has taken its signal. */
    SEND(3, 3, .waits = {{link}});
    expect_finished_by_now("93");
}

TEST(a_fence_covers_the_binds_on_both_sides_of_a_wait_that_is_sent_ahead)
{
    for (uint64_t seed = 0; seed < 400; seed++) {
        START_PROGRAM({seed});
        VkSemaphore link = binary(), gate = hold_wait_for_sync_file(SUBMIT, link);
        VkFence done = fence();
        const VkSparseBufferMemoryBindInfo buffer = {HANDLE(VkBuffer, 2)};
        const VkBindSparseInfo binds[] = {
            {TYPE(BIND_SPARSE_INFO), .bufferBindCount = 1, .pBufferBinds = &buffer},
            {TYPE(BIND_SPARSE_INFO), .signalSemaphoreCount = 1, .pSignalSemaphores = &link}};
        EXPECT_SUCCESS(vkQueueBindSparse(queues[2], LENGTH(binds), binds, done));
        EXPECT_SUCCESS(wait_for_fence(done, FOREVER));
        assert_non_null(strchr(finished_works(), '2'));
        EXPECT_SUCCESS(signal_on_host(gate, 1));
        EXPECT_SUCCESS(vkDeviceWaitIdle(rig.device));
    }
}

static VkSemaphore reused, shared_gate;

/* The layer holds no lock inside the driver, so this call is like another thread's. */
static void signal_during_the_present(const struct recorder_call *call)
{
    (void)call;
    recorder_observe(NULL);
    SEND(2, 2, .signals = {{reused}});
}

TEST(a_wait_on_a_busy_queue_is_sent_ahead_by_the_thread_that_uses_it)
{
    START_PROGRAM(USUAL);
    VkSemaphore drawn = signalled(binary()), gate = hold_wait_for_sync_file(SUBMIT, reused = binary());
    recorder_observe(signal_during_the_present);
    EXPECT_SUCCESS(present(1, drawn));
    simulator_run(2, ALL_STEPS);
    EXPECT_FINISHED("2");
    expect_held_wait_has_the_sync_file(gate);
}

static void open_the_gate_meanwhile(const struct recorder_call *call)
{
    if (strcmp(call->name, "vkQueueSubmit") != 0)
        return;
    recorder_observe(NULL);
    EXPECT_SUCCESS(signal_on_host(shared_gate, 1));
}

TEST(an_export_sends_the_work_that_became_ready_while_it_sent_a_wait_ahead)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = signalled(binary());
    shared_gate = hold_wait_for_sync_file(SUBMIT, link);
    recorder_observe(open_the_gate_meanwhile);
    EXPECT_SUCCESS(export_sync_file(link));
    expect_finished_by_now("91");
}

TEST(a_submit_that_fails_to_send_a_wait_ahead_can_be_made_again)
{
    struct ledger *const ledgers[] = {&heap, &simulator_calls};
    simulator_error = VK_ERROR_OUT_OF_HOST_MEMORY;
    FOR_EACH(ledger, ledgers) {
        VkResult result = simulator_error;
        uint32_t granted = 0;
        for (; result != VK_SUCCESS; granted++) {
            START_PROGRAM(USUAL);
            VkSemaphore link = binary(), gate = hold_wait_for_sync_file(SUBMIT, link);
            ledger_refuse(*ledger, granted, 1);
            result = TRY_TO_SEND(SUBMIT, 2, VK_NULL_HANDLE, 2, .signals = {{link}});
            ledger_refuse(*ledger, 0, 0);
            if (result != VK_SUCCESS) {
                EXPECT(result, VK_ERROR_OUT_OF_HOST_MEMORY);
                SEND(2, 2, .signals = {{link}});
            }
            simulator_run(2, ALL_STEPS);
            EXPECT_FINISHED("2");
            expect_held_wait_has_the_sync_file(gate);
        }
        assert_true(granted > 2);
    }
}

TEST(a_present_that_fails_to_send_a_wait_ahead_loses_the_device)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = signalled(binary());
    hold_wait_for_sync_file(SUBMIT, link);
    recorder_fail_next("vkQueueSubmit", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    begin_refusal();
    const VkResult result = present(2, link);
    expect_refusal("the device is lost");
    EXPECT(result, VK_ERROR_DEVICE_LOST);
}

TEST(later_uses_stay_behind_the_wait_for_an_opaque_payload)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), link = signalled(binary());
    lend(link, OPAQUE_FD);
    SEND(0, 1, .waits = {{gate, 1}}, .signals = {{link}});
    SEND(1, 2, .waits = {{link}});
    SEND(2, 3, .waits = {{link}});
    expect_finished_by_now("");
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    simulator_run(1, ALL_STEPS);
    simulator_run(2, ALL_STEPS);
    EXPECT_FINISHED("3");
    expect_finished_by_now("312");
}

TEST(a_wait_for_an_opaque_payload_is_not_sent_ahead_of_its_signal)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), link = binary();
    lend(link, OPAQUE_FD);
    SEND(0, 1, .waits = {{gate, 1}}, .signals = {{link}});
    SEND(1, 2, .waits = {{link}});
    SEND(2, .signals = {{link}});
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    expect_finished_by_now("12");
}

TEST(a_semaphore_is_private_again_after_a_temporary_opaque_import)
{
    for (int is_signalled_here = 0; is_signalled_here < 2; is_signalled_here++) {
        START_PROGRAM(USUAL);
        VkSemaphore link = signalled(binary());
        lend(link, OPAQUE_FD);
        if (is_signalled_here)
            signalled(link);
        else
            simulator_signal_from_outside(link);
        send_in_vain((struct batch){.waits = {{link}}});
        SEND(0, .waits = {{link}});
        expect_wait_takes_the_earlier_signal(SUBMIT, link);
        forget_finished_works();
        expect_wait_takes_the_held_signal(link);
    }
}

TEST(the_signals_of_a_replaced_payload_are_owed_no_wait)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = binary();
    lend(link, OPAQUE_FD);
    signalled(link);
    simulator_signal_from_outside(lend(link, SYNC_FD));
    EXPECT_SUCCESS(present(0, link));
    expect_wait_takes_the_held_signal(link);
}

TEST(an_opaque_import_replaces_a_sync_file)
{
    static const VkSemaphoreImportFlags all_flags[] = {TEMPORARY, PERMANENT};
    FOR_EACH(flags, all_flags) {
        START_PROGRAM(USUAL);
        VkSemaphore link = binary();
        import(link, SYNC_FD, TEMPORARY);
        import(link, OPAQUE_FD, *flags);
        expect_wait_takes_the_held_signal(link);
    }
}

RUN_TESTS(PROGRAM_CASE(a_later_signal_and_wait_use_the_semaphores_own_payload),
          PROGRAM_CASE(a_later_wait_of_any_kind_leaves_the_held_one_its_payload),
          PROGRAM_CASE(a_later_signal_may_be_what_releases_the_wait_for_an_image),
          PROGRAM_CASE(two_waits_that_were_sent_ahead_on_one_queue_keep_their_own_signals),
          PROGRAM_CASE(nothing_is_sent_ahead_for_a_later_use_on_the_same_queue),
          PROGRAM_CASE(a_held_batch_may_signal_the_semaphore_whose_payload_it_ends),
          PROGRAM_CASE(a_wait_is_sent_ahead_from_a_batch_without_timelines),
          PROGRAM_CASE(a_fence_covers_the_binds_on_both_sides_of_a_wait_that_is_sent_ahead),
          PROGRAM_CASE(a_wait_on_a_busy_queue_is_sent_ahead_by_the_thread_that_uses_it),
          PROGRAM_CASE(an_export_sends_the_work_that_became_ready_while_it_sent_a_wait_ahead),
          PROGRAM_CASE(a_submit_that_fails_to_send_a_wait_ahead_can_be_made_again),
          PROGRAM_CASE(a_present_that_fails_to_send_a_wait_ahead_loses_the_device),
          PROGRAM_CASE(later_uses_stay_behind_the_wait_for_an_opaque_payload),
          PROGRAM_CASE(a_wait_for_an_opaque_payload_is_not_sent_ahead_of_its_signal),
          PROGRAM_CASE(a_semaphore_is_private_again_after_a_temporary_opaque_import),
          PROGRAM_CASE(the_signals_of_a_replaced_payload_are_owed_no_wait),
          PROGRAM_CASE(an_opaque_import_replaces_a_sync_file))
