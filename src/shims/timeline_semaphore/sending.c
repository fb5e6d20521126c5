#include "shims/timeline_semaphore/sending.h"

#include "layer/reports/reports.h"
#include "shims/timeline_semaphore/guards.h"
#include "shims/timeline_semaphore/submissions.h"
#include "support/log.h"

#define STACK_BYTES 2048
/* How many more stale semaphores a submission waits for than it signals, so that they cannot pile up. */
#define EXTRA_DRAINS 4

/* A call on its way to the driver. */
struct parcel {
    struct timeline_device *device;
    const struct call *call;
    struct scratch *scratch;
    struct submission *submission; /* Null while the call needs none of the shim's objects. */
    /*
     * Sparse binds complete in any order, and submissions must not. So a bind signals this semaphore, and an
     * empty batch that waits for it signals the spares and the fence.
     */
    struct binary *bridge;
};

static VkResult refuse(const struct timeline_device *device, const char *cause)
{
    sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
              "timeline semaphores: cannot submit a batch that %s", cause);
    return VK_ERROR_UNKNOWN;
}

static VkResult open_submission(struct parcel *parcel)
{
    return parcel->submission
               ? VK_SUCCESS
               : sync2_timeline_new_submission(parcel->device, parcel->call->queue, &parcel->submission);
}

static void choose(struct choices *choices, VkSemaphore semaphore, uint32_t origin)
{
    choices->items[choices->count++] = (struct choice){semaphore, origin};
}

static VkResult choose_signals(struct parcel *parcel, const struct batch *batch, struct choices *signals)
{
    for (uint32_t i = 0; i < batch->signal_count; i++) {
        const struct operation *signal = &signals_of(batch)[i];
        if (!signal->timeline) {
            if (signal->semaphore)
                choose(signals, signal->semaphore, i);
            continue;
        }
        VkResult result = open_submission(parcel);
        if (result != VK_SUCCESS)
            return result;
        struct submission *submission = parcel->submission;
        if (parcel->device->is_group) {
            uint32_t index = sync2_timeline_signalling_device(parcel->call->kind, batch, i);
            if (submission->points && index != submission->device_index)
                return refuse(parcel->device, "signals timelines on several devices of a group");
            submission->device_index = index;
        }
        if (!sync2_timeline_new_point(parcel->device, submission, signal->timeline, signal->value))
            return VK_ERROR_OUT_OF_HOST_MEMORY;
        if ((result = sync2_timeline_new_spare(parcel->device, submission)) != VK_SUCCESS)
            return result;
        if (parcel->call->kind != BATCH_BIND_SPARSE)
            choose(signals, submission->spares->handle, i);
    }
    return VK_SUCCESS;
}

static VkResult choose_waits(struct parcel *parcel, const struct batch *batch, struct choices *waits)
{
    for (uint32_t i = 0; i < batch->wait_count; i++) {
        const struct operation *wait = &batch->operations[i];
        if (!wait->timeline && wait->semaphore)
            choose(waits, wait->semaphore, i);
        /* A signal that the host has seen is complete, and every submit makes earlier writes visible. */
        if (!wait->timeline || wait->value <= wait->timeline->counter)
            continue;
        VkResult result = open_submission(parcel);
        if (result != VK_SUCCESS)
            return result;
        struct submission *supplier =
            sync2_timeline_find_point(wait->timeline, wait->value)->submission->supplier;
        supplier->spare_count--;
        push_binary(&parcel->submission->consumed, pop_binary(&supplier->spares));
        choose(waits, parcel->submission->consumed->handle, i);
    }
    return VK_SUCCESS;
}

static void drain_stale(struct parcel *parcel, struct choices *waits, uint32_t most)
{
    for (struct binary *stale; most && (stale = sync2_timeline_take_stale(parcel->device)); most--) {
        push_binary(&parcel->submission->consumed, stale);
        choose(waits, stale->handle, ADDED);
    }
}

