#include "states.h"

const VkDynamicState dynamic_states[STATE_COUNT] = {
    [CULL_MODE] = VK_DYNAMIC_STATE_CULL_MODE,
    [FRONT_FACE] = VK_DYNAMIC_STATE_FRONT_FACE,
    [TOPOLOGY] = VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY,
    [VIEWPORTS] = VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT,
    [SCISSORS] = VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT,
    [STRIDES] = VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE,
    [DEPTH_TEST_ENABLE] = VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,
    [DEPTH_WRITE] = VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE,
    [DEPTH_COMPARE] = VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,
    [BOUNDS_TEST] = VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE,
    [STENCIL_TEST] = VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE,
    [STENCIL_OPS] = VK_DYNAMIC_STATE_STENCIL_OP,
    [DISCARD] = VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE,
    [DEPTH_BIAS] = VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE,
    [RESTART] = VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE,
};

const VkViewport *viewports_for(uint32_t count)
{
    static const VkViewport viewports[MOST_VIEWPORTS] = {
        {8, 8, 16, 16, 0, 1}, {0, 8, 32, 16, 0, 1}, {0, 0, TARGET_SIZE, TARGET_SIZE, 0, 1}};
    return &viewports[MOST_VIEWPORTS - count];
}

const VkRect2D *scissors_for(uint32_t count)
{
    static const VkRect2D scissors[MOST_VIEWPORTS] = {
        {{11, 0}, {21, 32}}, {{0, 0}, {25, 21}}, {{0, 0}, {TARGET_SIZE, TARGET_SIZE}}};
    return &scissors[MOST_VIEWPORTS - count];
}

static VkStencilOpState unpack_face(uint32_t face)
{
    return (VkStencilOpState){face & 15, face >> 4 & 15, face >> 8 & 15, face >> 12 & 15, 0xFF, 0xFF, 2};
}

static uint32_t pack_face(const VkStencilOpState *face)
{
    return FACE_OF(face->failOp, face->passOp, face->depthFailOp, face->compareOp);
}

void set_stencil_face(VkCommandBuffer commands, VkStencilFaceFlags faces, uint32_t face)
{
    const VkStencilOpState ops = unpack_face(face);
    vkCmdSetStencilOpEXT(commands, faces, ops.failOp, ops.passOp, ops.depthFailOp, ops.compareOp);
}

static void set_stencil_faces(VkCommandBuffer commands, uint32_t value)
{
    set_stencil_face(commands, VK_STENCIL_FACE_FRONT_AND_BACK, value & 0xFFFF);
    if (value >> 16 != (value & 0xFFFF))
        set_stencil_face(commands, VK_STENCIL_FACE_BACK_BIT, value >> 16);
}

static void set_strides(VkCommandBuffer commands, uint32_t value, VkBuffer vertices)
{
    const VkBuffer buffers[] = {vertices, vertices};
    const VkDeviceSize offsets[] = {0, 0}, strides[] = {value & 0xFFFF, 64, value >> 16};
    vkCmdBindVertexBuffers2EXT(commands, VERTEX_BINDING, 1, buffers, offsets, NULL, strides);
    vkCmdBindVertexBuffers2EXT(commands, UNREAD_BINDING, 2, buffers, offsets, NULL, strides + 1);
}

void set_state(VkCommandBuffer commands, enum state state, uint32_t value, VkBuffer vertices)
{
    const PFN_vkCmdSetDepthTestEnable takes_a_word[STATE_COUNT] = {
        [CULL_MODE] = vkCmdSetCullModeEXT,
        [DEPTH_TEST_ENABLE] = vkCmdSetDepthTestEnableEXT,
        [DEPTH_WRITE] = vkCmdSetDepthWriteEnableEXT,
        [BOUNDS_TEST] = vkCmdSetDepthBoundsTestEnableEXT,
        [STENCIL_TEST] = vkCmdSetStencilTestEnableEXT,
        [DISCARD] = vkCmdSetRasterizerDiscardEnableEXT,
        [DEPTH_BIAS] = vkCmdSetDepthBiasEnableEXT,
        [RESTART] = vkCmdSetPrimitiveRestartEnableEXT,
    };
    if (state == FRONT_FACE)
        vkCmdSetFrontFaceEXT(commands, value);
    else if (state == TOPOLOGY)
        vkCmdSetPrimitiveTopologyEXT(commands, value);
    else if (state == VIEWPORTS)
        vkCmdSetViewportWithCountEXT(commands, value + 1, viewports_for(value + 1));
    else if (state == SCISSORS)
        vkCmdSetScissorWithCountEXT(commands, value + 1, scissors_for(value + 1));
    else if (state == STRIDES)
        set_strides(commands, value, vertices);
    else if (state == DEPTH_COMPARE)
        vkCmdSetDepthCompareOpEXT(commands, value);
    else if (state == STENCIL_OPS)
        set_stencil_faces(commands, value);
    else
        takes_a_word[state](commands, value);
}

