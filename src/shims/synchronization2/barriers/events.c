/* Events. A legacy set takes source stages alone, so the barriers all go in the wait. */
#include "shims/synchronization2/barriers/recording.h"
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/masks/recorded.h"

/* The set and the wait must come to the same mask (VUID 01158), so both take it from here. */
static VkPipelineStageFlags source_stages(const struct sync2_device *device, VkCommandBuffer handle,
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
    VkQueueFlags queue = family_of_command_buffer(device->base, handle).flags;
    return translate_stages(&device->masks.stages, stages, queue) &
           device->masks.stages.of_queue[queue & QUEUE_KINDS];
}

/* A command cannot set or reset an event at the HOST stage (VUIDs 01149, 01153). */
static VkPipelineStageFlags device_scope(VkPipelineStageFlags stages)
{
    return first_scope(without_host(stages));
}

HOOKED(void) sync2_CmdSetEvent2(VkCommandBuffer handle, VkEvent event, const VkDependencyInfo *dependency)
{
    const struct sync2_device *device = sync2_device_of(handle);
    device->next.CmdSetEvent(handle, event, device_scope(source_stages(device, handle, dependency)));
}

HOOKED(void) sync2_CmdResetEvent2(VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags2 stages)
{
    const struct sync2_device *device = sync2_device_of(handle);
    device->next.CmdResetEvent(handle, event,
                               device_scope(translate_recorded_stages(device, handle, stages)));
}

struct wait {
    VkEvent event;
    VkPipelineStageFlags source;
};

/* A legacy wait must not transfer ownership (VUID 02803), so pipeline barriers after it do that. */
static void record_wait(struct recording *recording, const void *context)
{
    const struct wait *wait = context;
    struct plan *plan = &recording->plan;
    /* The stages of the transfers wait too, because a reset may rely on that (VUID 03832). */
    struct stage_pair stages = {wait->source, 0};
    for (const struct run *run = plan->runs; run < plan->end; run++)
        stages.dst |= run->stages.dst;

    struct run *first = NULL, **link = &first;
    bool has_transfers = false;
    for (struct run *run = plan->runs; run < plan->end; run++) {
        has_transfers |= run->transfers_ownership;
        if (run->transfers_ownership)
            continue;
        sync2_restage_run(plan, run, stages);
        run->first_in_call = NULL;
        *link = run;
        link = &run->next_in_call;
    }
    struct legacy_barriers barriers = barriers_of_call(recording, first);
    recording->device->next.CmdWaitEvents(recording->handle, 1, &wait->event, stages.src,
                                          second_scope(stages.dst), LEGACY_BARRIER_ARGUMENTS(&barriers));
    if (has_transfers)
        sync2_record_plan(recording, recording->flags);
}

HOOKED(void) sync2_CmdWaitEvents2(VkCommandBuffer handle, uint32_t count, const VkEvent *events,
                                  const VkDependencyInfo *dependencies)
{
    /* One wait for all would make each event's destination stages wait for the other events too. */
    const struct sync2_device *device = sync2_device_of(handle);
    _Alignas(MEMORY_ALIGNMENT) unsigned char stack[RECORDING_STACK_BYTES];
    for (uint32_t i = 0; i < count; i++) {
        struct wait wait = {events[i], source_stages(device, handle, &dependencies[i])};
        /* HOST alone means that the host sets the event. */
        if (wait.source != VK_PIPELINE_STAGE_HOST_BIT)
            wait.source = device_scope(wait.source);
        sync2_record_dependency(handle, &dependencies[i], device, stack, record_wait, &wait);
    }
}
