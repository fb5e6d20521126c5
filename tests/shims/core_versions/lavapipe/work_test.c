/* Work in the words of Vulkan 1.3. Validation below, and the legacy driver, judge what it becomes. */
#include <string.h>

#include "program.h"

#include "fill.comp.h"
#include "half.frag.h"
#include "square.vert.h"

#define SIZE 4
#define TEXELS (SIZE * SIZE)
#define BYTES (TEXELS * sizeof(uint32_t))
#define FORMAT VK_FORMAT_R8G8B8A8_UNORM
#define BLUE 0xFFFF0000
#define WHITE 0xFFFFFFFF
#define BUFFER_TRANSFERS (VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT)
#define IMAGE_TRANSFERS (VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT)
#define TARGET_USAGE (IMAGE_TRANSFERS | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
#define FIRST_LAYER                        \
    {                                      \
        VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1 \
    }
#define SOURCE(image) (image).handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
#define TARGET(image) (image).handle, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL

/* Each is provided on every driver. */
static void open_usual_program(void)
{
    struct all_features features;
    chain_features(&features);
    features.in_1_2.timelineSemaphore = features.in_1_2.imagelessFramebuffer = VK_TRUE;
    features.in_1_3.synchronization2 = features.in_1_3.dynamicRendering = VK_TRUE;
    features.in_1_3.maintenance4 = features.in_1_3.privateData = VK_TRUE;
    features.in_1_3.pipelineCreationCacheControl = VK_TRUE;
    features.in_1_3.shaderDemoteToHelperInvocation = features.in_1_3.shaderTerminateInvocation = VK_TRUE;
    open_program(&features);
}

static struct image new_image(VkSampleCountFlagBits samples, struct scope first_use)
{
    const struct image image = gpu_image(gpu, FORMAT, SIZE, samples, TARGET_USAGE);
    order_image(rig.commands, &image, NOTHING, first_use);
    return image;
}

static const uint32_t *read_back(const struct image *image, struct scope last_use)
{
    const struct buffer texels = gpu_buffer(gpu, BYTES, BUFFER_TRANSFERS);
    const VkBufferImageCopy2 region = {
        .sType = TYPE(BUFFER_IMAGE_COPY_2), .imageSubresource = FIRST_LAYER, .imageExtent = {SIZE, SIZE, 1}};
    order_image(rig.commands, image, last_use, COPY_READ);
    vkCmdCopyImageToBuffer2(rig.commands,
                            &(VkCopyImageToBufferInfo2){TYPE(COPY_IMAGE_TO_BUFFER_INFO_2), NULL,
                                                        SOURCE(*image), texels.handle, 1, &region});
    rig_run();
    return texels.data;
}