static VkResult add_bridge(struct parcel *parcel, struct choices *signals)
{
    VkResult result = open_submission(parcel);
    if (result == VK_SUCCESS &&
        (result = sync2_timeline_new_spare(parcel->device, parcel->submission)) == VK_SUCCESS) {
        parcel->bridge = parcel->submission->spares;
        choose(signals, parcel->bridge->handle, ADDED);
    }
    return result;
}

static VkResult translate_batch(struct parcel *parcel, const struct batch *batch, void *out)
{
    uint32_t drains = batch->signals_timeline ? batch->signal_count + EXTRA_DRAINS : 0;
    struct choices waits = {
        SCRATCH_ARRAY(parcel->scratch, struct choice, (uint64_t)batch->wait_count + drains), 0};
    struct choices signals = {
        SCRATCH_ARRAY(parcel->scratch, struct choice, (uint64_t)batch->signal_count + 1), 0};
    if (!waits.items || !signals.items)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = choose_signals(parcel, batch, &signals);
    if (result == VK_SUCCESS && parcel->call->kind == BATCH_BIND_SPARSE)
        result = add_bridge(parcel, &signals);
    if (result == VK_SUCCESS)
        result = choose_waits(parcel, batch, &waits);
    if (result != VK_SUCCESS)
        return result;
    if (parcel->submission)
        drain_stale(parcel, &waits, drains);
    if (sync2_timeline_rewrite_batch(parcel->scratch, parcel->call->kind, batch, waits, signals, out))
        return VK_SUCCESS;
    return parcel->scratch->exhausted
               ? VK_ERROR_OUT_OF_HOST_MEMORY
               : refuse(parcel->device, "has semaphore arrays in its pNext chain behind an unknown struct");
}

static VkResult translate(struct parcel *parcel, const void **infos)
{
    static const char *const commands[] = {"vkQueueSubmit", "vkQueueSubmit2", "vkQueueBindSparse"};
    const struct call *call = parcel->call;
    *infos = call->count ? call->batches->info : NULL;
    if (are_all_unchanged(call))
        return VK_SUCCESS;

    note_work(parcel->device->base, SLOT_timeline_semaphore, commands[call->kind]);
    size_t size = info_size(call->kind);
    char *out = scratch_take(parcel->scratch, (uint64_t)call->count * size);
    VkResult result = out ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
    for (uint32_t i = 0; i < call->count && result == VK_SUCCESS; i++)
        result = translate_batch(parcel, &call->batches[i], out + i * size);
    *infos = out;
    return result;
}

static VkResult call_driver(struct timeline_device *device, struct queue *queue, enum batch_kind kind,
                            uint32_t count, const void *infos, VkFence fence)
{
    VkResult result;
    enter_driver(device, queue);
    if (kind == BATCH_SUBMIT)
        result = device->next.QueueSubmit(queue->handle, count, infos, fence);
    else if (kind == BATCH_SUBMIT2)
        result = device->next.QueueSubmit2(queue->handle, count, infos, fence);
    else
        result = device->next.QueueBindSparse(queue->handle, count, infos, fence);
    leave_driver(device, queue);
    return note_result(device, result);
}

/* A batch without commands that signals the submission's spares and its fence. */
static VkResult signal_spares(struct timeline_device *device, struct scratch *scratch,
                              struct submission *submission, const struct binary *wait)
{
    static const VkPipelineStageFlags all_commands = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    VkSemaphore *semaphores = SCRATCH_ARRAY(scratch, VkSemaphore, submission->spare_count);
    uint32_t *devices = SCRATCH_ARRAY(scratch, uint32_t, submission->spare_count);
    if (!semaphores || !devices)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    uint32_t count = 0;
    for (const struct binary *spare = submission->spares; spare; spare = spare->next) {
        devices[count] = submission->device_index;
        semaphores[count++] = spare->handle;
    }
    /* A bind signals on the first device, so a batch for any other has no wait. */
    const VkDeviceGroupSubmitInfo group = {.sType = VK_STRUCTURE_TYPE_DEVICE_GROUP_SUBMIT_INFO,
                                           .signalSemaphoreCount = count,
                                           .pSignalSemaphoreDeviceIndices = devices};
    const VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                               .pNext = submission->device_index ? &group : NULL,
                               .waitSemaphoreCount = wait ? 1 : 0,
                               .pWaitSemaphores = wait ? &wait->handle : NULL,
                               .pWaitDstStageMask = &all_commands,
                               .signalSemaphoreCount = count,
                               .pSignalSemaphores = semaphores};
    return call_driver(device, submission->queue, BATCH_SUBMIT, 1, &info, submission->fence);
}

