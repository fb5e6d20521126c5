/* What reaches the driver for a submit, and when. */
#include "program.h"

#define ALL_COMMANDS VK_PIPELINE_STAGE_ALL_COMMANDS_BIT

/* The call of this name with the given number, counted from zero. */
static const struct recorder_call *nth_call(const char *name, uint32_t number)
{
    for (uint32_t i = 0; i < recorder_call_count(); i++) {
        if (strcmp(recorder_call_at(i)->name, name) == 0 && number-- == 0)
            return recorder_call_at(i);
    }
    fail_msg("too few calls to %s", name);
    return NULL;
}

static const VkSubmitInfo *nth_submit(uint32_t number)
{
    return nth_call("vkQueueSubmit", number)->info;
}

TEST(a_call_without_timelines_goes_through_untouched)
{
    START_PROGRAM(.driver_has_synchronization2 = true);
    VkSemaphore link = binary();
    VkFence done = fence();
    const VkSubmitInfo *batches = SEALED(
        VkSubmitInfo,
        {TYPE(SUBMIT_INFO), future_struct(NULL), .signalSemaphoreCount = 1, .pSignalSemaphores = &link},
        {TYPE(SUBMIT_INFO), NULL, 1, &link, &(VkPipelineStageFlags){WAIT_STAGE}});
    EXPECT_SUCCESS(vkQueueSubmit(queues[0], 2, batches, done));
    EXPECT(recorder_call_count(), 1);
    EXPECT_POINTER(last_call("vkQueueSubmit")->given->info, batches);
    EXPECT(last_call("vkQueueSubmit")->handle, NUMBER(done));
}

TEST(a_submitted_signal_is_waited_for_on_the_device)
{
    START_PROGRAM(USUAL);
    VkSemaphore steps = timeline(3), link = binary();
    simulator_stall(true);
    SEND(0, 1, .signals = {{link}, {steps, 9}});
    SEND(1, 2, .waits = {{steps, 2}, {steps, 5}, {link}});

    EXPECT(recorder_call_count(), 2);
    const VkSubmitInfo *first = nth_submit(0), *second = nth_submit(1);
    EXPECT(first->signalSemaphoreCount, 2);
    EXPECT(first->pSignalSemaphores[0], link);
    EXPECT(second->waitSemaphoreCount, 2);
    EXPECT(second->pWaitSemaphores[0], first->pSignalSemaphores[1]);
    EXPECT(second->pWaitSemaphores[1], link);
    EXPECT(second->pWaitDstStageMask[0], WAIT_STAGE);
    EXPECT_NO_CHAIN(second);
}

TEST(a_signal_of_submit2_comes_after_all_of_its_batch)
{
    START_PROGRAM(.driver_has_synchronization2 = true);
    VkSemaphore steps = timeline(0), link = binary();
    EXPECT_SUCCESS(TRY_TO_SEND(SUBMIT2, 0, VK_NULL_HANDLE, 1, .signals = {{link}, {steps, 1}}));
    const VkSemaphoreSubmitInfo *signals = LAST_INFO(VkSubmitInfo2, "vkQueueSubmit2")->pSignalSemaphoreInfos;
    EXPECT(signals[0].stageMask, WAIT_STAGE);
    EXPECT(signals[1].stageMask, ALL_COMMANDS);
    EXPECT_SUCCESS(TRY_TO_SEND(SUBMIT2, 1, VK_NULL_HANDLE, 2, .waits = {{steps, 1}}));
    const VkSemaphoreSubmitInfo *wait = LAST_INFO(VkSubmitInfo2, "vkQueueSubmit2")->pWaitSemaphoreInfos;
    EXPECT(wait->semaphore, signals[1].semaphore);
    EXPECT(wait->stageMask, WAIT_STAGE);
}

/* GStreamer does that. */
TEST(the_extension_works_without_its_feature)
{
    FOR_EACH(command, all_commands) {
        START_PROGRAM(.omits_feature = true);
        VkSemaphore steps = timeline(0);
        EXPECT_SUCCESS(TRY_TO_SEND(*command, 0, VK_NULL_HANDLE, 1, {{steps, 1}}, {{steps, 2}}));
        EXPECT(recorder_call_count(), 0);
        EXPECT_SUCCESS(signal_on_host(steps, 1));
        EXPECT_SUCCESS(wait_on_host(steps, 2, 1000 * MILLISECOND));
        EXPECT_FINISHED("1");
    }
}

