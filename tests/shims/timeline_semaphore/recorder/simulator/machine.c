#include "machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define SECOND 1000000000
/* No test waits this long on purpose. */
#define PATIENCE (UINT64_C(100) * SECOND)

struct machine machine = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
struct ledger simulator_calls;
VkResult simulator_error;

void machine_require(bool holds, const char *rule)
{
    if (holds || machine.is_lost || machine.breach)
        return;
    machine.breach = rule;
    fprintf(stderr, "simulator: %s\n", rule);
}

struct job *machine_new_job(uint64_t work, uint32_t wait_count, uint32_t signal_count)
{
    struct job *job = calloc(1, sizeof(*job) + (wait_count + signal_count) * sizeof(struct use));
    if (!job)
        abort();
    *job = (struct job){
        .work = work, .call = machine.counts.submits, .wait_count = wait_count, .signal_count = signal_count};
    return job;
}

struct semaphore *machine_use_payload(struct semaphore *named, bool is_wait)
{
    struct semaphore *payload = named->temporary ? named->temporary : named;
    if (is_wait)
        named->temporary = NULL;
    return payload;
}

void machine_enqueue(struct queue *queue, struct job *job, bool is_ordered)
{
    for (uint32_t i = 0; i < job->wait_count + job->signal_count; i++) {
        struct semaphore *semaphore = machine_use_payload(job->uses[i].semaphore, i < job->wait_count);
        job->uses[i].semaphore = semaphore;
        const bool has_signal = semaphore->signals_submitted > semaphore->waits_submitted;
        if (i < job->wait_count)
            machine_require(has_signal, "a wait has no submitted signal of its own");
        else
            machine_require(!has_signal, "a signal follows another, with no wait between");
        job->uses[i].ordinal =
            ++*(i < job->wait_count ? &semaphore->waits_submitted : &semaphore->signals_submitted);
        semaphore->pending_uses++;
    }
    struct lane *lane = is_ordered ? &queue->ordered : &queue->unordered;
    *(lane->first ? &lane->last->next : &lane->first) = job;
    lane->last = job;
    if (is_ordered && !queue->unstarted)
        queue->unstarted = job;
    machine.counts.pending_jobs++;
}

static void observe(const struct job *job, bool has_finished)
{
    if (job->work && machine.simulation.observer)
        machine.simulation.observer(job->work, has_finished);
}

static bool try_to_start(struct job *job)
{
    for (uint32_t i = 0; i < job->wait_count; i++) {
        if (job->uses[i].semaphore->signals_done < job->uses[i].ordinal)
            return false;
    }
    for (uint32_t i = 0; i < job->wait_count; i++)
        job->uses[i].semaphore->waits_done++;
    job->has_started = true;
    observe(job, false);
    return true;
}

/* `previous` is null for the lane's first job. */
static void finish(struct lane *lane, struct job *previous, struct job *job)
{
    observe(job, true);
    for (uint32_t i = 0; i < job->wait_count + job->signal_count; i++) {
        struct semaphore *semaphore = job->uses[i].semaphore;
        if (i >= job->wait_count)
            machine_require(semaphore->signals_done++ == semaphore->waits_done,
                            "a semaphore is signalled again before its wait has executed");
        semaphore->pending_uses--;
    }
    if (job->fence) {
        job->fence->is_pending = false;
        job->fence->is_signalled = true;
    }
    *(previous ? &previous->next : &lane->first) = job->next;
    if (lane->last == job)
        lane->last = previous;
    machine.counts.pending_jobs--;
    free(job);
}

static bool start_next(struct queue *queue)
{
    if (!queue->unstarted || !try_to_start(queue->unstarted))
        return false;
    queue->unstarted = queue->unstarted->next;
    return true;
}

static bool finish_next(struct queue *queue)
{
    if (!queue->ordered.first || !queue->ordered.first->has_started)
        return false;
    finish(&queue->ordered, NULL, queue->ordered.first);
    return true;
}

static bool advance_unordered_from(struct lane *lane, uint32_t skipped)
{
    for (struct job *job = lane->first, *previous = NULL; job; previous = job, job = job->next) {
        if (skipped) {
            skipped--;
        } else if (job->has_started) {
            finish(lane, previous, job);
            return true;
        } else if (!(job->fence && previous && previous->call == job->call) && try_to_start(job)) {
            return true;
        }
    }
    return false;
}

