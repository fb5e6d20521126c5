#include "raised.h"

uint32_t count_calls(const char *name)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < recorder_call_count(); i++)
        count += strcmp(recorder_call_at(i)->name, name) == 0;
    return count;
}

const struct recorder_call *only_call(const char *name)
{
    EXPECT(count_calls(name), 1);
    uint32_t index = 0;
    while (strcmp(recorder_call_at(index)->name, name) != 0)
        index++;
    return recorder_call_at(index);
}

VkPipelineLayout create_layout(void)
{
    VkPipelineLayout layout;
    EXPECT_SUCCESS(vkCreatePipelineLayout(
        rig.device, &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO)}, NULL, &layout));
    return layout;
}

VkComputePipelineCreateInfo compute_info(VkPipelineLayout layout, VkPipelineCreateFlags flags)
{
    return (VkComputePipelineCreateInfo){TYPE(COMPUTE_PIPELINE_CREATE_INFO), .flags = flags, .layout = layout,
                                         .basePipelineIndex = -1};
}

VkDescriptorUpdateTemplateCreateInfo push_template_info(VkPipelineLayout layout)
{
    VkDescriptorUpdateTemplateCreateInfo info =
        template_info(SEALED(VkDescriptorUpdateTemplateEntry,
                             {.descriptorCount = 1, .descriptorType = DESCRIPTOR(UNIFORM_BUFFER)}),
                      1);
    info.templateType = VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS_KHR;
    info.pipelineLayout = layout;
    return info;
}

VkDescriptorPool create_descriptor_pool(void)
{
    VkDescriptorPool pool;
    EXPECT_SUCCESS(vkCreateDescriptorPool(
        rig.device, &(VkDescriptorPoolCreateInfo){TYPE(DESCRIPTOR_POOL_CREATE_INFO)}, NULL, &pool));
    return pool;
}

VkResult allocate_sets(VkDescriptorPool pool, uint32_t count, VkDescriptorSet *sets)
{
    return vkAllocateDescriptorSets(
        rig.device, &(VkDescriptorSetAllocateInfo){TYPE(DESCRIPTOR_SET_ALLOCATE_INFO), NULL, pool, count},
        sets);
}

VkResult create_slot(VkPrivateDataSlot *slot)
{
    return vkCreatePrivateDataSlot(
        rig.device, &(VkPrivateDataSlotCreateInfo){TYPE(PRIVATE_DATA_SLOT_CREATE_INFO)}, NULL, slot);
}
