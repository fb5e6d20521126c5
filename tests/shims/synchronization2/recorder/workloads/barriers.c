/* A third each of global, buffer and image barriers. A resource's handle is its barrier's index plus one. */
#include "workloads/workloads.h"

#define PAIR_COUNT 4096
#define EVENT HANDLE(VkEvent, 0xe7e47)
#define WRITE ACCESS(TRANSFER_WRITE)
#define READ ACCESS(TRANSFER_READ)
#define LOCAL VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED
#define WHOLE_IMAGE               \
    {                             \
        ASPECT(COLOR), 0, 1, 0, 1 \
    }

static const VkDependencyInfo *dependency;
static struct recorder_call legacy;

static uint32_t third(uint32_t size)
{
    return (size + 2) / 3;
}

/* Six bits of `number` choose among DRAW_INDIRECT to VERTEX_SHADER, and FRAGMENT_SHADER to
 * LATE_FRAGMENT_TESTS. */
static VkFlags64 stages_for(uint32_t number)
{
    return (number & 7) << 1 | (number >> 3 & 7) << 7;
}

static uint32_t number_of(VkFlags64 stages)
{
    return (uint32_t)((stages >> 1 & 7) | (stages >> 7 & 7) << 3);
}

#define SCOPES(i) STAGE(COPY) | stages_for(i), WRITE, STAGE(BLIT) | stages_for((i) / 64), READ

static void prepare_dependency(uint32_t size)
{
    uint32_t count = third(size);
    const VkMemoryBarrier2 *memory =
        GENERATED(VkMemoryBarrier2, count, (VkMemoryBarrier2){TYPE(MEMORY_BARRIER_2), NULL, SCOPES(i)});
    const VkBufferMemoryBarrier2 *buffers =
        GENERATED(VkBufferMemoryBarrier2, count,
                  (VkBufferMemoryBarrier2){TYPE(BUFFER_MEMORY_BARRIER_2), NULL, SCOPES(i), LOCAL,
                                           HANDLE(VkBuffer, i + 1), 0, VK_WHOLE_SIZE});
    const VkImageMemoryBarrier2 *images =
        GENERATED(VkImageMemoryBarrier2, count,
                  (VkImageMemoryBarrier2){TYPE(IMAGE_MEMORY_BARRIER_2), NULL, SCOPES(i), LAYOUT(TRANSFER_DST),
                                          LAYOUT(READ_ONLY), LOCAL, HANDLE(VkImage, i + 1), WHOLE_IMAGE});
    dependency = SEALED(VkDependencyInfo, {TYPE(DEPENDENCY_INFO), NULL, VK_DEPENDENCY_BY_REGION_BIT, count,
                                           memory, count, buffers, count, images});
}

static void prepare_legacy(uint32_t size)
{
    uint32_t count = third(size);
    legacy = (struct recorder_call){.memory_count = count, .buffer_count = count, .image_count = count};
    legacy.memory =
        GENERATED(VkMemoryBarrier, count, (VkMemoryBarrier){TYPE(MEMORY_BARRIER), NULL, WRITE, READ});
    legacy.buffers = GENERATED(VkBufferMemoryBarrier, count,
                               (VkBufferMemoryBarrier){TYPE(BUFFER_MEMORY_BARRIER), NULL, WRITE, READ, LOCAL,
                                                       HANDLE(VkBuffer, i + 1), 0, VK_WHOLE_SIZE});
    legacy.images =
        GENERATED(VkImageMemoryBarrier, count,
                  (VkImageMemoryBarrier){TYPE(IMAGE_MEMORY_BARRIER), NULL, WRITE, READ, LAYOUT(TRANSFER_DST),
                                         LAYOUT(READ_ONLY), LOCAL, HANDLE(VkImage, i + 1), WHOLE_IMAGE});
}

static VkResult send_barriers(void)
{
    vkCmdPipelineBarrier2KHR(rig.cmd, dependency);
    return VK_SUCCESS;
}

static VkResult send_wait(void)
{
    vkCmdWaitEvents2KHR(rig.cmd, 1, &(VkEvent){EVENT}, dependency);
    return VK_SUCCESS;
}

#define LEGACY_STAGES (STAGE(TRANSFER) | stages_for(63))
#define LEGACY_ARRAYS \
    legacy.memory_count, legacy.memory, legacy.buffer_count, legacy.buffers, legacy.image_count, legacy.images

static VkResult send_legacy_barriers(void)
{
    vkCmdPipelineBarrier(rig.cmd, LEGACY_STAGES, LEGACY_STAGES, VK_DEPENDENCY_BY_REGION_BIT, LEGACY_ARRAYS);
    return VK_SUCCESS;
}

static VkResult send_legacy_wait(void)
{
    vkCmdWaitEvents(rig.cmd, 1, &(VkEvent){EVENT}, LEGACY_STAGES, LEGACY_STAGES, LEGACY_ARRAYS);
    return VK_SUCCESS;
}

static bool covers(const struct recorder_call *call, uint32_t index)
{
    return !((STAGE(TRANSFER) | stages_for(index)) & ~call->src_stages) &&
           !((STAGE(TRANSFER) | stages_for(index / 64)) & ~call->dst_stages);
}

static uint32_t pair_of(const struct recorder_call *call)
{
    return number_of(call->src_stages) + 64 * number_of(call->dst_stages);
}

