/* What one call costs: allocations, locks, writes to shared memory, and stack. */
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "barriers.h"
#include "libc_calls.h"
#include "workloads/workloads.h"

#define ORDINARY_SIZE 16
#define HUGE_SIZE 200000
#define STACK_LIMIT 8192
#define PAINT 0x5a
#define PAGE_ALIGNED _Alignas(65536)

/* Nothing is reused, and a loader parses its manifests here. */
static PAGE_ALIGNED unsigned char heap[1 << 26];
static size_t heap_used;

static VKAPI_ATTR void *VKAPI_CALL take_from_heap(void *user, size_t size, size_t alignment,
                                                  VkSystemAllocationScope scope)
{
    (void)user, (void)scope;
    heap_used = (heap_used + alignment - 1) / alignment * alignment + size;
    if (heap_used > sizeof(heap))
        abort();
    return heap + heap_used - size;
}

/* Only a loader reallocates. The old block lies lower in the heap, so all that is read is the heap's. */
static VKAPI_ATTR void *VKAPI_CALL move_in_heap(void *user, void *old, size_t size, size_t alignment,
                                                VkSystemAllocationScope scope)
{
    void *memory = take_from_heap(user, size, alignment, scope);
    return old ? memmove(memory, old, size) : memory;
}

static VKAPI_ATTR void VKAPI_CALL leave_in_heap(void *user, void *memory)
{
    (void)user, (void)memory;
}

static const VkAllocationCallbacks heap_callbacks = {NULL, take_from_heap, move_in_heap, leave_in_heap};

/* All that the layer knows of the device is read-only meanwhile, its locks included. */
static void expect_no_trace(const struct workload *workload)
{
    struct ledger mallocs = {0};
    size_t used = heap_used, locks = locks_taken();
    recorder_set_recording(false);
    watch_malloc(&mallocs);
    EXPECT(mprotect(heap, sizeof(heap), PROT_READ), 0);
    VkResult result = send_workload(workload);
    EXPECT(mprotect(heap, sizeof(heap), PROT_READ | PROT_WRITE), 0);
    watch_malloc(NULL);
    EXPECT_SUCCESS(result);
    EXPECT(heap_used - used + mallocs.attempts, 0);
    EXPECT(locks_taken(), locks);
}

/* cmocka comes here straight from a write that faulted. */
static int thaw_and_tear_down(void **state)
{
    watch_malloc(NULL);
    return mprotect(heap, sizeof(heap), PROT_READ | PROT_WRITE) || harness_tear_down(state);
}

static VkResult send_the_eight_commands(void)
{
    send_each_command();
    return VK_SUCCESS;
}

static const struct workload each_command = {"each of the eight commands", .send = send_the_eight_commands};

TEST(ordinary_recording_and_submitting_allocate_lock_and_write_nothing)
{
    start_for_workloads(&heap_callbacks);
    expect_no_trace(&each_command);
    FOR_EACH(workload, workloads) {
        if (*workload == &render_pass || *workload == &render_pass2)
            continue;
        prepare_workload(*workload, ORDINARY_SIZE);
        expect_no_trace(*workload);
        release_workload(*workload);
    }
}

static PAGE_ALIGNED unsigned char stack[1 << 20];
static uintptr_t stack_top;

static void *send_on_stack(void *workload)
{
    stack_top = (uintptr_t)__builtin_frame_address(0);
    EXPECT_SUCCESS(send_workload(workload));
    return NULL;
}

/* The recorder's and the caller's few words are counted too. */
static size_t stack_depth(const struct workload *workload, uint32_t size)
{
    prepare_workload(workload, size);
    /* The dynamic linker's stack is spent in the first call. */
    EXPECT_SUCCESS(send_workload(workload));

    memset(stack, PAINT, sizeof(stack));
    pthread_attr_t attributes;
    pthread_t thread;
    EXPECT(pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, sizeof(stack)) ||
               pthread_create(&thread, &attributes, send_on_stack, (void *)workload) ||
               pthread_join(thread, NULL),
           0);
    pthread_attr_destroy(&attributes);
    release_workload(workload);

    const unsigned char *deepest = stack;
    while (*deepest == PAINT)
        deepest++;
    return stack_top - (uintptr_t)deepest;
}

TEST(no_call_takes_8_kib_of_stack_whatever_its_size)
{
    start_for_workloads(NULL);
    recorder_set_recording(false);
    FOR_EACH(workload, workloads) {
        size_t ordinary = stack_depth(*workload, ORDINARY_SIZE), huge = stack_depth(*workload, HUGE_SIZE);
        print_message("%-36s %zu bytes of stack, %zu with %d elements\n", (*workload)->name, ordinary, huge,
                      HUGE_SIZE);
        assert_in_range(ordinary, 1, STACK_LIMIT - 1);
        assert_in_range(huge, 1, STACK_LIMIT - 1);
    }
}

RUN_TESTS(cmocka_unit_test_teardown(ordinary_recording_and_submitting_allocate_lock_and_write_nothing,
                                    thaw_and_tear_down),
          CASE(no_call_takes_8_kib_of_stack_whatever_its_size))
