/* Queue submission. Each batch becomes one legacy batch, and all go in one call (VUID 06014). */
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/masks/recorded.h"
#include "support/chain.h"
#include "support/scratch.h"

#define STACK_BYTES 6400

/* A batch's other arrays follow this one. */
struct batch_memory {
    VkTimelineSemaphoreSubmitInfo timeline;
    _Alignas(MEMORY_ALIGNMENT) uint64_t values[];
};

static bool chain_protection(struct scratch *scratch, VkSubmitInfo *legacy)
{
    VkProtectedSubmitInfo *protection = SCRATCH_ARRAY(scratch, VkProtectedSubmitInfo, 1);
    if (!protection)
        return false;
    *protection = (VkProtectedSubmitInfo){VK_STRUCTURE_TYPE_PROTECTED_SUBMIT_INFO, legacy->pNext, VK_TRUE};
    legacy->pNext = protection;
    return true;
}

static bool chain_device_group(const struct sync2_device *device, struct scratch *scratch,
                               const VkSubmitInfo2 *batch, VkSubmitInfo *legacy)
{
    VkDeviceGroupSubmitInfo *group = SCRATCH_ARRAY(scratch, VkDeviceGroupSubmitInfo, 1);
    uint32_t *waits = SCRATCH_ARRAY(scratch, uint32_t, batch->waitSemaphoreInfoCount);
    uint32_t *masks = SCRATCH_ARRAY(scratch, uint32_t, batch->commandBufferInfoCount);
    uint32_t *signals = SCRATCH_ARRAY(scratch, uint32_t, batch->signalSemaphoreInfoCount);
    if (!group || !waits || !masks || !signals)
        return false;

    for (uint32_t i = 0; i < batch->waitSemaphoreInfoCount; i++)
        waits[i] = batch->pWaitSemaphoreInfos[i].deviceIndex;
    for (uint32_t i = 0; i < batch->signalSemaphoreInfoCount; i++)
        signals[i] = batch->pSignalSemaphoreInfos[i].deviceIndex;
    /* Zero means every device, which legacy Vulkan wants spelled out (VUID 00086). */
    uint32_t all_devices = UINT32_MAX >> (32 - device->features.physical_device_count);
    for (uint32_t i = 0; i < batch->commandBufferInfoCount; i++)
        masks[i] =
            batch->pCommandBufferInfos[i].deviceMask ? batch->pCommandBufferInfos[i].deviceMask : all_devices;

    *group = (VkDeviceGroupSubmitInfo){
        .sType = VK_STRUCTURE_TYPE_DEVICE_GROUP_SUBMIT_INFO,
        .pNext = legacy->pNext,
        .waitSemaphoreCount = batch->waitSemaphoreInfoCount,
        .pWaitSemaphoreDeviceIndices = waits,
        .commandBufferCount = batch->commandBufferInfoCount,
        .pCommandBufferDeviceMasks = masks,
        .signalSemaphoreCount = batch->signalSemaphoreInfoCount,
        .pSignalSemaphoreDeviceIndices = signals,
    };
    legacy->pNext = group;
    return true;
}

enum outcome {
    TRANSLATED,
    OUT_OF_MEMORY,
    NO_LEGACY_FORM,
};

static enum outcome translate_batch(const struct sync2_device *device, VkQueue queue, struct scratch *scratch,
                                    const VkSubmitInfo2 *restrict batch, VkSubmitInfo *restrict legacy)
{
    uint32_t wait_count = batch->waitSemaphoreInfoCount;
    uint32_t signal_count = batch->signalSemaphoreInfoCount;
    uint32_t command_count = batch->commandBufferInfoCount;
    uint64_t semaphore_count = (uint64_t)wait_count + signal_count;
    struct batch_memory *memory =
        scratch_take(scratch, sizeof(*memory) + semaphore_count * (sizeof(uint64_t) + sizeof(VkSemaphore)) +
                                  (uint64_t)command_count * sizeof(VkCommandBuffer) +
                                  (uint64_t)wait_count * sizeof(VkFlags));
    if (!memory)
        return OUT_OF_MEMORY;
    uint64_t *values = memory->values;
    VkSemaphore *semaphores = (VkSemaphore *)(values + semaphore_count);
    VkCommandBuffer *commands = (VkCommandBuffer *)(semaphores + semaphore_count);
    VkPipelineStageFlags *stages = (VkPipelineStageFlags *)(commands + command_count);

    *legacy = (VkSubmitInfo){VK_STRUCTURE_TYPE_SUBMIT_INFO,
                             batch->pNext,
                             wait_count,
                             semaphores,
                             stages,
                             command_count,
                             commands,
                             signal_count,
                             semaphores + wait_count};
    if (atomic_load_explicit(&device->has_timelines, memory_order_relaxed)) {
        memory->timeline = (VkTimelineSemaphoreSubmitInfo){VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO,
                                                           legacy->pNext,
                                                           wait_count,
                                                           values,
                                                           signal_count,
                                                           values + wait_count};
        legacy->pNext = &memory->timeline;
    }

    for (size_t i = 0; i < command_count; i++) {
        /*
         * What is chained there, the stripes of VK_ARM_render_pass_striped, has no place in a legacy batch.
         */
        if (batch->pCommandBufferInfos[i].pNext && device->driver_enabled)
            return NO_LEGACY_FORM;
        commands[i] = batch->pCommandBufferInfos[i].commandBuffer;
    }
    for (size_t i = 0; i < wait_count; i++) {
        const VkSemaphoreSubmitInfo *wait = &batch->pWaitSemaphoreInfos[i];
        semaphores[i] = wait->semaphore;
        values[i] = wait->value;
        stages[i] = semaphore_wait_scope(translate_submitted_stages(device, queue, wait->stageMask));
    }
    /* A legacy batch signals after all of its work, so a signal's stages are dropped. */
    for (size_t i = 0; i < signal_count; i++) {
        semaphores[wait_count + i] = batch->pSignalSemaphoreInfos[i].semaphore;
        values[wait_count + i] = batch->pSignalSemaphoreInfos[i].value;
    }
    if (batch->flags & VK_SUBMIT_PROTECTED_BIT && !chain_protection(scratch, legacy))
        return OUT_OF_MEMORY;
    if (device->features.physical_device_count > 1 && !chain_device_group(device, scratch, batch, legacy))
        return OUT_OF_MEMORY;
    return TRANSLATED;
}

