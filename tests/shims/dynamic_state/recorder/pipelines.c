#include "pipelines.h"

const struct values usual = {{
    [FRONT_FACE] = VK_FRONT_FACE_CLOCKWISE,
    [TOPOLOGY] = TOPOLOGY_OF(TRIANGLE_STRIP),
    [VIEWPORTS] = 1,
    [SCISSORS] = 1,
    [STRIDES] = TWO_STRIDES(16, 32),
    [DEPTH_TEST_ENABLE] = VK_TRUE,
    [DEPTH_WRITE] = VK_TRUE,
    [DEPTH_COMPARE] = VK_COMPARE_OP_GREATER_OR_EQUAL,
    [BOUNDS_TEST] = VK_TRUE,
    [STENCIL_TEST] = VK_TRUE,
    [STENCIL_OPS] =
        TWO_FACES(FACE(ZERO, REPLACE, INVERT, LESS), FACE(DECREMENT_AND_WRAP, ZERO, REPLACE, NOT_EQUAL)),
    [DEPTH_BIAS] = VK_TRUE,
    [RESTART] = VK_TRUE,
}};

const struct values other = {{
    [CULL_MODE] = VK_CULL_MODE_BACK_BIT,
    [TOPOLOGY] = TOPOLOGY_OF(TRIANGLE_FAN),
    [VIEWPORTS] = 2,
    [SCISSORS] = 2,
    [STRIDES] = TWO_STRIDES(2048, 0),
    [DEPTH_COMPARE] = VK_COMPARE_OP_ALWAYS,
    [STENCIL_OPS] = TWO_FACES(FACE(INVERT, DECREMENT_AND_WRAP, ZERO, GREATER),
                              FACE(REPLACE, INVERT, DECREMENT_AND_WRAP, EQUAL)),
    [DISCARD] = VK_TRUE,
}};

struct ingredients ingredients;

static VkRenderPass create_pass(uint32_t subpass_count, VkFormat color, VkFormat depth_stencil)
{
    const VkAttachmentDescription attachments[] = {{.format = color}, {.format = depth_stencil}};
    const VkAttachmentReference references[] = {
        {color ? 0 : VK_ATTACHMENT_UNUSED, VK_IMAGE_LAYOUT_GENERAL},
        {depth_stencil ? 1 : VK_ATTACHMENT_UNUSED, VK_IMAGE_LAYOUT_GENERAL}};
    const VkSubpassDescription subpasses[] = {{0},
                                              {.colorAttachmentCount = 1,
                                               .pColorAttachments = references,
                                               .pDepthStencilAttachment = references + 1}};
    const VkRenderPassCreateInfo info = {TYPE(RENDER_PASS_CREATE_INFO), .attachmentCount = 2, attachments,
                                         subpass_count, subpasses + 2 - subpass_count};
    VkRenderPass pass;
    EXPECT_SUCCESS(vkCreateRenderPass(rig.device, &info, NULL, &pass));
    return pass;
}

VkRenderPass create_two_subpasses(VkFormat color, VkFormat depth_stencil)
{
    return create_pass(2, color, depth_stencil);
}

struct ingredients create_ingredients(void)
{
    static const uint32_t words[] = {0x07230203, 0x10000, 0, 1, 0};
    const VkShaderModuleCreateInfo code = {TYPE(SHADER_MODULE_CREATE_INFO), .codeSize = sizeof(words), words};
    const VkPipelineLayoutCreateInfo layout = {TYPE(PIPELINE_LAYOUT_CREATE_INFO)};
    struct ingredients made = {.render_pass = create_pass(1, COLOR_FORMAT, COMBINED_FORMAT)};
    EXPECT_SUCCESS(vkCreateShaderModule(rig.device, &code, NULL, &made.vertex));
    EXPECT_SUCCESS(vkCreateShaderModule(rig.device, &code, NULL, &made.fragment));
    EXPECT_SUCCESS(vkCreatePipelineLayout(rig.device, &layout, NULL, &made.layout));
    return made;
}

void destroy_ingredients(const struct ingredients *destroyed)
{
    vkDestroyShaderModule(rig.device, destroyed->vertex, NULL);
    vkDestroyShaderModule(rig.device, destroyed->fragment, NULL);
    vkDestroyPipelineLayout(rig.device, destroyed->layout, NULL);
    vkDestroyRenderPass(rig.device, destroyed->render_pass, NULL);
}

