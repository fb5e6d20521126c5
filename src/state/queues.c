#include "state/queues.h"

struct queue_family sync2_family_by_index(const struct device *device, uint32_t index)
{
    /* For a family that is not known, rule out nothing that the device can do. */
    struct queue_family any = {VK_QUEUE_FAMILY_IGNORED, 0};
    for (uint32_t i = 0; i < device->family_count; i++) {
        if (device->families[i].index == index)
            return device->families[i];
        any.flags |= device->families[i].flags;
    }
    return any;
}

VkQueueFlags sync2_shared_queue_flags(const struct device *device, VkQueueFlags required)
{
    VkQueueFlags shared = QUEUE_KINDS;
    for (uint32_t i = 0; i < device->family_count; i++) {
        if ((device->families[i].flags & required) == required)
            shared &= device->families[i].flags;
    }
    return shared;
}

VkQueueFlags sync2_flags_of_queue(const struct device *device, VkQueue queue)
{
    const struct queue_family *family =
        value_to_pointer(sync2_map_find(&device->tracked[TRACKED_QUEUES], pointer_to_value(queue)));
    return family ? family->flags : sync2_shared_queue_flags(device, 0);
}

struct legacy_masks sync2_translate_uncommon_masks(const struct device *device, VkCommandBuffer handle,
                                                   const void *barrier)
{
    struct scope_pair2 scopes = scopes_of_barrier(barrier);
    return sync2_translate_masks(&device->masks, &scopes, family_of_command_buffer(device, handle).flags);
}

static VkQueue fetch_queue(const struct device *device, VkDevice handle, const VkDeviceQueueCreateInfo *info,
                           uint32_t index)
{
    VkQueue queue = VK_NULL_HANDLE;
    VkDeviceQueueInfo2 wanted = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_INFO_2,
                                 .flags = info->flags,
                                 .queueFamilyIndex = info->queueFamilyIndex,
                                 .queueIndex = index};
    if (info->flags)
        device->next.GetDeviceQueue2(handle, &wanted, &queue);
    else
        device->next.GetDeviceQueue(handle, info->queueFamilyIndex, index, &queue);
    return queue;
}

static bool track_queue(struct device *device, VkQueue queue, uint32_t family_index)
{
    if (device->roles & ROLE_STAND_IN_FOR_LOADER && !sync2_register(queue, device))
        return false;
    for (uint32_t i = 0; i < device->family_count; i++) {
        if (device->families[i].index != family_index)
            continue;
        if (!sync2_map_reserve(&device->tracked[TRACKED_QUEUES], 1))
            return false;
        sync2_map_insert(&device->tracked[TRACKED_QUEUES], pointer_to_value(queue),
                         pointer_to_value(&device->families[i]));
    }
    return true;
}

bool sync2_track_queues(struct device *device, VkDevice handle, const VkDeviceCreateInfo *info)
{
    /* Of all stages in a submit, only acceleration structure copies translate by queue. */
    bool family_matters = device->roles & ROLE_TRANSLATE && device->family_count > 1 &&
                          has_feature(&device->features, FEATURE_RAY_TRACING_MAINTENANCE1);
    if (!family_matters && !(device->roles & ROLE_STAND_IN_FOR_LOADER))
        return true;
    for (uint32_t i = 0; i < info->queueCreateInfoCount; i++) {
        const VkDeviceQueueCreateInfo *queues = &info->pQueueCreateInfos[i];
        for (uint32_t index = 0; index < queues->queueCount; index++) {
            VkQueue queue = fetch_queue(device, handle, queues, index);
            if (queue && !track_queue(device, queue, queues->queueFamilyIndex))
                return false;
        }
    }
    return true;
}