void use_core_names(void)
{
    vkCmdSetCullModeEXT = vkCmdSetCullMode;
    vkCmdSetFrontFaceEXT = vkCmdSetFrontFace;
    vkCmdSetPrimitiveTopologyEXT = vkCmdSetPrimitiveTopology;
    vkCmdSetViewportWithCountEXT = vkCmdSetViewportWithCount;
    vkCmdSetScissorWithCountEXT = vkCmdSetScissorWithCount;
    vkCmdBindVertexBuffers2EXT = vkCmdBindVertexBuffers2;
    vkCmdSetDepthTestEnableEXT = vkCmdSetDepthTestEnable;
    vkCmdSetDepthWriteEnableEXT = vkCmdSetDepthWriteEnable;
    vkCmdSetDepthCompareOpEXT = vkCmdSetDepthCompareOp;
    vkCmdSetDepthBoundsTestEnableEXT = vkCmdSetDepthBoundsTestEnable;
    vkCmdSetStencilTestEnableEXT = vkCmdSetStencilTestEnable;
    vkCmdSetStencilOpEXT = vkCmdSetStencilOp;
    vkCmdSetRasterizerDiscardEnableEXT = vkCmdSetRasterizerDiscardEnable;
    vkCmdSetDepthBiasEnableEXT = vkCmdSetDepthBiasEnable;
    vkCmdSetPrimitiveRestartEnableEXT = vkCmdSetPrimitiveRestartEnable;
}

#define PART(STEM, ...)                                                             \
    {                                                                               \
        .sType = VK_STRUCTURE_TYPE_PIPELINE_##STEM##_STATE_CREATE_INFO, __VA_ARGS__ \
    }
#define SHADER_STAGE(name, shader)                                                                           \
    {                                                                                                        \
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = VK_SHADER_STAGE_##name##_BIT, \
        .module = (shader), .pName = "main"                                                                  \
    }

void add_dynamic_state(struct blueprint *blueprint, VkDynamicState state)
{
    blueprint->states[blueprint->dynamic.dynamicStateCount++] = state;
    blueprint->info.pDynamicState = &blueprint->dynamic;
}

