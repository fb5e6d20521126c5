/* What the shim keeps for a device, and for each of its command buffers. */
#ifndef SYNC2_DYNAMIC_STATE_DEVICE_H
#define SYNC2_DYNAMIC_STATE_DEVICE_H

#include "layer/command_buffers.h"
#include "shim_list.h"
#include "shims/dynamic_state/commands.h"
#include "shims/dynamic_state/variation.h"
#include "support/keeper.h"

#define COMPILE_LOCK_COUNT 8
#define MOST_FEEDBACK_COUNTERS 4

/*
 * The parts of a pipeline layout hold its set layouts, theirs hold their immutable samplers, and a sampler's
 * holds its conversion. Those of a render pass have each subpass's aspects.
 */
enum kept_kind {
    KEPT_SHADER_MODULE,
    KEPT_CONVERSION,
    KEPT_SAMPLER,
    KEPT_SET_LAYOUT,
    KEPT_PIPELINE_LAYOUT,
    KEPT_RENDER_PASS,
    KEPT_PIPELINE_CACHE,
    KEPT_KIND_COUNT,
};

struct state_device {
    struct state_commands next;
    const struct device *base;
    struct emulation emulation;
    /* Until the layer has warned that it cannot bound vertex buffers, on a device where that shows. */
    atomic_bool must_warn_of_sizes;

    /* Guards changes to `pipelines`. It is never held across a call to the driver. */
    struct lock lock;
    struct handle_map pipelines; /* Graphics pipelines, to a struct pipeline. */
    struct keeper keepers[KEPT_KIND_COUNT];

    /*
     * A merge needs its pipeline cache to itself (VUID 10202), and the application cannot know that a draw
     * uses it. So a compile takes one of these locks, each in turn, and a merge takes them all.
     */
    struct lock compile_locks[COMPILE_LOCK_COUNT];
    atomic_uint compiles_begun;
    atomic_uint variants_compiled;
};

enum feedback_phase {
    FEEDBACK_OFF,
    FEEDBACK_HELD_BACK, /* The application has begun it, and the driver does not know yet. */
    FEEDBACK_ON,
};

/* See transform_feedback.c. */
struct feedback {
    enum feedback_phase phase;
    uint32_t first, count;
    bool has_counters, has_offsets;
    VkBuffer counters[MOST_FEEDBACK_COUNTERS];
    VkDeviceSize offsets[MOST_FEEDBACK_COUNTERS];
};

struct draw_state {
    /* Something has changed since the last draw. */
    bool is_stale;
    uint64_t values;
    /* Of the pipeline that the application has bound; null if that has no emulated state. */
    struct variants *variants;
    /* Which of them the driver has bound. Null if none, as after most of the application's binds. */
    VkPipeline bound;
    /* That of the pipeline which the application has bound, or zero if there is none yet. */
    uint64_t dynamic_signature;
    uint32_t strides[MOST_BINDINGS];
    struct feedback feedback;
};

void sync2_init_keepers(struct state_device *device);

/* `handle` is a VkDevice or a VkCommandBuffer. */
static inline struct state_device *state_device_of(const void *handle)
{
    return device_of(handle)->states[SLOT_dynamic_state];
}

static inline struct draw_state *draw_state_of(const struct device *base, VkCommandBuffer handle)
{
    return command_buffer_state(base, find_command_buffer(base, handle), SLOT_dynamic_state);
}

#endif
