/* A program that uses timeline semaphores, over the linked-in layer, over the simulator. */
#ifndef SYNC2_TESTS_TIMELINE_PROGRAM_H
#define SYNC2_TESTS_TIMELINE_PROGRAM_H

#include "fixtures.h"
#include "simulator/simulator.h"

#define TIMELINE_EXTENSION "VK_KHR_timeline_semaphore"
#define SYNC_FD VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_SYNC_FD_BIT
#define QUEUE_COUNT 4
#define MOST_POINTS 6
#define MOST_BATCHES 4
#define FOREVER UINT64_MAX
#define MILLISECOND UINT64_C(1000000)

struct program {
    struct simulation simulation;
    bool driver_has_synchronization2;
    bool omits_feature; /* It enables the extension by name alone. */
    bool omits_layer;
    uint32_t group_size;
};

extern VkQueue queues[QUEUE_COUNT];
/* All the layer's memory comes from here. */
extern struct ledger heap;

#define USUAL .simulation = {0}
#define START_PROGRAM(...) start_program((struct program){__VA_ARGS__})
void start_program(struct program program);

/* Destroys the device and what was made below. Nothing may have leaked, and no rule been breached. */
void end_program(void);

/* The same for a test, which begins with a program and may leave work unfinished. */
int tear_down_program(void **state);
#define PROGRAM_CASE(name) cmocka_unit_test_teardown(name, tear_down_program)

VkResult create_timeline(uint64_t value, VkSemaphore *semaphore);
/* These last until the program ends. */
VkSemaphore timeline(uint64_t value);
VkSemaphore binary(void);
VkFence fence(void);

/* A wait or a signal. A list of them ends at a null semaphore. */
struct point {
    VkSemaphore semaphore;
    uint64_t value;
};

struct batch {
    uint32_t work; /* What the simulator's observer is told. */
    struct point waits[MOST_POINTS], signals[MOST_POINTS];
    const void *chain; /* Behind the values. */
};

enum command {
    SUBMIT,
    SUBMIT2,
    BIND_SPARSE,
};
extern const enum command all_commands[3];

/* Waits are at WAIT_STAGE. What the layer is given is overwritten when the call returns. */
#define WAIT_STAGE VK_PIPELINE_STAGE_TRANSFER_BIT
VkResult send_batches(enum command command, uint32_t queue, uint32_t count, const struct batch *batches,
                      VkFence done);
#define TRY_TO_SEND(command, queue, done, ...) \
    send_batches(command, queue, 1, &(struct batch){__VA_ARGS__}, done)
#define SEND(queue, ...) EXPECT_SUCCESS(TRY_TO_SEND(SUBMIT, queue, VK_NULL_HANDLE, __VA_ARGS__))

VkResult present(uint32_t queue, VkSemaphore wait);
VkResult export_sync_file(VkSemaphore semaphore);
VkResult signal_on_host(VkSemaphore semaphore, uint64_t value);
VkResult wait_on_host(VkSemaphore semaphore, uint64_t value, uint64_t timeout);
VkResult wait_for_points(const struct point *points, VkSemaphoreWaitFlags flags, uint64_t timeout);
VkResult wait_for_fence(VkFence done, uint64_t timeout);
uint64_t counter_of(VkSemaphore semaphore);

/* Without another observer: the works that have finished, in that order, each as a digit. */
const char *finished_works(void);
void forget_finished_works(void);
#define EXPECT_FINISHED(digits) assert_string_equal(finished_works(), digits)

/* Between the two calls the layer's log is kept, and must come to one line with `part` in it. */
void begin_refusal(void);
void expect_refusal(const char *part);

#endif
