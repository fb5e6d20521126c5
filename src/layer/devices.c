/* The life of a device. */
#include "layer/creation.h"
#include "layer/device_links.h"
#include "layer/device_plans.h"
#include "layer/driver.h"
#include "layer/queues.h"
#include "layer/relays.h"
#include "layer/reports/diagnosis.h"
#include "layer/reports/reports.h"

#define STACK_BYTES 2048

static struct device *new_device(const struct driver *driver, const VkDeviceCreateInfo *info,
                                 const VkAllocationCallbacks *callbacks)
{
    struct instance *instance = instance_of(driver->handle);
    struct allocator allocator = sync2_allocator_choose(callbacks, &instance->allocator);
    struct device *device =
        sync2_allocate(&allocator, sizeof(*device) + info->queueCreateInfoCount * sizeof(struct queue_family),
                       VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!device)
        return NULL;
    *device = (struct device){.physical_device = driver->handle,
                              .instance = instance,
                              .driver = driver,
                              .settings = instance->settings,
                              .allocator = allocator};
    sync2_map_init(&device->command_pools, &device->allocator);
    sync2_map_init(&device->command_buffers, &device->allocator);
    sync2_map_init(&device->queues, &device->allocator);
    return device;
}

/* Khronos' layer claims the extension for every driver, and only one of Vulkan 1.3 is sure to have it. */
static void force_above_khronos_layer(struct device *device)
{
    const VkPhysicalDeviceProperties *properties = &device->driver->properties;
    if (!device->instance->above_khronos_layer || properties->apiVersion >= VK_API_VERSION_1_3)
        return;
    device->settings.force_enable = true;
    sync2_log(device->settings.log, LOG_LEVEL_INFO,
              "%s: setting force_enable: Khronos' layer below hides whether the driver has synchronization2",
              properties->deviceName);
}

static void free_device(struct device *device)
{
    sync2_map_clear(&device->command_pools);
    sync2_map_clear(&device->command_buffers);
    sync2_map_clear(&device->queues);
    sync2_free_relays(device);
    sync2_close_reports(device);
    sync2_free(&device->allocator, device);
}

static void log_plan(const struct device *device, const struct shim *shim, const struct shim_plan *plan)
{
    const char *name = device->driver->properties.deviceName;
    const char *description = shim->describe ? shim->describe(plan) : NULL;
    if (description)
        sync2_log(device->settings.log, LOG_LEVEL_INFO, "%s: %s", name, description);
    for (uint32_t i = 0; !description && i < shim->extension_count; i++) {
        if (plan->roles & EXTENSION_ROLE(i))
            sync2_log(device->settings.log, LOG_LEVEL_INFO, "%s: providing %s", name,
                      shim->extensions[i].name);
    }
}

/* Takes over the driver's new device. */
static VkResult adopt_device(struct device *device, struct shim_plan plans[SLOT_COUNT],
                             const VkDeviceCreateInfo *sent)
{
    if (!sync2_register(device->handle, device) || !sync2_open_reports(device))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = sync2_start_shims(device, plans, sent);
    if (result != VK_SUCCESS)
        return result;
    bool tracks_queues = device->needs & NEED_QUEUE_FAMILIES || device->instance->lacks_loader;
    if (!sync2_aim_relays(device) || (tracks_queues && !sync2_track_queues(device, sent)))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    for (const struct shim *const *shim = device->instance->shims; *shim; shim++)
        log_plan(device, *shim, &plans[(*shim)->slot]);
    return VK_SUCCESS;
}

static void destroy_device(struct device *device, const VkAllocationCallbacks *callbacks)
{
    /* A shim's last calls go through the shims below it, which still need to find the device. */
    sync2_stop_shims(device);
    sync2_unregister_owner(device);
    ((PFN_vkDestroyDevice)device->next_proc_addr(device->handle, "vkDestroyDevice"))(device->handle,
                                                                                     callbacks);
}

VkResult sync2_create_device(PFN_vkCreateDevice create, PFN_vkGetDeviceProcAddr next,
                             VkPhysicalDevice physical_device, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *callbacks, VkDevice *created)
{
    const struct driver *driver;
    VkResult result = sync2_find_driver(physical_device, &driver);
    if (result != VK_SUCCESS)
        return result;
    struct device *device = new_device(driver, info, callbacks);
    if (!device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    device->next_proc_addr = next;
    force_above_khronos_layer(device);

    SCRATCH(scratch, STACK_BYTES, &device->allocator);
    sync2_note_queue_families(device, info, &scratch);
    struct device_request request = {.device = device, .info = *info, .scratch = &scratch};
    struct shim_plan plans[SLOT_COUNT];
    result = sync2_plan_device(&request, plans);
    if (result == VK_SUCCESS)
        result = create(physical_device, &request.info, callbacks, created);
    if (result == VK_SUCCESS) {
        device->handle = *created;
        result = adopt_device(device, plans, &request.info);
        if (result != VK_SUCCESS)
            destroy_device(device, callbacks);
    }
    scratch_release(&scratch);
    sync2_diagnose_device(driver, info, plans, result);
    if (result != VK_SUCCESS)
        free_device(device);
    return result;
}

HOOKED(void) sync2_destroy_device(VkDevice handle, const VkAllocationCallbacks *callbacks)
{
    if (!handle)
        return;
    struct device *device = device_of(handle);
    destroy_device(device, callbacks);
    free_device(device);
}
