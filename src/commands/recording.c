#include "commands/recording.h"

#include "state/queues.h"
#include "state/resources.h"
#include "support/chain.h"

#define BYTES_PER_BARRIER                                                                           \
    (sizeof(VkImageMemoryBarrier) + sizeof(struct planned_barrier) + sizeof(struct barrier_group) + \
     GROUPING_SLOTS_PER_BARRIER * sizeof(uint32_t))

static void plan_slice(struct recording *recording)
{
    const struct device *device = recording->device;
    struct plan *plan = &recording->plan;
    const VkDependencyInfo *slice = plan->dependency;
    plan->count = 0;
    for (uint32_t i = 0; i < slice->memoryBarrierCount; i++) {
        const VkMemoryBarrier2 *in = &slice->pMemoryBarriers[i];
        plan_barrier(plan, recording->queue, FORM_MEMORY, SCOPES_OF(in), NO_TRANSFER, in->pNext);
    }
    for (uint32_t i = 0; i < slice->bufferMemoryBarrierCount; i++) {
        const VkBufferMemoryBarrier2 *in = &slice->pBufferMemoryBarriers[i];
        struct family_pair families = buffer_families(device, in->buffer, FAMILIES_OF(in));
        plan_barrier(plan, recording->queue, FORM_BUFFER, SCOPES_OF(in), families, in->pNext);
    }
    for (uint32_t i = 0; i < slice->imageMemoryBarrierCount; i++) {
        const VkImageMemoryBarrier2 *in = &slice->pImageMemoryBarriers[i];
        struct family_pair families = image_families(device, in->image, FAMILIES_OF(in));
        enum barrier_form form =
            ignores_layouts(in->oldLayout, in->newLayout, families) ? FORM_MEMORY : FORM_IMAGE;
        plan_barrier(plan, recording->queue, form, SCOPES_OF(in), families, in->pNext);
    }
}

bool sync2_plan_next_slice(struct recording *recording)
{
    VkDependencyInfo *rest = &recording->rest;
    VkDependencyInfo *slice = &recording->slice;
    if (!barrier_count(rest))
        return false;
    uint32_t room = recording->capacity;
    *slice = *rest;
    if ((slice->memoryBarrierCount = take_up_to(&rest->memoryBarrierCount, &room)))
        rest->pMemoryBarriers += slice->memoryBarrierCount;
    if ((slice->bufferMemoryBarrierCount = take_up_to(&rest->bufferMemoryBarrierCount, &room)))
        rest->pBufferMemoryBarriers += slice->bufferMemoryBarrierCount;
    if ((slice->imageMemoryBarrierCount = take_up_to(&rest->imageMemoryBarrierCount, &room)))
        rest->pImageMemoryBarriers += slice->imageMemoryBarrierCount;
    recording->plan.dependency = slice;
    plan_slice(recording);
    return true;
}

void sync2_begin_recording(struct recording *recording, const struct device *device, VkCommandBuffer handle,
                           const VkDependencyInfo *dependency, struct scratch *scratch)
{
    uint32_t capacity = (uint32_t)barrier_count(dependency);
    VkImageMemoryBarrier *memory = sync2_scratch_take_at_most(scratch, &capacity, BYTES_PER_BARRIER);
    recording->device = device;
    recording->handle = handle;
    recording->queue = family_of_command_buffer(device, handle);
    recording->scratch = scratch;
    recording->capacity = capacity;
    recording->legacy_structs = memory;
    recording->plan =
        (struct plan){dependency, &device->masks, (struct planned_barrier *)(memory + capacity), 0};
    recording->groups = (struct barrier_group *)(recording->plan.barriers + capacity);
    recording->slots = (uint32_t *)(recording->groups + capacity);

    recording->rest = scratch->exhausted ? *dependency : (VkDependencyInfo){0};
    if (!sync2_plan_next_slice(recording))
        plan_slice(recording);
}

/* Its accesses are in the legacy masks by now. */
static void remove_chained_accesses(struct recording *recording, const void **chain)
{
    if (UNLIKELY(*chain))
        sync2_chain_remove(recording->scratch, chain, TYPE_ACCESS_FLAGS_3);
}

struct legacy_barriers sync2_gather_group(struct recording *recording, const struct barrier_group *group)
{
    const struct plan *plan = &recording->plan;
    VkImageMemoryBarrier *image = recording->legacy_structs;
    VkBufferMemoryBarrier *buffer = (VkBufferMemoryBarrier *)(image + group->counts[FORM_IMAGE]);
    VkMemoryBarrier *memory = (VkMemoryBarrier *)(buffer + group->counts[FORM_BUFFER]);
    struct legacy_barriers barriers = {group->counts[FORM_MEMORY],
                                       group->counts[FORM_BUFFER],
                                       group->counts[FORM_IMAGE],
                                       memory,
                                       buffer,
                                       image};

    uint32_t index = group->first;
    for (uint32_t left = group_size(group); left; left--) {
        const struct planned_barrier *barrier = &plan->barriers[index];
        if (barrier->form == FORM_MEMORY) {
            write_memory_barrier(memory++, barrier->accesses);
        } else if (barrier->form == FORM_BUFFER) {
            write_buffer_barrier(buffer, planned_buffer(plan, index), barrier->accesses, barrier->families);
            remove_chained_accesses(recording, &buffer++->pNext);
        } else {
            const VkImageMemoryBarrier2 *in = planned_image(plan, index);
            enum image_kind kind =
                kind_of_image(recording->device, in->image, in->subresourceRange.aspectMask);
            write_image_barrier(image, in, barrier->accesses, barrier->families, kind);
            remove_chained_accesses(recording, &image++->pNext);
        }
        index = barrier->next_in_group;
    }
    return barriers;
}

void sync2_record_plan(struct recording *recording, VkDependencyFlags flags)
{
    uint32_t count = sync2_group_barriers(&recording->plan, recording->groups, recording->slots);
    for (const struct barrier_group *group = recording->groups; group < recording->groups + count; group++) {
        struct legacy_barriers barriers = sync2_gather_group(recording, group);
        recording->device->next.CmdPipelineBarrier(recording->handle, group->stages.src, group->stages.dst,
                                                   flags, LEGACY_BARRIER_ARGUMENTS(&barriers));
    }
}

void sync2_record_chained_barriers(const struct device *device, VkCommandBuffer handle, const void *chain,
                                   VkDependencyFlags flags)
{
    if (!chain || !device->driver_enabled)
        return;
    VkDependencyInfo chained = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .pNext = chain, .dependencyFlags = flags};
    device->next.CmdPipelineBarrier2(handle, &chained);
}
