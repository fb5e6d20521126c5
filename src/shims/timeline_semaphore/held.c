#include "shims/timeline_semaphore/held.h"

#include "shims/timeline_semaphore/guards.h"
#include "shims/timeline_semaphore/pairing.h"
#include "shims/timeline_semaphore/readiness.h"
#include "shims/timeline_semaphore/timelines.h"
#include "support/struct_copy.h"

static struct held *new_held(const struct timeline_device *device, struct queue *queue, size_t extra_bytes)
{
    struct held *held = sync2_allocate(&device->base->allocator, sizeof(*held) + extra_bytes,
                                       VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (held)
        *held = (struct held){.queue = queue};
    return held;
}

static VkResult copy_batch(const struct timeline_device *device, struct queue *queue, enum batch_kind kind,
                           const struct batch *batch, VkStructureType *refused, struct held **copy)
{
    size_t info_bytes = sync2_struct_copy_size(batch->info, refused);
    if (!info_bytes)
        return VK_ERROR_UNKNOWN;
    size_t operation_bytes = operation_count(batch) * sizeof(struct operation);
    size_t padding = aligned_size(sizeof(struct held)) - sizeof(struct held);
    struct held *held = new_held(device, queue, padding + info_bytes + operation_bytes);
    if (!held)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    char *memory = (char *)(held + 1) + padding;
    held->kind = kind;
    held->batch = *batch;
    held->batch.info = sync2_struct_copy(memory, batch->info);
    held->batch.operations =
        operation_bytes ? memcpy(memory + info_bytes, batch->operations, operation_bytes) : (void *)memory;
    /* A bind must cross a bridge, or the fence that a later batch of its call carries would not cover it. */
    held->batch.needs_rewrite |= kind == BATCH_BIND_SPARSE;
    *copy = held;
    return VK_SUCCESS;
}

static void append(struct timeline_device *device, struct held *held)
{
    struct queue *queue = held->queue;
    held->next = NULL;
    *(queue->first_held ? &queue->last_held->next : &queue->first_held) = held;
    queue->last_held = held;
    device->held_count++;
}

/* `change` is 1 for a batch that is held, and -1 for one that is released. */
static void count_uses(const struct timeline_device *device, struct held *held, int change)
{
    for (size_t i = 0; i < operation_count(&held->batch); i++) {
        struct operation *operation = &held->batch.operations[i];
        struct pairing *pairing = operation->timeline ? NULL : find_pairing(device, operation->semaphore);
        if (operation->timeline) {
            operation->timeline->held_uses += (size_t)change;
        } else if (pairing && i >= held->batch.wait_count) {
            pairing->held += (size_t)change;
        } else if (pairing && operation->loan) {
            pairing->loan_holder = change > 0 ? held : NULL;
            pairing->loan_wait = operation;
        }
    }
}

static void free_list(const struct timeline_device *device, struct held *held)
{
    for (struct held *next; held; held = next) {
        next = held->next;
        sync2_free(&device->base->allocator, held);
    }
}

VkResult sync2_timeline_hold(struct timeline_device *device, const struct call *call,
                             VkStructureType *refused)
{
    /* A fence without batches gets an empty one. */
    static const VkSubmitInfo no_work = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO};
    struct held *copies = NULL, **end = &copies;
    VkResult result = VK_SUCCESS;
    if (!call->count && call->fence)
        result =
            copy_batch(device, call->queue, BATCH_SUBMIT, &(struct batch){.info = &no_work}, refused, end);
    for (uint32_t i = 0; i < call->count && result == VK_SUCCESS; i++) {
        if ((result = copy_batch(device, call->queue, call->kind, &call->batches[i], refused, end)) ==
            VK_SUCCESS)
            end = &(*end)->next;
    }
    if (result != VK_SUCCESS || !sync2_map_reserve(&device->held_fences, 1)) {
        free_list(device, copies);
        return result == VK_SUCCESS ? VK_ERROR_OUT_OF_HOST_MEMORY : result;
    }