PLAIN_TEST(texels_pass_through_every_copy)
{
    open_usual_program();
    const struct buffer first = gpu_buffer(gpu, BYTES, BUFFER_TRANSFERS),
                        second = gpu_buffer(gpu, BYTES, BUFFER_TRANSFERS);
    VkBufferCopy2 reversal[TEXELS];
    for (uint32_t i = 0; i < TEXELS; i++) {
        ((uint32_t *)first.data)[i] = i;
        reversal[i] = (VkBufferCopy2){TYPE(BUFFER_COPY_2), NULL, i * sizeof(i), (TEXELS - 1 - i) * sizeof(i),
                                      sizeof(i)};
    }
    vkCmdCopyBuffer2(rig.commands, &(VkCopyBufferInfo2){TYPE(COPY_BUFFER_INFO_2), NULL, first.handle,
                                                        second.handle, TEXELS, reversal});
    order_memory(rig.commands, COPY_WRITE, COPY_READ);

    const struct image uploaded = new_image(1, COPY_WRITE), copied = new_image(1, COPY_WRITE),
                       flipped = new_image(1, BLIT_WRITE);
    const VkBufferImageCopy2 upload = {
        .sType = TYPE(BUFFER_IMAGE_COPY_2), .imageSubresource = FIRST_LAYER, .imageExtent = {SIZE, SIZE, 1}};
    vkCmdCopyBufferToImage2(rig.commands,
                            &(VkCopyBufferToImageInfo2){TYPE(COPY_BUFFER_TO_IMAGE_INFO_2), NULL,
                                                        second.handle, TARGET(uploaded), 1, &upload});
    order_image(rig.commands, &uploaded, COPY_WRITE, COPY_READ);
    const VkImageCopy2 copy = {TYPE(IMAGE_COPY_2), NULL, FIRST_LAYER, {0}, FIRST_LAYER, {0}, {SIZE, SIZE, 1}};
    vkCmdCopyImage2(rig.commands, &(VkCopyImageInfo2){TYPE(COPY_IMAGE_INFO_2), NULL, SOURCE(uploaded),
                                                      TARGET(copied), 1, &copy});
    order_image(rig.commands, &copied, COPY_WRITE, BLIT_READ);
    const VkImageBlit2 flip = {TYPE(IMAGE_BLIT_2),           NULL,        FIRST_LAYER,
                               {{0, 0, 0}, {SIZE, SIZE, 1}}, FIRST_LAYER, {{0, SIZE, 0}, {SIZE, 0, 1}}};
    vkCmdBlitImage2(rig.commands, &(VkBlitImageInfo2){TYPE(BLIT_IMAGE_INFO_2), NULL, SOURCE(copied),
                                                      TARGET(flipped), 1, &flip, VK_FILTER_NEAREST});

    /* Reversed and then turned upside down, the rows are mirrored. */
    const uint32_t *texels = read_back(&flipped, BLIT_WRITE);
    for (uint32_t i = 0; i < TEXELS; i++)
        assert_int_equal(texels[i], i / SIZE * SIZE + SIZE - 1 - i % SIZE);
}

static void begin_blue_rendering(const struct image *target)
{
    const VkRenderingAttachmentInfo attachment = {.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                                  .imageView = target->view,
                                                  .imageLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
                                                  .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                                  .clearValue.color.float32 = {0, 0, 1, 1}};
    vkCmdBeginRendering(rig.commands, &(VkRenderingInfo){.sType = TYPE(RENDERING_INFO),
                                                         .renderArea.extent = {SIZE, SIZE},
                                                         .layerCount = 1,
                                                         .colorAttachmentCount = 1,
                                                         .pColorAttachments = &attachment});
}

PLAIN_TEST(samples_are_resolved)
{
    open_usual_program();
    const struct scope read = SCOPE(RESOLVE, TRANSFER_READ, TRANSFER_SRC_OPTIMAL),
                       written = SCOPE(RESOLVE, TRANSFER_WRITE, TRANSFER_DST_OPTIMAL);
    const struct image samples = new_image(VK_SAMPLE_COUNT_4_BIT, COLOR_OUTPUT),
                       resolved = new_image(1, written);
    begin_blue_rendering(&samples);
    vkCmdEndRendering(rig.commands);
    order_image(rig.commands, &samples, COLOR_OUTPUT, read);
    const VkImageResolve2 region = {TYPE(IMAGE_RESOLVE_2), NULL, FIRST_LAYER,    {0},
                                    FIRST_LAYER,           {0},  {SIZE, SIZE, 1}};
    vkCmdResolveImage2(rig.commands, &(VkResolveImageInfo2){TYPE(RESOLVE_IMAGE_INFO_2), NULL, SOURCE(samples),
                                                            TARGET(resolved), 1, &region});
    const uint32_t *texels = read_back(&resolved, written);
    for (uint32_t i = 0; i < TEXELS; i++)
        assert_int_equal(texels[i], BLUE);
}