static VkResult cross_bridge(struct parcel *parcel)
{
    struct submission *submission = parcel->submission;
    submission->spare_count--;
    push_binary(&submission->consumed, pop_binary(&submission->spares));
    VkResult result = signal_spares(parcel->device, parcel->scratch, submission, parcel->bridge);
    return result == VK_SUCCESS
               ? result
               : sync2_timeline_lose_device(parcel->device, result, "signalling after a sparse bind");
}

/*
 * The application's fence comes after the shim's, so that whoever sees it signalled finds the counters
 * raised. It gets an empty batch: given none at all, lavapipe 20.3 signals a fence without waiting for
 * earlier work.
 */
static VkResult send_trailing_fence(struct timeline_device *device, const struct call *call)
{
    static const VkSubmitInfo empty = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO};
    VkResult result = call_driver(device, call->queue, BATCH_SUBMIT, 1, &empty, call->fence);
    return result == VK_SUCCESS ? result : sync2_timeline_lose_device(device, result, "submitting a fence");
}

VkResult sync2_timeline_send(struct timeline_device *device, const struct call *call)
{
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    struct parcel parcel = {.device = device, .call = call, .scratch = &scratch};
    const void *infos;
    VkResult result = translate(&parcel, &infos);
    bool fence_trails = result == VK_SUCCESS && parcel.submission && call->fence;
    if (fence_trails && !sync2_map_reserve(&device->trailing_fences, 1)) {
        fence_trails = false;
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    if (result == VK_SUCCESS) {
        VkFence fence = parcel.submission ? parcel.submission->fence : call->fence;
        result = call_driver(device, call->queue, call->kind, call->count, infos,
                             parcel.bridge ? VK_NULL_HANDLE : fence);
    }
    if (result == VK_SUCCESS && parcel.submission && parcel.bridge)
        result = cross_bridge(&parcel);
    scratch_release(&scratch);

    if (parcel.submission && result == VK_SUCCESS)
        sync2_timeline_publish(device, parcel.submission);
    else if (parcel.submission)
        sync2_timeline_abandon(device, parcel.submission);
    if (!fence_trails)
        return result;
    if (result == VK_SUCCESS)
        result = send_trailing_fence(device, call);
    sync2_map_remove(&device->trailing_fences, HANDLE_KEY(call->fence));
    sync2_map_insert(&device->trailing_fences, result == VK_SUCCESS ? HANDLE_KEY(call->fence) : 0, true);
    return result;
}

VkResult sync2_timeline_resupply(struct timeline_device *device, struct submission *source, uint32_t count)
{
    struct queue *queue = source->queue;
    uint64_t source_serial = source->serial;
    struct submission *fresh;
    VkResult result = sync2_timeline_new_submission(device, queue, &fresh);
    if (result != VK_SUCCESS)
        return result;
    fresh->device_index = source->device_index;
    while (result == VK_SUCCESS && fresh->spare_count < count)
        result = sync2_timeline_new_spare(device, fresh);
    SCRATCH(scratch, 256, &device->base->allocator);
    if (result == VK_SUCCESS)
        result = signal_spares(device, &scratch, fresh, NULL);
    scratch_release(&scratch);
    if (result != VK_SUCCESS) {
        sync2_timeline_abandon(device, fresh);
        return result;
    }
    sync2_timeline_publish(device, fresh);
    /* The source may have completed, and been recycled, while the lock was given up. */
    if (queue->reached_serial < source_serial) {
        struct submission *old = source->supplier;
        for (; old->spares; old->spare_count--, fresh->spare_count++)
            push_binary(&fresh->spares, pop_binary(&old->spares));
        source->supplier = fresh;
    }
    return VK_SUCCESS;
}
