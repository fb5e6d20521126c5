/* Records a scene with dynamic rendering, and runs it. */
#include "images.h"
#include "level.frag.h"
#include "level.vert.h"

#define STATE(Name, STEM, ...)                                                                            \
    (&(VkPipeline##Name##StateCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_##STEM##_STATE_CREATE_INFO, \
                                          __VA_ARGS__})

struct performance {
    const struct scene *scene;
    struct scene_image images[2][SLOTS]; /* Targets, and resolves. */
    VkFormat formats[SLOTS];             /* Of what is attached. */
    VkPipeline pipelines[2];             /* For STEP_DRAW and STEP_DRAW_DISCARDED. */
};

/* Testing or clearing an aspect that is not attached must do nothing. lavapipe's own rendering gets that
 * wrong. */
static bool touches(const struct slot *aspect)
{
    return aspect->is_attached || !rig.is_native;
}

static VkPipeline create_pipeline(const struct performance *play, bool discards)
{
    const struct scene *scene = play->scene;
    const VkPipelineRenderingCreateInfo formats = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                   NULL,
                                                   scene->view_mask,
                                                   scene->color_count,
                                                   play->formats,
                                                   play->formats[DEPTH_SLOT],
                                                   play->formats[STENCIL_SLOT]};
    const bool has_formats = scene->view_mask || scene->color_count || scene->slots[DEPTH_SLOT].format;
    const VkStructureType stage = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
    const VkPipelineShaderStageCreateInfo stages[] = {
        {stage, NULL, 0, VK_SHADER_STAGE_VERTEX_BIT, SHADER(gpu, level_vert), "main", NULL},
        {stage, NULL, 0, VK_SHADER_STAGE_FRAGMENT_BIT, SHADER(gpu, level_frag), "main", NULL}};

    const VkPipelineColorBlendAttachmentState blends[COLOR_SLOTS] = {
        {.colorWriteMask = 0xF}, {.colorWriteMask = 0xF}, {.colorWriteMask = 0xF}};
    const VkStencilOpState stencil = {.passOp = scene->slots[STENCIL_SLOT].is_read_only
                                                    ? VK_STENCIL_OP_KEEP
                                                    : VK_STENCIL_OP_INCREMENT_AND_CLAMP,
                                      .compareOp = VK_COMPARE_OP_GREATER,
                                      .compareMask = 0xFF,
                                      .writeMask = scene->slots[STENCIL_SLOT].is_read_only ? 0 : 0xFF,
                                      .reference = STENCIL_LIMIT};
    VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = has_formats ? &formats : NULL,
        .stageCount = discards ? 1 : 2,
        .pStages = stages,
        .pVertexInputState = STATE(VertexInput, VERTEX_INPUT, .flags = 0),
        .pInputAssemblyState =
            STATE(InputAssembly, INPUT_ASSEMBLY, .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP),
        .pViewportState =
            STATE(Viewport, VIEWPORT, .viewportCount = 1, .scissorCount = 1, .pScissors = &scene->area),
        .pRasterizationState =
            STATE(Rasterization, RASTERIZATION, .rasterizerDiscardEnable = discards, .lineWidth = 1),
        .pMultisampleState = STATE(Multisample, MULTISAMPLE, .rasterizationSamples = scene->samples),
        .pDepthStencilState = STATE(
            DepthStencil, DEPTH_STENCIL, .depthTestEnable = touches(&scene->slots[DEPTH_SLOT]),
            .depthWriteEnable = !scene->slots[DEPTH_SLOT].is_read_only, .depthCompareOp = VK_COMPARE_OP_LESS,
            .stencilTestEnable = touches(&scene->slots[STENCIL_SLOT]), .front = stencil, .back = stencil),
        .pColorBlendState =
            STATE(ColorBlend, COLOR_BLEND, .attachmentCount = scene->color_count, .pAttachments = blends),
        .pDynamicState = STATE(Dynamic, DYNAMIC, .dynamicStateCount = 1,
                               .pDynamicStates = &(VkDynamicState){VK_DYNAMIC_STATE_VIEWPORT}),
        .layout = CREATE(gpu, PipelineLayout, .flags = 0),
    };
    if (discards)
        info.pMultisampleState = NULL;
    VkPipeline *pipeline = OWN(gpu, Pipeline);
    CHECK(vkCreateGraphicsPipelines(gpu->device, VK_NULL_HANDLE, 1, &info, NULL, pipeline));
    return *pipeline;
}