#define EXPECT_ACCESSES(barrier) \
    (EXPECT((barrier).srcAccessMask, WRITE), EXPECT((barrier).dstAccessMask, READ))

struct arrivals {
    bool exact_stages;
    uint32_t count;
    bool globals[PAIR_COUNT];
    bool *buffers, *images;
};

static void note_resource(const struct arrivals *arrivals, const struct recorder_call *call, bool *seen,
                          uint64_t handle)
{
    assert_in_range(handle, 1, arrivals->count);
    uint32_t index = (uint32_t)handle - 1;
    assert_false(seen[index]);
    seen[index] = true;
    assert_true(arrivals->exact_stages ? pair_of(call) == index % PAIR_COUNT : covers(call, index));
}

static void note_call(struct arrivals *arrivals, const struct recorder_call *call)
{
    assert_true(covers(call, 0));
    for (uint32_t i = 0; i < call->memory_count; i++)
        EXPECT_ACCESSES(call->memory[i]);
    arrivals->globals[pair_of(call)] |= call->memory_count != 0;
    for (uint32_t i = 0; call->memory_count && !arrivals->exact_stages && i < PAIR_COUNT; i++)
        arrivals->globals[i] |= covers(call, i);
    for (uint32_t i = 0; i < call->buffer_count; i++) {
        EXPECT_ACCESSES(call->buffers[i]);
        note_resource(arrivals, call, arrivals->buffers, NUMBER(call->buffers[i].buffer));
    }
    for (uint32_t i = 0; i < call->image_count; i++) {
        EXPECT_ACCESSES(call->images[i]);
        EXPECT(call->images[i].newLayout, LAYOUT(SHADER_READ_ONLY));
        note_resource(arrivals, call, arrivals->images, NUMBER(call->images[i].image));
    }
}

static void check_arrivals(const char *command, uint32_t size, bool exact_stages)
{
    uint32_t count = third(size);
    struct arrivals arrivals = {exact_stages, count, .buffers = test_calloc(count, sizeof(bool)),
                                .images = test_calloc(count, sizeof(bool))};
    for (uint32_t i = 0; i < recorder_call_count(); i++) {
        const struct recorder_call *call = recorder_call_at(i);
        assert_string_equal(call->name, command);
        if (call->event_count) {
            /* Every part of a wait must name all that was set (01158). */
            EXPECT(call->events[0], EVENT);
            EXPECT(call->src_stages, recorder_call_at(0)->src_stages);
        } else {
            EXPECT(call->flags, VK_DEPENDENCY_BY_REGION_BIT);
        }
        note_call(&arrivals, call);
    }
    for (uint32_t i = 0; i < count; i++)
        assert_true(arrivals.globals[i % PAIR_COUNT] && arrivals.buffers[i] && arrivals.images[i]);
    test_free(arrivals.buffers);
    test_free(arrivals.images);
}

static void check_barriers(uint32_t size)
{
    check_arrivals("vkCmdPipelineBarrier", size, true);
}

static void check_legacy_barriers(uint32_t size)
{
    check_arrivals("vkCmdPipelineBarrier", size, false);
}

static void check_wait(uint32_t size)
{
    check_arrivals("vkCmdWaitEvents", size, false);
}

static VkImageLayout step(uint32_t index)
{
    static const VkImageLayout cycle[] = {LAYOUT(TRANSFER_DST), VK_IMAGE_LAYOUT_GENERAL,
                                          LAYOUT(TRANSFER_SRC)};
    return cycle[index % LENGTH(cycle)];
}

/* The worst case for grouping: each transition continues the one before, and stage pairs take turns. */
static void prepare_transitions(uint32_t size)
{
    const VkImageMemoryBarrier2 *images =
        GENERATED(VkImageMemoryBarrier2, size,
                  (VkImageMemoryBarrier2){TYPE(IMAGE_MEMORY_BARRIER_2), NULL, SCOPES(i % 2), step(i),
                                          step(i + 1), LOCAL, HANDLE(VkImage, 1), WHOLE_IMAGE});
    dependency = SEALED(VkDependencyInfo, {TYPE(DEPENDENCY_INFO), .imageMemoryBarrierCount = size, images});
}

static void check_transitions(uint32_t size)
{
    EXPECT(recorder_call_count(), size);
    for (uint32_t i = 0; i < size; i++) {
        const struct recorder_call *call = recorder_call_at(i);
        EXPECT(call->image_count, 1);
        EXPECT(call->images->oldLayout, step(i));
        EXPECT(pair_of(call), i % 2);
    }
}

const struct workload sync2_barriers = {"vkCmdPipelineBarrier2", DELIVERS_ALL, prepare_dependency,
                                        send_barriers, check_barriers};
const struct workload chained_transitions = {"vkCmdPipelineBarrier2 on one image", DELIVERS_ALL,
                                             prepare_transitions, send_barriers, check_transitions};
const struct workload sync2_wait = {"vkCmdWaitEvents2", DELIVERS_ALL, prepare_dependency, send_wait,
                                    check_wait};
const struct workload legacy_barriers = {"vkCmdPipelineBarrier", DELIVERS_ALL, prepare_legacy,
                                         send_legacy_barriers, check_legacy_barriers};
const struct workload legacy_wait = {"vkCmdWaitEvents", DELIVERS_ALL, prepare_legacy, send_legacy_wait,
                                     check_wait};
