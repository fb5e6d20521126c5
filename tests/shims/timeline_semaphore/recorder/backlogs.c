#include "backlogs.h"

#include "seeded_random.h"

static VkSemaphore gate, steps;
static uint32_t finished_count;

static uint32_t follow(uint32_t number, uint32_t count, struct batch *batch)
{
    (void)count;
    batch->waits[1] = (struct point){steps, number - 1};
    batch->signals[0] = (struct point){steps, number};
    return 0;
}

static uint32_t take_turns(uint32_t number, uint32_t count, struct batch *batch)
{
    follow(number, count, batch);
    return number % QUEUE_COUNT;
}

static uint32_t wait_for_the_first(uint32_t number, uint32_t count, struct batch *batch)
{
    (void)count;
    *(number == 1 ? &batch->signals[0] : &batch->waits[1]) = (struct point){steps, 1};
    return number % QUEUE_COUNT;
}

/* The first half signals, and the second waits for values from all over the first. */
static uint32_t wait_at_random(uint32_t number, uint32_t count, struct batch *batch)
{
    if (number <= count / 2)
        batch->signals[0] = (struct point){steps, number};
    else
        batch->waits[1] = (struct point){steps, 1 + random_below(&(struct random){number}, count / 2)};
    return number > count / 2;
}

const struct backlog backlogs[5] = {
    {"a chain on one queue", follow},
    {"a chain across queues", take_turns},
    {"a chain, one at a time", take_turns, true},
    {"many waiters on one value", wait_for_the_first},
    {"waits for random values", wait_at_random},
};

static void count_finished(uint64_t work, bool has_finished)
{
    (void)work;
    finished_count += has_finished;
}

void hold_backlog(const struct backlog *backlog, uint32_t count)
{
    START_PROGRAM({.observer = count_finished});
    recorder_set_recording(false);
    gate = timeline(0);
    steps = timeline(0);
    finished_count = 0;
    for (uint32_t number = 1; number <= count; number++) {
        struct batch batch = {number, {{gate, backlog->trickles ? number : 1}}};
        const uint32_t queue = backlog->describe(number, count, &batch);
        EXPECT_SUCCESS(send_batches(SUBMIT, queue, 1, &batch, VK_NULL_HANDLE));
    }
    EXPECT(simulator_counts().submits, 0);
}

void release_backlog(const struct backlog *backlog, uint32_t count)
{
    for (uint32_t value = 1; value <= (backlog->trickles ? count : 1); value++)
        EXPECT_SUCCESS(signal_on_host(gate, value));
}

void finish_backlog(uint32_t count)
{
    EXPECT_SUCCESS(vkDeviceWaitIdle(rig.device));
    EXPECT(finished_count, count);
}