VkPipelineCache create_cache(VkPipelineCacheCreateFlags flags)
{
    VkPipelineCache cache;
    EXPECT_SUCCESS(vkCreatePipelineCache(
        rig.device, &(VkPipelineCacheCreateInfo){TYPE(PIPELINE_CACHE_CREATE_INFO), .flags = flags}, NULL,
        &cache));
    return cache;
}

void start_with(const struct setup *setup)
{
    rig_start(setup);
    ingredients = create_ingredients();
    begin(rig.cmd);
    recorder_clear();
}

VkResult try_pipeline(const struct blueprint *blueprint, VkPipelineCache cache, VkPipeline *pipeline)
{
    return vkCreateGraphicsPipelines(rig.device, cache, 1, &blueprint->info, NULL, pipeline);
}

VkPipeline create_from(const struct blueprint *blueprint)
{
    VkPipeline pipeline;
    EXPECT_SUCCESS(try_pipeline(blueprint, VK_NULL_HANDLE, &pipeline));
    return pipeline;
}

VkPipeline create_pipeline(uint32_t dynamic, const struct values *values)
{
    struct blueprint blueprint, before;
    draw_up(&blueprint, &ingredients, dynamic, values);
    memcpy(&before, &blueprint, sizeof(before));
    VkPipeline pipeline = create_from(&blueprint);
    assert_memory_equal(&blueprint, &before, sizeof(before));
    return pipeline;
}

void begin(VkCommandBuffer cmd)
{
    const VkCommandBufferInheritanceInfo inheritance = {TYPE(COMMAND_BUFFER_INHERITANCE_INFO),
                                                        .renderPass = ingredients.render_pass};
    EXPECT_SUCCESS(vkBeginCommandBuffer(
        cmd, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO), .pInheritanceInfo = &inheritance}));
}

void bind_pipeline(VkPipeline pipeline)
{
    vkCmdBindPipeline(rig.cmd, GRAPHICS, pipeline);
}

void set(enum state state, uint32_t value)
{
    set_state(rig.cmd, state, value, VERTICES);
}

void set_states(VkCommandBuffer cmd, uint32_t states, const struct values *values)
{
    for (unsigned state = 0; state < STATE_COUNT; state++) {
        if (states & ONLY(state))
            set_state(cmd, state, values->of[state], VERTICES);
    }
}

uint32_t count_calls(const char *name)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < recorder_call_count(); i++)
        count += strcmp(recorder_call_at(i)->name, name) == 0;
    return count;
}

/* The newest of that name before `*index`, which moves to it. */
static const struct recorder_call *call_before(uint32_t *index, const char *name)
{
    do
        assert_int_not_equal(*index, 0);
    while (strcmp(recorder_call_at(--*index)->name, name) != 0);
    return recorder_call_at(*index);
}

const struct recorder_call *newest_call(const char *name)
{
    return call_before(&(uint32_t){recorder_call_count()}, name);
}

const VkGraphicsPipelineCreateInfo *info_of(uint64_t pipeline)
{
    for (uint32_t index = recorder_call_count();;) {
        const struct recorder_call *call = call_before(&index, CREATE_PIPELINES);
        for (uint32_t i = 0; i < LENGTH(call->values); i++) {
            if (call->values[i] == pipeline)
                return (const VkGraphicsPipelineCreateInfo *)call->info + i;
        }
    }
}

const VkGraphicsPipelineCreateInfo *draw_in(VkCommandBuffer cmd)
{
    vkCmdDraw(cmd, 3, 1, 0, 0);
    const void *below = last_call("vkCmdDraw")->object;
    for (uint32_t index = recorder_call_count();;) {
        const struct recorder_call *call = call_before(&index, "vkCmdBindPipeline");
        if (call->object == below && call->values[0] == GRAPHICS)
            return info_of(call->handle);
    }
}

void expect_values(const VkGraphicsPipelineCreateInfo *info, const struct values *expected)
{
    const struct values found = read_values(info);
    assert_memory_equal(&found, expected, sizeof(found));
}

void expect_last_calls(const char *const *names)
{
    uint32_t count = 0;
    while (names[count])
        count++;
    assert_true(recorder_call_count() >= count);
    for (uint32_t i = 0; i < count; i++)
        assert_string_equal(recorder_call_at(recorder_call_count() - count + i)->name + 2, names[i]);
}