    for (struct held *held = copies, *next; held; held = next) {
        next = held->next;
        append(device, held);
        count_uses(device, held, 1);
        if (!next)
            held->fence = call->fence;
    }
    sync2_map_remove(&device->held_fences, HANDLE_KEY(call->fence));
    sync2_map_insert(&device->held_fences, HANDLE_KEY(call->fence), pointer_to_value(call->queue->last_held));
    return VK_SUCCESS;
}

bool sync2_timeline_hold_label(struct timeline_device *device, struct queue *queue,
                               enum label_command command, const VkDebugUtilsLabelEXT *label)
{
    size_t name_bytes = label ? strlen(label->pLabelName) + 1 : 0;
    struct held *held = new_held(device, queue, name_bytes);
    if (!held)
        return false;
    held->label_command = command;
    if (label) {
        held->label = *label;
        held->label.pNext = NULL;
        held->label.pLabelName = memcpy(held + 1, label->pLabelName, name_bytes);
    }
    append(device, held);
    return true;
}

void sync2_timeline_send_label(struct timeline_device *device, struct queue *queue,
                               enum label_command command, const VkDebugUtilsLabelEXT *label)
{
    enter_driver(device, queue);
    if (command == LABEL_BEGIN)
        device->next.QueueBeginDebugUtilsLabelEXT(queue->handle, label);
    else if (command == LABEL_INSERT)
        device->next.QueueInsertDebugUtilsLabelEXT(queue->handle, label);
    else
        device->next.QueueEndDebugUtilsLabelEXT(queue->handle);
    leave_driver(device, queue);
}

static void remove_first(struct timeline_device *device, struct queue *queue)
{
    struct held *held = queue->first_held;
    count_uses(device, held, -1);
    if (holder_of(device, held->fence) == held)
        sync2_map_remove(&device->held_fences, HANDLE_KEY(held->fence));
    queue->first_held = held->next;
    device->held_count--;
    sync2_free(&device->base->allocator, held);
}

static enum step step_first(struct timeline_device *device, struct queue *queue, VkResult *error)
{
    struct held *held = queue->first_held;
    enum step step = STEP_FINISHED;
    if (held->label_command)
        sync2_timeline_send_label(device, queue, held->label_command, &held->label);
    else
        step = sync2_timeline_step(device, &(struct call){queue, held->kind, &held->batch, 1, held->fence},
                                   error);
    /*
     * In a step that finished, the queue was guarded whenever the lock was given up, so `held` is still its
     * first.
     */
    if (step == STEP_FINISHED)
        remove_first(device, queue);
    return step;
}

VkResult sync2_timeline_release(struct timeline_device *device)
{
    /* Ends after a round in which the lock was never given up, so that nothing ready can have been missed. */
    uint32_t stuck = 0;
    for (uint32_t i = 0; stuck < device->queue_count && !device->is_lost;) {
        struct queue *queue = &device->queues[i];
        VkResult error = VK_SUCCESS;
        enum step step =
            queue->first_held && !queue->is_guarded ? step_first(device, queue, &error) : STEP_BLOCKED;
        if (step == STEP_FAILED) {
            sync2_timeline_lose_device(device, error, "sending held work");
            return error;
        }
        if (step == STEP_FINISHED || step == STEP_ADVANCED) {
            stuck = 0;
        } else {
            stuck++;
            i = i + 1 < device->queue_count ? i + 1 : 0;
        }
    }
    return VK_SUCCESS;
}

void sync2_timeline_strike(struct timeline_device *device, VkSemaphore semaphore)
{
    for (uint32_t queue = 0; queue < device->queue_count; queue++) {
        for (struct held *held = device->queues[queue].first_held; held; held = held->next) {
            for (size_t i = 0; i < operation_count(&held->batch); i++) {
                if (held->batch.operations[i].semaphore != semaphore)
                    continue;
                held->batch.operations[i] = (struct operation){.semaphore = VK_NULL_HANDLE};
                held->batch.needs_rewrite = true;
            }
        }
    }
}

void sync2_timeline_discard_held(struct timeline_device *device)
{
    for (uint32_t i = 0; i < device->queue_count; i++)
        free_list(device, device->queues[i].first_held);
}
