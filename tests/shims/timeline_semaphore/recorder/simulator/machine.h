/* The simulator's queues, and the objects that they act on. All of it is used with `machine.lock` taken. */
#ifndef SYNC2_TESTS_SIMULATOR_MACHINE_H
#define SYNC2_TESTS_SIMULATOR_MACHINE_H

#include <pthread.h>

#include "seeded_random.h"
#include "simulator.h"

struct semaphore {
    uint64_t signals_submitted, waits_submitted, signals_done, waits_done;
    uint32_t pending_uses;
    struct semaphore *temporary; /* Takes its place up to and including the next wait. */
};

struct fence {
    bool is_signalled, is_pending, is_being_submitted;
    uint32_t waiters;
};

/* A batch, a present or the signal of a fence. */
struct job {
    struct job *next;
    uint64_t work, call;
    struct fence *fence;
    bool has_started;
    uint32_t wait_count, signal_count;
    struct use {
        struct semaphore *semaphore;
        uint64_t ordinal; /* The wait with a given ordinal is for the signal with the same. */
    } uses[];             /* The waits, and then the signals. */
};

struct lane {
    struct job *first, *last;
};

struct queue {
    VkQueue handle;
    bool is_in_use;
    struct lane ordered, unordered;
    struct job *unstarted; /* The first such job of the ordered ones. */
};

struct machine {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct simulation simulation;
    struct random random;
    struct simulator_counts counts;
    struct queue queues[RECORDER_MAX_FAMILIES];
    uint32_t queue_count;
    bool is_stalled, is_lost;
    const char *breach;
};

extern struct machine machine;

/* Notes a breach unless `holds`. A lost device has no rules about what is pending. */
void machine_require(bool holds, const char *rule);

/* What a new signal or wait acts on. */
struct semaphore *machine_use_payload(struct semaphore *named, bool is_wait);

/* The caller fills in the semaphores. */
struct job *machine_new_job(uint64_t work, uint32_t wait_count, uint32_t signal_count);
void machine_enqueue(struct queue *queue, struct job *job, bool is_ordered);

/* One step, on any queue that can take one. */
bool machine_step(void);

/* As many steps as the simulation takes in a call. */
void machine_pass_time(void);

/* Advances, or sleeps if nothing can, until `is_over` or the time is. */
VkResult machine_wait(bool (*is_over)(const void *), const void *subject, uint64_t timeout);

void machine_lose_device(void);

#endif