TEST(further_waiters_get_fresh_signals_from_the_signalling_queue)
{
    START_PROGRAM(USUAL);
    VkSemaphore steps = timeline(0);
    SEND(0, 1, .signals = {{steps, 1}});
    SEND(1, 2, .waits = {{steps, 1}});
    SEND(2, 3, .waits = {{steps, 1}, {steps, 1}});
    EXPECT(recorder_call_count(), 4);
    EXPECT_POINTER(nth_call("vkQueueSubmit", 2)->object, queues[0]);
    EXPECT(nth_submit(2)->signalSemaphoreCount, 2);
    simulator_run(1, ALL_STEPS);
    simulator_run(2, ALL_STEPS);
    EXPECT_FINISHED("");

    /* A signal that is complete needs none. */
    simulator_run(0, ALL_STEPS);
    SEND(3, 4, .waits = {{steps, 1}});
    EXPECT(recorder_call_count(), 5);
    EXPECT(nth_submit(4)->waitSemaphoreCount, 0);
}

TEST(a_signal_does_not_wait_for_the_rest_of_its_call)
{
    START_PROGRAM(USUAL);
    VkSemaphore steps = timeline(0), slow = binary();
    SEND(1, 3, .signals = {{slow}});
    const struct batch batches[] = {{1, .signals = {{steps, 1}}}, {2, .waits = {{slow}}}};
    EXPECT_SUCCESS(send_batches(SUBMIT, 0, 2, batches, VK_NULL_HANDLE));
    simulator_run(0, ALL_STEPS);
    EXPECT_FINISHED("1");
    EXPECT(counter_of(steps), 1);
}

TEST(what_follows_a_held_batch_is_held_with_it)
{
    FOR_EACH(command, all_commands) {
        START_PROGRAM(.driver_has_synchronization2 = true);
        VkSemaphore gate = timeline(0), link = binary();
        VkFence done = fence();
        EXPECT_SUCCESS(TRY_TO_SEND(*command, 0, VK_NULL_HANDLE, 1, .waits = {{gate, 2}}));
        SEND(0, 2, .signals = {{link}});
        SEND(1, 3, .waits = {{link}});
        EXPECT_SUCCESS(send_batches(*command, 1, 0, NULL, VK_NULL_HANDLE));
        EXPECT_SUCCESS(send_batches(*command, 1, 0, NULL, done));
        EXPECT_SUCCESS(signal_on_host(gate, 1));
        EXPECT(recorder_call_count(), 0);
        SEND(2, 4);
        EXPECT_SUCCESS(vkQueueWaitIdle(queues[2]));

        EXPECT_SUCCESS(signal_on_host(gate, 7));
        EXPECT_SUCCESS(wait_for_fence(done, FOREVER));
        EXPECT_FINISHED("4123");
    }
}

/* A bind's fence covers only its own call, and the layer makes several of one. */
TEST(a_fence_covers_all_the_binds_of_its_call)
{
    for (uint64_t seed = 0; seed < 40; seed++) {
        START_PROGRAM({seed});
        VkSemaphore gate = timeline(0);
        VkFence done = fence();
        const bool is_held = seed % 2;
        if (is_held)
            SEND(0, .waits = {{gate, 1}});
        const struct batch binds[] = {
            {1}, {1}, {1, .signals = {{is_held ? VK_NULL_HANDLE : timeline(0), 1}}}};
        EXPECT_SUCCESS(send_batches(BIND_SPARSE, 0, LENGTH(binds), binds, done));
        EXPECT_SUCCESS(signal_on_host(gate, 1));
        EXPECT_SUCCESS(wait_for_fence(done, FOREVER));
        EXPECT_FINISHED("111");
        /* Each bind has an empty batch that waits for it, and then comes the fence. */
        EXPECT(simulator_counts().submits, is_held + 2 * LENGTH(binds) + 1);
    }
}

