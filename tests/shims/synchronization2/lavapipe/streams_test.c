/* Random streams. SYNC2_TEST_STREAMS sets their number; the seeds count from 1. */
#include <stdlib.h>

#include "stream.h"

static uint32_t stream_count(uint32_t usual)
{
    const char *text = getenv("SYNC2_TEST_STREAMS");
    const uint32_t count = text ? (uint32_t)strtoul(text, NULL, 10) : usual;
    assert_true(count > 0);
    return count;
}

static void discard_stream(uint32_t kept_objects)
{
    vkFreeCommandBuffers(gpu->device, gpu->command_pool, 1, &rig.commands);
    gpu_release(gpu, kept_objects);
    rig_restart();
}

TEST(random_streams_are_valid, WISH_OPTIONAL_SHADERS)
{
    struct workshop workshop;
    workshop_open(&workshop);
    const uint32_t kept = gpu->object_count;
    for (uint32_t seed = 1; seed <= stream_count(60); seed++) {
        record_stream(&workshop, seed, KEEP_ALL);
        rig_run();
        if (validation_take_errors())
            fail_msg("The stream of seed %u was reported", seed);
        discard_stream(kept);
    }
}

/* This also fails if the layer adds a dependency that covers for the missing one. */
TEST(random_streams_without_one_barrier_are_reported, 0)
{
    struct workshop workshop;
    workshop_open(&workshop);
    const uint32_t kept = gpu->object_count;
    uint32_t broken = 0;
    for (uint32_t seed = 1; seed <= stream_count(30); seed++) {
        const uint32_t vital_count = record_stream(&workshop, seed, KEEP_ALL);
        discard_stream(kept);
        if (vital_count == 0)
            continue;
        validation_provoke(HAZARD);
        record_stream(&workshop, seed, seed % vital_count);
        if (!validation_reported())
            fail_msg("The stream of seed %u was not reported without barrier %u", seed, seed % vital_count);
        discard_stream(kept);
        broken++;
    }
    assert_true(broken > 0);
}

GROUP(streams, CASE(random_streams_are_valid), CASE(random_streams_without_one_barrier_are_reported))
