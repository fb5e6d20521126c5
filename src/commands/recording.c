#include "commands/recording.h"

#include "state/queues.h"
#include "state/resources.h"
#include "support/chain.h"

#define BYTES_PER_BARRIER                                                                           \
    (sizeof(VkImageMemoryBarrier) + sizeof(struct planned_barrier) + sizeof(struct barrier_group) + \
     GROUPING_SLOTS_PER_BARRIER * sizeof(uint32_t))

static NEVER_INLINE void plan_uncommon_masks(const struct recording *recording,
                                             struct planned_barrier *barrier)
{
    sync2_plan_uncommon_masks(recording->plan.rules, barrier,
                              family_of_command_buffer(recording->device, recording->handle),
                              recording->flags);
}

static ALWAYS_INLINE void plan_masks(const struct recording *recording, struct planned_barrier *barrier,
                                     struct scope_pair2 scopes, const void *chain)
{
    const struct mask_rules *rules = recording->plan.rules;
    if (chain || is_transfer(barrier->families) || !are_common(rules, scopes)) {
        plan_uncommon_masks(recording, barrier);
        return;
    }
    barrier->stages = fold_stage_pair(rules, scopes);
    barrier->accesses = fold_access_pair(rules, scopes);
}

static void plan_barriers(struct recording *recording, const VkDependencyInfo *dependency)
{
    struct planned_barrier *barrier = recording->plan.barriers;
    for (uint32_t i = 0; i < dependency->memoryBarrierCount; i++, barrier++) {
        const VkMemoryBarrier2 *given = barrier->given = &dependency->pMemoryBarriers[i];
        barrier->form = FORM_MEMORY;
        barrier->families = NO_TRANSFER;
        plan_masks(recording, barrier, SCOPES_OF(given), given->pNext);
    }
    for (uint32_t i = 0; i < dependency->bufferMemoryBarrierCount; i++, barrier++) {
        const VkBufferMemoryBarrier2 *given = barrier->given = &dependency->pBufferMemoryBarriers[i];
        barrier->form = FORM_BUFFER;
        barrier->families = buffer_families(recording->device, given->buffer, FAMILIES_OF(given));
        plan_masks(recording, barrier, SCOPES_OF(given), given->pNext);
    }
    for (uint32_t i = 0; i < dependency->imageMemoryBarrierCount; i++, barrier++) {
        const VkImageMemoryBarrier2 *given = barrier->given = &dependency->pImageMemoryBarriers[i];
        barrier->families = image_families(recording->device, given->image, FAMILIES_OF(given));
        barrier->form =
            ignores_layouts(given->oldLayout, given->newLayout, barrier->families) ? FORM_MEMORY : FORM_IMAGE;
        plan_masks(recording, barrier, SCOPES_OF(given), given->pNext);
    }
    recording->plan.end = barrier;
}

static COLD void record_in_slices(struct recording *recording, const VkDependencyInfo *dependency,
                                  uint32_t capacity, plan_recorder *record, const void *context)
{
    VkDependencyInfo rest = *dependency;
    while (barrier_count(&rest)) {
        VkDependencyInfo slice = rest;
        uint32_t room = capacity;
        if ((slice.memoryBarrierCount = take_up_to(&rest.memoryBarrierCount, &room)))
            rest.pMemoryBarriers += slice.memoryBarrierCount;
        if ((slice.bufferMemoryBarrierCount = take_up_to(&rest.bufferMemoryBarrierCount, &room)))
            rest.pBufferMemoryBarriers += slice.bufferMemoryBarrierCount;
        if ((slice.imageMemoryBarrierCount = take_up_to(&rest.imageMemoryBarrierCount, &room)))
            rest.pImageMemoryBarriers += slice.imageMemoryBarrierCount;
        plan_barriers(recording, &slice);
        record(recording, context);
    }
}

