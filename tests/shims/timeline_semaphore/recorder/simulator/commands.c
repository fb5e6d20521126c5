/* The commands in which the simulator differs from the recorder. A handle is its object's address. */
#include <sched.h>
#include <stdlib.h>
#include <string.h>

#include "machine.h"

#define COMMAND(type) static VKAPI_ATTR type VKAPI_CALL
#define OBJECT(type, handle) ((struct type *)(uintptr_t)(handle)) /* NOLINT(performance-no-int-to-ptr) */

// clang-format off
#define HOOKS(X) \
    X(GetDeviceProcAddr) X(GetDeviceQueue) X(DestroyDevice) X(CreateSemaphore) X(DestroySemaphore) \
    X(CreateFence) X(DestroyFence) X(ResetFences) X(GetFenceStatus) X(WaitForFences) X(QueueSubmit) \
    X(QueueSubmit2) X(QueueBindSparse) X(QueuePresentKHR) X(QueueWaitIdle) X(DeviceWaitIdle)
// clang-format on

#define DECLARE_RECORDERS(name) static PFN_vkVoidFunction recorders_##name;
HOOKS(DECLARE_RECORDERS)
#define RECORDERS(name) ((PFN_vk##name)recorders_##name)

static void enter(void)
{
    pthread_mutex_lock(&machine.lock);
    machine_pass_time();
}

static VkResult leave(VkResult result)
{
    pthread_mutex_unlock(&machine.lock);
    return result;
}

static VkResult attempt(bool reports_loss)
{
    if (!ledger_grants(&simulator_calls)) {
        if (simulator_error != VK_ERROR_DEVICE_LOST)
            return simulator_error;
        machine_lose_device();
    }
    return reports_loss && machine.is_lost ? VK_ERROR_DEVICE_LOST : VK_SUCCESS;
}

/* The layer cannot take out what stands behind a struct that it does not know. */
static void require_no_timeline(const VkBaseInStructure *link)
{
    for (; link && link->sType != RECORDER_STRUCTURE_TYPE_FUTURE; link = link->pNext)
        machine_require(link->sType != VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO &&
                            link->sType != VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO,
                        "a struct of timeline semaphores reaches the driver");
}

static VkResult make_object(size_t size, const void *chain, void **object)
{
    enter();
    require_no_timeline(chain);
    const VkResult result = attempt(false);
    *object = result == VK_SUCCESS ? calloc(1, size) : NULL;
    machine.counts.objects_made += *object != NULL;
    machine.counts.live_objects += *object != NULL;
    return leave(result);
}

/* One that is still in use is leaked, so that the test lives to report the breach. */
static void destroy_object(void *object, bool is_unused, const char *rule)
{
    machine_require(is_unused, rule);
    machine.counts.live_objects--;
    if (is_unused || machine.is_lost)
        free(object);
}

COMMAND(VkResult)
CreateSemaphore(VkDevice device, const VkSemaphoreCreateInfo *info, const VkAllocationCallbacks *allocator,
                VkSemaphore *created)
{
    void *object;
    const VkResult result = make_object(sizeof(struct semaphore), info->pNext, &object);
    *created = RECORDER_HANDLE(VkSemaphore, (uintptr_t)object);
    return result;
}

COMMAND(void) DestroySemaphore(VkDevice device, VkSemaphore handle, const VkAllocationCallbacks *allocator)
{
    struct semaphore *semaphore = OBJECT(semaphore, handle);
    enter();
    if (semaphore)
        destroy_object(semaphore, !semaphore->pending_uses, "a semaphore is destroyed while a batch uses it");
    leave(VK_SUCCESS);
}

COMMAND(VkResult)
CreateFence(VkDevice device, const VkFenceCreateInfo *info, const VkAllocationCallbacks *allocator,
            VkFence *created)
{
    void *object;
    const VkResult result = make_object(sizeof(struct fence), info->pNext, &object);
    if (object)
        ((struct fence *)object)->is_signalled = info->flags & VK_FENCE_CREATE_SIGNALED_BIT;
    *created = RECORDER_HANDLE(VkFence, (uintptr_t)object);
    return result;
}

static bool is_unused(const struct fence *fence)
{
    return !fence->is_pending && !fence->is_being_submitted && !fence->waiters;
}