static void clear(const struct scene *scene, VkCommandBuffer commands, const struct step *step)
{
    VkClearAttachment clears[COLOR_SLOTS + 1];
    uint32_t count = 0;
    for (uint32_t i = 0; i < scene->color_count; i++) {
        if (scene->slots[i].is_attached)
            clears[count++] =
                (VkClearAttachment){VK_IMAGE_ASPECT_COLOR_BIT, i, clear_value_of(i, step->level)};
    }
    VkImageAspectFlags aspects = 0;
    for (uint32_t i = DEPTH_SLOT; i < SLOTS; i++) {
        if (touches(&scene->slots[i]) && !scene->slots[i].is_read_only)
            aspects |= i == DEPTH_SLOT ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_STENCIL_BIT;
    }
    if (aspects)
        clears[count++] = (VkClearAttachment){aspects, 0, clear_value_of(DEPTH_SLOT, step->level)};
    const VkClearRect rect = {step->rect, 0, scene->view_mask ? 1 : scene->layer_count};
    if (count)
        vkCmdClearAttachments(commands, count, clears, 1, &rect);
}

/* Validation of dynamic rendering takes a pipeline that rasterizes nothing to have one sample. */
static bool is_drawn(const struct step *step)
{
    return step->kind == STEP_DRAW || (step->kind == STEP_DRAW_DISCARDED && !rig.is_native);
}

static void bind_for(struct performance *play, const struct step *step, VkCommandBuffer commands)
{
    if (!play->pipelines[step->kind])
        play->pipelines[step->kind] = create_pipeline(play, step->kind == STEP_DRAW_DISCARDED);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, play->pipelines[step->kind]);
}

static void record_steps(struct performance *play, const struct part *part, VkCommandBuffer commands)
{
    for (const struct step *step = part->steps; step < part->steps + part->step_count; step++) {
        if (step->kind == STEP_CLEAR)
            clear(play->scene, commands, step);
        if (!is_drawn(step))
            continue;
        if (step != part->steps || !part->binds_early)
            bind_for(play, step, commands);
        const VkRect2D rect = step->rect;
        vkCmdSetViewport(commands, 0, 1,
                         &(VkViewport){(float)rect.offset.x, (float)rect.offset.y, (float)rect.extent.width,
                                       (float)rect.extent.height, 0, 1});
        vkCmdDraw(commands, 4, 1, 0, step->level);
    }
}

static void execute_secondary(struct performance *play, const struct part *part, VkRenderingFlags flags)
{
    const struct scene *scene = play->scene;
    const VkCommandBufferInheritanceRenderingInfo rendering = {
        VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO,
        NULL,
        flags,
        scene->view_mask,
        scene->color_count,
        play->formats,
        play->formats[DEPTH_SLOT],
        play->formats[STENCIL_SLOT],
        scene->samples};
    const VkCommandBufferInheritanceInfo inheritance = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO, .pNext = &rendering};
    const VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, NULL,
                                            VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT, &inheritance};
    const VkCommandBufferAllocateInfo allocation = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL,
                                                    gpu->command_pool, VK_COMMAND_BUFFER_LEVEL_SECONDARY, 1};
    VkCommandBuffer secondary;
    CHECK(vkAllocateCommandBuffers(gpu->device, &allocation, &secondary));
    CHECK(vkBeginCommandBuffer(secondary, &begin));
    record_steps(play, part, secondary);
    CHECK(vkEndCommandBuffer(secondary));
    vkCmdExecuteCommands(rig.commands, 1, &secondary);
}

