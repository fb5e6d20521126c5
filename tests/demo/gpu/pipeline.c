#include "gpu/pipeline.h"

void gpu_lay_out(struct gpu *gpu, struct bindings *bindings)
{
    VkDescriptorSetLayoutBinding list[GPU_MAX_BINDINGS];
    for (uint32_t i = 0; i < bindings->count; i++) {
        const bool is_input = bindings->types[i] == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
        list[i] = (VkDescriptorSetLayoutBinding){
            i, bindings->types[i], 1, is_input ? VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_ALL, NULL};
    }
    bindings->set_layout = CREATE(gpu, DescriptorSetLayout, .flags = bindings->flags,
                                  .bindingCount = bindings->count, .pBindings = list);
    bindings->pipeline_layout =
        CREATE(gpu, PipelineLayout, .setLayoutCount = 1, .pSetLayouts = &bindings->set_layout);
}

VkDescriptorSet gpu_descriptor_set(struct gpu *gpu, const struct bindings *bindings)
{
    VkDescriptorPoolSize sizes[GPU_MAX_BINDINGS];
    for (uint32_t i = 0; i < bindings->count; i++)
        sizes[i] = (VkDescriptorPoolSize){bindings->types[i], 1};
    const VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool =
            CREATE(gpu, DescriptorPool, .maxSets = 1, .poolSizeCount = bindings->count, .pPoolSizes = sizes),
        .descriptorSetCount = 1,
        .pSetLayouts = &bindings->set_layout,
    };
    VkDescriptorSet set;
    CHECK(vkAllocateDescriptorSets(gpu->device, &info, &set));
    return set;
}

void describe_writes(const struct bindings *bindings, VkDescriptorSet set,
                     const union descriptor *descriptors, VkWriteDescriptorSet *writes)
{
    for (uint32_t i = 0; i < bindings->count; i++) {
        /* The type says which of the two pointers counts. */
        writes[i] = (VkWriteDescriptorSet){
            .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
            .dstSet = set,
            .dstBinding = i,
            .descriptorCount = 1,
            .descriptorType = bindings->types[i],
            .pImageInfo = &descriptors[i].image,
            .pBufferInfo = &descriptors[i].buffer,
        };
    }
}

void gpu_bind(struct gpu *gpu, VkCommandBuffer commands, VkPipelineBindPoint point,
              const struct bindings *bindings, const union descriptor *descriptors)
{
    VkDescriptorSet set = gpu_descriptor_set(gpu, bindings);
    VkWriteDescriptorSet writes[GPU_MAX_BINDINGS];
    describe_writes(bindings, set, descriptors, writes);
    vkUpdateDescriptorSets(gpu->device, bindings->count, writes, 0, NULL);
    vkCmdBindDescriptorSets(commands, point, bindings->pipeline_layout, 0, 1, &set, 0, NULL);
}

static VkPipelineShaderStageCreateInfo shader_stage(VkShaderStageFlagBits stage, VkShaderModule shader)
{
    return (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = stage,
        .module = shader,
        .pName = "main",
    };
}

#define STATE(Name, STEM, ...)                                                                            \
    (&(VkPipeline##Name##StateCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_##STEM##_STATE_CREATE_INFO, \
                                          __VA_ARGS__})

