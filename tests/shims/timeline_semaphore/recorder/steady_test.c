/* Programs that run for ever: what they allocate, and how many calls they cost. */
#include "program.h"

#define WARMING_FRAMES 200
#define FRAMES 500

static const struct loop {
    uint32_t frames_in_flight;
    bool has_fence, presents;
} loops[] = {{1}, {3}, {1, true}, {3, true, true}};

static void run_frames(const struct loop *loop, enum command command)
{
    VkSemaphore frames = timeline(0), drawn[] = {binary(), binary(), binary(), binary()};
    VkFence fences[] = {fence(), fence(), fence(), fence()};
    struct simulator_counts warm = {0};
    size_t allocations = 0;
    for (uint64_t frame = 0; frame < WARMING_FRAMES + FRAMES; frame++) {
        if (frame == WARMING_FRAMES) {
            warm = simulator_counts();
            allocations = heap.attempts;
        }
        VkFence done = loop->has_fence ? fences[frame % 4] : VK_NULL_HANDLE;
        VkSemaphore image = loop->presents ? drawn[frame % 4] : VK_NULL_HANDLE;
        if (done)
            EXPECT_SUCCESS(vkResetFences(rig.device, 1, &done));
        EXPECT_SUCCESS(TRY_TO_SEND(command, 0, done, 0, {{frames, frame}}, {{frames, frame + 1}, {image}}));
        if (image) {
            EXPECT_SUCCESS(present(1, image));
            EXPECT_SUCCESS(vkQueueWaitIdle(queues[1]));
        }
        if (frame + 2 > loop->frames_in_flight)
            EXPECT_SUCCESS(wait_on_host(frames, frame + 2 - loop->frames_in_flight, FOREVER));
    }
    EXPECT(heap.attempts, allocations);
    EXPECT(simulator_counts().objects_made, warm.objects_made);
    EXPECT(simulator_counts().submits - warm.submits, FRAMES * (1 + loop->has_fence + loop->presents));
    EXPECT_SUCCESS(vkDeviceWaitIdle(rig.device));
}

TEST(a_frame_allocates_nothing_and_only_a_fence_adds_a_submit)
{
    FOR_EACH(loop, loops) {
        for (int variant = 0; variant < 3; variant++) {
            START_PROGRAM(.driver_has_synchronization2 = variant == 2);
            recorder_set_recording(false);
            run_frames(loop, variant ? SUBMIT2 : SUBMIT);
        }
    }
}

/* Every call has a batch that signals, which `plain_batches` follow. */
static void signal_for_ever(enum command command, uint32_t plain_batches)
{
    START_PROGRAM(.driver_has_synchronization2 = true);
    recorder_set_recording(false);
    VkSemaphore steps = timeline(0), others = timeline(0);
    size_t bytes = 0;
    uint64_t objects = 0;
    for (uint64_t value = 1; value <= 10000; value++) {
        const struct batch batches[2] = {{.signals = {{steps, value}, {others, value}}}};
        EXPECT_SUCCESS(send_batches(command, 0, 1 + plain_batches, batches, VK_NULL_HANDLE));
        if (value % 10 == 0)
            simulator_run(0, ALL_STEPS);
        if (value == 1000) {
            bytes = heap.live_bytes;
            objects = simulator_counts().objects_made;
        }
    }
    EXPECT(heap.live_bytes, bytes);
    EXPECT(simulator_counts().objects_made, objects);
}

TEST(signalling_without_waiting_keeps_memory_and_objects_flat)
{
    FOR_EACH(command, all_commands) {
        signal_for_ever(*command, 0);
        signal_for_ever(*command, 1);
    }
}

TEST(what_a_burst_needed_is_given_back)
{
    START_PROGRAM(USUAL);
    recorder_set_recording(false);
    VkSemaphore steps = timeline(0);
    const size_t bytes = heap.live_bytes;
    for (uint64_t value = 1; value <= 10000; value++)
        SEND(0, .waits = {{steps, value % 2 ? value : 0}}, .signals = {{steps, value + 1}});
    EXPECT_SUCCESS(signal_on_host(steps, 1));
    EXPECT(simulator_counts().live_objects > 20000, true);
    EXPECT_SUCCESS(wait_on_host(steps, 10001, FOREVER));
    EXPECT(simulator_counts().live_objects < 400, true);
    EXPECT(heap.live_bytes - bytes < 65536, true);
}

RUN_TESTS(PROGRAM_CASE(a_frame_allocates_nothing_and_only_a_fence_adds_a_submit),
          PROGRAM_CASE(signalling_without_waiting_keeps_memory_and_objects_flat),
          PROGRAM_CASE(what_a_burst_needed_is_given_back))