static VkRenderingAttachmentInfo attachment_of(const struct performance *play, uint32_t index)
{
    const struct slot *slot = &play->scene->slots[index];
    const VkResolveModeFlagBits mode =
        index < COLOR_SLOTS ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
    return (VkRenderingAttachmentInfo){
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = slot->is_attached ? play->images[false][index].view : VK_NULL_HANDLE,
        .imageLayout = slot->attachment_layout,
        .resolveMode = slot->is_attached && slot->is_resolved ? mode : VK_RESOLVE_MODE_NONE,
        .resolveImageView = slot->is_attached ? play->images[true][index].view : VK_NULL_HANDLE,
        .resolveImageLayout = slot->attachment_layout,
        .loadOp = slot->load,
        .storeOp = slot->store,
        .clearValue = clear_value_of(index, slot->clear_level),
    };
}

static void record_part(struct performance *play, uint32_t index)
{
    const struct scene *scene = play->scene;
    const struct part *part = &scene->parts[index];
    VkRenderingAttachmentInfo attachments[SLOTS];
    for (uint32_t i = 0; i < SLOTS; i++)
        attachments[i] = attachment_of(play, i);
    const VkRenderingFlags flags = (index > 0 ? VK_RENDERING_RESUMING_BIT : 0) |
                                   (index + 1 < scene->part_count ? VK_RENDERING_SUSPENDING_BIT : 0);
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .flags = flags | (part->is_secondary ? VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT : 0),
        .renderArea = scene->area,
        .layerCount = scene->layer_count,
        .viewMask = scene->view_mask,
        .colorAttachmentCount = scene->color_count,
        .pColorAttachments = attachments,
        .pDepthAttachment = play->formats[DEPTH_SLOT] ? &attachments[DEPTH_SLOT] : NULL,
        .pStencilAttachment = play->formats[STENCIL_SLOT] ? &attachments[STENCIL_SLOT] : NULL,
    };
    if (part->binds_early && part->step_count && is_drawn(part->steps))
        bind_for(play, part->steps, rig.commands);
    vkCmdBeginRenderingKHR(rig.commands, &info);
    if (part->is_secondary)
        execute_secondary(play, part, flags);
    else
        record_steps(play, part, rig.commands);
    vkCmdEndRenderingKHR(rig.commands);
}

/* A suspended rendering must be resumed in the same batch. */
static void render(struct performance *play)
{
    VkCommandBuffer batch[MOST_PARTS + 1] = {rig.commands};
    uint32_t count = 1;
    for (uint32_t i = 0; i < play->scene->part_count; i++) {
        if (play->scene->parts[i].starts_command_buffer) {
            CHECK(vkEndCommandBuffer(rig.commands));
            rig_restart();
            batch[count++] = rig.commands;
        }
        record_part(play, i);
    }
    CHECK(vkEndCommandBuffer(rig.commands));
    const VkSubmitInfo submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = count, .pCommandBuffers = batch};
    CHECK(vkQueueSubmit(gpu->queue, 1, &submit, VK_NULL_HANDLE));
    rig_restart();
}

uint32_t play_scene(const struct scene *scene, uint64_t seed)
{
    const uint32_t kept = gpu->object_count;
    gpu_use_family(gpu, gpu->queue_family);
    rig_restart();
    struct performance play = {.scene = scene};
    for (uint32_t i = 0; i < SLOTS; i++) {
        const struct slot *slot = &scene->slots[i];
        play.formats[i] = slot->is_attached ? slot->format : VK_FORMAT_UNDEFINED;
        for (int is_resolve = false; slot->format && is_resolve <= slot->is_resolved; is_resolve++)
            play.images[is_resolve][i] =
                i == STENCIL_SLOT ? play.images[is_resolve][DEPTH_SLOT] : prepare_image(scene, i, is_resolve);
    }
    render(&play);

    /* Multisampled images cannot be read. */
    const bool is_resolve = scene->samples > VK_SAMPLE_COUNT_1_BIT;
    struct buffer texels[SLOTS] = {0};
    for (uint32_t i = 0; i < SLOTS; i++) {
        if (play.images[is_resolve][i].handle)
            texels[i] = read_image(&play.images[is_resolve][i], i);
    }
    rig_run();
    uint32_t compared = 0;
    for (uint32_t i = 0; i < SLOTS; i++)
        compared += texels[i].handle ? compare_image(scene, i, is_resolve, &texels[i], seed) : 0;
    gpu_release(gpu, kept);
    return compared;
}
