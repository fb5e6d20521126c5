#include "layer/queues.h"

#include "layer/own_commands.h"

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
    VkQueueFlags shared = ~(VkQueueFlags)0;
    for (uint32_t i = 0; i < device->family_count; i++) {
        if ((device->families[i].flags & required) == required)
            shared &= device->families[i].flags;
    }
    return shared;
}

VkQueueFlags sync2_flags_of_queue(const struct device *device, VkQueue queue)
{
    const struct queue_family *family =
        value_to_pointer(sync2_map_find(&device->queues, pointer_to_value(queue)));
    return family ? family->flags : sync2_shared_queue_flags(device, 0);
}

/*
 * One of the queues that `info` created. Under a loader it is usable once the application has fetched it too.
 */
static VkQueue fetch_queue(const struct device *device, const VkDeviceQueueCreateInfo *info, uint32_t index)
{
    VkDevice handle = device->handle;
    VkQueue queue = VK_NULL_HANDLE;
    VkDeviceQueueInfo2 wanted = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_INFO_2,
                                 .flags = info->flags,
                                 .queueFamilyIndex = info->queueFamilyIndex,
                                 .queueIndex = index};
    if (info->flags)
        ((PFN_vkGetDeviceQueue2)device->next_proc_addr(handle, "vkGetDeviceQueue2"))(handle, &wanted, &queue);
    else
        ((PFN_vkGetDeviceQueue)device->next_proc_addr(handle, "vkGetDeviceQueue"))(
            handle, info->queueFamilyIndex, index, &queue);
    return queue;
}

static bool track_queue(struct device *device, VkQueue queue, uint32_t family_index)
{
    if (device->instance->lacks_loader && !sync2_register(queue, device))
        return false;
    for (uint32_t i = 0; i < device->family_count; i++) {
        if (device->families[i].index != family_index)
            continue;
        if (!sync2_map_reserve(&device->queues, 1))
            return false;
        sync2_map_insert(&device->queues, pointer_to_value(queue), pointer_to_value(&device->families[i]));
    }
    return true;
}

bool sync2_track_queues(struct device *device, const VkDeviceCreateInfo *info)
{
    for (uint32_t i = 0; i < info->queueCreateInfoCount; i++) {
        const VkDeviceQueueCreateInfo *queues = &info->pQueueCreateInfos[i];
        for (uint32_t index = 0; index < queues->queueCount; index++) {
            VkQueue queue = fetch_queue(device, queues, index);
            if (queue && !track_queue(device, queue, queues->queueFamilyIndex))
                return false;
        }
    }
    return true;
}

void sync2_note_queue_families(struct device *device, const VkDeviceCreateInfo *info, struct scratch *scratch)
{
    PFN_vkGetPhysicalDeviceQueueFamilyProperties ask =
        below_instance(device->instance)->GetPhysicalDeviceQueueFamilyProperties;
    uint32_t count = 0;
    ask(device->physical_device, &count, NULL);
    VkQueueFamilyProperties *properties = SCRATCH_ARRAY(scratch, VkQueueFamilyProperties, count);
    if (!properties)
        return;
    ask(device->physical_device, &count, properties);
    for (uint32_t i = 0; i < info->queueCreateInfoCount; i++) {
        /* A family appears twice if it has protected queues too. */
        uint32_t index = info->pQueueCreateInfos[i].queueFamilyIndex;
        if (index < count && sync2_family_by_index(device, index).index != index)
            device->families[device->family_count++] =
                (struct queue_family){index, properties[index].queueFlags};
    }
}