#define STATE(Name, NAME, ...)                                          \
    &(VkPipeline##Name##StateCreateInfo)                                \
    {                                                                   \
        .sType = TYPE(PIPELINE_##NAME##_STATE_CREATE_INFO), __VA_ARGS__ \
    }

/* Its layout and modules are gone before its first use, as maintenance4 allows. */
static VkPipeline new_dynamic_pipeline(void)
{
    VkPipeline *pipeline = OWN(gpu, Pipeline);
    const uint32_t lasting = gpu->object_count;
    const VkDynamicState states[] = {
        VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT, VK_DYNAMIC_STATE_CULL_MODE,
        VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE};
    const VkPipelineShaderStageCreateInfo stages[] = {
        {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), NULL, 0, VK_SHADER_STAGE_VERTEX_BIT,
         SHADER(gpu, square_vert), "main", NULL},
        {TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), NULL, 0, VK_SHADER_STAGE_FRAGMENT_BIT,
         SHADER(gpu, half_frag), "main", NULL},
    };
    VkPipelineCreationFeedback whole, each[LENGTH(stages)];
    const VkPipelineCreationFeedbackCreateInfo feedback = {TYPE(PIPELINE_CREATION_FEEDBACK_CREATE_INFO), NULL,
                                                           &whole, LENGTH(each), each};
    const VkPipelineRenderingCreateInfo formats = {.sType = TYPE(PIPELINE_RENDERING_CREATE_INFO),
                                                   .pNext = &feedback,
                                                   .colorAttachmentCount = 1,
                                                   .pColorAttachmentFormats = &(VkFormat){FORMAT}};
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .pNext = &formats,
        .flags = VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT,
        .stageCount = LENGTH(stages),
        .pStages = stages,
        .pVertexInputState = STATE(VertexInput, VERTEX_INPUT, .flags = 0),
        .pInputAssemblyState =
            STATE(InputAssembly, INPUT_ASSEMBLY, .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST),
        .pViewportState = STATE(Viewport, VIEWPORT, .flags = 0),
        .pRasterizationState = STATE(Rasterization, RASTERIZATION, .lineWidth = 1),
        .pMultisampleState = STATE(Multisample, MULTISAMPLE, .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT),
        .pColorBlendState =
            STATE(ColorBlend, COLOR_BLEND, .attachmentCount = 1,
                  .pAttachments = &(VkPipelineColorBlendAttachmentState){.colorWriteMask = 0xF}),
        .pDynamicState =
            STATE(Dynamic, DYNAMIC, .dynamicStateCount = LENGTH(states), .pDynamicStates = states),
        .layout = CREATE(gpu, PipelineLayout, .flags = 0),
    };
    CHECK(vkCreateGraphicsPipelines(gpu->device, VK_NULL_HANDLE, 1, &info, NULL, pipeline));
    gpu_release(gpu, lasting);
    return *pipeline;
}

static void draw_row(int32_t row, VkCullModeFlags culling, VkBool32 discards)
{
    vkCmdSetScissorWithCount(rig.commands, 1, &(VkRect2D){{0, row}, {SIZE, 1}});
    vkCmdSetCullMode(rig.commands, culling);
    vkCmdSetRasterizerDiscardEnable(rig.commands, discards);
    vkCmdDraw(rig.commands, 4, 1, 0, 0);
}

PLAIN_TEST(a_frame_is_drawn_with_dynamic_state)
{
    open_usual_program();
    const struct image target = new_image(1, COLOR_OUTPUT);
    vkCmdBindPipeline(rig.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, new_dynamic_pipeline());
    begin_blue_rendering(&target);
    vkCmdSetViewportWithCount(rig.commands, 1, &(VkViewport){0, 0, SIZE, SIZE, 0, 1});
    vkCmdSetPrimitiveTopology(rig.commands, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP);
    draw_row(0, VK_CULL_MODE_NONE, VK_FALSE);
    draw_row(1, VK_CULL_MODE_FRONT_AND_BACK, VK_FALSE);
    draw_row(2, VK_CULL_MODE_NONE, VK_TRUE);
    draw_row(3, VK_CULL_MODE_NONE, VK_FALSE);
    vkCmdEndRendering(rig.commands);
    const uint32_t *texels = read_back(&target, COLOR_OUTPUT);
    for (uint32_t i = 0; i < TEXELS; i++)
        assert_int_equal(texels[i], i / SIZE % 3 == 0 && i % SIZE >= 2 ? WHITE : BLUE);
}

