/* Which signal a wait on a binary semaphore is held for, when the semaphore has several. */
#include "links.h"

TEST(a_wait_is_not_held_for_a_later_signal)
{
    for (uint32_t i = 0; i < LENGTH(all_commands); i++) {
        START_PROGRAM(USUAL);
        expect_wait_takes_the_earlier_signal(all_commands[i], signalled(binary()));
    }
}

TEST(held_signals_serve_their_waits_in_turn)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), turns = timeline(0), link = binary();
    for (uint32_t round = 0; round < 3; round++)
        SEND(1, 1 + 2 * round, .waits = {{gate, 1 + round}, {turns, round}}, .signals = {{link}});
    for (uint32_t round = 0; round < 3; round++)
        SEND(0, 2 + 2 * round, .waits = {{link}}, .signals = {{turns, 1 + round}});
    expect_finished_by_now("");
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    expect_finished_by_now("12");
    EXPECT_SUCCESS(signal_on_host(gate, 3));
    expect_finished_by_now("123456");
}

TEST(a_signal_may_overtake_one_that_was_submitted_earlier)
{
    START_PROGRAM(USUAL);
    VkSemaphore turns = timeline(0), link = binary();
    SEND(1, 3, .waits = {{turns, 1}}, .signals = {{link}});
    SEND(0, 1, .signals = {{link}});
    SEND(2, 2, .waits = {{link}}, .signals = {{turns, 1}});
    expect_finished_by_now("123");
}

TEST(held_signals_may_overtake_each_other)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), turns = timeline(0), link = binary();
    SEND(3, 5, .waits = {{turns, 2}}, .signals = {{link}});
    SEND(1, 1, .waits = {{gate, 1}}, .signals = {{link}});
    SEND(2, 2, .waits = {{link}}, .signals = {{turns, 1}});
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    expect_finished_by_now("12");
    SEND(1, 3, .waits = {{gate, 2}, {turns, 1}}, .signals = {{link}});
    SEND(2, 4, .waits = {{link}}, .signals = {{turns, 2}});
    EXPECT_SUCCESS(signal_on_host(gate, 2));
    expect_finished_by_now("12345");
}

TEST(a_wait_stays_held_when_the_signal_submitted_last_has_overtaken_its_own)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), turns = timeline(0), link = binary();
    SEND(3, 3, .waits = {{turns, 1}, {gate, 2}}, .signals = {{link}});
    SEND(1, 1, .waits = {{gate, 1}}, .signals = {{link}});
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    SEND(2, 2, .waits = {{link}}, .signals = {{turns, 1}});
    SEND(2, 4, .waits = {{link}}, .signals = {{turns, 2}});
    expect_finished_by_now("12");
    SEND(1, 5, .waits = {{turns, 2}}, .signals = {{link}});
    EXPECT_SUCCESS(signal_on_host(gate, 2));
    expect_finished_by_now("12345");
}

TEST(a_failed_present_takes_no_signal)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = signalled(binary());
    simulator_error = VK_ERROR_OUT_OF_HOST_MEMORY;
    ledger_refuse(&simulator_calls, 0, 1);
    EXPECT(present(0, link), VK_ERROR_OUT_OF_HOST_MEMORY);
    expect_wait_takes_the_earlier_signal(SUBMIT, link);
}

TEST(a_present_takes_the_earlier_signal_and_leaves_the_later)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), link = signalled(binary());
    SEND(1, 1, .waits = {{gate, 1}}, .signals = {{link}});
    EXPECT_SUCCESS(present(0, link));
    SEND(2, 2, .waits = {{link}});
    expect_finished_by_now("");
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    expect_finished_by_now("12");
}

TEST(an_export_of_a_sync_file_does_too)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), link = signalled(binary());
    SEND(1, 1, .waits = {{gate, 1}}, .signals = {{link}});
    EXPECT_SUCCESS(export_sync_file(link));
    simulator_wait_from_outside(link);
    SEND(2, 2, .waits = {{link}});
    expect_finished_by_now("");
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    expect_finished_by_now("12");
}

TEST(an_acquire_is_a_signal_if_it_gives_an_image)
{
    for (int by_second_command = 0; by_second_command < 2; by_second_command++) {
        START_PROGRAM(USUAL);
        VkSemaphore link = binary();
        EXPECT_SUCCESS(acquire(VK_NULL_HANDLE, FOREVER, by_second_command));
        EXPECT_SUCCESS(acquire(link, FOREVER, by_second_command));
        expect_wait_takes_the_earlier_signal(SUBMIT, link);
        forget_finished_works();
        EXPECT(acquire(link, 0, by_second_command), VK_NOT_READY);
        expect_wait_takes_the_held_signal(link);
    }
}

