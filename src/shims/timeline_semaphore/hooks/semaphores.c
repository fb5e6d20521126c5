/* The life of semaphores, and what the host does with one without waiting. */
#include "layer/reports/reports.h"
#include "shims/timeline_semaphore/guards.h"
#include "shims/timeline_semaphore/held.h"
#include "shims/timeline_semaphore/hooks/sharing.h"
#include "shims/timeline_semaphore/pairing.h"
#include "shims/timeline_semaphore/sleeping.h"
#include "shims/timeline_semaphore/submissions.h"
#include "support/chain.h"

/* Its handle is a binary semaphore that is never used, so that it is unique and can be given a name. */
static VkResult create_timeline(struct timeline_device *device, uint64_t value,
                                const VkAllocationCallbacks *callbacks, VkSemaphore *created)
{
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    struct timeline *timeline = sync2_map_reserve_record(&device->timelines, &allocator, sizeof(*timeline),
                                                         VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!timeline)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *timeline = (struct timeline){.counter = value, .allocator = allocator};
    const VkSemaphoreCreateInfo binary = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    VkResult result = device->next.CreateSemaphore(device->base->handle, &binary, callbacks, created);
    if (!sync2_map_insert(&device->timelines, CREATED_KEY(result, created), pointer_to_value(timeline)))
        sync2_free(&allocator, timeline);
    note_work(device->base, SLOT_timeline_semaphore, "vkCreateSemaphore");
    return result;
}

static VkExternalSemaphoreHandleTypeFlags exported_types(const VkSemaphoreCreateInfo *info)
{
    const VkExportSemaphoreCreateInfo *exported =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_EXPORT_SEMAPHORE_CREATE_INFO);
    return exported ? exported->handleTypes : 0;
}

static VkResult create_binary(struct timeline_device *device, const VkSemaphoreCreateInfo *info,
                              const VkAllocationCallbacks *callbacks, VkSemaphore *created)
{
    const struct allocator *allocator = &device->base->allocator;
    struct pairing *pairing = sync2_map_reserve_record(&device->pairings, allocator, sizeof(*pairing),
                                                       VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!pairing)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    /* A sync file is a copy of one signal. Every other kind of handle shares the semaphore itself. */
    pairing->is_shared = (exported_types(info) | SYNC_FILE) != SYNC_FILE;
    VkSemaphoreCreateInfo binary = *info;
    SCRATCH(scratch, 256, allocator);
    sync2_chain_remove(&scratch, &binary.pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
    VkResult result = scratch.exhausted
                          ? VK_ERROR_OUT_OF_HOST_MEMORY
                          : device->next.CreateSemaphore(device->base->handle, &binary, callbacks, created);
    scratch_release(&scratch);
    if (!sync2_map_insert(&device->pairings, CREATED_KEY(result, created), pointer_to_value(pairing)))
        sync2_free(allocator, pairing);
    return result;
}

HOOKED(VkResult) sync2_timeline_CreateSemaphore(VkDevice handle, const VkSemaphoreCreateInfo *info,
                                                const VkAllocationCallbacks *callbacks, VkSemaphore *created)
{
    struct timeline_device *device = timeline_device_of(handle);
    const VkSemaphoreTypeCreateInfo *type =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
    if (!type || type->semaphoreType != VK_SEMAPHORE_TYPE_TIMELINE)
        return create_binary(device, info, callbacks, created);
    if (exported_types(info) ||
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_EXPORT_METAL_OBJECT_CREATE_INFO_EXT) ||
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_IMPORT_METAL_SHARED_EVENT_INFO_EXT))
        return sync2_timeline_refuse_sharing(device, "vkCreateSemaphore", VK_ERROR_UNKNOWN);
    return create_timeline(device, type->initialValue, callbacks, created);
}

static bool is_named_by(const struct held *held, VkSemaphore semaphore)
{
    for (size_t i = 0; i < operation_count(&held->batch); i++) {
        if (held->batch.operations[i].semaphore == semaphore)
            return true;
    }
    return false;
}

/* The application can see a batch complete before the thread that sent it has come back from the driver. */
static bool is_in_drivers_hands(const struct timeline_device *device, VkSemaphore semaphore)
{
    for (uint32_t i = 0; device->held_count && i < device->queue_count; i++) {
        const struct held *held = device->queues[i].first_held;
        if (is_being_sent(held) && is_named_by(held, semaphore))
            return true;
    }
    return false;
}

HOOKED(void) sync2_timeline_DestroySemaphore(VkDevice handle, VkSemaphore object,
                                             const VkAllocationCallbacks *callbacks)
{
    struct timeline_device *device = timeline_device_of(handle);
    sync2_lock(&device->lock);
    while (object && is_in_drivers_hands(device, object))
        sync2_timeline_sleep(device, FOREVER);
    struct timeline *timeline = value_to_pointer(sync2_map_remove(&device->timelines, HANDLE_KEY(object)));
    struct pairing *pairing = value_to_pointer(sync2_map_remove(&device->pairings, HANDLE_KEY(object)));
    /*
     * Destroying a semaphore that held work names is the application's fault (VUID 05149), unless the device
     * is lost.
     */
    if (timeline ? timeline->held_uses != 0 : pairing && pairing->held)
        sync2_timeline_strike(device, object);
    /* The fences and semaphores behind its points belong to their submissions, and outlive it. */
    if (timeline)
        sync2_timeline_raise(timeline, UINT64_MAX);
    leave_shim(device);
    sync2_free(&device->base->allocator, pairing);
    if (timeline)
        sync2_free(&timeline->allocator, timeline);
    device->next.DestroySemaphore(handle, object, callbacks);
}

HOOKED(VkResult) sync2_timeline_GetSemaphoreCounterValue(VkDevice handle, VkSemaphore semaphore,
                                                         uint64_t *value)
{
    struct timeline_device *device = timeline_device_of(handle);
    const struct timeline *timeline = find_timeline(device, semaphore);
    sync2_lock(&device->lock);
    VkResult result = timeline->points && !device->is_lost ? sync2_timeline_poll(device) : VK_SUCCESS;
    if (device->is_lost)
        result = sync2_timeline_report_loss(device);
    *value = timeline->counter;
    leave_shim(device);
    return result;
}

HOOKED(VkResult) sync2_timeline_SignalSemaphore(VkDevice handle, const VkSemaphoreSignalInfo *info)
{
    struct timeline_device *device = timeline_device_of(handle);
    sync2_lock(&device->lock);
    sync2_timeline_raise(find_timeline(device, info->semaphore), info->value);
    wake_sleepers(device);
    VkResult result = leave_shim(device);
    /* A lost device is not among this command's errors. The next wait or submit returns it. */
    return result == VK_ERROR_DEVICE_LOST ? VK_SUCCESS : result;
}
