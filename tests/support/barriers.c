#include "barriers.h"

#define UNSEEN_RESOURCE UINT64_C(0x1234567800)
#define BUFFER_OFFSET UINT64_C(0x100000040)
#define BUFFER_SIZE 192

static struct barrier with_defaults(struct barrier barrier)
{
    if (!barrier.aspects)
        barrier.aspects = ASPECT(COLOR);
    if (!barrier.src_family && !barrier.dst_family)
        barrier.src_family = barrier.dst_family = IGNORED;
    if (!barrier.resource)
        barrier.resource = UNSEEN_RESOURCE;
    return barrier;
}

/* The members that both generations of each struct have. */
#define COMMON_MEMBERS(b, Access) \
    .pNext = (b).next, .srcAccessMask = (Access)(b).src_access, .dstAccessMask = (Access)(b).dst_access
#define FAMILY_MEMBERS(b) .srcQueueFamilyIndex = (b).src_family, .dstQueueFamilyIndex = (b).dst_family
#define BUFFER_MEMBERS(b) \
    FAMILY_MEMBERS(b), .buffer = HANDLE(VkBuffer, (b).resource), .offset = BUFFER_OFFSET, .size = BUFFER_SIZE
#define IMAGE_MEMBERS(b)                                                         \
    FAMILY_MEMBERS(b), .oldLayout = (b).old_layout, .newLayout = (b).new_layout, \
                       .image = HANDLE(VkImage, (b).resource), .subresourceRange = {(b).aspects, 1, 2, 3, 4}
#define NEW_MEMBERS(b) \
    COMMON_MEMBERS(b, VkAccessFlags2), .srcStageMask = (b).src_stages, .dstStageMask = (b).dst_stages
#define OLD_MEMBERS(b) COMMON_MEMBERS(b, VkAccessFlags)
#define SEAL_FIRST(count, array) sealed_copy(array, (count) * sizeof((array)[0]))

const void *sample_locations(const void *next)
{
    return SEALED(VkSampleLocationsInfoEXT, {TYPE(SAMPLE_LOCATIONS_INFO_EXT),
                                             next,
                                             VK_SAMPLE_COUNT_1_BIT,
                                             {1, 1},
                                             1,
                                             SEALED(VkSampleLocationEXT, {0.25F, 0.75F})});
}

VkDependencyInfo dependency(VkDependencyFlags flags, const struct barrier *barriers)
{
    VkMemoryBarrier2 memory[MAX_LISTED_BARRIERS];
    VkBufferMemoryBarrier2 buffers[MAX_LISTED_BARRIERS];
    VkImageMemoryBarrier2 images[MAX_LISTED_BARRIERS];
    VkDependencyInfo info = {TYPE(DEPENDENCY_INFO), .dependencyFlags = flags};
    for (; barriers->kind; barriers++) {
        struct barrier b = with_defaults(*barriers);
        if (b.kind == GLOBAL)
            memory[info.memoryBarrierCount++] = (VkMemoryBarrier2){TYPE(MEMORY_BARRIER_2), NEW_MEMBERS(b)};
        else if (b.kind == BUFFER)
            buffers[info.bufferMemoryBarrierCount++] =
                (VkBufferMemoryBarrier2){TYPE(BUFFER_MEMORY_BARRIER_2), NEW_MEMBERS(b), BUFFER_MEMBERS(b)};
        else
            images[info.imageMemoryBarrierCount++] =
                (VkImageMemoryBarrier2){TYPE(IMAGE_MEMORY_BARRIER_2), NEW_MEMBERS(b), IMAGE_MEMBERS(b)};
    }
    info.pMemoryBarriers = SEAL_FIRST(info.memoryBarrierCount, memory);
    info.pBufferMemoryBarriers = SEAL_FIRST(info.bufferMemoryBarrierCount, buffers);
    info.pImageMemoryBarriers = SEAL_FIRST(info.imageMemoryBarrierCount, images);
    return info;
}

const VkDependencyInfo *sealed_dependency(VkDependencyFlags flags, const struct barrier *barriers)
{
    return SEALED(VkDependencyInfo, dependency(flags, barriers));
}

