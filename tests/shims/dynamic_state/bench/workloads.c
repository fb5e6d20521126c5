/* Draws with emulated state. By hand, one would make a static pipeline for each set of values, and bind that.
 */
#include "states.h"
#include "workload.h"

#define GRAPHICS VK_PIPELINE_BIND_POINT_GRAPHICS
#define VERTICES RECORDER_HANDLE(VkBuffer, 1)

static const struct values usual = {{
    [TOPOLOGY] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
    [STRIDES] = TWO_STRIDES(16, 16),
    [DEPTH_TEST_ENABLE] = VK_TRUE,
    [DEPTH_COMPARE] = VK_COMPARE_OP_LESS,
    [STENCIL_TEST] = VK_TRUE,
    [STENCIL_OPS] = TWO_FACES(FACE(KEEP, REPLACE, KEEP, EQUAL), FACE(KEEP, ZERO, KEEP, EQUAL)),
}};

static struct ingredients ingredients;
static VkPipeline pipelines[2];

static void create_ingredients(VkDevice device)
{
    static const uint32_t words[] = {0x07230203, 0x10000, 0, 1, 0};
    const VkShaderModuleCreateInfo code = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, NULL, 0,
                                           sizeof(words), words};
    const VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO};
    const VkSubpassDescription subpass = {.pDepthStencilAttachment =
                                              &(VkAttachmentReference){0, VK_IMAGE_LAYOUT_GENERAL}};
    const VkRenderPassCreateInfo pass = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &(VkAttachmentDescription){.format = VK_FORMAT_D24_UNORM_S8_UINT},
        .subpassCount = 1,
        .pSubpasses = &subpass};
    MUST(vkCreateShaderModule(device, &code, NULL, &ingredients.vertex));
    ingredients.fragment = ingredients.vertex;
    MUST(vkCreatePipelineLayout(device, &layout, NULL, &ingredients.layout));
    MUST(vkCreateRenderPass(device, &pass, NULL, &ingredients.render_pass));
}

/* Under the layer, the pipelines have the states of `dynamic`, and all of those are set. */
static void set_the_stage(const struct stage *stage, uint32_t dynamic)
{
    create_ingredients(stage->device);
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, stage->layer ? dynamic : 0, &usual);
    for (unsigned i = 0; i < LENGTH(pipelines); i++)
        MUST(vkCreateGraphicsPipelines(stage->device, VK_NULL_HANDLE, 1, &blueprint.info, NULL,
                                       &pipelines[i]));
    for (unsigned i = 0; i < MOST_THREADS; i++) {
        vkCmdBindPipeline(stage->commands[i], GRAPHICS, pipelines[0]);
        for (unsigned state = 0; stage->layer && state < STATE_COUNT; state++)
            set_state(stage->commands[i], state, usual.of[state], VERTICES);
    }
}

static void release(const struct stage *stage)
{
    for (unsigned i = 0; i < LENGTH(pipelines); i++)
        vkDestroyPipeline(stage->device, pipelines[i], NULL);
    vkDestroyShaderModule(stage->device, ingredients.vertex, NULL);
    vkDestroyPipelineLayout(stage->device, ingredients.layout, NULL);
    vkDestroyRenderPass(stage->device, ingredients.render_pass, NULL);
}

/* The loop runs `change` before each draw, with `i` counting the draws. */
#define LOOP(name, change)                                     \
    static void name(VkCommandBuffer commands, uint32_t times) \
    {                                                          \
        for (uint32_t i = 0; i < times; i++) {                 \
            change;                                            \
            vkCmdDraw(commands, 3, 1, 0, 0);                   \
        }                                                      \
    }

static const VkDeviceSize strides[] = {16, 32};

LOOP(draw, )
LOOP(bind_and_draw, vkCmdBindPipeline(commands, GRAPHICS, pipelines[i % 2]))
LOOP(repeat_and_draw, vkCmdSetCullModeEXT(commands, VK_CULL_MODE_NONE))
LOOP(cull_and_draw, vkCmdSetCullModeEXT(commands, i % 2))
LOOP(stride_and_draw,
     vkCmdBindVertexBuffers2EXT(commands, 0, 1, &(VkBuffer){VERTICES}, strides, NULL, &strides[i % 2]))
LOOP(bind_buffer_and_draw, vkCmdBindPipeline(commands, GRAPHICS, pipelines[i % 2]);
     vkCmdBindVertexBuffers(commands, 0, 1, &(VkBuffer){VERTICES}, strides))

#define PREPARER(name, layered, by_hand)                                    \
    static loop_function *name(const struct stage *stage, uint32_t dynamic) \
    {                                                                       \
        set_the_stage(stage, dynamic);                                      \
        loop_function *const loops[] = {by_hand, layered};                  \
        return loops[stage->layer != NULL];                                 \
    }

PREPARER(unchanged, draw, draw)
PREPARER(same_value, repeat_and_draw, draw)
PREPARER(new_cull_mode, cull_and_draw, bind_and_draw)
PREPARER(new_stride, stride_and_draw, bind_buffer_and_draw)
PREPARER(new_pipeline, bind_and_draw, bind_and_draw)

static const char *const extensions[] = {FIRST_EXTENSION, SECOND_EXTENSION, NULL};

#define WORKLOAD(name, prepare, dynamic, on_two_threads)                                                     \
    {                                                                                                        \
        name, prepare, dynamic, {.provide = "extensions", .extensions = extensions}, on_two_threads, release \
    }

const struct workload workloads[] = {
    WORKLOAD("Draw, nothing changed", unchanged, ALL_STATES, false),
    WORKLOAD("The same on two threads", unchanged, ALL_STATES, true),
    WORKLOAD("Same cull mode again, and draw", same_value, ALL_STATES, false),
    WORKLOAD("New cull mode, and draw", new_cull_mode, ALL_STATES, false),
    WORKLOAD("The same on two threads, with one pipeline", new_cull_mode, ALL_STATES, true),
    WORKLOAD("New stride, and draw", new_stride, ALL_STATES, false),
    WORKLOAD("New pipeline, and draw", new_pipeline, ALL_STATES, false),
    WORKLOAD("New static pipeline, and draw", new_pipeline, 0, false),
    {0},
};
