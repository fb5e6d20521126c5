/* Random valid commands on random devices, judged by a model of the specification. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "trial.h"

#define USAGE                                                                                       \
    "Usage: %s [--seed N] [--devices N] [--only PATTERN]\n"                                         \
    "Each device has a seed of its own, counted from --seed (default 1), which decides all of its " \
    "commands.\n"
#define EVENT_QUEUES (WORKING_QUEUES | QUEUE_VIDEO_DECODE | QUEUE_VIDEO_ENCODE)

enum {
    /* A device costs far more through the loader, but only there do hooks find it by their quickest way. */
    LINKED_DEVICES = 300,
    LOADER_DEVICES = 40,
    TRIALS_PER_DEVICE = 40
};

static const struct kind {
    const char *name;
    trial_function *run;
    VkQueueFlags queues;
    bool heap_fails;
} kinds[] = {
    {"pipeline_barriers", try_pipeline_barrier, ~0u},
    {"legacy_pipeline_barriers", try_legacy_pipeline_barrier, ~0u},
    {"barriers_without_heap", try_pipeline_barrier, ~0u, true},
    {"legacy_barriers_without_heap", try_legacy_pipeline_barrier, ~0u, true},
    {"read_only_layouts", try_read_only_layout, ~0u},
    {"events", try_events, EVENT_QUEUES},
    {"legacy_events", try_legacy_events, EVENT_QUEUES},
    {"resets_timestamps_and_markers", try_lone_stages, WORKING_QUEUES},
    {"attachments", try_attachment, VK_QUEUE_GRAPHICS_BIT},
    {"subpass_dependencies", try_subpass_dependency, VK_QUEUE_GRAPHICS_BIT},
    {"barriers_in_render_passes", try_barrier_in_render_pass, VK_QUEUE_GRAPHICS_BIT},
    {"legacy_barriers_in_render_passes", try_legacy_barrier_in_render_pass, VK_QUEUE_GRAPHICS_BIT},
    {"submits", try_submit, ~0u},
    {"legacy_submits", try_legacy_submit, ~0u},
};

static uint64_t first_seed = 1;
static uint64_t device_count;

/* Where a test stands, for the message after a failure. */
static struct {
    bool running;
    uint64_t seed;
    struct place place;
} progress;

static void try_device(const struct kind *kind, uint64_t seed)
{
    progress.seed = seed;
    struct random random = {seed};
    struct world world;
    world_open(&world, &random);
    for (uint32_t i = 0; i < TRIALS_PER_DEVICE; i++) {
        const uint32_t family = random_below(&random, world.family_count);
        const struct trial trial = {&random, &world, world_place(&world, family), rig.cmds[family],
                                    kind->heap_fails};
        progress.place = trial.place;
        recorder_clear();
        ledger_refuse(&world_heap, 0, kind->heap_fails ? SIZE_MAX : 0);
        const char *fault = trial.place.queue & kind->queues ? kind->run(&trial) : NULL;
        ledger_refuse(&world_heap, 0, 0);
        if (fault)
            fail_msg("%s", fault);
    }
    world_close(&world);
}

/* A generator that stopped making some bit would otherwise pass in silence. */
static void assert_every_bit_was_tried(void)
{
    for (uint32_t bit = 0; bit < STAGE_COUNT; bit++)
        assert_int_equal(bits_tried.stages >> bit & 1, stage_facts[bit].name != NULL);
    for (uint32_t bit = 0; bit < ACCESS_COUNT; bit++)
        assert_int_equal(bits_tried.accesses >> bit & 1, access_facts[bit].name != NULL);
}

static void try_kind(void **state)
{
    const struct kind *kind = *state;
    progress.running = true;
    for (uint64_t i = 0; i < device_count; i++)
        try_device(kind, first_seed + i);
    progress.running = false;
    if (kind->run == try_pipeline_barrier && device_count >= LINKED_DEVICES)
        assert_every_bit_was_tried();
}

static int tear_down(void **state)
{
    const struct kind *kind = *state;
    if (progress.running)
        print_error("Vulkan 1.%u, queue family %u with flags %#x, merge_barriers %d, capabilities %#" PRIx64
                    "\nReplay with: --only %s --seed %" PRIu64 " --devices 1\n",
                    VK_API_VERSION_MINOR(rig.setup.gpu.api_version), progress.place.family,
                    progress.place.queue, rig.setup.merge_barriers, progress.place.capabilities, kind->name,
                    progress.seed);
    return harness_tear_down(state);
}

static bool read_number(const char *text, uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && !*end && !errno;
}

static bool read_option(const char *name, const char *value)
{
    if (strcmp(name, "--seed") == 0)
        return read_number(value, &first_seed);
    if (strcmp(name, "--devices") == 0)
        return read_number(value, &device_count) && device_count;
    cmocka_set_test_filter(value);
    return strcmp(name, "--only") == 0;
}

int main(int argc, char **argv)
{
    device_count = harness_is_linked ? LINKED_DEVICES : LOADER_DEVICES;
    for (int i = 1; i < argc; i += 2) {
        if (i + 1 == argc || !read_option(argv[i], argv[i + 1])) {
            (void)fprintf(stderr, USAGE, argv[0]);
            return 2;
        }
    }
    struct CMUnitTest tests[LENGTH(kinds)];
    for (size_t i = 0; i < LENGTH(kinds); i++)
        tests[i] = (struct CMUnitTest){kinds[i].name, try_kind, NULL, tear_down, (void *)&kinds[i]};
    return cmocka_run_group_tests(tests, harness_set_up, NULL) != 0;
}