COMMAND(void) DestroyFence(VkDevice device, VkFence handle, const VkAllocationCallbacks *allocator)
{
    struct fence *fence = OBJECT(fence, handle);
    enter();
    if (fence)
        destroy_object(fence, is_unused(fence), "a fence is destroyed while it is in use");
    leave(VK_SUCCESS);
}

COMMAND(VkResult) ResetFences(VkDevice device, uint32_t count, const VkFence *fences)
{
    enter();
    const VkResult result = attempt(false);
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++) {
        machine_require(is_unused(OBJECT(fence, fences[i])), "a fence is reset while it is in use");
        OBJECT(fence, fences[i])->is_signalled = false;
    }
    return leave(result);
}

struct fence_wait {
    const VkFence *fences;
    uint32_t count, needed;
};

static bool are_signalled(const void *subject)
{
    const struct fence_wait *wait = subject;
    uint32_t signalled = 0;
    for (uint32_t i = 0; i < wait->count; i++)
        signalled += OBJECT(fence, wait->fences[i])->is_signalled;
    return signalled >= wait->needed;
}

COMMAND(VkResult)
WaitForFences(VkDevice device, uint32_t count, const VkFence *fences, VkBool32 wait_all, uint64_t timeout)
{
    enter();
    machine.counts.fence_queries++;
    for (uint32_t i = 0; i < count; i++) {
        machine_require(!OBJECT(fence, fences[i])->is_being_submitted, "a fence is read during its submit");
        OBJECT(fence, fences[i])->waiters++;
    }
    VkResult result = attempt(true);
    if (result == VK_SUCCESS)
        result =
            machine_wait(are_signalled, &(struct fence_wait){fences, count, wait_all ? count : 1}, timeout);
    leave(result);
    /* A thread that has been woken is still inside the driver. */
    if (timeout && machine.simulation.yields)
        sched_yield();
    enter();
    for (uint32_t i = 0; i < count; i++)
        OBJECT(fence, fences[i])->waiters--;
    return leave(result);
}

COMMAND(VkResult) GetFenceStatus(VkDevice device, VkFence fence)
{
    const VkResult result = WaitForFences(device, 1, &fence, VK_TRUE, 0);
    return result == VK_TIMEOUT ? VK_NOT_READY : result;
}

static void claim(struct queue *queue)
{
    machine_require(!queue->is_in_use, "two threads use a queue at once");
    queue->is_in_use = true;
}

/* A command on a queue: it begins, goes to the recorder without the lock, queues its jobs, and ends. */
struct call {
    struct queue *queue;
    struct fence *fence;
    bool is_ordered;
};

static struct call begin_call(VkQueue handle, VkFence fence, bool is_ordered)
{
    struct call call = {machine.queues, OBJECT(fence, fence), is_ordered};
    enter();
    while (call.queue->handle != handle)
        call.queue++;
    claim(call.queue);
    if (call.fence) {
        machine_require(is_unused(call.fence) && !call.fence->is_signalled,
                        "a fence is submitted while it is signalled or in use");
        call.fence->is_being_submitted = true;
    }
    const bool yields = machine.simulation.yields && one_in(&machine.random, 4);
    leave(VK_SUCCESS);
    if (yields)
        sched_yield();
    return call;
}

static VkResult accept_call(VkResult recorded)
{
    enter();
    machine.counts.submits++;
    return recorded == VK_SUCCESS ? attempt(true) : recorded;
}

static VkResult end_call(struct call call, VkResult result)
{
    if (call.fence && result == VK_SUCCESS) {
        struct job *job = machine_new_job(0, 0, 0);
        job->fence = call.fence;
        call.fence->is_pending = true;
        machine_enqueue(call.queue, job, call.is_ordered);
    }
    if (call.fence)
        call.fence->is_being_submitted = false;
    call.queue->is_in_use = false;
    machine_pass_time();
    /* The work can be complete, and be seen so, before its submit returns. */
    const bool yields = machine.simulation.yields && one_in(&machine.random, 4);
    leave(result);
    if (yields)
        sched_yield();
    return result;
}

static void queue_batch(struct call call, uint64_t work, const void *chain, uint32_t wait_count,
                        const VkSemaphore *waits, uint32_t signal_count, const VkSemaphore *signals)
{
    require_no_timeline(chain);
    struct job *job = machine_new_job(work, wait_count, signal_count);
    for (uint32_t i = 0; i < wait_count + signal_count; i++)
        job->uses[i].semaphore = OBJECT(semaphore, i < wait_count ? waits[i] : signals[i - wait_count]);
    machine_enqueue(call.queue, job, call.is_ordered);
}

