/* The application's own vkCmdPipelineBarrier and vkCmdWaitEvents, whose rules synchronization2 relaxes. */
#include "shims/synchronization2/barriers/legacy_events.h"
#include "shims/synchronization2/barriers/plan.h"
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/resources/resources.h"
#include "support/scratch.h"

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
    const struct sync2_device *device;
    VkCommandBuffer handle;
    struct stage_pair stages;
    VkDependencyFlags flags;
    uint32_t event_count;
    const VkEvent *events;
};

static bool names_family(struct family_pair families)
{
    return !are_same_families(families, NO_TRANSFER);
}

/* It errs on the side of yes, so that it need look nothing up. */
static inline bool may_need_translation(struct legacy_barriers barriers)
{
    for (uint32_t i = 0; i < barriers.image_count; i++) {
        const VkImageMemoryBarrier *image = &barriers.images[i];
        if (image->oldLayout == image->newLayout || may_be_respelled(image->oldLayout) ||
            may_be_respelled(image->newLayout) || names_family(FAMILIES_OF(image)))
            return true;
    }
    for (uint32_t i = 0; i < barriers.buffer_count; i++) {
        if (names_family(FAMILIES_OF(&barriers.buffers[i])))
            return true;
    }
    return false;
}

static bool may_be_in_render_pass(const struct legacy_call *call, const struct legacy_barriers *barriers)
{
    for (uint32_t i = 0; i < barriers->buffer_count; i++) {
        if (is_transfer(FAMILIES_OF(&barriers->buffers[i])) ||
            !has_feature(&call->device->features, FEATURE_BARRIERS_IN_DYNAMIC_RENDERING))
            return false;
    }
    return !barriers->image_count && may_record_in_render_pass(call->device, call->handle) &&
           fits_in_subpass(call->stages, call->flags);
}

static struct access_pair union_of_global_accesses(const struct legacy_barriers *barriers)
{
    struct access_pair accesses = {0};
    for (uint32_t i = 0; i < barriers->memory_count; i++) {
        accesses.src |= barriers->memory[i].srcAccessMask;
        accesses.dst |= barriers->memory[i].dstAccessMask;
    }
    return accesses;
}

/* A pipeline barrier with an empty side, which a render pass would allow. See self_dependencies.h. */
static void record_one_sided(const struct legacy_call *call, struct legacy_barriers barriers)
{
    struct access_pair given = union_of_global_accesses(&barriers);
    for (uint32_t i = 0; i < barriers.buffer_count; i++) {
        given.src |= barriers.buffers[i].srcAccessMask;
        given.dst |= barriers.buffers[i].dstAccessMask;
    }
    struct access_pair kept = accesses_with_stages(given, call->stages);
    if (!kept.src && !kept.dst)
        return;
    /* The application's structs cannot be edited, so if a bit must go, one global barrier replaces them. */
    VkMemoryBarrier global;
    if (kept.src != given.src || kept.dst != given.dst) {
        write_memory_barrier(&global, kept);
        barriers = (struct legacy_barriers){.memory_count = 1, .memory = &global};
    }

    const struct self_dependencies *known = &call->device->self_dependencies;
    struct stage_pair stages = sync2_complete_stages(known, call->stages, call->flags);
    VkDependencyFlags flags =
        call->stages.dst ? call->flags : sync2_flags_without_destination(known, stages.src, call->flags);
    call->device->next.CmdPipelineBarrier(call->handle, stages.src, stages.dst, flags,
                                          LEGACY_BARRIER_ARGUMENTS(&barriers));
}

static void record(const struct legacy_call *call, const struct legacy_barriers *barriers)
{
    const struct sync2_device *device = call->device;
    struct stage_pair stages = legal_stage_pair(call->stages);
    if (call->event_count) {
        stages.src = sync2_source_of_legacy_wait(device, call->event_count, call->events, call->stages.src);
        device->next.CmdWaitEvents(call->handle, call->event_count, call->events, stages.src, stages.dst,
                                   LEGACY_BARRIER_ARGUMENTS(barriers));
    } else if (!has_both_sides(call->stages) && may_be_in_render_pass(call, barriers)) {
        record_one_sided(call, *barriers);
    } else {
        device->next.CmdPipelineBarrier(call->handle, stages.src, stages.dst, call->flags,
                                        LEGACY_BARRIER_ARGUMENTS(barriers));
    }
}