TEST(an_imported_sync_file_is_one_signal_however_many_it_replaces)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = binary();
    import(link, SYNC_FD, TEMPORARY);
    simulator_signal_from_outside(link);
    expect_wait_takes_the_earlier_signal(SUBMIT, link);
    forget_finished_works();

    import(link, SYNC_FD, TEMPORARY);
    import(link, SYNC_FD, TEMPORARY);
    simulator_signal_from_outside(link);
    EXPECT_SUCCESS(present(0, link));
    expect_wait_takes_the_held_signal(link);
}

TEST(an_imported_sync_file_leaves_the_semaphores_own_signal_open)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = signalled(binary());
    import(link, SYNC_FD, TEMPORARY);
    simulator_signal_from_outside(link);
    SEND(0, .waits = {{link}});
    EXPECT_SUCCESS(vkQueueWaitIdle(queues[0]));
    forget_finished_works();
    expect_wait_takes_the_earlier_signal(SUBMIT, link);
}

TEST(another_process_may_have_taken_the_signal_of_a_shared_semaphore)
{
    START_PROGRAM(USUAL);
    const VkExportSemaphoreCreateInfo exported = {TYPE(EXPORT_SEMAPHORE_CREATE_INFO), NULL, OPAQUE_FD};
    const VkSemaphoreCreateInfo info = {TYPE(SEMAPHORE_CREATE_INFO), &exported};
    VkSemaphore links[] = {VK_NULL_HANDLE, binary()};
    EXPECT_SUCCESS(vkCreateSemaphore(rig.device, &info, NULL, &links[0]));
    import(links[1], OPAQUE_FD, PERMANENT);
    for (uint32_t i = 0; i < LENGTH(links); i++) {
        simulator_wait_from_outside(signalled(links[i]));
        expect_wait_takes_the_held_signal(links[i]);
    }
    vkDestroySemaphore(rig.device, links[0], NULL);
}

TEST(a_signal_that_was_overwritten_is_owed_no_wait)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = binary();
    /* To the layer, this is a program that skips a present and signals the semaphore again. */
    simulator_wait_from_outside(signalled(link));
    EXPECT_SUCCESS(present(0, signalled(link)));
    expect_wait_takes_the_held_signal(link);
}

TEST(a_failed_submit_neither_signals_nor_waits)
{
    START_PROGRAM(USUAL);
    VkSemaphore link = signalled(binary());
    send_in_vain((struct batch){.waits = {{link}}});
    expect_wait_takes_the_earlier_signal(SUBMIT, link);
    forget_finished_works();
    send_in_vain((struct batch){.waits = {{timeline(1), 1}}, .signals = {{link}}});
    expect_wait_takes_the_held_signal(link);
    forget_finished_works();
    EXPECT_SUCCESS(acquire(link, FOREVER, false));
    send_in_vain((struct batch){.waits = {{link}}});
    expect_wait_takes_the_earlier_signal(SUBMIT, link);
}

TEST(a_failed_signal_is_not_the_latest_of_a_shared_semaphore)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), turns = timeline(0), link = binary();
    import(link, OPAQUE_FD, PERMANENT);
    send_in_vain((struct batch){.waits = {{timeline(1), 1}}, .signals = {{link}}});
    SEND(1, 1, .waits = {{gate, 1}}, .signals = {{link}});
    SEND(2, 2, .waits = {{link}}, .signals = {{turns, 1}});
    SEND(1, 3, .waits = {{turns, 1}}, .signals = {{link}});
    EXPECT_SUCCESS(signal_on_host(gate, 1));
    expect_finished_by_now("123");
}

RUN_TESTS(PROGRAM_CASE(a_wait_is_not_held_for_a_later_signal),
          PROGRAM_CASE(held_signals_serve_their_waits_in_turn),
          PROGRAM_CASE(a_signal_may_overtake_one_that_was_submitted_earlier),
          PROGRAM_CASE(held_signals_may_overtake_each_other),
          PROGRAM_CASE(a_wait_stays_held_when_the_signal_submitted_last_has_overtaken_its_own),
          PROGRAM_CASE(a_failed_present_takes_no_signal),
          PROGRAM_CASE(a_present_takes_the_earlier_signal_and_leaves_the_later),
          PROGRAM_CASE(an_export_of_a_sync_file_does_too),
          PROGRAM_CASE(an_acquire_is_a_signal_if_it_gives_an_image),
          PROGRAM_CASE(an_imported_sync_file_is_one_signal_however_many_it_replaces),
          PROGRAM_CASE(an_imported_sync_file_leaves_the_semaphores_own_signal_open),
          PROGRAM_CASE(another_process_may_have_taken_the_signal_of_a_shared_semaphore),
          PROGRAM_CASE(a_signal_that_was_overwritten_is_owed_no_wait),
          PROGRAM_CASE(a_failed_submit_neither_signals_nor_waits),
          PROGRAM_CASE(a_failed_signal_is_not_the_latest_of_a_shared_semaphore))