struct recorder_call legacy_parameters(const struct barrier *barriers)
{
    VkMemoryBarrier memory[MAX_LISTED_BARRIERS];
    VkBufferMemoryBarrier buffers[MAX_LISTED_BARRIERS];
    VkImageMemoryBarrier images[MAX_LISTED_BARRIERS];
    struct recorder_call call = {.src_stages = barriers->src_stages, .dst_stages = barriers->dst_stages};
    for (; barriers->kind; barriers++) {
        struct barrier b = with_defaults(*barriers);
        if (b.kind == BUFFER)
            buffers[call.buffer_count++] =
                (VkBufferMemoryBarrier){TYPE(BUFFER_MEMORY_BARRIER), OLD_MEMBERS(b), BUFFER_MEMBERS(b)};
        else if (b.kind == IMAGE)
            images[call.image_count++] =
                (VkImageMemoryBarrier){TYPE(IMAGE_MEMORY_BARRIER), OLD_MEMBERS(b), IMAGE_MEMBERS(b)};
        else if (b.src_access || b.dst_access)
            memory[call.memory_count++] = (VkMemoryBarrier){TYPE(MEMORY_BARRIER), OLD_MEMBERS(b)};
    }
    call.memory = SEAL_FIRST(call.memory_count, memory);
    call.buffers = SEAL_FIRST(call.buffer_count, buffers);
    call.images = SEAL_FIRST(call.image_count, images);
    return call;
}

void send_barriers(VkCommandBuffer cmd, VkDependencyFlags flags, const struct barrier *barriers)
{
    recorder_clear();
    vkCmdPipelineBarrier2KHR(cmd, sealed_dependency(flags, barriers));
}

void send_wait(VkCommandBuffer cmd, uint64_t event, const struct barrier *barriers)
{
    recorder_clear();
    vkCmdWaitEvents2KHR(cmd, 1, sealed_copy(&event, sizeof(event)), sealed_dependency(0, barriers));
}

void send_legacy_barriers(VkCommandBuffer cmd, VkDependencyFlags flags, const struct barrier *barriers)
{
    struct recorder_call call = legacy_parameters(barriers);
    recorder_clear();
    vkCmdPipelineBarrier(cmd, (VkFlags)call.src_stages, (VkFlags)call.dst_stages, flags, call.memory_count,
                         call.memory, call.buffer_count, call.buffers, call.image_count, call.images);
}

void send_legacy_wait(VkCommandBuffer cmd, uint64_t event, const struct barrier *barriers)
{
    struct recorder_call call = legacy_parameters(barriers);
    recorder_clear();
    vkCmdWaitEvents(cmd, 1, sealed_copy(&event, sizeof(event)), (VkFlags)call.src_stages,
                    (VkFlags)call.dst_stages, call.memory_count, call.memory, call.buffer_count, call.buffers,
                    call.image_count, call.images);
}

void send_each_command(void)
{
    const VkDependencyInfo *info = sealed_dependency(0, BARRIERS({IMAGE, UPLOAD, TO_READ_ONLY}));
    VkEvent event = HANDLE(VkEvent, UNSEEN_RESOURCE);
    uint32_t count;
    recorder_clear();
    vkCmdPipelineBarrier2KHR(rig.cmd, info);
    vkCmdSetEvent2KHR(rig.cmd, event, info);
    vkCmdWaitEvents2KHR(rig.cmd, 1, &event, info);
    vkCmdResetEvent2KHR(rig.cmd, event, FRAGMENT);
    vkCmdWriteTimestamp2KHR(rig.cmd, FRAGMENT, HANDLE(VkQueryPool, UNSEEN_RESOURCE), 0);
    vkCmdWriteBufferMarker2AMD(rig.cmd, FRAGMENT, HANDLE(VkBuffer, UNSEEN_RESOURCE), 0, 0);
    vkGetQueueCheckpointData2NV(rig.queue, &count, NULL);
    EXPECT_SUCCESS(vkQueueSubmit2KHR(rig.queue, 0, NULL, HANDLE(VkFence, 1)));
}

