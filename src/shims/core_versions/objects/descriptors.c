/*
 * Descriptors on a driver without descriptor indexing or inline uniform blocks. With those features off, no
 * binding can use them, but a layout or a pool may still make room for them.
 */
#include "shims/core_versions/objects/ignored_structs.h"
#include "support/chain.h"

static VkDescriptorSetLayoutCreateInfo without_update_after_bind(const VkDescriptorSetLayoutCreateInfo *info)
{
    VkDescriptorSetLayoutCreateInfo old = *info;
    old.flags &=
        ~(VkDescriptorSetLayoutCreateFlags)VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;
    return old;
}

HOOKED(VkResult) sync2_core_CreateDescriptorSetLayout(VkDevice handle,
                                                      const VkDescriptorSetLayoutCreateInfo *info,
                                                      const VkAllocationCallbacks *callbacks,
                                                      VkDescriptorSetLayout *created)
{
    const struct core_device *device = core_device_of(handle);
    const VkDescriptorSetLayoutCreateInfo old = without_update_after_bind(info);
    RETURN_WITHOUT_MISSING(CreateDescriptorSetLayout, 1, &old, (handle, known, callbacks, created));
}

HOOKED(void) sync2_core_GetDescriptorSetLayoutSupport(VkDevice handle,
                                                      const VkDescriptorSetLayoutCreateInfo *info,
                                                      VkDescriptorSetLayoutSupport *support)
{
    const struct core_device *device = core_device_of(handle);
    SCRATCH(scratch, CHAIN_STACK_BYTES, &device->base->allocator);
    VkDescriptorSetLayoutCreateInfo old = without_update_after_bind(info);
    sync2_drop_promoted_structs(&scratch, &old.pNext, device->missing);
    struct unlinked_struct link = sync2_chain_unlink(
        support, VK_STRUCTURE_TYPE_DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_LAYOUT_SUPPORT);
    device->next.GetDescriptorSetLayoutSupport(handle, &old, support);
    sync2_chain_relink(link);
    if (link.unlinked)
        ((VkDescriptorSetVariableDescriptorCountLayoutSupport *)link.unlinked)->maxVariableDescriptorCount =
            0;
    scratch_release(&scratch);
}

static void drop_inline_blocks(struct scratch *scratch, VkDescriptorPoolCreateInfo *info)
{
    VkDescriptorPoolSize *sizes = SCRATCH_ARRAY(scratch, VkDescriptorPoolSize, info->poolSizeCount);
    if (!sizes || !info->poolSizeCount)
        return;
    uint32_t count = 0;
    for (uint32_t i = 0; i < info->poolSizeCount; i++) {
        if (info->pPoolSizes[i].type != VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK)
            sizes[count++] = info->pPoolSizes[i];
    }
    /* Older versions of the specification want at least one. */
    if (!count)
        sizes[count++] = (VkDescriptorPoolSize){VK_DESCRIPTOR_TYPE_SAMPLER, 1};
    info->poolSizeCount = count;
    info->pPoolSizes = sizes;
}

HOOKED(VkResult) sync2_core_CreateDescriptorPool(VkDevice handle, const VkDescriptorPoolCreateInfo *info,
                                                 const VkAllocationCallbacks *callbacks,
                                                 VkDescriptorPool *created)
{
    const struct core_device *device = core_device_of(handle);
    SCRATCH(scratch, CHAIN_STACK_BYTES, &device->base->allocator);
    VkDescriptorPoolCreateInfo old = *info;
    if (device->roles & NO_INDEXING)
        old.flags &= ~(VkDescriptorPoolCreateFlags)VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT;
    if (device->roles & NO_INLINE_BLOCKS)
        drop_inline_blocks(&scratch, &old);
    const void *known =
        sync2_without_missing(device, &scratch, "vkCreateDescriptorPool", 1, &old, sizeof(old));
    VkResult result = scratch.exhausted
                          ? VK_ERROR_OUT_OF_HOST_MEMORY
                          : device->next.CreateDescriptorPool(handle, known, callbacks, created);
    scratch_release(&scratch);
    return result;
}

HOOKED(VkResult) sync2_core_AllocateDescriptorSets(VkDevice handle, const VkDescriptorSetAllocateInfo *info,
                                                   VkDescriptorSet *sets)
{
    struct core_device *device = core_device_of(handle);
    SCRATCH(scratch, CHAIN_STACK_BYTES, &device->base->allocator);
    const void *known =
        sync2_without_missing(device, &scratch, "vkAllocateDescriptorSets", 1, info, sizeof(*info));
    struct newborns newborns = {.kind = KIND_DESCRIPTOR_SET};
    bool has_memory = !scratch.exhausted &&
                      (!(device->roles & KEEPS_PRIVATE_DATA) ||
                       sync2_expect_children(&device->private_data, &newborns, KIND_DESCRIPTOR_POOL,
                                             HANDLE_KEY(info->descriptorPool), info->descriptorSetCount));
    VkResult result =
        has_memory ? device->next.AllocateDescriptorSets(handle, known, sets) : VK_ERROR_OUT_OF_HOST_MEMORY;
    for (uint32_t i = 0; i < info->descriptorSetCount; i++) {
        if (result != VK_SUCCESS)
            sets[i] = VK_NULL_HANDLE;
        sync2_adopt_child(&device->private_data, &newborns, HANDLE_KEY(sets[i]));
    }
    scratch_release(&scratch);
    return result;
}

HOOKED(void) sync2_core_UpdateDescriptorSets(VkDevice handle, uint32_t count,
                                             const VkWriteDescriptorSet *writes, uint32_t copy_count,
                                             const VkCopyDescriptorSet *copies)
{
    const struct core_device *device = core_device_of(handle);
    CALL_WITHOUT_MISSING(UpdateDescriptorSets, count, writes, (handle, count, known, copy_count, copies));
}

HOOKED(void) sync2_core_CmdPushDescriptorSetKHR(VkCommandBuffer handle, VkPipelineBindPoint point,
                                                VkPipelineLayout layout, uint32_t set, uint32_t count,
                                                const VkWriteDescriptorSet *writes)
{
    const struct core_device *device = core_device_of(handle);
    CALL_WITHOUT_MISSING(CmdPushDescriptorSetKHR, count, writes, (handle, point, layout, set, count, known));
}