#define SEMAPHORES_OF(batch)                                                              \
    (batch)->waitSemaphoreCount, (batch)->pWaitSemaphores, (batch)->signalSemaphoreCount, \
        (batch)->pSignalSemaphores

COMMAND(VkResult) QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *batches, VkFence fence)
{
    const struct call call = begin_call(queue, fence, true);
    const VkResult result = accept_call(RECORDERS(QueueSubmit)(queue, count, batches, fence));
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++)
        queue_batch(call, batches[i].commandBufferCount ? (uintptr_t)batches[i].pCommandBuffers[0] : 0,
                    batches[i].pNext, SEMAPHORES_OF(&batches[i]));
    return end_call(call, result);
}

COMMAND(VkResult) QueueSubmit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *batches, VkFence fence)
{
    const struct call call = begin_call(queue, fence, true);
    const VkResult result = accept_call(RECORDERS(QueueSubmit2)(queue, count, batches, fence));
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++) {
        const VkSubmitInfo2 *batch = &batches[i];
        struct job *job = machine_new_job(
            batch->commandBufferInfoCount ? (uintptr_t)batch->pCommandBufferInfos->commandBuffer : 0,
            batch->waitSemaphoreInfoCount, batch->signalSemaphoreInfoCount);
        for (uint32_t wait = 0; wait < job->wait_count; wait++)
            job->uses[wait].semaphore = OBJECT(semaphore, batch->pWaitSemaphoreInfos[wait].semaphore);
        for (uint32_t signal = 0; signal < job->signal_count; signal++)
            job->uses[job->wait_count + signal].semaphore =
                OBJECT(semaphore, batch->pSignalSemaphoreInfos[signal].semaphore);
        machine_enqueue(call.queue, job, true);
    }
    return end_call(call, result);
}

COMMAND(VkResult) QueueBindSparse(VkQueue queue, uint32_t count, const VkBindSparseInfo *binds, VkFence fence)
{
    const struct call call = begin_call(queue, fence, false);
    const VkResult result = accept_call(RECORDERS(QueueBindSparse)(queue, count, binds, fence));
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++)
        queue_batch(call, binds[i].bufferBindCount ? RECORDER_NUMBER(binds[i].pBufferBinds->buffer) : 0,
                    binds[i].pNext, SEMAPHORES_OF(&binds[i]));
    return end_call(call, result);
}

COMMAND(VkResult) QueuePresentKHR(VkQueue queue, const VkPresentInfoKHR *info)
{
    const struct call call = begin_call(queue, VK_NULL_HANDLE, false);
    const VkResult result = accept_call(RECORDERS(QueuePresentKHR)(queue, info));
    if (result == VK_SUCCESS)
        queue_batch(call, 0, info->pNext, info->waitSemaphoreCount, info->pWaitSemaphores, 0, NULL);
    return end_call(call, result);
}

static bool is_idle(const void *subject)
{
    const struct queue *queue = subject;
    return queue ? !queue->ordered.first && !queue->unordered.first : !machine.counts.pending_jobs;
}

COMMAND(VkResult) QueueWaitIdle(VkQueue queue)
{
    const struct call call = begin_call(queue, VK_NULL_HANDLE, true);
    enter();
    const VkResult result = attempt(true);
    return end_call(call, result == VK_SUCCESS ? machine_wait(is_idle, call.queue, UINT64_MAX) : result);
}

COMMAND(VkResult) DeviceWaitIdle(VkDevice device)
{
    enter();
    for (uint32_t i = 0; i < RECORDER_MAX_FAMILIES; i++)
        claim(&machine.queues[i]);
    VkResult result = attempt(true);
    if (result == VK_SUCCESS)
        result = machine_wait(is_idle, NULL, UINT64_MAX);
    for (uint32_t i = 0; i < RECORDER_MAX_FAMILIES; i++)
        machine.queues[i].is_in_use = false;
    return leave(result);
}

COMMAND(void) GetDeviceQueue(VkDevice device, uint32_t family, uint32_t index, VkQueue *queue)
{
    RECORDERS(GetDeviceQueue)(device, family, index, queue);
    machine.queues[family].handle = *queue;
    if (family >= machine.queue_count)
        machine.queue_count = family + 1;
}