/* Tensor and memory range barriers have no legacy form, and only drivers with synchronization2 have them. */
static COLD void record_chained_barriers(const struct recording *recording, const void *chain)
{
    VkDependencyInfo chained = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .pNext = chain, .dependencyFlags = recording->flags};
    if (recording->device->driver_enabled)
        recording->device->next.CmdPipelineBarrier2(recording->handle, &chained);
}

void sync2_record_dependency(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                             const struct device *device, void *stack, plan_recorder *record,
                             const void *context)
{
    struct recording recording;
    recording.device = device;
    recording.handle = handle;
    recording.flags = dependency->dependencyFlags & ~DEPENDENCY_ASYMMETRIC_EVENT;
    recording.scratch =
        (struct scratch){.next = stack, .left = RECORDING_STACK_BYTES, .allocator = &device->allocator};
    uint32_t capacity = (uint32_t)barrier_count(dependency);
    VkImageMemoryBarrier *largest_structs =
        scratch_take_at_most(&recording.scratch, &capacity, BYTES_PER_BARRIER);
    recording.legacy_structs = largest_structs;
    recording.plan.rules = &device->masks;
    recording.plan.barriers = (struct planned_barrier *)(largest_structs + capacity);
    recording.groups = (struct barrier_group *)(recording.plan.barriers + capacity);
    recording.slots = (uint32_t *)(recording.groups + capacity);

    if (UNLIKELY(recording.scratch.exhausted)) {
        record_in_slices(&recording, dependency, capacity, record, context);
    } else {
        plan_barriers(&recording, dependency);
        record(&recording, context);
    }
    if (UNLIKELY(dependency->pNext))
        record_chained_barriers(&recording, dependency->pNext);
    scratch_release(&recording.scratch);
}

/* Its accesses are in the legacy masks by now. */
static ALWAYS_INLINE void remove_chained_accesses(struct recording *recording, const void **chain)
{
    if (UNLIKELY(*chain))
        sync2_chain_remove(&recording->scratch, chain, TYPE_ACCESS_FLAGS_3);
}

void sync2_record_group(struct recording *recording, const struct barrier_group *group, const VkEvent *event)
{
    const struct device *device = recording->device;
    VkImageMemoryBarrier *images = recording->legacy_structs, *image = images;
    VkBufferMemoryBarrier *buffers = (VkBufferMemoryBarrier *)(images + group->counts[FORM_IMAGE]),
                          *buffer = buffers;
    VkMemoryBarrier *globals = (VkMemoryBarrier *)(buffers + group->counts[FORM_BUFFER]), *global = globals;

    for (const struct planned_barrier *barrier = group->first; barrier; barrier = barrier->next_in_group) {
        if (barrier->form == FORM_IMAGE) {
            const VkImageMemoryBarrier2 *given = barrier->given;
            enum image_kind kind = kind_of_image(device, given->image, given->subresourceRange.aspectMask);
            write_image_barrier(image, given, barrier->accesses, barrier->families, kind);
            remove_chained_accesses(recording, &image++->pNext);
        } else if (barrier->form == FORM_BUFFER) {
            write_buffer_barrier(buffer, barrier->given, barrier->accesses, barrier->families);
            remove_chained_accesses(recording, &buffer++->pNext);
        } else {
            write_memory_barrier(global++, barrier->accesses);
        }
    }
    const uint32_t *counts = group->counts;
    if (event)
        device->next.CmdWaitEvents(recording->handle, 1, event, group->stages.src, group->stages.dst,
                                   counts[FORM_MEMORY], globals, counts[FORM_BUFFER], buffers,
                                   counts[FORM_IMAGE], images);
    else
        device->next.CmdPipelineBarrier(recording->handle, group->stages.src, group->stages.dst,
                                        recording->flags, counts[FORM_MEMORY], globals, counts[FORM_BUFFER],
                                        buffers, counts[FORM_IMAGE], images);
}

void sync2_record_plan(struct recording *recording)
{
    uint32_t count = sync2_group_barriers(&recording->plan, recording->groups, recording->slots);
    for (uint32_t i = 0; i < count; i++)
        sync2_record_group(recording, &recording->groups[i], NULL);
}
