/* The life of a device, and the decision whether to translate on it. */
#include "commands/creation.h"
#include "commands/device_request.h"
#include "commands/hooks.h"
#include "state/queues.h"

#define STACK_BYTES 2048

static void free_device(struct device *device)
{
    for (unsigned i = 0; i < TRACKED_COUNT; i++)
        sync2_map_clear(&device->tracked[i]);
    sync2_call_log_close(device->call_log);
    sync2_free(&device->allocator, device);
}

static void note_queue_families(struct device *device, const struct instance *instance,
                                VkPhysicalDevice physical_device, const VkDeviceCreateInfo *info,
                                struct scratch *scratch)
{
    uint32_t count = 0;
    instance->next.GetPhysicalDeviceQueueFamilyProperties(physical_device, &count, NULL);
    VkQueueFamilyProperties *properties = SCRATCH_ARRAY(scratch, VkQueueFamilyProperties, count);
    if (!properties)
        return;
    instance->next.GetPhysicalDeviceQueueFamilyProperties(physical_device, &count, properties);
    for (uint32_t i = 0; i < info->queueCreateInfoCount; i++) {
        /* A family appears twice if it has protected queues too. */
        uint32_t index = info->pQueueCreateInfos[i].queueFamilyIndex;
        if (index < count && sync2_family_by_index(device, index).index != index)
            device->families[device->family_count++] =
                (struct queue_family){index, properties[index].queueFlags};
    }
}

static struct device *new_device(const struct instance *instance, const VkDeviceCreateInfo *info,
                                 const struct allocator *allocator)
{
    struct device *device =
        sync2_allocate(allocator, sizeof(*device) + info->queueCreateInfoCount * sizeof(struct queue_family),
                       VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!device)
        return NULL;
    memset(device, 0, sizeof(*device));
    device->allocator = *allocator;
    device->settings = instance->settings;
    device->features = sync2_read_features(info);
    device->requested =
        has_feature(&device->features, FEATURE_SYNCHRONIZATION2 | FEATURE_SYNCHRONIZATION2_EXTENSION);
    device->roles = ROLE_ALWAYS | (instance->roles & ROLE_STAND_IN_FOR_LOADER);
    if (device->roles & ROLE_STAND_IN_FOR_LOADER)
        device->roles |= ROLE_TRACK_COMMAND_BUFFERS;
    for (unsigned i = 0; i < TRACKED_COUNT; i++)
        sync2_map_init(&device->tracked[i], &device->allocator);
    return device;
}

static void start_translating(struct device *device)
{
    device->roles |= ROLE_PROVIDE | ROLE_TRANSLATE;
    if (device->family_count > 1)
        device->roles |= ROLE_TRACK_COMMAND_BUFFERS;
    sync2_init_stage_rules(&device->masks.stages, &device->features, sync2_shared_queue_flags(device, 0));
    sync2_init_access_rules(&device->masks.accesses, &device->features);
    atomic_store_explicit(&device->allows_barriers_in_render_passes,
                          has_feature(&device->features, FEATURE_BARRIERS_IN_DYNAMIC_RENDERING),
                          memory_order_relaxed);
    device->call_log = sync2_call_log_open(device->settings.log);
}

static const char *decide(struct device *device)
{
    if (!device->requested)
        return "stepping aside: the application did not enable synchronization2";
    if (device->driver_enabled && !device->settings.force_enable)
        return "stepping aside: the driver has synchronization2";
    start_translating(device);
    return device->driver_enabled ? "translating: force_enable is set"
                                  : "translating: the driver lacks synchronization2";
}

/* Takes over the driver's new device. Fails for lack of memory. */
static bool adopt_device(struct device *device, VkDevice handle, const VkDeviceCreateInfo *info,
                         const struct driver_support *driver)
{
    sync2_load_device_dispatch(&device->next, device->next_proc_addr, handle);
    /* The commands are missing if neither the extension nor Vulkan 1.3 is in use. */
    device->driver_enabled &= device->next.CmdPipelineBarrier2 != NULL;
    device->offers_suffixed_names =
        !driver->uses_1_3 || has_feature(&device->features, FEATURE_SYNCHRONIZATION2_EXTENSION);
    const char *decision = decide(device);
    if (!sync2_register(handle, device) || !sync2_track_queues(device, handle, info))
        return false;
    sync2_log(device->settings.log, LOG_LEVEL_INFO, "%s: %s", driver->properties.deviceName, decision);
    return true;
}

VkResult sync2_create_device(PFN_vkCreateDevice create, PFN_vkGetDeviceProcAddr next,
                             VkPhysicalDevice physical_device, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *callbacks, VkDevice *created)
{
    const struct instance *instance = instance_of(physical_device);
    struct driver_support driver;
    VkResult result = sync2_query_driver_support(instance, physical_device, &driver);
    if (result != VK_SUCCESS)
        return result;
    struct allocator allocator = sync2_allocator_choose(callbacks, &instance->allocator);
    struct device *device = new_device(instance, info, &allocator);
    if (!device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    device->next_proc_addr = next;

    SCRATCH(scratch, STACK_BYTES, &allocator);
    note_queue_families(device, instance, physical_device, info, &scratch);
    VkDeviceCreateInfo reworded = *info;
    device->driver_enabled = sync2_reword_device_request(&reworded, &device->features, &driver, &scratch);
    result = scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY
                               : create(physical_device, &reworded, callbacks, created);
    scratch_release(&scratch);

    if (result == VK_SUCCESS && !adopt_device(device, *created, info, &driver)) {
        sync2_unregister_owner(device);
        device->next.DestroyDevice(*created, callbacks);
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    if (result != VK_SUCCESS)
        free_device(device);
    return result;
}

HOOKED(void) sync2_DestroyDevice(VkDevice handle, const VkAllocationCallbacks *callbacks)
{
    if (!handle)
        return;
    struct device *device = device_of(handle);
    sync2_unregister_owner(device);
    device->next.DestroyDevice(handle, callbacks);
    free_device(device);
}