TEST(a_binary_semaphore_serves_one_held_pair_after_another)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), turns = timeline(0), link = binary();
    for (uint32_t round = 0; round < 3; round++) {
        SEND(1, 1 + 2 * round, .waits = {{gate, 1 + round}, {turns, round}}, .signals = {{link}});
        SEND(0, 2 + 2 * round, .waits = {{link}}, .signals = {{turns, 1 + round}});
    }
    EXPECT_SUCCESS(signal_on_host(gate, 2));
    EXPECT_SUCCESS(wait_on_host(turns, 2, FOREVER));
    EXPECT_FINISHED("1234");
    EXPECT_SUCCESS(signal_on_host(gate, 3));
    EXPECT_SUCCESS(vkDeviceWaitIdle(rig.device));
    EXPECT_FINISHED("123456");
}

TEST(a_held_batch_keeps_its_chain_and_the_arrays_follow_its_semaphores)
{
    START_PROGRAM(.group_size = 2);
    VkSemaphore gate = timeline(0), steps = timeline(0), link = binary();
    SEND(1, .signals = {{link}});
    struct {
        uint32_t wait_devices[2], masks[1], signal_devices[1];
        uint64_t wait_values[2];
        VkProtectedSubmitInfo protection;
        VkTimelineSemaphoreSubmitInfo d3d12;
        VkDeviceGroupSubmitInfo group;
    } chain = {{0, 1},
               {3},
               {1},
               {0, 77},
               {TYPE(PROTECTED_SUBMIT_INFO), NULL, VK_TRUE},
               {TYPE(D3D12_FENCE_SUBMIT_INFO_KHR), &chain.protection, 2, chain.wait_values, 1, NULL},
               {TYPE(DEVICE_GROUP_SUBMIT_INFO), &chain.d3d12, 2, chain.wait_devices, 1, chain.masks, 1,
                chain.signal_devices}};
    SEND(0, 1, {{gate, 1}, {link}}, {{steps, 1}}, &chain.group);
    memset(&chain, 0xa5, sizeof(chain));
    EXPECT_SUCCESS(signal_on_host(gate, 1));

    const VkSubmitInfo *sent = nth_submit(1);
    EXPECT_CHAIN(sent, TYPE(DEVICE_GROUP_SUBMIT_INFO), TYPE(D3D12_FENCE_SUBMIT_INFO_KHR),
                 TYPE(PROTECTED_SUBMIT_INFO));
    const VkDeviceGroupSubmitInfo *group = sent->pNext;
    const VkTimelineSemaphoreSubmitInfo *d3d12 = group->pNext;
    EXPECT(sent->waitSemaphoreCount, 1);
    EXPECT(group->waitSemaphoreCount, 1);
    EXPECT(group->pWaitSemaphoreDeviceIndices[0], 1);
    EXPECT(group->pCommandBufferDeviceMasks[0], 3);
    EXPECT(group->pSignalSemaphoreDeviceIndices[0], 1);
    EXPECT(d3d12->waitSemaphoreValueCount, 1);
    EXPECT(d3d12->pWaitSemaphoreValues[0], 77);
    EXPECT(((const VkProtectedSubmitInfo *)d3d12->pNext)->protectedSubmit, VK_TRUE);

    /* A fresh signal comes from the same device of the group. */
    SEND(2, 2, .waits = {{steps, 1}, {steps, 1}});
    EXPECT(CHAINED(VkDeviceGroupSubmitInfo, nth_submit(2), DEVICE_GROUP_SUBMIT_INFO)
               ->pSignalSemaphoreDeviceIndices[0],
           1);
}

TEST(signals_on_several_devices_of_a_group_are_refused)
{
    START_PROGRAM(.driver_has_synchronization2 = true, .group_size = 2);
    const VkSemaphoreSubmitInfo signals[] = {
        {TYPE(SEMAPHORE_SUBMIT_INFO), NULL, timeline(0), 1, ALL_COMMANDS, 0},
        {TYPE(SEMAPHORE_SUBMIT_INFO), NULL, timeline(0), 1, ALL_COMMANDS, 1}};
    const VkSubmitInfo2 batch = {TYPE(SUBMIT_INFO_2), .signalSemaphoreInfoCount = 2,
                                 .pSignalSemaphoreInfos = signals};
    begin_refusal();
    const VkResult result = vkQueueSubmit2KHR(queues[0], 1, &batch, VK_NULL_HANDLE);
    expect_refusal("several devices of a group");
    EXPECT(result, VK_ERROR_UNKNOWN);
    EXPECT(recorder_call_count(), 0);
}

