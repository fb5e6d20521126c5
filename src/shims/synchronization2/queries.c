/* Timestamps, buffer markers and checkpoints: the commands with a single stage. */
#include "layer/instance.h"
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/masks/recorded.h"
#include "support/chain.h"

#define STACK_BYTES 4096

HOOKED(void) sync2_CmdWriteTimestamp2(VkCommandBuffer handle, VkPipelineStageFlags2 stage, VkQueryPool pool,
                                      uint32_t query)
{
    const struct sync2_device *device = sync2_device_of(handle);
    device->next.CmdWriteTimestamp(handle, single_stage(translate_recorded_stages(device, handle, stage)),
                                   pool, query);
}

HOOKED(void) sync2_CmdWriteTimestamp(VkCommandBuffer handle, VkPipelineStageFlagBits stage, VkQueryPool pool,
                                     uint32_t query)
{
    const struct sync2_device *device = sync2_device_of(handle);
    if (!stage)
        note_translation(device, "vkCmdWriteTimestamp");
    device->next.CmdWriteTimestamp(handle, single_stage(stage), pool, query);
}

HOOKED(void) sync2_CmdWriteBufferMarker2AMD(VkCommandBuffer handle, VkPipelineStageFlags2 stage,
                                            VkBuffer buffer, VkDeviceSize offset, uint32_t marker)
{
    const struct sync2_device *device = sync2_device_of(handle);
    device->next.CmdWriteBufferMarkerAMD(
        handle, single_stage(translate_recorded_stages(device, handle, stage)), buffer, offset, marker);
}

HOOKED(void) sync2_CmdWriteBufferMarkerAMD(VkCommandBuffer handle, VkPipelineStageFlagBits stage,
                                           VkBuffer buffer, VkDeviceSize offset, uint32_t marker)
{
    const struct sync2_device *device = sync2_device_of(handle);
    if (!stage)
        note_translation(device, "vkCmdWriteBufferMarkerAMD");
    device->next.CmdWriteBufferMarkerAMD(handle, single_stage(stage), buffer, offset, marker);
}

HOOKED(void) sync2_GetQueueCheckpointData2NV(VkQueue handle, uint32_t *count,
                                             VkCheckpointData2NV *checkpoints)
{
    const struct sync2_device *device = sync2_device_of(handle);
    if (!checkpoints) {
        device->next.GetQueueCheckpointDataNV(handle, count, NULL);
        return;
    }
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkCheckpointDataNV *legacy = scratch_take_at_most(&scratch, count, sizeof(*legacy));
    for (uint32_t i = 0; i < *count; i++)
        legacy[i] = (VkCheckpointDataNV){.sType = VK_STRUCTURE_TYPE_CHECKPOINT_DATA_NV};
    device->next.GetQueueCheckpointDataNV(handle, count, legacy);
    for (uint32_t i = 0; i < *count; i++) {
        checkpoints[i].stage = legacy[i].stage;
        checkpoints[i].pCheckpointMarker = legacy[i].pCheckpointMarker;
    }
    scratch_release(&scratch);
}

static VkQueueFamilyCheckpointProperties2NV *checkpoint_stages_of(const VkQueueFamilyProperties2 *family)
{
    return sync2_chain_find(family->pNext, VK_STRUCTURE_TYPE_QUEUE_FAMILY_CHECKPOINT_PROPERTIES_2_NV);
}

static void fill_in_checkpoint_stages(const struct instance *instance, VkPhysicalDevice physical_device,
                                      uint32_t count, VkQueueFamilyProperties2 *properties)
{
    SCRATCH(scratch, STACK_BYTES, &instance->allocator);
    VkQueueFamilyProperties2 *families = scratch_take_at_most(
        &scratch, &count, sizeof(*families) + sizeof(VkQueueFamilyCheckpointPropertiesNV));
    VkQueueFamilyCheckpointPropertiesNV *legacy = (VkQueueFamilyCheckpointPropertiesNV *)(families + count);
    for (uint32_t i = 0; i < count; i++) {
        legacy[i] = (VkQueueFamilyCheckpointPropertiesNV){
            .sType = VK_STRUCTURE_TYPE_QUEUE_FAMILY_CHECKPOINT_PROPERTIES_NV};
        families[i] = (VkQueueFamilyProperties2){.sType = VK_STRUCTURE_TYPE_QUEUE_FAMILY_PROPERTIES_2,
                                                 .pNext = &legacy[i]};
    }
    next_of_instance(instance)->GetPhysicalDeviceQueueFamilyProperties2(physical_device, &count, families);
    for (uint32_t i = 0; i < count; i++) {
        VkQueueFamilyCheckpointProperties2NV *wanted = checkpoint_stages_of(&properties[i]);
        if (wanted && !wanted->checkpointExecutionStageMask)
            wanted->checkpointExecutionStageMask = legacy[i].checkpointExecutionStageMask;
    }
    scratch_release(&scratch);
}

HOOKED(void) sync2_GetPhysicalDeviceQueueFamilyProperties2(VkPhysicalDevice physical_device, uint32_t *count,
                                                           VkQueueFamilyProperties2 *properties)
{
    /* A driver without synchronization2 skips the struct, and so leaves the zero. */
    bool wants_checkpoint_stages = false;
    for (uint32_t i = 0; properties && i < *count; i++) {
        VkQueueFamilyCheckpointProperties2NV *wanted = checkpoint_stages_of(&properties[i]);
        if (wanted) {
            wanted->checkpointExecutionStageMask = 0;
            wants_checkpoint_stages = true;
        }
    }
    const struct instance *instance = instance_of(physical_device);
    next_of_instance(instance)->GetPhysicalDeviceQueueFamilyProperties2(physical_device, count, properties);
    if (wants_checkpoint_stages)
        fill_in_checkpoint_stages(instance, physical_device, *count, properties);
}
