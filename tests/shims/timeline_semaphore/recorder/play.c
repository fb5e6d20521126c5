#include "play.h"

#include <inttypes.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

#include "seeded_random.h"

static struct graph graph;

static struct progress {
    uint64_t seed;
    bool has_threads;
    /* For each timeline: its value by what has really been executed, and the highest that the host has seen.
     */
    _Atomic uint64_t true_values[MOST_TIMELINES], seen_values[MOST_TIMELINES];
    atomic_bool has_started[MOST_STEPS], has_finished[MOST_STEPS];
    /* The step's calls have returned. */
    bool is_issued[MOST_STEPS];
    atomic_uint errors;
    atomic_bool is_lost;
} progress;

static pthread_mutex_t issue_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t issue_made = PTHREAD_COND_INITIALIZER;

/* cmocka cannot fail a test from another thread. */
static void require(bool holds, const struct step *step, const char *rule)
{
    if (holds)
        return;
    fprintf(stderr, "seed %" PRIu64 ", step %d: %s\n", progress.seed, step ? (int)(step - graph.steps) : -1,
            rule);
    abort();
}

#define FOR_POINTS(each, list) \
    for (const struct point *(each) = (list); (each) < (list) + MOST_POINTS && (each)->semaphore; (each)++)

/* MOST_TIMELINES for a binary semaphore. */
static uint32_t index_of(const struct point *point)
{
    for (uint32_t i = 0; i < graph.timeline_count; i++) {
        if (graph.timelines[i] == point->semaphore)
            return i;
    }
    return MOST_TIMELINES;
}

static bool is_signalled(const struct step *step, const struct point *wait)
{
    const uint32_t index = index_of(wait);
    return index < MOST_TIMELINES ? progress.true_values[index] >= wait->value
                                  : progress.has_finished[step->source];
}

static void execute_signal(const struct step *step, const struct point *signal)
{
    const uint32_t index = index_of(signal);
    if (index < MOST_TIMELINES)
        require(atomic_exchange(&progress.true_values[index], signal->value) < signal->value, step,
                "signals execute out of order");
}

static void observe(uint64_t work, bool has_finished)
{
    const struct step *step = &graph.steps[work - 1];
    if (has_finished) {
        progress.has_finished[work - 1] = true;
        FOR_POINTS(signal, step->batch.signals)
            execute_signal(step, signal);
        return;
    }
    require(!atomic_exchange(&progress.has_started[work - 1], true), step, "a batch runs twice");
    FOR_POINTS(wait, step->batch.waits)
        require(is_signalled(step, wait), step, "a batch starts before its wait is signalled");
}

static bool is_to_be_repeated(VkResult result)
{
    if (result == VK_ERROR_DEVICE_LOST)
        progress.is_lost = true;
    else if (result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY)
        progress.errors++;
    else if (result == VK_TIMEOUT || result == VK_NOT_READY)
        sched_yield();
    else
        require(result == VK_SUCCESS, NULL, "an unexpected result");
    return result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST;
}

#define PERSIST(call)               \
    while (is_to_be_repeated(call)) \
    continue

static void check_counter(const struct step *step, uint32_t index, uint64_t least)
{
    uint64_t seen = progress.seen_values[index], value;
    PERSIST(vkGetSemaphoreCounterValueKHR(rig.device, graph.timelines[index], &value));
    if (progress.is_lost)
        return;
    require(value >= seen, step, "a counter goes back");
    require(value >= least, step, "a counter is behind what the host has waited for");
    require(value <= progress.true_values[index], step, "a counter is ahead of its signals");
    while (seen < value && !atomic_compare_exchange_weak(&progress.seen_values[index], &seen, value))
        continue;
}

static void check_points(const struct step *step, const struct point *points)
{
    FOR_POINTS(point, points) {
        if (index_of(point) < MOST_TIMELINES)
            check_counter(step, index_of(point), point->value);
    }
}

static void check_complete(const struct step *step, const struct step *batch)
{
    require(progress.is_lost || progress.has_finished[batch - graph.steps], step,
            "a wait ends before its work");
    check_points(step, batch->batch.waits);
    check_points(step, batch->batch.signals);
}