/* A fence waits for the binds of its own call alone. */
static bool advance_unordered(struct queue *queue)
{
    return queue->unordered.first &&
           (advance_unordered_from(&queue->unordered, random_below(&machine.random, 4)) ||
            advance_unordered_from(&queue->unordered, 0));
}

bool machine_step(void)
{
    static bool (*const actions[])(struct queue *) = {start_next, finish_next, advance_unordered};
    const uint32_t first_action = random_below(&machine.random, 3);
    const uint32_t first_queue = random_below(&machine.random, machine.queue_count);
    for (uint32_t i = 0; machine.counts.pending_jobs && i < 3 * machine.queue_count; i++) {
        if (actions[(first_action + i) % 3](&machine.queues[(first_queue + i / 3) % machine.queue_count]))
            return true;
    }
    return false;
}

void machine_pass_time(void)
{
    uint32_t steps = random_below(&machine.random, machine.simulation.eagerness + 1);
    while (!machine.is_stalled && steps-- && machine_step())
        continue;
}

VkResult machine_wait(bool (*is_over)(const void *), const void *subject, uint64_t timeout)
{
    struct timespec end;
    clock_gettime(CLOCK_REALTIME, &end);
    const uint64_t nanoseconds = (uint64_t)end.tv_nsec + (timeout < PATIENCE ? timeout : PATIENCE);
    end = (struct timespec){end.tv_sec + (time_t)(nanoseconds / SECOND), (long)(nanoseconds % SECOND)};

    while (!machine.is_lost && !is_over(subject)) {
        if (!timeout)
            return VK_TIMEOUT;
        if (!machine.is_stalled && machine_step())
            continue;
        machine.counts.sleepers++;
        const int error = pthread_cond_timedwait(&machine.changed, &machine.lock, &end);
        machine.counts.sleepers--;
        machine_require(!error || timeout < PATIENCE, "a wait never ends");
        if (error)
            return VK_TIMEOUT;
    }
    return machine.is_lost ? VK_ERROR_DEVICE_LOST : VK_SUCCESS;
}

static void drop(struct lane *lane)
{
    for (struct job *next; lane->first; lane->first = next) {
        next = lane->first->next;
        free(lane->first);
    }
}

void machine_lose_device(void)
{
    machine.is_lost = true;
    for (struct queue *queue = machine.queues; queue < machine.queues + RECORDER_MAX_FAMILIES; queue++) {
        drop(&queue->ordered);
        drop(&queue->unordered);
        queue->unstarted = NULL;
    }
    machine.counts.pending_jobs = 0;
    pthread_cond_broadcast(&machine.changed);
}

void simulator_reset(struct simulation simulation)
{
    machine_lose_device();
    machine.simulation = simulation;
    machine.random = (struct random){simulation.seed};
    machine.counts = (struct simulator_counts){0};
    machine.is_stalled = machine.is_lost = false;
    machine.queue_count = 0;
    for (uint32_t i = 0; i < RECORDER_MAX_FAMILIES; i++)
        machine.queues[i] = (struct queue){0};
    ledger_refuse(&simulator_calls, 0, 0);
}

void simulator_stall(bool is_stalled)
{
    pthread_mutex_lock(&machine.lock);
    machine.is_stalled = is_stalled;
    pthread_cond_broadcast(&machine.changed);
    pthread_mutex_unlock(&machine.lock);
}

void simulator_run(uint32_t family, uint32_t steps)
{
    pthread_mutex_lock(&machine.lock);
    struct queue *queue = &machine.queues[family];
    while (steps-- && (finish_next(queue) || start_next(queue) || advance_unordered(queue)))
        continue;
    pthread_cond_broadcast(&machine.changed);
    pthread_mutex_unlock(&machine.lock);
}

void simulator_lose_device(void)
{
    pthread_mutex_lock(&machine.lock);
    machine_lose_device();
    pthread_mutex_unlock(&machine.lock);
}

struct simulator_counts simulator_counts(void)
{
    pthread_mutex_lock(&machine.lock);
    const struct simulator_counts counts = machine.counts;
    pthread_mutex_unlock(&machine.lock);
    return counts;
}

const char *simulator_take_breach(void)
{
    pthread_mutex_lock(&machine.lock);
    const char *breach = machine.breach;
    machine.breach = NULL;
    pthread_mutex_unlock(&machine.lock);
    return breach;
}
