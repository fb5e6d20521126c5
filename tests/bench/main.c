/* sync2_bench time|count|precision [LAYER]: prints a name and a number per line. report.py runs it. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "workloads.h"

#define ROUNDS 100
#define ROUND_NANOSECONDS 2e5
#define COUNTED_CALLS 200

static const struct workload {
    const char *name;
    prepare_function *prepare;
    uint32_t size;
    struct stage_shape shape;
    bool on_two_threads;
} workloads[] = {
    {"Memory barrier", prepare_memory_barrier, .size = 1},
    {"Image barrier", prepare_color_barriers, .size = 1},
    {"16 image barriers", prepare_color_barriers, .size = 16},
    {"Submit", prepare_submit, .size = 1},
    {"Legacy image barrier", prepare_legacy_barrier, .size = 1},
    {"Image barrier, two threads", prepare_color_barriers, .size = 1, .on_two_threads = true},
    {"Descriptor write", prepare_plain_write, .size = 100},
    {"Full barrier, three queue families", prepare_full_barrier, .size = 1, .shape.several_families = true},
    {"Depth image barrier", prepare_depth_barrier, .size = 1},
    {"Depth image barrier, with a depth texture alive", prepare_depth_barrier, .size = 1,
     .shape.depth_texture = true},
    {"Image barrier, eighth device", prepare_color_barriers, .size = 1, .shape.earlier_devices = 7},
    {"Event set and wait", prepare_event, .size = 1},
    {"10 image barriers", prepare_color_barriers, .size = 10},
    {"100 image barriers", prepare_color_barriers, .size = 100},
    {"1,000 image barriers", prepare_color_barriers, .size = 1000},
    {"Frame mix of 10", prepare_frame, .size = 10},
    {"Frame mix of 100", prepare_frame, .size = 100},
    {"Frame mix of 1,000", prepare_frame, .size = 1000},
    {"Generic write, 100 views", prepare_generic_write, .size = 100},
    {"Generic write, 100,000 views", prepare_generic_write, .size = 100000},
    {"Generic template, 100 views", prepare_template, .size = 100},
    {"Generic template, 100,000 views", prepare_template, .size = 100000},
};

static struct stage stage;
static atomic_bool rival_started, rival_may_stop;

static void *keep_running(void *loop)
{
    while (!rival_may_stop) {
        (*(loop_function **)loop)(stage.commands[1], 1000);
        if (!rival_started)
            rival_started = true;
    }
    return NULL;
}

static double nanoseconds_of(loop_function *loop, uint32_t times)
{
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    loop(stage.commands[0], times);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return (double)(end.tv_sec - start.tv_sec) * 1e9 + (double)(end.tv_nsec - start.tv_nsec);
}

static int by_size(const void *left, const void *right)
{
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

/* The fastest round. For two threads, that would be one in which the other did not run, so the median. */
static double time_per_call(loop_function *loop, bool on_two_threads)
{
    pthread_t rival;
    rival_started = rival_may_stop = false;
    if (on_two_threads) {
        MUST(pthread_create(&rival, NULL, keep_running, &loop) ? VK_ERROR_UNKNOWN : VK_SUCCESS);
        while (!rival_started)
            continue;
    }
    uint32_t times = 16;
    while (nanoseconds_of(loop, times) < ROUND_NANOSECONDS)
        times *= 2;
    double rounds[ROUNDS];
    for (int i = 0; i < ROUNDS; i++)
        rounds[i] = nanoseconds_of(loop, times) / times;
    rival_may_stop = true;
    if (on_two_threads)
        pthread_join(rival, NULL);
    qsort(rounds, ROUNDS, sizeof(*rounds), by_size);
    return rounds[on_two_threads ? ROUNDS / 2 : 0];
}

/* callgrind counts what runs inside this function, which it knows by name. */
__attribute__((noinline)) double counted_calls(loop_function *loop)
{
    loop(stage.commands[0], COUNTED_CALLS);
    return COUNTED_CALLS;
}

static void run_workloads(const char *layer, bool timed)
{
    for (const struct workload *workload = workloads; workload < workloads + LENGTH(workloads); workload++) {
        open_stage(&stage, layer, workload->shape);
        loop_function *loop = workload->prepare(&stage, workload->size);
        /* The first call binds symbols. */
        loop(stage.commands[0], 1);
        printf("%s\t%f\n", workload->name,
               timed ? time_per_call(loop, workload->on_two_threads) : counted_calls(loop));
        release_descriptor_objects(&stage);
        close_stage(&stage);
    }
}

int main(int argc, char **argv)
{
    const char *mode = argc > 1 ? argv[1] : "";
    const char *layer = argc > 2 ? argv[2] : NULL;
    if (strcmp(mode, "time") == 0 || strcmp(mode, "count") == 0) {
        run_workloads(layer, strcmp(mode, "time") == 0);
    } else if (strcmp(mode, "precision") == 0) {
        open_stage(&stage, layer, (struct stage_shape){0});
        report_precision(&stage);
        close_stage(&stage);
    } else {
        fputs("usage: sync2_bench time|count|precision [LAYER]\n", stderr);
        return 2;
    }
    return 0;
}
