#include "shims/synchronization2/barriers/legacy_events.h"

/*
 * A wait that names HOST alone does not show whether the device sets some of its events too, without a stage.
 * So those rare events are remembered. Without memory, the wait merely lacks a TOP, which waits for nothing.
 */
static void remember_empty_set(struct sync2_device *device, VkEvent event)
{
    struct handle_map *events = &device->tracked[TRACKED_EVENTS_SET_WITHOUT_STAGES];
    if (!map_contains(events, HANDLE_KEY(event)) && sync2_map_reserve(events, 1))
        sync2_map_insert(events, HANDLE_KEY(event), true);
}

static void forget_empty_set(struct sync2_device *device, VkEvent event)
{
    struct handle_map *events = &device->tracked[TRACKED_EVENTS_SET_WITHOUT_STAGES];
    /* Two threads that recorded it at once have both inserted it. */
    while (map_contains(events, HANDLE_KEY(event)))
        sync2_map_remove(events, HANDLE_KEY(event));
}

VkPipelineStageFlags sync2_source_of_legacy_wait(const struct sync2_device *device, uint32_t count,
                                                 const VkEvent *events, VkPipelineStageFlags given)
{
    bool is_set_by_device = given != VK_PIPELINE_STAGE_HOST_BIT;
    /* HOST tells that the host sets at least one. */
    for (uint32_t i = 0; !is_set_by_device && count > 1 && i < count; i++)
        is_set_by_device =
            map_contains(&device->tracked[TRACKED_EVENTS_SET_WITHOUT_STAGES], HANDLE_KEY(events[i]));
    return is_set_by_device ? given | VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT : given;
}

HOOKED(void) sync2_CmdSetEvent(VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags stages)
{
    struct sync2_device *device = sync2_device_of(handle);
    if (!stages) {
        note_translation(device, "vkCmdSetEvent");
        remember_empty_set(device, event);
    }
    device->next.CmdSetEvent(handle, event, stages | VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT);
}

HOOKED(void) sync2_CmdResetEvent(VkCommandBuffer handle, VkEvent event, VkPipelineStageFlags stages)
{
    const struct sync2_device *device = sync2_device_of(handle);
    if (!stages)
        note_translation(device, "vkCmdResetEvent");
    device->next.CmdResetEvent(handle, event, first_scope(stages));
}

HOOKED(VkResult) sync2_SetEvent(VkDevice handle, VkEvent event)
{
    struct sync2_device *device = sync2_device_of(handle);
    forget_empty_set(device, event);
    return device->next.SetEvent(handle, event);
}

HOOKED(VkResult) sync2_CreateEvent(VkDevice handle, const VkEventCreateInfo *info,
                                   const VkAllocationCallbacks *callbacks, VkEvent *created)
{
    const struct sync2_device *device = sync2_device_of(handle);
    VkEventCreateInfo legacy = *info;
    legacy.flags &= ~(VkEventCreateFlags)VK_EVENT_CREATE_DEVICE_ONLY_BIT;
    if (legacy.flags != info->flags)
        note_translation(device, "vkCreateEvent");
    return device->next.CreateEvent(handle, &legacy, callbacks, created);
}

HOOKED(void) sync2_DestroyEvent(VkDevice handle, VkEvent object, const VkAllocationCallbacks *callbacks)
{
    struct sync2_device *device = sync2_device_of(handle);
    forget_empty_set(device, object);
    device->next.DestroyEvent(handle, object, callbacks);
}