PLAIN_TEST(a_dispatch_signals_a_timeline)
{
    open_usual_program();
    struct bindings bindings = {.count = 1, .types = {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER}};
    gpu_lay_out(gpu, &bindings);
    const struct buffer numbers = gpu_buffer(gpu, 32 * sizeof(uint32_t), VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    vkCmdBindPipeline(rig.commands, VK_PIPELINE_BIND_POINT_COMPUTE,
                      gpu_compute_pipeline(gpu, SHADER(gpu, fill_comp), bindings.pipeline_layout));
    gpu_bind(gpu, rig.commands, VK_PIPELINE_BIND_POINT_COMPUTE, &bindings,
             &(union descriptor){.buffer = {numbers.handle, 0, VK_WHOLE_SIZE}});
    vkCmdDispatch(rig.commands, 2, 1, 1);
    order_memory(rig.commands, SCOPE(COMPUTE_SHADER, SHADER_STORAGE_WRITE, UNDEFINED), HOST_READ);

    const VkSemaphoreTypeCreateInfo kind = {TYPE(SEMAPHORE_TYPE_CREATE_INFO), NULL,
                                            VK_SEMAPHORE_TYPE_TIMELINE, 0};
    VkSemaphore timeline = CREATE(gpu, Semaphore, .pNext = &kind);
    const VkSemaphoreSubmitInfo signal = semaphore_at(timeline, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, 7);
    gpu_submit(gpu, rig.commands, NULL, &signal, VK_NULL_HANDLE);
    CHECK(vkWaitSemaphores(
        gpu->device, &(VkSemaphoreWaitInfo){TYPE(SEMAPHORE_WAIT_INFO), NULL, 0, 1, &timeline, &signal.value},
        GPU_TIMEOUT_NS));
    for (uint32_t i = 0; i < 32; i++)
        assert_int_equal(((const uint32_t *)numbers.data)[i], i * 3 + i / 16);
}

PLAIN_TEST(requirements_are_known_before_the_resource)
{
    open_usual_program();
    const VkBufferCreateInfo buffer = {
        .sType = TYPE(BUFFER_CREATE_INFO), .size = 1000, .usage = BUFFER_TRANSFERS};
    const VkImageCreateInfo image = {.sType = TYPE(IMAGE_CREATE_INFO),
                                     .imageType = VK_IMAGE_TYPE_2D,
                                     .format = FORMAT,
                                     .extent = {100, 50, 1},
                                     .mipLevels = 1,
                                     .arrayLayers = 1,
                                     .samples = VK_SAMPLE_COUNT_1_BIT,
                                     .usage = TARGET_USAGE};
    VkMemoryRequirements2 foretold[2] = {{.sType = TYPE(MEMORY_REQUIREMENTS_2)},
                                         {.sType = TYPE(MEMORY_REQUIREMENTS_2)}};
    vkGetDeviceBufferMemoryRequirements(
        gpu->device,
        &(VkDeviceBufferMemoryRequirements){TYPE(DEVICE_BUFFER_MEMORY_REQUIREMENTS), NULL, &buffer},
        &foretold[0]);
    vkGetDeviceImageMemoryRequirements(
        gpu->device,
        &(VkDeviceImageMemoryRequirements){TYPE(DEVICE_IMAGE_MEMORY_REQUIREMENTS), NULL, &image, 0},
        &foretold[1]);
    VkMemoryRequirements real[2];
    vkGetBufferMemoryRequirements(gpu->device, gpu_create_Buffer(gpu, buffer), &real[0]);
    vkGetImageMemoryRequirements(gpu->device, gpu_create_Image(gpu, image), &real[1]);
    for (uint32_t i = 0; i < LENGTH(real); i++) {
        assert_int_equal(foretold[i].memoryRequirements.size, real[i].size);
        assert_int_equal(foretold[i].memoryRequirements.alignment, real[i].alignment);
        assert_int_equal(foretold[i].memoryRequirements.memoryTypeBits, real[i].memoryTypeBits);
    }
}

PLAIN_TEST(private_data_stays_with_its_object)
{
    open_usual_program();
    VkPrivateDataSlot slot;
    CHECK(vkCreatePrivateDataSlot(
        gpu->device, &(VkPrivateDataSlotCreateInfo){.sType = TYPE(PRIVATE_DATA_SLOT_CREATE_INFO)}, NULL,
        &slot));
    for (uint64_t round = 1, data; round <= 3; round++) {
        const uint64_t fence = (uint64_t)CREATE(gpu, Fence, .flags = 0);
        vkGetPrivateData(gpu->device, VK_OBJECT_TYPE_FENCE, fence, slot, &data);
        assert_int_equal(data, 0);
        CHECK(vkSetPrivateData(gpu->device, VK_OBJECT_TYPE_FENCE, fence, slot, round));
        vkGetPrivateData(gpu->device, VK_OBJECT_TYPE_FENCE, fence, slot, &data);
        assert_int_equal(data, round);
        gpu_release(gpu, gpu->object_count - 1);
    }
    vkDestroyPrivateDataSlot(gpu->device, slot, NULL);
}

/* A version allows these with every feature off. The test is that nothing below objects. */
PLAIN_TEST(structs_that_ask_for_nothing_are_accepted)
{
    struct all_features features;
    chain_features(&features);
    open_program(&features);
    CREATE(gpu, Semaphore, .pNext = &(VkSemaphoreTypeCreateInfo){.sType = TYPE(SEMAPHORE_TYPE_CREATE_INFO)});
    CREATE(gpu, Sampler,
           .pNext = &(VkSamplerReductionModeCreateInfo){.sType = TYPE(SAMPLER_REDUCTION_MODE_CREATE_INFO)});
    CREATE(gpu, Event, .flags = VK_EVENT_CREATE_DEVICE_ONLY_BIT);
    CREATE(gpu, Buffer, .size = 4, .usage = BUFFER_TRANSFERS,
           .pNext = &(VkBufferOpaqueCaptureAddressCreateInfo){
               .sType = TYPE(BUFFER_OPAQUE_CAPTURE_ADDRESS_CREATE_INFO)});
    CREATE(gpu, DescriptorSetLayout,
           .pNext = &(VkDescriptorSetLayoutBindingFlagsCreateInfo){
               .sType = TYPE(DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO)});
    CREATE(gpu, DescriptorPool, .maxSets = 1, .poolSizeCount = 1,
           .pPoolSizes = &(VkDescriptorPoolSize){VK_DESCRIPTOR_TYPE_SAMPLER, 1},
           .pNext = &(VkDescriptorPoolInlineUniformBlockCreateInfo){
               .sType = TYPE(DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO)});
    const VkImageFormatListCreateInfo list = {TYPE(IMAGE_FORMAT_LIST_CREATE_INFO), NULL, 1,
                                              &(VkFormat){FORMAT}};
    CREATE(gpu, Image, .pNext = &list, .imageType = VK_IMAGE_TYPE_2D, .format = FORMAT, .extent = {1, 1, 1},
           .mipLevels = 1, .arrayLayers = 1, .samples = VK_SAMPLE_COUNT_1_BIT, .usage = TARGET_USAGE);
    const VkAttachmentDescription2 attachment = {.sType = TYPE(ATTACHMENT_DESCRIPTION_2),
                                                 .format = FORMAT,
                                                 .samples = VK_SAMPLE_COUNT_1_BIT,
                                                 .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                                 .storeOp = VK_ATTACHMENT_STORE_OP_NONE,
                                                 .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
    const VkSubpassDescriptionDepthStencilResolve no_resolve = {
        .sType = TYPE(SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE)};
    const VkSubpassDescription2 subpass = {.sType = TYPE(SUBPASS_DESCRIPTION_2), .pNext = &no_resolve};
    const VkRenderPassCreateInfo2 pass = {.sType = TYPE(RENDER_PASS_CREATE_INFO_2),
                                          .attachmentCount = 1,
                                          .pAttachments = &attachment,
                                          .subpassCount = 1,
                                          .pSubpasses = &subpass};
    CHECK(vkCreateRenderPass2(gpu->device, &pass, NULL, OWN(gpu, RenderPass)));
    const VkTimelineSemaphoreSubmitInfo no_values = {.sType = TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO)};
    CHECK(vkQueueSubmit(gpu->queue, 1, &(VkSubmitInfo){.sType = TYPE(SUBMIT_INFO), .pNext = &no_values},
                        VK_NULL_HANDLE));
    assert_int_equal(validation_take_errors(), 0);
}

GROUP(work, CASE(texels_pass_through_every_copy), CASE(samples_are_resolved),
      CASE(a_frame_is_drawn_with_dynamic_state), CASE(a_dispatch_signals_a_timeline),
      CASE(requirements_are_known_before_the_resource), CASE(private_data_stays_with_its_object),
      CASE(structs_that_ask_for_nothing_are_accepted))
