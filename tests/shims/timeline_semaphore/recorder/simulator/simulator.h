/*
 * The simulator: the recorder, with queues that take their time and complete in a seeded random order. It has
 * only binary semaphores, and reports every breach of their rules, of those of fences, and of the rule that
 * one thread at a time uses a queue.
 *
 * A queue starts its batches in order and finishes them in order, but may start one before it has finished
 * the last. A fence is signalled some time after the semaphores of its call. Sparse binds and presents keep
 * no order at all. There is no thread: the queues advance inside the driver's commands.
 *
 * It serves one device at a time, with one queue in each family. Calls on queues go on to the recorder.
 */
#ifndef SYNC2_TESTS_SIMULATOR_H
#define SYNC2_TESTS_SIMULATOR_H

#include "ledger.h"
#include "recorder.h"

struct simulation {
    uint64_t seed;
    /* The most steps that the queues take in a call. With none, they advance only for a thread that waits. */
    uint32_t eagerness;
    /* Threads often give way to each other inside a submit. */
    bool yields;
    /*
     * Told when a batch starts, and when it has finished but not yet signalled. `work` is the handle of its
     * first command buffer, or of the first buffer that it binds. It must not call Vulkan.
     */
    void (*observer)(uint64_t work, bool has_finished);
};

struct simulator_counts {
    uint64_t submits;       /* Calls, binds and presents among them. */
    uint64_t fence_queries; /* Waits and requests for the status. */
    uint64_t objects_made, live_objects, pending_jobs;
    uint32_t sleepers; /* Threads that wait for stalled queues. */
};

/* Every call that can fail is an attempt in this ledger. A refused one returns `simulator_error`. */
extern struct ledger simulator_calls;
extern VkResult simulator_error;

/* Begins anew, before the device is created. */
void simulator_reset(struct simulation simulation);

/* While they are stalled, the queues advance only through simulator_run, and waits sleep. */
void simulator_stall(bool is_stalled);

/* Takes up to so many steps on a queue. A batch takes two, one to start and one to finish, and so does a
 * fence. */
void simulator_run(uint32_t family, uint32_t steps);
#define ALL_STEPS UINT32_MAX

/* What another process does to a semaphore with no work pending. It takes effect at once. */
void simulator_signal_from_outside(VkSemaphore semaphore);
void simulator_wait_from_outside(VkSemaphore semaphore);

/* What a temporary import does: until its next wait is submitted, `semaphore` stands for `payload`. */
void simulator_lend(VkSemaphore semaphore, VkSemaphore payload);

/* Drops all work. From now on, commands that can return VK_ERROR_DEVICE_LOST do. */
void simulator_lose_device(void);

struct simulator_counts simulator_counts(void);

/* The first breach since the last call, or null. */
const char *simulator_take_breach(void);

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL simulator_get_instance_proc_addr(VkInstance instance,
                                                                          const char *name);

#endif