TEST(an_unknown_struct_is_passed_on_but_cannot_be_held)
{
    START_PROGRAM(USUAL);
    VkSemaphore steps = timeline(0);
    SEND(0, 1, .signals = {{steps, 1}}, .chain = future_struct(NULL));
    expect_future_struct(nth_submit(0));

    begin_refusal();
    const VkResult result =
        TRY_TO_SEND(SUBMIT, 0, VK_NULL_HANDLE, 2, {{steps, 2}}, .chain = future_struct(NULL));
    expect_refusal("unknown struct 1000999000");
    EXPECT(result, VK_ERROR_UNKNOWN);

    const VkDeviceGroupSubmitInfo group = {TYPE(DEVICE_GROUP_SUBMIT_INFO), NULL, 1, &(uint32_t){0}};
    EXPECT_SUCCESS(vkQueueWaitIdle(queues[0]));
    begin_refusal();
    const VkResult hidden =
        TRY_TO_SEND(SUBMIT, 0, VK_NULL_HANDLE, 3, {{steps, 1}}, .chain = future_struct(&group));
    expect_refusal("behind an unknown struct");
    EXPECT(hidden, VK_ERROR_UNKNOWN);
    EXPECT_FINISHED("1");
}

TEST(a_batch_may_have_a_thousand_semaphores)
{
    const uint32_t count = 1000;
    START_PROGRAM(USUAL);
    const VkSemaphore *semaphores = GENERATED(VkSemaphore, count, timeline(0));
    const uint64_t *values = GENERATED(uint64_t, count, i + 1);
    const VkPipelineStageFlags *stages = GENERATED(VkPipelineStageFlags, count, WAIT_STAGE);
    const VkSubmitInfo *wait = SEALED(
        VkSubmitInfo,
        {TYPE(SUBMIT_INFO),
         SEALED(VkTimelineSemaphoreSubmitInfo, {TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO), NULL, count, values}),
         count, semaphores, stages, 0, GARBAGE, 0, GARBAGE});
    const VkSubmitInfo *signal =
        SEALED(VkSubmitInfo, {TYPE(SUBMIT_INFO),
                              SEALED(VkTimelineSemaphoreSubmitInfo,
                                     {TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO), NULL, 0, GARBAGE, count, values}),
                              0, GARBAGE, GARBAGE, 0, GARBAGE, count, semaphores});
    EXPECT_SUCCESS(vkQueueSubmit(queues[1], 1, wait, VK_NULL_HANDLE));
    EXPECT_SUCCESS(vkQueueSubmit(queues[2], 1, wait, VK_NULL_HANDLE));
    EXPECT_SUCCESS(vkQueueSubmit(queues[0], 1, signal, VK_NULL_HANDLE));
    EXPECT(recorder_call_count(), 4);
    EXPECT(nth_submit(3)->waitSemaphoreCount, count);
    const VkSemaphoreWaitInfo all = {TYPE(SEMAPHORE_WAIT_INFO), NULL, 0, count, semaphores, values};
    EXPECT_SUCCESS(vkWaitSemaphoresKHR(rig.device, &all, FOREVER));
    EXPECT(counter_of(semaphores[count - 1]), count);
}

TEST(a_batch_that_cannot_be_held_goes_after_the_work_that_its_own_call_releases)
{
    START_PROGRAM(USUAL);
    VkSemaphore steps = timeline(0);
    SEND(1, 2, {{steps, 1}}, {{steps, 2}});
    const struct batch batches[] = {{1, .signals = {{steps, 1}}},
                                    {3, {{steps, 2}}, .chain = future_struct(NULL)}};
    EXPECT_SUCCESS(send_batches(SUBMIT, 0, 2, batches, VK_NULL_HANDLE));
    EXPECT_SUCCESS(vkQueueWaitIdle(queues[0]));
    EXPECT_FINISHED("123");
}

