/*
 * Real copies that nothing but timeline semaphores puts in order. None has a barrier towards another, so
 * validation reports a hazard if a wait is lost, even though the rasterizer runs them one after another.
 */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"

#define BYTES 65536
#define ALL VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT
#define AT(semaphore, value) (&(VkSemaphoreSubmitInfo[]){semaphore_at(semaphore, ALL, value)}[0])
#define MILLISECOND 1000000

static VkSemaphore timeline(uint64_t value)
{
    const VkSemaphoreTypeCreateInfo type = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, NULL,
                                            VK_SEMAPHORE_TYPE_TIMELINE, value};
    return CREATE(gpu, Semaphore, .pNext = &type);
}

static struct buffer filled(int byte)
{
    const struct buffer buffer =
        gpu_buffer(gpu, BYTES, VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    memset(buffer.data, byte, BYTES);
    return buffer;
}

static void expect_filled(struct buffer buffer, int byte)
{
    static char expected[BYTES];
    assert_memory_equal(buffer.data, memset(expected, byte, BYTES), BYTES);
}

static void submit_copy(struct buffer from, struct buffer to, const VkSemaphoreSubmitInfo *wait,
                        const VkSemaphoreSubmitInfo *signal, VkFence fence)
{
    VkCommandBuffer commands = gpu_begin_commands(gpu, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    vkCmdCopyBuffer(commands, from.handle, to.handle, 1, &(VkBufferCopy){.size = BYTES});
    order_memory(commands, COPY_WRITE, HOST_READ);
    gpu_submit(gpu, commands, wait, signal, fence);
}

static void signal_on_host(VkSemaphore semaphore, uint64_t value)
{
    const VkSemaphoreSignalInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, NULL, semaphore, value};
    CHECK(vkSignalSemaphoreKHR(gpu->device, &info));
}

static VkResult wait_on_host(VkSemaphore semaphore, uint64_t value, uint64_t timeout)
{
    const VkSemaphoreWaitInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, NULL, 0, 1, &semaphore, &value};
    return vkWaitSemaphoresKHR(gpu->device, &info, timeout);
}

static uint64_t counter_of(VkSemaphore semaphore)
{
    uint64_t value;
    CHECK(vkGetSemaphoreCounterValueKHR(gpu->device, semaphore, &value));
    return value;
}

TEST(frames_follow_one_another, NEED_TIMELINES)
{
    const struct buffer buffers[] = {filled(7), filled(0), filled(0)};
    VkSemaphore frames = timeline(0);
    for (uint64_t frame = 0; frame < 60; frame++) {
        submit_copy(buffers[frame % 3], buffers[(frame + 1) % 3], AT(frames, frame), AT(frames, frame + 1),
                    VK_NULL_HANDLE);
        if (frame >= 2)
            CHECK(wait_on_host(frames, frame - 1, GPU_TIMEOUT_NS));
    }
    CHECK(wait_on_host(frames, 60, GPU_TIMEOUT_NS));
    assert_int_equal(counter_of(frames), 60);
    for (uint32_t i = 0; i < LENGTH(buffers); i++)
        expect_filled(buffers[i], 7);
}

TEST(work_waits_for_the_host, NEED_TIMELINES)
{
    const struct buffer source = filled(1), middle = filled(0), target = filled(0);
    VkSemaphore gate = timeline(4), link = CREATE(gpu, Semaphore, .flags = 0);
    VkFence done = CREATE(gpu, Fence, .flags = 0);
    submit_copy(source, middle, AT(gate, 6), AT(link, 0), VK_NULL_HANDLE);
    submit_copy(middle, target, AT(link, 0), AT(gate, UINT64_MAX), done);

    signal_on_host(gate, 5);
    assert_int_equal(vkWaitForFences(gpu->device, 1, &done, VK_TRUE, 5 * MILLISECOND), VK_TIMEOUT);
    assert_int_equal(wait_on_host(gate, 6, MILLISECOND), VK_TIMEOUT);
    memset(source.data, 2, BYTES);
    signal_on_host(gate, 100);
    gpu_wait(gpu, done);
    expect_filled(target, 2);
    assert_true(counter_of(gate) == UINT64_MAX);
}

TEST(one_signal_serves_many_waits, NEED_TIMELINES)
{
    const struct buffer source = filled(3), shared = filled(0);
    struct buffer targets[8];
    VkSemaphore gate = timeline(0), ready = timeline(0);
    submit_copy(source, shared, AT(gate, 1), AT(ready, 50), VK_NULL_HANDLE);
    for (uint32_t i = 0; i < LENGTH(targets); i++)
        submit_copy(shared, targets[i] = filled(0), AT(ready, 1 + 7 * i), NULL, VK_NULL_HANDLE);
    signal_on_host(gate, 1);
    CHECK(vkQueueWaitIdle(gpu->queue));
    for (uint32_t i = 0; i < LENGTH(targets); i++)
        expect_filled(targets[i], 3);
}