COMMAND(void) DestroyDevice(VkDevice device, const VkAllocationCallbacks *allocator)
{
    machine_require(!machine.counts.pending_jobs, "a device is destroyed while it works");
    RECORDERS(DestroyDevice)(device, allocator);
}

/* Every semaphore can be shared in every way. */
COMMAND(void)
get_external_properties(VkPhysicalDevice gpu, const VkPhysicalDeviceExternalSemaphoreInfo *info,
                        VkExternalSemaphoreProperties *properties)
{
    require_no_timeline(info->pNext);
    properties->exportFromImportedHandleTypes = properties->compatibleHandleTypes = info->handleType;
    properties->externalSemaphoreFeatures =
        VK_EXTERNAL_SEMAPHORE_FEATURE_EXPORTABLE_BIT | VK_EXTERNAL_SEMAPHORE_FEATURE_IMPORTABLE_BIT;
}

void simulator_signal_from_outside(VkSemaphore semaphore)
{
    enter();
    struct semaphore *payload = machine_use_payload(OBJECT(semaphore, semaphore), false);
    payload->signals_submitted++;
    payload->signals_done++;
    leave(VK_SUCCESS);
}

void simulator_wait_from_outside(VkSemaphore semaphore)
{
    enter();
    struct semaphore *payload = machine_use_payload(OBJECT(semaphore, semaphore), true);
    payload->waits_submitted++;
    payload->waits_done++;
    leave(VK_SUCCESS);
}

void simulator_lend(VkSemaphore semaphore, VkSemaphore payload)
{
    enter();
    OBJECT(semaphore, semaphore)->temporary = OBJECT(semaphore, payload);
    leave(VK_SUCCESS);
}

/* An image is free only for those who would wait for it. */
COMMAND(VkResult)
acquire(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore, VkFence fence,
        uint32_t *index)
{
    if (timeout && semaphore)
        simulator_signal_from_outside(semaphore);
    *index = 0;
    return timeout ? VK_SUCCESS : VK_NOT_READY;
}

COMMAND(VkResult) acquire2(VkDevice device, const VkAcquireNextImageInfoKHR *info, uint32_t *index)
{
    return acquire(device, info->swapchain, info->timeout, info->semaphore, info->fence, index);
}

/* The recorder has no commands of Windows. */
COMMAND(VkResult) import_win32_handle(VkDevice device, const void *info)
{
    return VK_SUCCESS;
}

COMMAND(VkResult) get_win32_handle(VkDevice device, const void *info, void **exported)
{
    return VK_SUCCESS;
}

static PFN_vkVoidFunction hook_command(const char *name, PFN_vkVoidFunction recorders);

COMMAND(PFN_vkVoidFunction) GetDeviceProcAddr(VkDevice device, const char *name)
{
    return hook_command(name, RECORDERS(GetDeviceProcAddr)(device, name));
}

static PFN_vkVoidFunction hook_command(const char *name, PFN_vkVoidFunction recorders)
{
#define TRY_HOOK(hook)                                                                         \
    if (recorders && (strcmp(name, "vk" #hook) == 0 || strcmp(name, "vk" #hook "KHR") == 0)) { \
        recorders_##hook = recorders;                                                          \
        return (PFN_vkVoidFunction)(hook);                                                     \
    }
    HOOKS(TRY_HOOK)
    if (strcmp(name, "vkAcquireNextImageKHR") == 0)
        return (PFN_vkVoidFunction)acquire;
    if (strcmp(name, "vkAcquireNextImage2KHR") == 0)
        return (PFN_vkVoidFunction)acquire2;
    if (strcmp(name, "vkImportSemaphoreWin32HandleKHR") == 0 ||
        strcmp(name, "vkImportFenceWin32HandleKHR") == 0)
        return (PFN_vkVoidFunction)import_win32_handle;
    if (strcmp(name, "vkGetSemaphoreWin32HandleKHR") == 0)
        return (PFN_vkVoidFunction)get_win32_handle;
    return recorders;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL simulator_get_instance_proc_addr(VkInstance instance,
                                                                          const char *name)
{
    if (strcmp(name, "vkGetInstanceProcAddr") == 0)
        return (PFN_vkVoidFunction)simulator_get_instance_proc_addr;
    if (strcmp(name, "vkGetPhysicalDeviceExternalSemaphoreProperties") == 0)
        return (PFN_vkVoidFunction)get_external_properties;
    return hook_command(name, recorder_get_instance_proc_addr(instance, name));
}
