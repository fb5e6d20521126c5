/*
 * A version allows its structs even where their feature is off, as long as they ask for nothing: a semaphore
 * type of BINARY, a weighted average, an address of zero. Leaving them out changes nothing.
 */
#include "shims/core_versions/objects/ignored_structs.h"

#include "layer/command_buffers.h"
#include "layer/reports/reports.h"
#include "shims/core_versions/refusals.h"
#include "support/chain.h"

const void *sync2_without_missing(const struct core_device *device, struct scratch *scratch,
                                  const char *command, uint32_t count, const void *infos, size_t size)
{
    char *copies = NULL;
    for (uint32_t i = 0; i < count; i++) {
        size_t chain_offset = i * size + offsetof(VkBaseInStructure, pNext);
        const void *chain;
        memcpy(&chain, (const char *)infos + chain_offset, sizeof(chain));
        if (!chain || !sync2_drop_promoted_structs(scratch, &chain, device->missing))
            continue;
        if (!copies && !(copies = sync2_scratch_copy(scratch, infos, (uint64_t)count * size)))
            return infos;
        memcpy(copies + chain_offset, &chain, sizeof(chain));
    }
    if (!copies)
        return infos;
    note_work(device->base, SLOT_core_versions, command);
    return copies;
}

DEFINE_PLAIN_CREATE(AllocateMemory, VkMemoryAllocateInfo, VkDeviceMemory)

HOOKED(VkResult) sync2_core_CreateFramebuffer(VkDevice handle, const VkFramebufferCreateInfo *info,
                                              const VkAllocationCallbacks *callbacks, VkFramebuffer *created)
{
    const struct core_device *device = core_device_of(handle);
    if (info->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT)
        return sync2_refuse_without_feature(handle, "vkCreateFramebuffer", "imagelessFramebuffer");
    RETURN_WITHOUT_MISSING(CreateFramebuffer, 1, info, (handle, known, callbacks, created));
}

HOOKED(VkResult) sync2_core_CreateSampler(VkDevice handle, const VkSamplerCreateInfo *info,
                                          const VkAllocationCallbacks *callbacks, VkSampler *created)
{
    const struct core_device *device = core_device_of(handle);
    const VkSamplerReductionModeCreateInfo *reduction =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO);
    if (reduction && reduction->reductionMode != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE)
        return sync2_refuse_without_feature(handle, "vkCreateSampler", "samplerFilterMinmax");
    RETURN_WITHOUT_MISSING(CreateSampler, 1, info, (handle, known, callbacks, created));
}

/* A program that forgot the feature would otherwise get a binary semaphore, and hang on it later. */
HOOKED(VkResult) sync2_core_CreateSemaphore(VkDevice handle, const VkSemaphoreCreateInfo *info,
                                            const VkAllocationCallbacks *callbacks, VkSemaphore *created)
{
    const struct core_device *device = core_device_of(handle);
    const VkSemaphoreTypeCreateInfo *type =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
    if (type && type->semaphoreType != VK_SEMAPHORE_TYPE_BINARY)
        return sync2_refuse_without_feature(handle, "vkCreateSemaphore", "timelineSemaphore");
    RETURN_WITHOUT_MISSING(CreateSemaphore, 1, info, (handle, known, callbacks, created));
}

HOOKED(VkResult) sync2_core_QueueSubmit(VkQueue handle, uint32_t count, const VkSubmitInfo *batches,
                                        VkFence fence)
{
    const struct core_device *device = core_device_of(handle);
    RETURN_WITHOUT_MISSING(QueueSubmit, count, batches, (handle, count, known, fence));
}

HOOKED(VkResult) sync2_core_QueueBindSparse(VkQueue handle, uint32_t count, const VkBindSparseInfo *batches,
                                            VkFence fence)
{
    const struct core_device *device = core_device_of(handle);
    RETURN_WITHOUT_MISSING(QueueBindSparse, count, batches, (handle, count, known, fence));
}

HOOKED(VkResult) sync2_core_BeginCommandBuffer(VkCommandBuffer handle, const VkCommandBufferBeginInfo *info)
{
    const struct core_device *device = core_device_of(handle);
    if (!find_command_buffer(device->base, handle)->is_secondary)
        return device->next.BeginCommandBuffer(handle, info);
    RETURN_WITHOUT_MISSING(
        BeginCommandBuffer, 1, info->pInheritanceInfo,
        (handle, &(VkCommandBufferBeginInfo){info->sType, info->pNext, info->flags, known}));
}

HOOKED(void) sync2_core_CmdBeginRenderPass(VkCommandBuffer handle, const VkRenderPassBeginInfo *info,
                                           VkSubpassContents contents)
{
    const struct core_device *device = core_device_of(handle);
    CALL_WITHOUT_MISSING(CmdBeginRenderPass, 1, info, (handle, known, contents));
}

HOOKED(void) sync2_core_CmdBeginRenderPass2(VkCommandBuffer handle, const VkRenderPassBeginInfo *info,
                                            const VkSubpassBeginInfo *begin)
{
    const struct core_device *device = core_device_of(handle);
    CALL_WITHOUT_MISSING(CmdBeginRenderPass2, 1, info, (handle, known, begin));
}
