/* The application's own vkCmdPipelineBarrier and vkCmdWaitEvents, whose rules synchronization2 relaxes. */
#include "commands/hooks.h"
#include "state/resources.h"
#include "support/scratch.h"
#include "translate/plan.h"

#define STACK_BYTES 6400
/* Room for a buffer barrier, or for either form that an image barrier can take. */
#define BYTES_PER_BARRIER (sizeof(VkImageMemoryBarrier) + sizeof(VkMemoryBarrier))
#define SLICE_SIZE (STACK_BYTES / BYTES_PER_BARRIER - 1)

#define GIVEN_BARRIERS                                                   \
    (struct legacy_barriers)                                             \
    {                                                                    \
        memory_count, buffer_count, image_count, memory, buffers, images \
    }

/* A wait if it has events, and otherwise a pipeline barrier. */
struct legacy_call {
    const struct device *device;
    VkCommandBuffer handle;
    struct stage_pair stages;
    VkDependencyFlags flags;
    uint32_t event_count;
    const VkEvent *events;
    struct legacy_barriers given;
};

static ALWAYS_INLINE bool names_family(struct family_pair families)
{
    return ((uint64_t)families.dst << 32 | families.src) != UINT64_MAX;
}

static ALWAYS_INLINE bool images_need_translation(uint32_t count, const VkImageMemoryBarrier *image)
{
    if (!count)
        return false;
    do {
        if (UNLIKELY(image->oldLayout == image->newLayout ||
                     either_may_be_generic(image->oldLayout, image->newLayout) ||
                     names_family(FAMILIES_OF(image))))
            return true;
        image++;
    } while (UNLIKELY(--count));
    return false;
}

static ALWAYS_INLINE bool buffers_need_translation(uint32_t count, const VkBufferMemoryBarrier *buffer)
{
    for (; UNLIKELY(count); count--, buffer++) {
        if (names_family(FAMILIES_OF(buffer)))
            return true;
    }
    return false;
}

/* For a barrier with an empty side. */
static COLD bool must_be_omitted(const struct legacy_call *call, const struct legacy_barriers *barriers)
{
    for (uint32_t i = 0; i < barriers->buffer_count; i++) {
        if (is_transfer(FAMILIES_OF(&barriers->buffers[i])) ||
            !has_feature(&call->device->features, FEATURE_BARRIERS_IN_DYNAMIC_RENDERING))
            return false;
    }
    return !barriers->image_count && may_record_in_render_pass(call->device) &&
           fits_in_subpass(call->stages, call->flags) &&
           may_forbid_pipe_ends(&call->device->features, call->flags);
}

static NEVER_INLINE void record(const struct legacy_call *call, const struct legacy_barriers *barriers)
{
    const struct device *device = call->device;
    struct stage_pair stages = legal_stage_pair(call->stages);
    if (call->event_count) {
        device->next.CmdWaitEvents(call->handle, call->event_count, call->events, stages.src, stages.dst,
                                   LEGACY_BARRIER_ARGUMENTS(barriers));
        return;
    }
    if (has_both_sides(call->stages) || !must_be_omitted(call, barriers))
        device->next.CmdPipelineBarrier(call->handle, stages.src, stages.dst, call->flags,
                                        LEGACY_BARRIER_ARGUMENTS(barriers));
}

/* `storage` has BYTES_PER_BARRIER for each barrier. */
static void translate_and_record(const struct legacy_call *call, struct legacy_barriers given, void *storage)
{
    VkImageMemoryBarrier *images = storage;
    VkBufferMemoryBarrier *buffers = (VkBufferMemoryBarrier *)(images + given.image_count);
    VkMemoryBarrier *memory = (VkMemoryBarrier *)(buffers + given.buffer_count);
    struct legacy_barriers out = {given.memory_count, given.buffer_count, 0, memory, buffers, images};

    for (uint32_t i = 0; i < given.memory_count; i++)
        memory[i] = given.memory[i];
    for (uint32_t i = 0; i < given.buffer_count; i++) {
        buffers[i] = given.buffers[i];
        struct family_pair families =
            buffer_families(call->device, buffers[i].buffer, FAMILIES_OF(&buffers[i]));
        buffers[i].srcQueueFamilyIndex = families.src;
        buffers[i].dstQueueFamilyIndex = families.dst;
    }
    for (uint32_t i = 0; i < given.image_count; i++) {
        const VkImageMemoryBarrier *in = &given.images[i];
        struct family_pair families = image_families(call->device, in->image, FAMILIES_OF(in));
        if (ignores_layouts(in->oldLayout, in->newLayout, families)) {
            write_memory_barrier(&memory[out.memory_count++],
                                 (struct access_pair){in->srcAccessMask, in->dstAccessMask});
            continue;
        }
        enum image_kind kind = kind_of_image(call->device, in->image, in->subresourceRange.aspectMask);
        VkImageMemoryBarrier *image = &images[out.image_count++];
        *image = *in;
        image->oldLayout = legacy_layout(in->oldLayout, kind);
        image->newLayout = legacy_layout(in->newLayout, kind);
        image->srcQueueFamilyIndex = families.src;
        image->dstQueueFamilyIndex = families.dst;
    }
    record(call, &out);
}

