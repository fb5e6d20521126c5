#include "shims/timeline_semaphore/pools.h"

/* More than a frame loop has in flight. What a burst leaves beyond it is destroyed. */
#define POOL_LIMIT 128

/* The link is copied as bytes, since each kind of object declares it with a type of its own. */
static void put(struct pool *pool, void *object)
{
    memcpy(object, &pool->first, sizeof(void *));
    pool->first = object;
    pool->count++;
}

static void *take(struct pool *pool)
{
    void *object = pool->first;
    if (object) {
        memcpy(&pool->first, object, sizeof(void *));
        pool->count--;
    }
    return object;
}

static void *allocate(const struct timeline_device *device, size_t size)
{
    return sync2_allocate(&device->base->allocator, size, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
}

static void destroy_submission(const struct timeline_device *device, struct submission *submission)
{
    device->next.DestroyFence(device->base->handle, submission->fence,
                              callbacks_of(&device->base->allocator));
    sync2_free(&device->base->allocator, submission);
}

static void destroy_binary(const struct timeline_device *device, struct binary *binary)
{
    device->next.DestroySemaphore(device->base->handle, binary->handle,
                                  callbacks_of(&device->base->allocator));
    sync2_free(&device->base->allocator, binary);
}

VkResult sync2_timeline_create_fence(const struct timeline_device *device, VkFence *fence)
{
    const VkFenceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    VkResult result =
        device->next.CreateFence(device->base->handle, &info, callbacks_of(&device->base->allocator), fence);
    if (result != VK_SUCCESS)
        *fence = VK_NULL_HANDLE;
    return result;
}

VkResult sync2_timeline_new_submission(struct timeline_device *device, struct queue *queue,
                                       struct submission **made)
{
    VkResult result = VK_SUCCESS;
    struct submission *submission = take(&device->free_submissions);
    if (!submission) {
        if (!(submission = allocate(device, sizeof(*submission))))
            return VK_ERROR_OUT_OF_HOST_MEMORY;
        result = sync2_timeline_create_fence(device, &submission->fence);
    } else if (submission->needs_reset) {
        result = device->next.ResetFences(device->base->handle, 1, &submission->fence);
    }
    if (result != VK_SUCCESS) {
        destroy_submission(device, submission);
        return result;
    }
    *submission = (struct submission){
        .fence = submission->fence, .queue = queue, .serial = queue->last_serial + 1, .supplier = submission};
    *made = submission;
    return VK_SUCCESS;
}

VkResult sync2_timeline_new_spare(struct timeline_device *device, struct submission *submission)
{
    struct binary *binary = take(&device->free_binaries);
    if (!binary) {
        if (!(binary = allocate(device, sizeof(*binary))))
            return VK_ERROR_OUT_OF_HOST_MEMORY;
        const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
        VkResult result = device->next.CreateSemaphore(
            device->base->handle, &info, callbacks_of(&device->base->allocator), &binary->handle);
        if (result != VK_SUCCESS) {
            sync2_free(&device->base->allocator, binary);
            return result;
        }
    }
    binary->queue = submission->queue;
    binary->serial = submission->serial;
    push_binary(&submission->spares, binary);
    submission->spare_count++;
    return VK_SUCCESS;
}

bool sync2_timeline_new_point(struct timeline_device *device, struct submission *submission,
                              struct timeline *timeline, uint64_t value)
{
    struct point *point = take(&device->free_points);
    if (!point && !(point = allocate(device, sizeof(*point))))
        return false;
    *point = (struct point){
        .next = submission->points, .submission = submission, .timeline = timeline, .value = value};
    submission->points = point;
    return true;
}

struct binary *sync2_timeline_take_stale(struct timeline_device *device)
{
    return take(&device->stale_binaries);
}

static void return_binaries(const struct timeline_device *device, struct binary **list, struct pool *pool)
{
    while (*list) {
        struct binary *binary = pop_binary(list);
        if (pool->count < POOL_LIMIT)
            put(pool, binary);
        else
            destroy_binary(device, binary);
    }
}

static void return_submission(struct timeline_device *device, struct submission *submission)
{
    for (struct point *point = submission->points, *next; point; point = next) {
        next = point->next;
        if (device->free_points.count < POOL_LIMIT)
            put(&device->free_points, point);
        else
            sync2_free(&device->base->allocator, point);
    }
    if (device->free_submissions.count < POOL_LIMIT)
        put(&device->free_submissions, submission);
    else
        destroy_submission(device, submission);
}

void sync2_timeline_recycle(struct timeline_device *device, struct submission *submission)
{
    return_binaries(device, &submission->consumed, &device->free_binaries);
    return_binaries(device, &submission->spares, &device->stale_binaries);
    submission->needs_reset = true;
    return_submission(device, submission);
}

/* A signal that is still pending is not stale: the batch that drained it would wait for unrelated work. */
static void give_back(struct timeline_device *device, struct binary *binary)
{
    struct submission *signaller = binary->queue->oldest;
    while (signaller && signaller->serial != binary->serial)
        signaller = signaller->next;
    if (signaller) {
        push_binary(&signaller->spares, binary);
        signaller->spare_count++;
    } else {
        put(&device->stale_binaries, binary);
    }
}

void sync2_timeline_abandon(struct timeline_device *device, struct submission *submission)
{
    while (submission->consumed)
        give_back(device, pop_binary(&submission->consumed));
    return_binaries(device, &submission->spares, &device->free_binaries);
    return_submission(device, submission);
}

void sync2_timeline_empty_pools(struct timeline_device *device)
{
    while (device->free_submissions.first)
        destroy_submission(device, take(&device->free_submissions));
    while (device->free_binaries.first)
        destroy_binary(device, take(&device->free_binaries));
    while (device->stale_binaries.first)
        destroy_binary(device, take(&device->stale_binaries));
    while (device->free_points.first)
        sync2_free(&device->base->allocator, take(&device->free_points));
    if (device->probe)
        device->next.DestroyFence(device->base->handle, device->probe,
                                  callbacks_of(&device->base->allocator));
}