void draw_up(struct blueprint *blueprint, const struct ingredients *ingredients, uint32_t dynamic,
             const struct values *values)
{
    const uint32_t *of = values->of;
    const bool never_rasterizes = of[DISCARD] && !(dynamic & ONLY(DISCARD));
    *blueprint = (struct blueprint){
        .info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                 .stageCount = never_rasterizes ? 1 : 2,
                 .pStages = blueprint->stages,
                 .pVertexInputState = &blueprint->input,
                 .pInputAssemblyState = &blueprint->assembly,
                 .pViewportState = &blueprint->viewport,
                 .pRasterizationState = &blueprint->rasterization,
                 .pMultisampleState = &blueprint->multisample,
                 .pDepthStencilState = &blueprint->tests,
                 .pColorBlendState = &blueprint->blend,
                 .layout = ingredients->layout,
                 .renderPass = ingredients->render_pass},
        .stages = {SHADER_STAGE(VERTEX, ingredients->vertex), SHADER_STAGE(FRAGMENT, ingredients->fragment)},
        /* No attribute reads the middle one. lavapipe 20.3.5 takes a binding's place for its number. */
        .bindings = {{VERTEX_BINDING, of[STRIDES] & 0xFFFF, VK_VERTEX_INPUT_RATE_VERTEX},
                     {UNREAD_BINDING, 4, VK_VERTEX_INPUT_RATE_VERTEX},
                     {INSTANCE_BINDING, of[STRIDES] >> 16, VK_VERTEX_INPUT_RATE_INSTANCE}},
        .attributes = {{0, VERTEX_BINDING, VK_FORMAT_R32G32B32A32_SFLOAT, 0},
                       {1, INSTANCE_BINDING, VK_FORMAT_R32G32B32A32_SFLOAT, 0}},
        .input = PART(VERTEX_INPUT, .vertexBindingDescriptionCount = 3,
                      .pVertexBindingDescriptions = blueprint->bindings, .vertexAttributeDescriptionCount = 2,
                      .pVertexAttributeDescriptions = blueprint->attributes),
        .assembly = PART(INPUT_ASSEMBLY, .topology = of[TOPOLOGY], .primitiveRestartEnable = of[RESTART]),
        .viewport = PART(VIEWPORT, .viewportCount = dynamic & ONLY(VIEWPORTS) ? 0 : of[VIEWPORTS] + 1,
                         .pViewports = viewports_for(of[VIEWPORTS] + 1),
                         .scissorCount = dynamic & ONLY(SCISSORS) ? 0 : of[SCISSORS] + 1,
                         .pScissors = scissors_for(of[SCISSORS] + 1)),
        .rasterization =
            PART(RASTERIZATION, .rasterizerDiscardEnable = of[DISCARD], .cullMode = of[CULL_MODE],
                 .frontFace = of[FRONT_FACE], .depthBiasEnable = of[DEPTH_BIAS], .lineWidth = 1),
        .multisample = PART(MULTISAMPLE, .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT),
        .tests =
            PART(DEPTH_STENCIL, .depthTestEnable = of[DEPTH_TEST_ENABLE], .depthWriteEnable = of[DEPTH_WRITE],
                 .depthCompareOp = of[DEPTH_COMPARE], .depthBoundsTestEnable = of[BOUNDS_TEST],
                 .stencilTestEnable = of[STENCIL_TEST], .front = unpack_face(of[STENCIL_OPS] & 0xFFFF),
                 .back = unpack_face(of[STENCIL_OPS] >> 16), .maxDepthBounds = 1),
        .adding = {VK_TRUE, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE, VK_BLEND_OP_ADD, VK_BLEND_FACTOR_ONE,
                   VK_BLEND_FACTOR_ONE, VK_BLEND_OP_ADD, 0xF},
        .blend = PART(COLOR_BLEND, .attachmentCount = 1, .pAttachments = &blueprint->adding),
        .dynamic = PART(DYNAMIC, .pDynamicStates = blueprint->states),
    };
    for (unsigned state = 0; state < STATE_COUNT; state++) {
        if (dynamic & ONLY(state))
            add_dynamic_state(blueprint, dynamic_states[state]);
    }
}

struct values read_values(const VkGraphicsPipelineCreateInfo *info)
{
    struct values values = {{0}};
    uint32_t *of = values.of;
    of[CULL_MODE] = info->pRasterizationState->cullMode;
    of[FRONT_FACE] = info->pRasterizationState->frontFace;
    of[DISCARD] = info->pRasterizationState->rasterizerDiscardEnable;
    of[DEPTH_BIAS] = info->pRasterizationState->depthBiasEnable;
    if (info->pInputAssemblyState) {
        of[TOPOLOGY] = info->pInputAssemblyState->topology;
        of[RESTART] = info->pInputAssemblyState->primitiveRestartEnable;
    }
    if (info->pViewportState) {
        of[VIEWPORTS] = info->pViewportState->viewportCount - 1;
        of[SCISSORS] = info->pViewportState->scissorCount - 1;
    }
    const VkPipelineVertexInputStateCreateInfo *input = info->pVertexInputState;
    for (uint32_t i = 0; input && i < input->vertexBindingDescriptionCount; i++) {
        const VkVertexInputBindingDescription *binding = &input->pVertexBindingDescriptions[i];
        of[STRIDES] |= TWO_STRIDES(binding->binding == VERTEX_BINDING ? binding->stride : 0,
                                   binding->binding == INSTANCE_BINDING ? binding->stride : 0);
    }
    const VkPipelineDepthStencilStateCreateInfo *tests = info->pDepthStencilState;
    if (tests) {
        of[DEPTH_TEST_ENABLE] = tests->depthTestEnable;
        of[DEPTH_WRITE] = tests->depthWriteEnable;
        of[DEPTH_COMPARE] = tests->depthCompareOp;
        of[BOUNDS_TEST] = tests->depthBoundsTestEnable;
        of[STENCIL_TEST] = tests->stencilTestEnable;
        of[STENCIL_OPS] = TWO_FACES(pack_face(&tests->front), pack_face(&tests->back));
    }
    return values;
}
