/* The three commands that submit batches: what is ready goes to the driver, and the rest is held. */
#include "shims/timeline_semaphore/guards.h"
#include "shims/timeline_semaphore/held.h"
#include "shims/timeline_semaphore/pairing.h"
#include "shims/timeline_semaphore/readiness.h"
#include "shims/timeline_semaphore/sleeping.h"
#include "support/log.h"

#define STACK_BYTES 1536

static void find_timelines(const struct timeline_device *device, struct batch *batch)
{
    for (size_t i = 0; i < operation_count(batch); i++) {
        struct operation *operation = &batch->operations[i];
        operation->timeline = find_timeline(device, operation->semaphore);
        if (operation->timeline) {
            batch->needs_rewrite = true;
            batch->signals_timeline |= i >= batch->wait_count;
        } else {
            batch->has_binaries = true;
        }
    }
}

static bool read_call(const struct timeline_device *device, struct scratch *scratch, struct call *call,
                      const char *infos)
{
    struct batch *batches = SCRATCH_ARRAY(scratch, struct batch, call->count);
    bool has_changes = false;
    for (uint32_t i = 0; batches && i < call->count; i++) {
        if (!sync2_timeline_read_batch(scratch, call->kind, infos + i * info_size(call->kind), &batches[i]))
            return false;
        find_timelines(device, &batches[i]);
        has_changes |= batches[i].needs_rewrite || (batches[i].has_binaries && device->held_count);
    }
    /* If binds may be split, each must cross a bridge, or the call's fence would cover only the last. */
    for (uint32_t i = 0; has_changes && call->kind == BATCH_BIND_SPARSE && i < call->count; i++)
        batches[i].needs_rewrite = true;
    call->batches = batches;
    return batches != NULL;
}

static VkResult refuse_to_hold(const struct timeline_device *device, VkStructureType unknown)
{
    sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
              "timeline semaphores: cannot hold a batch until its signal is submitted: it has the unknown "
              "struct %d",
              (int)unknown);
    return VK_ERROR_UNKNOWN;
}

static VkResult send_or_hold(struct timeline_device *device, struct call *call)
{
    bool may_have_readied_work = false;
    while (!device->is_lost) {
        /* A guard that no held work explains is another thread's for the length of one empty submit. */
        if (call->queue->is_guarded && !call->queue->first_held) {
            sync2_timeline_sleep(device, FOREVER);
            continue;
        }
        VkResult result = VK_SUCCESS;
        enum step step = call->queue->first_held ? STEP_BLOCKED : sync2_timeline_step(device, call, &result);
        if (step == STEP_FINISHED || step == STEP_FAILED)
            return result;
        if (step == STEP_ADVANCED) {
            may_have_readied_work = true;
            continue;
        }
        VkStructureType refused;
        result = sync2_timeline_hold(device, call, &refused);
        if (result != VK_ERROR_UNKNOWN)
            return result;
        /* It cannot be copied, but the held work in its way may be about to go, by this thread or another. */
        if (may_have_readied_work) {
            may_have_readied_work = false;
            sync2_timeline_release(device);
        } else if (step == STEP_DEFERRED || (device->held_count && sync2_timeline_is_any_guarded(device))) {
            sync2_timeline_sleep(device, FOREVER);
        } else {
            return refuse_to_hold(device, refused);
        }
    }
    return VK_ERROR_DEVICE_LOST;
}

static VkResult accept_call(struct timeline_device *device, struct call *call)
{
    const uint32_t count = call->count;
    for (uint32_t i = 0; i < count; i++) {
        if (call->batches[i].has_binaries)
            sync2_timeline_pair_batch(device, &call->batches[i]);
    }
    VkResult result = send_or_hold(device, call);
    if (result == VK_SUCCESS)
        return result;
    if (call->count != count)
        return sync2_timeline_lose_device(device, result, "the rest of a submit that was partly sent");
    for (uint32_t i = 0; i < count; i++)
        sync2_timeline_unpair_batch(device, &call->batches[i]);
    return result;
}

static VkResult submit(VkQueue handle, enum batch_kind kind, uint32_t count, const void *infos, VkFence fence)
{
    struct timeline_device *device = timeline_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    sync2_lock(&device->lock);
    struct call call = {
        .queue = sync2_timeline_find_queue(device, handle), .kind = kind, .count = count, .fence = fence};
    VkResult result =
        read_call(device, &scratch, &call, infos) ? accept_call(device, &call) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (leave_shim(device) != VK_SUCCESS)
        result = VK_ERROR_DEVICE_LOST;
    scratch_release(&scratch);
    return result;
}

HOOKED(VkResult) sync2_timeline_QueueSubmit(VkQueue handle, uint32_t count, const VkSubmitInfo *infos,
                                            VkFence fence)
{
    return submit(handle, BATCH_SUBMIT, count, infos, fence);
}

HOOKED(VkResult) sync2_timeline_QueueSubmit2(VkQueue handle, uint32_t count, const VkSubmitInfo2 *infos,
                                             VkFence fence)
{
    return submit(handle, BATCH_SUBMIT2, count, infos, fence);
}

HOOKED(VkResult) sync2_timeline_QueueBindSparse(VkQueue handle, uint32_t count, const VkBindSparseInfo *infos,
                                                VkFence fence)
{
    return submit(handle, BATCH_BIND_SPARSE, count, infos, fence);
}