/* `storage` has BYTES_PER_BARRIER for each barrier. Returns whether any of them changed. */
static bool translate_and_record(const struct legacy_call *call, struct legacy_barriers given, void *storage)
{
    VkImageMemoryBarrier *images = storage;
    VkBufferMemoryBarrier *buffers = (VkBufferMemoryBarrier *)(images + given.image_count);
    VkMemoryBarrier *memory = (VkMemoryBarrier *)(buffers + given.buffer_count);
    struct legacy_barriers out = {given.memory_count, given.buffer_count, 0, memory, buffers, images};
    bool changed = false;

    for (uint32_t i = 0; i < given.memory_count; i++)
        memory[i] = given.memory[i];
    for (uint32_t i = 0; i < given.buffer_count; i++) {
        buffers[i] = given.buffers[i];
        struct family_pair families =
            buffer_families(call->device, buffers[i].buffer, FAMILIES_OF(&buffers[i]));
        changed |= !are_same_families(families, FAMILIES_OF(&buffers[i]));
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
        changed |= image->oldLayout != in->oldLayout || image->newLayout != in->newLayout ||
                   !are_same_families(families, FAMILIES_OF(in));
    }
    record(call, &out);
    return changed || out.image_count != given.image_count;
}

/* Drivers apply a call's global barriers around its transitions, so every slice carries their union. */
static void record_in_slices(const struct legacy_call *call, struct legacy_barriers rest, void *stack)
{
    VkMemoryBarrier global;
    write_memory_barrier(&global, union_of_global_accesses(&rest));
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

/* Returns whether the driver got other barriers than those given. */
static bool record_copies(const struct legacy_call *call, struct legacy_barriers given)
{
    SCRATCH(scratch, STACK_BYTES, &call->device->base->allocator);
    uint64_t count = (uint64_t)given.memory_count + given.buffer_count + given.image_count;
    void *storage = scratch_take(&scratch, count * BYTES_PER_BARRIER);
    bool changed = true;
    if (storage)
        changed = translate_and_record(call, given, storage);
    else
        record_in_slices(call, given, scratch_stack);
    scratch_release(&scratch);
    return changed;
}

static void record_translated(const struct legacy_call *call, struct legacy_barriers given)
{
    bool changed = !has_both_sides(call->stages);
    if (may_need_translation(given))
        changed |= record_copies(call, given);
    else
        record(call, &given);
    if (changed)
        note_translation(call->device, call->event_count ? "vkCmdWaitEvents" : "vkCmdPipelineBarrier");
}

HOOKED(void) sync2_CmdPipelineBarrier(VkCommandBuffer handle, VkPipelineStageFlags src,
                                      VkPipelineStageFlags dst, VkDependencyFlags flags,
                                      LEGACY_BARRIER_PARAMETERS)
{
    if (src && dst && !may_need_translation(GIVEN_BARRIERS)) {
        sync2_device_of(handle)->next.CmdPipelineBarrier(handle, src, dst, flags, memory_count, memory,
                                                         buffer_count, buffers, image_count, images);
        return;
    }
    struct legacy_call call = {
        .device = sync2_device_of(handle), .handle = handle, .stages = {src, dst}, .flags = flags};
    record_translated(&call, GIVEN_BARRIERS);
}

HOOKED(void) sync2_CmdWaitEvents(VkCommandBuffer handle, uint32_t count, const VkEvent *events,
                                 VkPipelineStageFlags src, VkPipelineStageFlags dst,
                                 LEGACY_BARRIER_PARAMETERS)
{
    struct legacy_call call = {.device = sync2_device_of(handle),
                               .handle = handle,
                               .stages = {src, dst},
                               .event_count = count,
                               .events = events};
    record_translated(&call, GIVEN_BARRIERS);
}