TEST(a_fence_alone_stays_behind_held_work, NEED_TIMELINES)
{
    const struct buffer source = filled(4), target = filled(0);
    VkSemaphore gate = timeline(0);
    VkFence done = CREATE(gpu, Fence, .flags = 0);
    submit_copy(source, target, AT(gate, 1), NULL, VK_NULL_HANDLE);
    CHECK(vkQueueSubmit(gpu->queue, 0, NULL, done));
    assert_int_equal(vkGetFenceStatus(gpu->device, done), VK_NOT_READY);
    signal_on_host(gate, 1);
    gpu_wait(gpu, done);
    expect_filled(target, 4);
}

TEST(signals_that_nobody_waits_for_are_reused, NEED_TIMELINES)
{
    VkSemaphore progress = timeline(0);
    for (uint64_t value = 1; value <= 300; value++) {
        const VkTimelineSemaphoreSubmitInfo values = {VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO,
                                                      .signalSemaphoreValueCount = 1,
                                                      .pSignalSemaphoreValues = &value};
        const VkSubmitInfo batch = {VK_STRUCTURE_TYPE_SUBMIT_INFO, &values, .signalSemaphoreCount = 1,
                                    .pSignalSemaphores = &progress};
        CHECK(vkQueueSubmit(gpu->queue, 1, &batch, VK_NULL_HANDLE));
    }
    CHECK(vkDeviceWaitIdle(gpu->device));
    assert_int_equal(counter_of(progress), 300);
}

#define ROUNDS UINT64_C(20)

static void *answer_each_round(void *semaphore)
{
    for (uint64_t round = 0; round < ROUNDS; round++) {
        CHECK(wait_on_host(*(VkSemaphore *)semaphore, 2 * round, GPU_TIMEOUT_NS));
        signal_on_host(*(VkSemaphore *)semaphore, 2 * round + 1);
    }
    return NULL;
}

TEST(a_thread_and_the_queue_take_turns, NEED_TIMELINES)
{
    const struct buffer buffers[] = {filled(5), filled(0)};
    VkSemaphore turn = timeline(0);
    pthread_t partner;
    assert_int_equal(pthread_create(&partner, NULL, answer_each_round, &turn), 0);
    for (uint64_t round = 0; round < ROUNDS; round++)
        submit_copy(buffers[round % 2], buffers[(round + 1) % 2], AT(turn, 2 * round + 1),
                    AT(turn, 2 * round + 2), VK_NULL_HANDLE);
    CHECK(vkQueueWaitIdle(gpu->queue));
    pthread_join(partner, NULL);
    assert_int_equal(counter_of(turn), 2 * ROUNDS);
    expect_filled(buffers[1], 5);
}

TEST(queues_are_given_their_work_in_reverse, NEED_TIMELINES | NEED_FAMILIES)
{
    const struct buffer buffers[] = {filled(6), filled(0), filled(0), filled(0)};
    VkSemaphore steps = timeline(0);
    for (uint32_t step = 3; step-- > 0;) {
        gpu_use_family(gpu, step);
        submit_copy(buffers[step], buffers[step + 1], AT(steps, step), AT(steps, step + 1), VK_NULL_HANDLE);
    }
    CHECK(wait_on_host(steps, 3, GPU_TIMEOUT_NS));
    expect_filled(buffers[3], 6);
}

TEST(two_queues_wait_for_a_third, NEED_TIMELINES | NEED_FAMILIES)
{
    const struct buffer source = filled(8), shared = filled(0), targets[] = {filled(0), filled(0)};
    VkSemaphore ready = timeline(0);
    for (uint32_t i = 0; i < LENGTH(targets); i++) {
        gpu_use_family(gpu, 1 + i);
        submit_copy(shared, targets[i], AT(ready, 1), NULL, VK_NULL_HANDLE);
    }
    gpu_use_family(gpu, 0);
    submit_copy(source, shared, NULL, AT(ready, 1), VK_NULL_HANDLE);
    CHECK(vkDeviceWaitIdle(gpu->device));
    for (uint32_t i = 0; i < LENGTH(targets); i++)
        expect_filled(targets[i], 8);
}

int main(int argc, char **argv)
{
    if (argc < 2 || strlen(argv[1]) != 3) {
        fprintf(stderr, "Usage: %s 1.0|1.1 [families]\nCTest sets up its environment.\n", argv[0]);
        return 2;
    }
    const struct CMUnitTest one_queue[] = {
        CASE(frames_follow_one_another),
        CASE(work_waits_for_the_host),
        CASE(one_signal_serves_many_waits),
        CASE(a_fence_alone_stays_behind_held_work),
        CASE(signals_that_nobody_waits_for_are_reused),
        CASE(a_thread_and_the_queue_take_turns),
    };
    const struct CMUnitTest three_queues[] = {
        CASE(queues_are_given_their_work_in_reverse),
        CASE(two_queues_wait_for_a_third),
    };
    rig.minor_version = (uint32_t)(argv[1][2] - '0');
    rig_open_instance();
    const int failures = argc > 2 ? cmocka_run_group_tests(three_queues, NULL, NULL)
                                  : cmocka_run_group_tests(one_queue, NULL, NULL);
    rig_close_instance();
    return failures || validation_take_errors() ? EXIT_FAILURE : EXIT_SUCCESS;
}