/* Such a submit is valid, and has no effect but to crash lavapipe 20.3.5. */
static bool submits_nothing(uint32_t count, VkFence fence)
{
    return !count && !fence;
}

HOOKED(VkResult) sync2_QueueSubmit2(VkQueue handle, uint32_t count, const VkSubmitInfo2 *batches,
                                    VkFence fence)
{
    if (submits_nothing(count, fence))
        return VK_SUCCESS;
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkSubmitInfo *legacy = SCRATCH_ARRAY(&scratch, VkSubmitInfo, count);
    enum outcome outcome = legacy ? TRANSLATED : OUT_OF_MEMORY;
    for (size_t i = 0; i < count && outcome == TRANSLATED; i++)
        outcome = translate_batch(device, handle, &scratch, &batches[i], &legacy[i]);

    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (outcome == TRANSLATED)
        result = device->next.QueueSubmit(handle, count, legacy, fence);
    else if (outcome == NO_LEGACY_FORM)
        result = device->next.QueueSubmit2(handle, count, batches, fence);
    scratch_release(&scratch);
    return result;
}

static bool has_empty_wait_mask(uint32_t count, const VkSubmitInfo *batches)
{
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t wait = 0; wait < batches[i].waitSemaphoreCount; wait++) {
            if (!batches[i].pWaitDstStageMask[wait])
                return true;
        }
    }
    return false;
}

static VkResult submit_with_legal_masks(const struct sync2_device *device, VkQueue handle, uint32_t count,
                                        const VkSubmitInfo *batches, VkFence fence)
{
    note_translation(device, "vkQueueSubmit");
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkSubmitInfo *copies = SCRATCH_COPY(&scratch, VkSubmitInfo, batches, count);
    for (uint32_t i = 0; !scratch.exhausted && i < count; i++) {
        VkPipelineStageFlags *stages =
            SCRATCH_ARRAY(&scratch, VkPipelineStageFlags, batches[i].waitSemaphoreCount);
        for (uint32_t wait = 0; stages && wait < batches[i].waitSemaphoreCount; wait++)
            stages[wait] = second_scope(batches[i].pWaitDstStageMask[wait]);
        copies[i].pWaitDstStageMask = stages;
    }
    VkResult result = scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY
                                        : device->next.QueueSubmit(handle, count, copies, fence);
    scratch_release(&scratch);
    return result;
}

HOOKED(VkResult) sync2_QueueSubmit(VkQueue handle, uint32_t count, const VkSubmitInfo *batches, VkFence fence)
{
    if (submits_nothing(count, fence))
        return VK_SUCCESS;
    const struct sync2_device *device = sync2_device_of(handle);
    if (has_empty_wait_mask(count, batches))
        return submit_with_legal_masks(device, handle, count, batches, fence);
    return device->next.QueueSubmit(handle, count, batches, fence);
}

/* Drivers with Vulkan 1.2 make a timeline work even if nothing enabled it, and programs rely on that. */
HOOKED(VkResult) sync2_CreateSemaphore(VkDevice handle, const VkSemaphoreCreateInfo *info,
                                       const VkAllocationCallbacks *callbacks, VkSemaphore *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    const VkSemaphoreTypeCreateInfo *type =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
    if (type && type->semaphoreType == VK_SEMAPHORE_TYPE_TIMELINE)
        atomic_store_explicit(&device->has_timelines, true, memory_order_relaxed);
    return device->next.CreateSemaphore(handle, info, callbacks, created);
}