static uint32_t length_of_call(const struct step *step)
{
    uint32_t length = 1;
    while (step[length - 1].shares_call_with_next)
        length++;
    return length;
}

static void send_call(const struct step *step)
{
    struct batch batches[MOST_BATCHES];
    const uint32_t count = length_of_call(step);
    for (uint32_t i = 0; i < count; i++)
        batches[i] = step[i].batch;
    PERSIST(send_batches(step->command, step->actor, count, batches, step[count - 1].fence));
}

static void wait_for_queue(const struct step *step)
{
    PERSIST(vkQueueWaitIdle(queues[step->actor]));
    for (const struct step *earlier = graph.steps; earlier < step; earlier++) {
        if (earlier->action == ACTION_SEND && earlier->actor == step->actor)
            check_complete(step, earlier);
    }
}

static void wait_for_call(const struct step *step)
{
    PERSIST(step->timeout ? wait_for_fence(step->fence, step->timeout)
                          : vkGetFenceStatus(rig.device, step->fence));
    const struct step *batch = &graph.steps[step->source];
    check_complete(step, batch);
    while (batch-- > graph.steps && batch->shares_call_with_next)
        check_complete(step, batch);
    PERSIST(vkResetFences(rig.device, 1, &step->fence));
}

static void wait_for_any(const struct step *step)
{
    PERSIST(wait_for_points(step->batch.waits, VK_SEMAPHORE_WAIT_ANY_BIT, step->timeout));
    bool is_any_signalled = progress.is_lost;
    FOR_POINTS(wait, step->batch.waits)
        is_any_signalled |= is_signalled(step, wait);
    require(is_any_signalled, step, "a wait for any ends before all");
}

static void wait_and_signal(const struct step *step)
{
    if (step->batch.waits[0].semaphore)
        PERSIST(wait_for_points(step->batch.waits, 0, step->timeout));
    check_points(step, step->batch.waits);
    FOR_POINTS(signal, step->batch.signals) {
        if (progress.is_lost)
            return;
        execute_signal(step, signal);
        /* It fails only for the work that it releases, and then the next call finds the device lost. */
        is_to_be_repeated(signal_on_host(signal->semaphore, signal->value));
    }
    check_points(step, step->batch.signals);
}

/* Returns the position after it. */
static uint32_t issue(uint32_t position)
{
    const struct step *step = &graph.steps[position];
    switch (step->action) {
    case ACTION_SEND:
        send_call(step);
        break;
    case ACTION_PRESENT:
        PERSIST(present(step->actor, step->batch.waits[0].semaphore));
        break;
    case ACTION_WAIT_FOR_QUEUE:
        wait_for_queue(step);
        break;
    case ACTION_WAIT_AND_SIGNAL:
        wait_and_signal(step);
        break;
    case ACTION_WAIT_FOR_ANY:
        wait_for_any(step);
        break;
    case ACTION_WAIT_FOR_FENCE:
        wait_for_call(step);
        break;
    }
    const uint32_t end = position + length_of_call(step);
    pthread_mutex_lock(&issue_lock);
    while (position < end)
        progress.is_issued[position++] = true;
    pthread_cond_broadcast(&issue_made);
    pthread_mutex_unlock(&issue_lock);
    return end;
}

/* A present needs all that it depends on submitted (VUID 03268), and so does a wait with no other thread. */
static bool may_be_issued(uint32_t position)
{
    const struct step *step = &graph.steps[position];
    const bool needs_all_before =
        step->action == ACTION_PRESENT || (step->action != ACTION_SEND && !progress.has_threads);
    for (uint32_t i = 0; needs_all_before && i < position; i++) {
        if (!progress.is_issued[i])
            return false;
    }
    for (uint32_t i = 0; i < length_of_call(step); i++) {
        if (step[i].source < position && !progress.is_issued[step[i].source])
            return false;
    }
    return true;
}