VkPipeline gpu_graphics_pipeline(struct gpu *gpu, const struct graphics *graphics)
{
    const VkPipelineShaderStageCreateInfo stages[] = {
        shader_stage(VK_SHADER_STAGE_VERTEX_BIT, graphics->vertex),
        shader_stage(VK_SHADER_STAGE_FRAGMENT_BIT, graphics->fragment),
    };
    const VkVertexInputBindingDescription vertex_buffer = {0, graphics->stride, graphics->input_rate};
    const VkViewport viewport = {0, 0, (float)graphics->size, (float)graphics->size, 0, 1};
    const VkRect2D scissor = {.extent = {graphics->size, graphics->size}};
    const VkPipelineColorBlendAttachmentState no_blending = {.colorWriteMask = 0xF};
    const VkPipelineDynamicStateCreateInfo *dynamic =
        STATE(Dynamic, DYNAMIC, .dynamicStateCount = graphics->dynamic_state_count,
              .pDynamicStates = graphics->dynamic_states);

    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = graphics->rendering,
        .stageCount = LENGTH(stages),
        .pStages = stages,
        .pVertexInputState =
            STATE(VertexInput, VERTEX_INPUT, .vertexBindingDescriptionCount = graphics->attribute_count > 0,
                  .pVertexBindingDescriptions = &vertex_buffer,
                  .vertexAttributeDescriptionCount = graphics->attribute_count,
                  .pVertexAttributeDescriptions = graphics->attributes),
        .pInputAssemblyState =
            STATE(InputAssembly, INPUT_ASSEMBLY, .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP),
        .pViewportState = STATE(Viewport, VIEWPORT, .viewportCount = 1, .pViewports = &viewport,
                                .scissorCount = 1, .pScissors = &scissor),
        .pRasterizationState = STATE(Rasterization, RASTERIZATION, .lineWidth = 1),
        .pMultisampleState = STATE(Multisample, MULTISAMPLE, .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT),
        .pDepthStencilState =
            STATE(DepthStencil, DEPTH_STENCIL, .depthTestEnable = VK_TRUE,
                  .depthWriteEnable = !graphics->keeps_depth, .depthCompareOp = VK_COMPARE_OP_LESS),
        .pColorBlendState =
            STATE(ColorBlend, COLOR_BLEND, .attachmentCount = 1, .pAttachments = &no_blending),
        .pDynamicState = graphics->dynamic_state_count ? dynamic : NULL,
        .layout = graphics->layout,
        .renderPass = graphics->render_pass,
        .subpass = graphics->subpass,
    };
    VkPipeline *pipeline = OWN(gpu, Pipeline);
    CHECK(vkCreateGraphicsPipelines(gpu->device, VK_NULL_HANDLE, 1, &info, NULL, pipeline));
    return *pipeline;
}

VkPipeline gpu_compute_pipeline(struct gpu *gpu, VkShaderModule shader, VkPipelineLayout layout)
{
    const VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = shader_stage(VK_SHADER_STAGE_COMPUTE_BIT, shader),
        .layout = layout,
    };
    VkPipeline *pipeline = OWN(gpu, Pipeline);
    CHECK(vkCreateComputePipelines(gpu->device, VK_NULL_HANDLE, 1, &info, NULL, pipeline));
    return *pipeline;
}

VkAttachmentDescription cleared_attachment(const struct image *image)
{
    return (VkAttachmentDescription){
        .format = image->format,
        .samples = image->samples,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
        .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .stencilStoreOp = VK_ATTACHMENT_STORE_OP_STORE,
        .initialLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
        .finalLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
    };
}

VkRenderPass gpu_simple_pass(struct gpu *gpu, uint32_t count, const struct image *images)
{
    VkAttachmentDescription attachments[2];
    VkAttachmentReference references[2];
    VkSubpassDescription subpass = {.pColorAttachments = references};
    for (uint32_t i = 0; i < count; i++) {
        attachments[i] = cleared_attachment(&images[i]);
        references[i] = (VkAttachmentReference){i, VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL};
        if (images[i].aspects == VK_IMAGE_ASPECT_COLOR_BIT)
            subpass.colorAttachmentCount++;
        else
            subpass.pDepthStencilAttachment = &references[i];
    }
    return CREATE(gpu, RenderPass, .attachmentCount = count, .pAttachments = attachments, .subpassCount = 1,
                  .pSubpasses = &subpass);
}

void gpu_begin_pass(struct gpu *gpu, VkCommandBuffer commands, VkRenderPass render_pass, uint32_t count,
                    const struct image *images, const VkClearValue *clear_values)
{
    const uint32_t size = images[0].size;
    VkImageView views[GPU_MAX_ATTACHMENTS];
    for (uint32_t i = 0; i < count; i++)
        views[i] = images[i].view;
    const VkRenderPassBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = render_pass,
        .framebuffer = CREATE(gpu, Framebuffer, .renderPass = render_pass, .attachmentCount = count,
                              .pAttachments = views, .width = size, .height = size, .layers = 1),
        .renderArea.extent = {size, size},
        .clearValueCount = count,
        .pClearValues = clear_values,
    };
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
}