TEST(labels_keep_their_place_among_held_batches)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0);
    char name[] = "a";
    const VkDebugUtilsLabelEXT label = {TYPE(DEBUG_UTILS_LABEL_EXT), NULL, name};
    DEVICE_COMMAND(vkQueueBeginDebugUtilsLabelEXT)(queues[0], &label);
    SEND(0, 1, .waits = {{gate, 1}});
    name[0] = 'b';
    DEVICE_COMMAND(vkQueueInsertDebugUtilsLabelEXT)(queues[0], &label);
    DEVICE_COMMAND(vkQueueEndDebugUtilsLabelEXT)(queues[0]);
    name[0] = 'c';
    EXPECT(recorder_call_count(), 1);
    EXPECT_VALUES("vkQueueBeginDebugUtilsLabelEXT", 'a');

    EXPECT_SUCCESS(signal_on_host(gate, 1));
    assert_string_equal(recorder_call_at(1)->name, "vkQueueSubmit");
    assert_string_equal(recorder_call_at(2)->name, "vkQueueInsertDebugUtilsLabelEXT");
    EXPECT(recorder_call_at(2)->values[0], 'b');
    last_call("vkQueueEndDebugUtilsLabelEXT");
}

TEST(a_present_and_a_query_go_ahead_of_held_work)
{
    START_PROGRAM(USUAL);
    VkSemaphore gate = timeline(0), drawn = binary();
    SEND(0, 1, .signals = {{drawn}});
    SEND(0, 2, .waits = {{gate, 1}});
    EXPECT_SUCCESS(present(0, drawn));
    EXPECT(LAST_INFO(VkPresentInfoKHR, "vkQueuePresentKHR")->pWaitSemaphores[0], drawn);
    uint32_t count = 0;
    vkGetQueueCheckpointDataNV(queues[0], &count, NULL);
    EXPECT(count, 2);
    EXPECT_SUCCESS(signal_on_host(gate, 1));
}

static VkSemaphore shared_gate, shared_steps;

/* The layer holds no lock inside the driver, so these calls are like those of another thread. */
static void work_during_the_present(const struct recorder_call *call)
{
    assert_string_equal(call->name, "vkQueuePresentKHR");
    recorder_observe(NULL);
    const uint64_t submits = simulator_counts().submits;
    EXPECT_SUCCESS(signal_on_host(shared_gate, 1));
    SEND(2, 4, .waits = {{shared_steps, 1}});
    EXPECT(simulator_counts().submits, submits);
}

TEST(work_for_a_busy_queue_is_left_to_the_thread_that_uses_it)
{
    START_PROGRAM(USUAL);
    shared_gate = timeline(0);
    shared_steps = timeline(0);
    VkSemaphore drawn = binary();
    SEND(0, 1, .signals = {{drawn}, {shared_steps, 1}});
    SEND(1, 2, .waits = {{shared_steps, 1}});
    SEND(0, 3, .waits = {{shared_gate, 1}});
    recorder_observe(work_during_the_present);
    EXPECT_SUCCESS(present(0, drawn));
    for (uint32_t i = 0; i < 3; i++)
        simulator_run(i, ALL_STEPS);
    EXPECT_FINISHED("1324");
}

RUN_TESTS(PROGRAM_CASE(a_call_without_timelines_goes_through_untouched),
          PROGRAM_CASE(a_submitted_signal_is_waited_for_on_the_device),
          PROGRAM_CASE(a_signal_of_submit2_comes_after_all_of_its_batch),
          PROGRAM_CASE(the_extension_works_without_its_feature),
          PROGRAM_CASE(further_waiters_get_fresh_signals_from_the_signalling_queue),
          PROGRAM_CASE(a_signal_does_not_wait_for_the_rest_of_its_call),
          PROGRAM_CASE(what_follows_a_held_batch_is_held_with_it),
          PROGRAM_CASE(a_fence_covers_all_the_binds_of_its_call),
          PROGRAM_CASE(a_binary_semaphore_serves_one_held_pair_after_another),
          PROGRAM_CASE(a_held_batch_keeps_its_chain_and_the_arrays_follow_its_semaphores),
          PROGRAM_CASE(signals_on_several_devices_of_a_group_are_refused),
          PROGRAM_CASE(an_unknown_struct_is_passed_on_but_cannot_be_held),
          PROGRAM_CASE(a_batch_may_have_a_thousand_semaphores),
          PROGRAM_CASE(a_batch_that_cannot_be_held_goes_after_the_work_that_its_own_call_releases),
          PROGRAM_CASE(labels_keep_their_place_among_held_batches),
          PROGRAM_CASE(a_present_and_a_query_go_ahead_of_held_work),
          PROGRAM_CASE(work_for_a_busy_queue_is_left_to_the_thread_that_uses_it))
