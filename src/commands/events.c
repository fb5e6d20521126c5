/* Events. A legacy set takes source stages alone, so the barriers all go in the wait. */
#include "commands/hooks.h"
#include "commands/recording.h"
#include "state/queues.h"

/* The set and the wait must come to the same mask (VUID 01158), so both take it from here. */
static VkPipelineStageFlags source_stages(const struct device *device, VkCommandBuffer handle,
                                          const VkDependencyInfo *dependency)
{
    VkPipelineStageFlags2 stages = 0;
    for (uint32_t i = 0; i < dependency->memoryBarrierCount; i++)
        stages |= dependency->pMemoryBarriers[i].srcStageMask;
    for (uint32_t i = 0; i < dependency->bufferMemoryBarrierCount; i++)
        stages |= dependency->pBufferMemoryBarriers[i].srcStageMask;
    for (uint32_t i = 0; i < dependency->imageMemoryBarrierCount; i++)
        stages |= dependency->pImageMemoryBarriers[i].srcStageMask;
    /* The ignored half of an ownership transfer may name stages that this queue lacks. */
    VkQueueFlags queue = family_of_command_buffer(device, handle).flags;
    return translate_stages(&device->masks.stages, stages, queue) & sync2_stages_of_queue(queue);
}

/* A command cannot set or reset an event at the HOST stage (VUIDs 01149, 01153). */
static VkPipelineStageFlags device_scope(VkPipelineStageFlags stages)
{
    return first_scope(without_host(stages));
}

HOOKED(void) sync2_CmdSetEvent2(VkCommandBuffer handle, VkEvent event, const VkDependencyInfo *dependency)
{
    const struct device *device = device_of(handle);
    device->next.CmdSetEvent(handle, event, device_scope(source_stages(device, handle, dependency)));
}

HOOKED(void) sync2_CmdResetEvent2(VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags2 stages)
{
    const struct device *device = device_of(handle);
    device->next.CmdResetEvent(handle, event,
                               device_scope(translate_recorded_stages(device, handle, stages)));
}

/* Moves all but the ownership transfers, which a legacy wait forbids (VUID 02803), out of the plan. */
static void record_wait(struct recording *recording, VkEvent event, VkPipelineStageFlags source)
{
    struct plan *plan = &recording->plan;
    struct barrier_group wait = {.stages.src = source};
    for (uint32_t i = 0; i < plan->count; i++) {
        if (!is_transfer(plan->barriers[i].families))
            wait.stages.dst |= plan->barriers[i].stages.dst;
    }
    for (uint32_t i = 0; i < plan->count; i++) {
        if (!is_transfer(plan->barriers[i].families)) {
            sync2_restage_barrier(plan, &plan->barriers[i], wait.stages);
            add_to_group(plan, &wait, i);
        }
    }
    struct legacy_barriers barriers = sync2_gather_group(recording, &wait);
    recording->device->next.CmdWaitEvents(recording->handle, 1, &event, source, second_scope(wait.stages.dst),
                                          LEGACY_BARRIER_ARGUMENTS(&barriers));
    for (uint32_t i = 0; i < plan->count; i++) {
        if (!is_transfer(plan->barriers[i].families))
            plan->barriers[i].form = FORM_OMITTED;
    }
}

static void wait_for_event(const struct device *device, VkCommandBuffer handle, VkEvent event,
                           const VkDependencyInfo *dependency)
{
    /* HOST alone means that the host sets the event. */
    VkPipelineStageFlags source = source_stages(device, handle, dependency);
    if (source != VK_PIPELINE_STAGE_HOST_BIT)
        source = device_scope(source);
    VkDependencyFlags flags = dependency->dependencyFlags & ~DEPENDENCY_ASYMMETRIC_EVENT;

    SCRATCH(scratch, RECORDING_STACK_BYTES, &device->allocator);
    struct recording recording;
    sync2_begin_recording(&recording, device, handle, dependency, &scratch);
    do {
        record_wait(&recording, event, source);
        sync2_record_plan(&recording, flags);
    } while (sync2_plan_next_slice(&recording));
    scratch_release(&scratch);
    sync2_record_chained_barriers(device, handle, dependency->pNext, flags);
}

HOOKED(void) sync2_CmdWaitEvents2(VkCommandBuffer handle, uint32_t count, const VkEvent *events,
                                  const VkDependencyInfo *dependencies)
{
    /* One wait for all would make each event's destination stages wait for the other events too. */
    const struct device *device = device_of(handle);
    for (uint32_t i = 0; i < count; i++)
        wait_for_event(device, handle, events[i], &dependencies[i]);
}

HOOKED(void) sync2_CmdSetEvent(VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags stages)
{
    device_of(handle)->next.CmdSetEvent(handle, event, legacy_event_scope(stages));
}

HOOKED(void) sync2_CmdResetEvent(VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags stages)
{
    device_of(handle)->next.CmdResetEvent(handle, event, first_scope(stages));
}

HOOKED(VkResult) sync2_CreateEvent(VkDevice handle, const VkEventCreateInfo *info,
                                   const VkAllocationCallbacks *callbacks, VkEvent *created)
{
    VkEventCreateInfo legacy = *info;
    legacy.flags &= ~(VkEventCreateFlags)VK_EVENT_CREATE_DEVICE_ONLY_BIT;
    return device_of(handle)->next.CreateEvent(handle, &legacy, callbacks, created);
}