static uint32_t next_step_of(uint32_t actor, uint32_t position)
{
    while (position < graph.step_count && graph.steps[position].actor != actor)
        position++;
    return position;
}

static void *act(void *own_number)
{
    const uint32_t actor = *(const uint32_t *)own_number;
    for (uint32_t position = 0; (position = next_step_of(actor, position)) < graph.step_count;) {
        pthread_mutex_lock(&issue_lock);
        while (!may_be_issued(position))
            pthread_cond_wait(&issue_made, &issue_lock);
        pthread_mutex_unlock(&issue_lock);
        position = issue(position);
    }
    return NULL;
}

static void act_on_threads(void)
{
    pthread_t threads[ACTOR_COUNT];
    uint32_t actors[ACTOR_COUNT];
    for (uint32_t i = 0; i < ACTOR_COUNT; i++) {
        actors[i] = i;
        assert_int_equal(pthread_create(&threads[i], NULL, act, &actors[i]), 0);
    }
    for (uint32_t i = 0; i < ACTOR_COUNT; i++)
        pthread_join(threads[i], NULL);
}

static void act_in_turns(void)
{
    struct random random = {~progress.seed};
    uint32_t positions[ACTOR_COUNT] = {0};
    for (uint32_t left = graph.step_count; left;) {
        const uint32_t actor = random_below(&random, ACTOR_COUNT),
                       position = next_step_of(actor, positions[actor]);
        if (position < graph.step_count && may_be_issued(position)) {
            positions[actor] = issue(position);
            left -= positions[actor] - position;
        }
    }
}

/* Starts a program, whose driver and graph follow from the seed. */
static void prepare_play(uint64_t seed, uint32_t step_count, bool has_threads)
{
    static const uint32_t eagerness[] = {1, 2, 8};
    START_PROGRAM({seed, eagerness[seed % 3], has_threads, observe}, .driver_has_synchronization2 = seed % 2);
    recorder_set_recording(false);
    make_graph(&graph, seed, step_count);
    progress = (struct progress){seed, has_threads};
    for (uint32_t i = 0; i < graph.timeline_count; i++)
        progress.true_values[i] = graph.first_values[i];
}

/* Ends with an idle device. */
static struct outcome play(void)
{
    if (progress.has_threads)
        act_on_threads();
    else
        act_in_turns();
    PERSIST(vkDeviceWaitIdle(rig.device));
    require(simulator_counts().pending_jobs == 0, NULL, "an idle device still works");
    for (uint32_t i = 0; i < graph.step_count && !progress.is_lost; i++)
        require(graph.steps[i].action != ACTION_SEND || progress.has_finished[i], &graph.steps[i],
                "a batch never runs");
    for (uint32_t i = 0; i < graph.timeline_count; i++)
        check_counter(NULL, i, graph.last_values[i]);
    return (struct outcome){progress.errors, progress.is_lost};
}

static uint64_t number_from(const char *variable, uint64_t usual)
{
    const char *text = getenv(variable);
    return text ? strtoull(text, NULL, 10) : usual;
}

uint64_t first_seed(void)
{
    return number_from("SYNC2_TEST_SEED", 1);
}

uint64_t graph_count(void)
{
    return number_from("SYNC2_TEST_GRAPHS", 100);
}

void play_graphs(bool has_threads)
{
    for (current_row = first_seed(); current_row < first_seed() + graph_count(); current_row++) {
        prepare_play(current_row, MOST_STEPS, has_threads);
        const struct outcome outcome = play();
        EXPECT(outcome.errors, 0);
        EXPECT(outcome.is_lost, false);
        end_program();
    }
}

bool play_with_failure(uint64_t seed, bool has_threads, struct ledger *ledger, size_t granted, VkResult error,
                       struct outcome *outcome)
{
    harness_set_variable("VK_SYNCHRONIZATION2_LOG", "off");
    prepare_play(seed, 30, has_threads);
    simulator_error = error;
    ledger_refuse(ledger, granted, 1);
    *outcome = play();
    const bool was_refused = ledger->refusals;
    end_program();
    return was_refused;
}
