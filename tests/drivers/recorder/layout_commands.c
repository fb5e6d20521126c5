/* Commands, other than barriers, that carry image layouts. */
#include "driver.h"

#define PUSH "VK_KHR_push_descriptor"
#define HOST_COPY "VK_EXT_host_image_copy"

COMMAND(void)
update_sets(VkDevice device, uint32_t count, const VkWriteDescriptorSet *writes, uint32_t copy_count,
            const VkCopyDescriptorSet *copies)
{
    (void)RECORD_INFO(UpdateDescriptorSets, device, writes, .count = count,
                      .values = {copy_count, (uintptr_t)copies});
}

COMMAND(void)
push_set(VkCommandBuffer buffer, VkPipelineBindPoint bind_point, VkPipelineLayout layout, uint32_t set,
         uint32_t count, const VkWriteDescriptorSet *writes)
{
    (void)RECORD_INFO(CmdPushDescriptorSet, buffer, writes, .count = count,
                      .values = {bind_point, RECORDER_NUMBER(layout), set});
}

COMMAND(void)
update_with_template(VkDevice device, VkDescriptorSet set, VkDescriptorUpdateTemplate update,
                     const void *data)
{
    (void)RECORD(UpdateDescriptorSetWithTemplate, device, .handle = RECORDER_NUMBER(update), .data = data,
                 .values = {RECORDER_NUMBER(set)});
}

COMMAND(void)
push_with_template(VkCommandBuffer buffer, VkDescriptorUpdateTemplate update, VkPipelineLayout layout,
                   uint32_t set, const void *data)
{
    (void)RECORD(CmdPushDescriptorSetWithTemplate, buffer, .handle = RECORDER_NUMBER(update), .data = data,
                 .values = {RECORDER_NUMBER(layout), set});
}

COMMAND(void)
get_descriptor(VkDevice device, const VkDescriptorGetInfoEXT *info, size_t size, void *descriptor)
{
    (void)RECORD_INFO(GetDescriptorEXT, device, info, .count = 1, .values = {size, (uintptr_t)descriptor});
}

COMMAND(void) begin_rendering(VkCommandBuffer buffer, const VkRenderingInfo *info)
{
    (void)RECORD_INFO(CmdBeginRendering, buffer, info, .count = 1);
}

COMMAND(void) end_rendering(VkCommandBuffer buffer)
{
    (void)RECORD(CmdEndRendering, buffer, .count = 0);
}

COMMAND(void)
begin_render_pass(VkCommandBuffer buffer, const VkRenderPassBeginInfo *info, VkSubpassContents contents)
{
    (void)RECORD_INFO(CmdBeginRenderPass, buffer, info, .count = 1, .values = {contents});
}

COMMAND(void) end_render_pass(VkCommandBuffer buffer)
{
    (void)RECORD(CmdEndRenderPass, buffer, .count = 0);
}

COMMAND(VkResult)
get_tile_properties(VkDevice device, const VkRenderingInfo *info, VkTilePropertiesQCOM *properties)
{
    return RECORD_INFO(GetDynamicRenderingTilePropertiesQCOM, device, info, .count = 1);
}

COMMAND(VkResult)
bind_flow_image(VkDevice device, VkOpticalFlowSessionNV session, VkOpticalFlowSessionBindingPointNV point,
                VkImageView view, VkImageLayout layout)
{
    return RECORD(BindOpticalFlowSessionImageNV, device, .handle = RECORDER_NUMBER(view),
                  .values = {RECORDER_NUMBER(session), point, layout});
}

#ifdef VK_KHR_maintenance6
COMMAND(void) push_set2(VkCommandBuffer buffer, const VkPushDescriptorSetInfoKHR *info)
{
    (void)RECORD_INFO(CmdPushDescriptorSet2, buffer, info, .count = 1);
}

COMMAND(void) push_with_template2(VkCommandBuffer buffer, const VkPushDescriptorSetWithTemplateInfoKHR *info)
{
    (void)RECORD_INFO(CmdPushDescriptorSetWithTemplate2, buffer, info, .count = 1, .data = info->pData,
                      .handle = RECORDER_NUMBER(info->descriptorUpdateTemplate));
}
#endif

#ifdef VK_EXT_host_image_copy
#define HOST_COPY_COMMAND(Name)                                                   \
    COMMAND(VkResult) host_##Name(VkDevice device, const Vk##Name##InfoEXT *info) \
    {                                                                             \
        return RECORD_INFO(Name, device, info, .count = 1);                       \
    }

HOST_COPY_COMMAND(CopyMemoryToImage)
HOST_COPY_COMMAND(CopyImageToMemory)
HOST_COPY_COMMAND(CopyImageToImage)

COMMAND(VkResult) transition(VkDevice device, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos)
{
    return RECORD_INFO(TransitionImageLayout, device, infos, .count = count);
}
#endif

#ifdef VK_EXT_descriptor_heap
COMMAND(VkResult)
write_resources(VkDevice device, uint32_t count, const VkResourceDescriptorInfoEXT *resources,
                const VkHostAddressRangeEXT *descriptors)
{
    return RECORD_INFO(WriteResourceDescriptorsEXT, device, resources, .count = count,
                       .values = {(uintptr_t)descriptors});
}
#endif

const struct command recorder_layout_commands[] = {
    CORE(UpdateDescriptorSets, update_sets, 0),
    PROMOTED(CmdPushDescriptorSet, KHR, push_set, 4, PUSH),
    PROMOTED(UpdateDescriptorSetWithTemplate, KHR, update_with_template, 1,
             "VK_KHR_descriptor_update_template"),
    PROMOTED(CmdPushDescriptorSetWithTemplate, KHR, push_with_template, 4, PUSH),
    EXTENSION(GetDescriptorEXT, get_descriptor, "VK_EXT_descriptor_buffer"),
    PROMOTED(CmdBeginRendering, KHR, begin_rendering, 3, "VK_KHR_dynamic_rendering"),
    PROMOTED(CmdEndRendering, KHR, end_rendering, 3, "VK_KHR_dynamic_rendering"),
    CORE(CmdBeginRenderPass, begin_render_pass, 0),
    CORE(CmdEndRenderPass, end_render_pass, 0),
    EXTENSION(GetDynamicRenderingTilePropertiesQCOM, get_tile_properties, "VK_QCOM_tile_properties"),
    EXTENSION(BindOpticalFlowSessionImageNV, bind_flow_image, "VK_NV_optical_flow"),
#ifdef VK_KHR_maintenance6
    PROMOTED(CmdPushDescriptorSet2, KHR, push_set2, 4, PUSH " VK_KHR_maintenance6"),
    PROMOTED(CmdPushDescriptorSetWithTemplate2, KHR, push_with_template2, 4, PUSH " VK_KHR_maintenance6"),
#endif
#ifdef VK_EXT_host_image_copy
    PROMOTED(CopyMemoryToImage, EXT, host_CopyMemoryToImage, 4, HOST_COPY),
    PROMOTED(CopyImageToMemory, EXT, host_CopyImageToMemory, 4, HOST_COPY),
    PROMOTED(CopyImageToImage, EXT, host_CopyImageToImage, 4, HOST_COPY),
    PROMOTED(TransitionImageLayout, EXT, transition, 4, HOST_COPY),
#endif
#ifdef VK_EXT_descriptor_heap
    EXTENSION(WriteResourceDescriptorsEXT, write_resources, "VK_EXT_descriptor_heap"),
#endif
    {0},
};