#define EXPECT_MEMBER(member) EXPECT(got->member, wanted->member)
#define EXPECT_COMMON_MEMBERS()                                                        \
    (EXPECT_MEMBER(sType), EXPECT_MEMBER(srcAccessMask), EXPECT_MEMBER(dstAccessMask), \
     expect_same_chain(got->pNext, wanted->pNext))

static void expect_same_chain(const VkBaseInStructure *got, const VkBaseInStructure *wanted)
{
    for (; got && wanted; got = got->pNext, wanted = wanted->pNext)
        EXPECT_MEMBER(sType);
    EXPECT_POINTER(got, wanted);
}

static void expect_global(const struct recorder_call *call, const struct recorder_call *expected)
{
    uint32_t effective = 0;
    for (uint32_t i = 0; i < call->memory_count; i++) {
        const VkMemoryBarrier *got = &call->memory[i], *wanted = &expected->memory[effective];
        if ((got->srcAccessMask || got->dstAccessMask) && effective++ < expected->memory_count)
            EXPECT_COMMON_MEMBERS();
    }
    EXPECT(effective, expected->memory_count);
}

static void expect_buffer(const VkBufferMemoryBarrier *got, const VkBufferMemoryBarrier *wanted)
{
    EXPECT_COMMON_MEMBERS();
    EXPECT_MEMBER(srcQueueFamilyIndex);
    EXPECT_MEMBER(dstQueueFamilyIndex);
    EXPECT_MEMBER(buffer);
    EXPECT_MEMBER(offset);
    EXPECT_MEMBER(size);
}

static void expect_image(const VkImageMemoryBarrier *got, const VkImageMemoryBarrier *wanted)
{
    EXPECT_MEMBER(oldLayout);
    EXPECT_MEMBER(newLayout);
    EXPECT_COMMON_MEMBERS();
    EXPECT_MEMBER(image);
    EXPECT_MEMBER(srcQueueFamilyIndex);
    EXPECT_MEMBER(dstQueueFamilyIndex);
    assert_memory_equal(&got->subresourceRange, &wanted->subresourceRange, sizeof(got->subresourceRange));
}

static void expect_call(const struct recorder_call *got, VkDependencyFlags flags,
                        const struct barrier *barriers)
{
    assert_string_equal(got->name, barriers->event ? "vkCmdWaitEvents" : "vkCmdPipelineBarrier");
    if (barriers->event) {
        EXPECT(got->event_count, 1);
        EXPECT(got->events[0], barriers->event);
    } else {
        EXPECT(got->flags, flags);
    }
    const struct recorder_call parameters = legacy_parameters(barriers), *wanted = &parameters;
    EXPECT_MEMBER(src_stages);
    EXPECT_MEMBER(dst_stages);
    EXPECT_MEMBER(buffer_count);
    EXPECT_MEMBER(image_count);
    expect_global(got, wanted);
    for (uint32_t i = 0; i < got->buffer_count; i++)
        expect_buffer(&got->buffers[i], &wanted->buffers[i]);
    for (uint32_t i = 0; i < got->image_count; i++)
        expect_image(&got->images[i], &wanted->images[i]);
}

void expect_barriers(VkCommandBuffer cmd, VkDependencyFlags flags, const struct barrier *expected)
{
    uint32_t index = 0;
    for (; expected->kind; index++) {
        struct barrier of_call[MAX_LISTED_BARRIERS + 1] = {0};
        for (uint32_t count = 0; expected->kind && expected->call == index; count++)
            of_call[count] = *expected++;
        EXPECT(recorder_call_count() > index, true);
        EXPECT_POINTER(recorder_call_at(index)->object, cmd);
        expect_call(recorder_call_at(index), flags, of_call);
    }
    EXPECT(recorder_call_count(), index);
}

void check_rows(void (*send)(VkCommandBuffer, VkDependencyFlags, const struct barrier *),
                const struct barrier_row *rows, size_t count)
{
    for (current_row = 0; current_row < count; current_row++) {
        const struct barrier_row *row = &rows[current_row];
        send(rig.cmds[row->family], 0, row->sent);
        expect_barriers(rig.cmds[row->family], 0, row->expected);
    }
}
