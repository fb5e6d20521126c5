#include "shims/synchronization2/barriers/recording.h"

#include "shims/synchronization2/barriers/grouping.h"

#define BYTES_PER_BARRIER (2 * sizeof(VkImageMemoryBarrier) + sizeof(struct run))

_Static_assert(GROUPING_BYTES_PER_BARRIER <= sizeof(VkImageMemoryBarrier), "grouping uses the spare memory");

static uint64_t barrier_count(const VkDependencyInfo *dependency)
{
    return (uint64_t)dependency->memoryBarrierCount + dependency->bufferMemoryBarrierCount +
           dependency->imageMemoryBarrierCount;
}

static void record_in_slices(struct recording *recording, const VkDependencyInfo *dependency,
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
        sync2_plan_dependency(recording, &slice);
        record(recording, context);
    }
}

/* Tensor and memory range barriers have no legacy form, and only drivers with synchronization2 have them. */
static void record_chained_barriers(const struct recording *recording, const void *chain)
{
    VkDependencyInfo chained = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .pNext = chain, .dependencyFlags = recording->flags};
    if (recording->device->driver_enabled)
        recording->device->next.CmdPipelineBarrier2(recording->handle, &chained);
}

void sync2_record_dependency(VkCommandBuffer handle, const VkDependencyInfo *dependency,
                             const struct sync2_device *device, void *stack, plan_recorder *record,
                             const void *context)
{
    struct recording recording;
    recording.device = device;
    recording.handle = handle;
    recording.flags = dependency->dependencyFlags & ~DEPENDENCY_ASYMMETRIC_EVENT;
    recording.scratch =
        (struct scratch){.next = stack, .left = RECORDING_STACK_BYTES, .allocator = &device->base->allocator};
    uint32_t capacity = (uint32_t)barrier_count(dependency);
    VkImageMemoryBarrier *memory = scratch_take_at_most(&recording.scratch, &capacity, BYTES_PER_BARRIER);
    recording.structs = memory;
    recording.spare = memory + capacity;
    recording.plan.rules = &device->masks;
    recording.plan.runs = (struct run *)(memory + 2 * (size_t)capacity);

    if (recording.scratch.exhausted) {
        record_in_slices(&recording, dependency, capacity, record, context);
    } else {
        sync2_plan_dependency(&recording, dependency);
        record(&recording, context);
    }
    if (dependency->pNext)
        record_chained_barriers(&recording, dependency->pNext);
    scratch_release(&recording.scratch);
}

void sync2_gather_runs(const struct recording *recording, const struct run *first,
                       struct legacy_barriers *barriers)
{
    uint32_t counts[FORM_COUNT] = {0};
    for (const struct run *run = first; run; run = run->next_in_call)
        counts[run->form] += run->count;
    VkImageMemoryBarrier *images = recording->spare;
    VkBufferMemoryBarrier *buffers = (VkBufferMemoryBarrier *)(images + counts[FORM_IMAGE]);
    VkMemoryBarrier *globals = (VkMemoryBarrier *)(buffers + counts[FORM_BUFFER]);
    *barriers = (struct legacy_barriers){
        counts[FORM_MEMORY], counts[FORM_BUFFER], counts[FORM_IMAGE], globals, buffers, images};

    char *places[FORM_COUNT] = {(char *)globals, (char *)buffers, (char *)images};
    for (const struct run *run = first; run; run = run->next_in_call) {
        size_t size = run->count * size_of_form(run->form);
        memcpy(places[run->form], run->structs, size);
        places[run->form] += size;
    }
}

void sync2_record_plan(struct recording *recording, VkDependencyFlags flags)
{
    struct plan *plan = &recording->plan;
    if (plan->end > plan->runs + 1)
        sync2_group_runs(plan, recording->spare);
    for (const struct run *run = plan->runs; run < plan->end; run++) {
        if (run->first_in_call != run)
            continue;
        struct legacy_barriers barriers = barriers_of_call(recording, run);
        struct stage_pair stages = legal_stage_pair(run->stages);
        recording->device->next.CmdPipelineBarrier(recording->handle, stages.src, stages.dst, flags,
                                                   LEGACY_BARRIER_ARGUMENTS(&barriers));
    }
}
