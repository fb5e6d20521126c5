/* Runs one shim's workloads, and prints a name and a number per line. report.py runs it. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "workload.h"

#define ROUNDS 100
#define ROUND_NANOSECONDS 2e5
#define COUNTED_CALLS 200
#define WARMING_CALLS 16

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
    for (const struct workload *workload = workloads; workload->name; workload++) {
        open_stage(&stage, layer, workload->shape);
        loop_function *loop = workload->prepare(&stage, workload->size);
        /* The first calls bind symbols and warm caches. */
        loop(stage.commands[0], WARMING_CALLS);
        printf("%s\t%f\n", workload->name,
               timed ? time_per_call(loop, workload->on_two_threads) : counted_calls(loop));
        if (workload->release)
            workload->release(&stage);
        close_stage(&stage);
    }
}

int main(int argc, char **argv)
{
    const char *mode = argc > 1 ? argv[1] : "";
    if (strcmp(mode, "time") != 0 && strcmp(mode, "count") != 0) {
        fprintf(stderr, "usage: %s time|count [LAYER[:LAYER]]\n", argv[0]);
        return 2;
    }
    run_workloads(argc > 2 ? argv[2] : NULL, strcmp(mode, "time") == 0);
    return 0;
}