/* Drivers apply a call's global barriers around its transitions, so every slice carries their union. */
static COLD void record_in_slices(const struct legacy_call *call, struct legacy_barriers rest, void *stack)
{
    VkMemoryBarrier global = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER};
    for (uint32_t i = 0; i < rest.memory_count; i++) {
        global.srcAccessMask |= rest.memory[i].srcAccessMask;
        global.dstAccessMask |= rest.memory[i].dstAccessMask;
    }
    do {
        struct legacy_barriers slice = {rest.memory_count != 0, 0, 0, &global, rest.buffers, rest.images};
        uint32_t room = SLICE_SIZE;
        if ((slice.buffer_count = take_up_to(&rest.buffer_count, &room)))
            rest.buffers += slice.buffer_count;
        if ((slice.image_count = take_up_to(&rest.image_count, &room)))
            rest.images += slice.image_count;
        translate_and_record(call, slice, stack);
    } while (rest.buffer_count || rest.image_count);
}

static NEVER_INLINE void record_translated(struct legacy_call *call)
{
    struct legacy_barriers given = call->given;
    call->device = device_of(call->handle);
    if (!images_need_translation(given.image_count, given.images) &&
        !buffers_need_translation(given.buffer_count, given.buffers)) {
        record(call, &call->given);
        return;
    }
    SCRATCH(scratch, STACK_BYTES, &call->device->allocator);
    uint64_t count = (uint64_t)given.memory_count + given.buffer_count + given.image_count;
    void *storage = scratch_take(&scratch, count * BYTES_PER_BARRIER);
    if (storage)
        translate_and_record(call, given, storage);
    else
        record_in_slices(call, given, scratch_stack);
    scratch_release(&scratch);
}

/* It has the hook's own parameters, so that the hook can jump here or to the driver. */
static NEVER_INLINE VKAPI_ATTR void VKAPI_CALL record_translated_barrier(VkCommandBuffer handle,
                                                                         VkPipelineStageFlags src,
                                                                         VkPipelineStageFlags dst,
                                                                         VkDependencyFlags flags,
                                                                         LEGACY_BARRIER_PARAMETERS)
{
    struct legacy_call call = {
        .handle = handle, .stages = {src, dst}, .flags = flags, .given = GIVEN_BARRIERS};
    record_translated(&call);
}

/* volatile leaves the last parameters on the stack, rather than in registers that would have to be saved. */
HOOKED(void)
sync2_CmdPipelineBarrier(VkCommandBuffer handle, VkPipelineStageFlags src, VkPipelineStageFlags dst,
                         VkDependencyFlags flags, uint32_t memory_count, const VkMemoryBarrier *memory,
                         volatile uint32_t buffer_count, const VkBufferMemoryBarrier *volatile buffers,
                         volatile uint32_t image_count, const VkImageMemoryBarrier *volatile images)
{
    PFN_vkCmdPipelineBarrier target =
        UNLIKELY(!src || !dst || images_need_translation(image_count, images) ||
                 buffers_need_translation(buffer_count, buffers) || !is_quick_to_find(handle))
            ? record_translated_barrier
            : quick_device_of(handle)->next.CmdPipelineBarrier;
    target(handle, src, dst, flags, memory_count, memory, buffer_count, buffers, image_count, images);
}

HOOKED(void) sync2_CmdWaitEvents(VkCommandBuffer handle, uint32_t count, const VkEvent *events,
                                 VkPipelineStageFlags src, VkPipelineStageFlags dst,
                                 LEGACY_BARRIER_PARAMETERS)
{
    struct legacy_call call = {.handle = handle,
                               .stages = {legacy_event_scope(src), dst},
                               .event_count = count,
                               .events = events,
                               .given = GIVEN_BARRIERS};
    record_translated(&call);
}
