/* Threads draw with one pipeline, while another makes and destroys pipelines and merges into their cache. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "pipelines.h"

#define DRAWER_COUNT 3
#define VARIANT_COUNT 200
#define MOST_COMPILES (DRAWER_COUNT * VARIANT_COUNT + 1)

static VkPipeline shared;
static VkPipelineCache cache;
static atomic_bool finished;
static atomic_uint mistakes;

/* Relaxed, so that the test orders nothing for the layer. */
#define RELAXED(operation, ...) atomic_##operation##_explicit(__VA_ARGS__, memory_order_relaxed)
static atomic_uint compile_count;
static atomic_int compiling, merging;
static struct {
    _Atomic uint64_t handle;
    atomic_uint strides;
} compiled[MOST_COMPILES];
static _Thread_local bool is_drawer;
static _Thread_local uint64_t bound;

/* Gives way to the other threads inside a call that excludes the other kind. */
static void exclude(atomic_int *own, atomic_int *others)
{
    RELAXED(fetch_add, own, 1);
    sched_yield();
    RELAXED(fetch_add, &mistakes, RELAXED(load, others) != 0);
    RELAXED(fetch_sub, own, 1);
}

static void observe(const struct recorder_call *call)
{
    if (strcmp(call->name, "vkCmdBindPipeline") == 0) {
        bound = call->handle;
    } else if (strcmp(call->name, "vkMergePipelineCaches") == 0) {
        exclude(&merging, &compiling);
    } else if (is_drawer && strcmp(call->name, CREATE_PIPELINES) == 0) {
        exclude(&compiling, &merging);
        const unsigned index = RELAXED(fetch_add, &compile_count, 1);
        RELAXED(store, &compiled[index].strides, read_values(call->info).of[STRIDES]);
        RELAXED(store, &compiled[index].handle, call->values[0]);
    }
}

static uint32_t bound_strides(void)
{
    for (unsigned i = 0; i < MOST_COMPILES; i++) {
        if (RELAXED(load, &compiled[i].handle) == bound)
            return RELAXED(load, &compiled[i].strides);
    }
    return 0;
}

static void *draw_all(void *cmd)
{
    is_drawer = true;
    begin(cmd);
    vkCmdBindPipeline(cmd, GRAPHICS, shared);
    set_states(cmd, ALL_STATES, &usual);
    for (uint32_t i = 0; i < 2 * VARIANT_COUNT; i++) {
        const uint32_t strides = TWO_STRIDES(16 + i % VARIANT_COUNT, 4);
        set_state(cmd, STRIDES, strides, VERTICES);
        vkCmdDraw(cmd, 3, 1, 0, 0);
        RELAXED(fetch_add, &mistakes, bound_strides() != strides);
    }
    RELAXED(fetch_add, &mistakes, vkEndCommandBuffer(cmd) != VK_SUCCESS);
    return NULL;
}

static void *churn(void *source)
{
    VkPipeline pipelines[40];
    do {
        const struct ingredients own = create_ingredients();
        for (uint32_t i = 0; i < LENGTH(pipelines); i++) {
            struct blueprint blueprint;
            draw_up(&blueprint, i % 2 ? &own : &ingredients, i % 3 ? ALL_STATES : 0, &usual);
            EXPECT_SUCCESS(try_pipeline(&blueprint, cache, &pipelines[i]));
            EXPECT_SUCCESS(vkMergePipelineCaches(rig.device, cache, 1, source));
        }
        destroy_ingredients(&own);
        for (uint32_t i = 0; i < LENGTH(pipelines); i++)
            vkDestroyPipeline(rig.device, pipelines[i], NULL);
    } while (!RELAXED(load, &finished));
    return NULL;
}

TEST(threads_share_a_pipeline)
{
    START_EMULATING();
    recorder_set_handle_reuse(false);
    VkCommandPool pools[DRAWER_COUNT];
    VkCommandBuffer cmds[DRAWER_COUNT];
    for (unsigned i = 0; i < DRAWER_COUNT; i++)
        EXPECT_SUCCESS(allocate_command_buffers(pools[i] = create_pool(0), 1, &cmds[i]));
    cache = create_cache(0);
    VkPipelineCache source = create_cache(0);
    const int live = recorder_live_objects();
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
    EXPECT_SUCCESS(try_pipeline(&blueprint, cache, &shared));

    recorder_observe(observe);
    pthread_t churner, drawers[DRAWER_COUNT];
    assert_int_equal(pthread_create(&churner, NULL, churn, &source), 0);
    for (unsigned i = 0; i < DRAWER_COUNT; i++)
        assert_int_equal(pthread_create(&drawers[i], NULL, draw_all, cmds[i]), 0);
    for (unsigned i = 0; i < DRAWER_COUNT; i++)
        pthread_join(drawers[i], NULL);
    finished = true;
    pthread_join(churner, NULL);

    EXPECT(mistakes, 0);
    /* Where two threads compiled the same variant, one of them is gone. */
    EXPECT(recorder_live_objects(), live + 1 + VARIANT_COUNT);
    vkDestroyPipeline(rig.device, shared, NULL);
    EXPECT(recorder_live_objects(), live);
    for (unsigned i = 0; i < DRAWER_COUNT; i++)
        vkDestroyCommandPool(rig.device, pools[i], NULL);
}

RUN_TESTS(CASE(threads_share_a_pipeline))
