#include "sequence.h"

#include "seeded_random.h"

#define PIPELINE_COUNT 3
#define DRAW_COUNT 12
#define CORNERS 8
#define RESTART_INDEX 0xFFFF
#define WIDEST_STRIDE 48
#define FIRST_CORNERS 16

#define TOPOLOGY_OF(name) VK_PRIMITIVE_TOPOLOGY_##name

/* lavapipe 20.3.5 is the one driver here with Vulkan 1.0. Its faults show with static pipelines too. */
static bool is_old_lavapipe(void)
{
    return rig.minor_version == 0;
}

struct pipeline {
    VkPipeline handle;
    uint32_t dynamic;
    struct values values;
};

/* What the specification says that the command buffer holds. */
struct recording {
    const struct scene *scene;
    VkCommandBuffer commands;
    const struct pipeline *bound;
    bool must_bind; /* A state that the bound pipeline has static was set after it. */
    uint32_t defined;
    struct values values;
};

static struct random generator;

static uint32_t below(uint32_t limit)
{
    return random_below(&generator, limit);
}

static uint32_t class_of(uint32_t topology)
{
    return topology >= TOPOLOGY_OF(TRIANGLE_LIST) ? TOPOLOGY_OF(TRIANGLE_LIST)
           : topology >= TOPOLOGY_OF(LINE_LIST)   ? TOPOLOGY_OF(LINE_LIST)
                                                  : TOPOLOGY_OF(POINT_LIST);
}

static bool is_list(uint32_t topology)
{
    return class_of(topology) == topology;
}

/* Each class begins with its list, and has one more member than the class before. */
static uint32_t random_member(uint32_t class, bool must_restart)
{
    const uint32_t count = class == TOPOLOGY_OF(TRIANGLE_LIST) ? 3 : class + 1;
    return class + must_restart + below(count - must_restart);
}

static uint32_t random_comparison(void)
{
    return below(4) ? below(8) : VK_COMPARE_OP_ALWAYS;
}

static uint32_t random_face(void)
{
    uint32_t face = random_comparison();
    for (unsigned i = 0; i < 3; i++)
        face = face << 4 | below(8);
    return face;
}

/* Values that hide a draw are rare. lavapipe has no depth bounds test. */
static uint32_t random_value(enum state state)
{
    static const uint32_t limits[STATE_COUNT] = {[FRONT_FACE] = 2,
                                                 [VIEWPORTS] = MOST_VIEWPORTS,
                                                 [SCISSORS] = MOST_VIEWPORTS,
                                                 [DEPTH_TEST_ENABLE] = 2,
                                                 [DEPTH_WRITE] = 2,
                                                 [BOUNDS_TEST] = 1,
                                                 [STENCIL_TEST] = 2,
                                                 [DEPTH_BIAS] = 2,
                                                 [RESTART] = 2};
    if (state == CULL_MODE)
        return below(2) ? below(7) % 4 : VK_CULL_MODE_NONE;
    if (state == DEPTH_COMPARE)
        return random_comparison();
    if (state == TOPOLOGY)
        return below(6) ? random_member(TOPOLOGY_OF(TRIANGLE_LIST), false) : below(3);
    if (state == DISCARD)
        return below(8) == 0;
    if (state != STRIDES && state != STENCIL_OPS)
        return below(limits[state]);
    const uint32_t first = state == STRIDES ? 16 + 16 * below(3) : random_face();
    return first | (state == STRIDES ? 16 * below(4) : random_face()) << 16;
}

static struct pipeline random_pipeline(const struct scene *scene, uint32_t dynamic)
{
    struct pipeline pipeline = {.dynamic = dynamic};
    uint32_t *of = pipeline.values.of;
    for (unsigned state = 0; state < STATE_COUNT; state++)
        of[state] = random_value(state);
    of[SCISSORS] = of[VIEWPORTS];
    of[RESTART] &= !is_list(of[TOPOLOGY]);
    struct blueprint blueprint;
    draw_up(&blueprint, &scene->ingredients, dynamic, &pipeline.values);
    add_dynamic_state(&blueprint, VK_DYNAMIC_STATE_DEPTH_BIAS);
    blueprint.info.pNext = scene->rendering;
    VkPipeline *handle = OWN(gpu, Pipeline);
    CHECK(vkCreateGraphicsPipelines(gpu->device, VK_NULL_HANDLE, 1, &blueprint.info, NULL, handle));
    pipeline.handle = *handle;
    return pipeline;
}

static void set(struct recording *recording, enum state state, uint32_t value)
{
    set_state(recording->commands, state, value, recording->scene->vertices.handle);
    recording->values.of[state] = value;
    recording->defined |= ONLY(state);
    recording->must_bind |= !(recording->bound && recording->bound->dynamic & ONLY(state));
}

static void bind(struct recording *recording, const struct pipeline *pipeline)
{
    vkCmdBindPipeline(recording->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline->handle);
    recording->bound = pipeline;
    recording->must_bind = false;
    recording->defined &= pipeline->dynamic;
    for (unsigned state = 0; state < STATE_COUNT; state++) {
        if (!(pipeline->dynamic & ONLY(state)))
            recording->values.of[state] = pipeline->values.of[state];
    }
}

/* Sets what is undefined, and what does not fit the rest. */
static void make_valid(struct recording *recording)
{
    const uint32_t dynamic = recording->bound->dynamic, *of = recording->values.of;
    for (unsigned state = 0; state < STATE_COUNT; state++) {
        if (dynamic & ~recording->defined & ONLY(state))
            set(recording, state, random_value(state));
    }
    const uint32_t class = class_of(recording->bound->values.of[TOPOLOGY]);
    const bool must_restart = of[RESTART] && !(dynamic & ONLY(RESTART));
    if (class_of(of[TOPOLOGY]) != class || (must_restart && is_list(of[TOPOLOGY])))
        set(recording, TOPOLOGY, random_member(class, must_restart));
    if (of[RESTART] && is_list(of[TOPOLOGY]))
        set(recording, RESTART, VK_FALSE);
    if (of[VIEWPORTS] != of[SCISSORS] && dynamic & ONLY(SCISSORS))
        set(recording, SCISSORS, of[VIEWPORTS]);
    else if (of[VIEWPORTS] != of[SCISSORS])
        set(recording, VIEWPORTS, of[SCISSORS]);
}

static void draw(const struct recording *recording)
{
    const uint32_t *of = recording->values.of;
    const bool is_indexed = below(2);
    /* The old driver learns the restart index only from a direct draw, and adds the bias even where that is
     * off. */
    const bool is_direct = below(2) || (is_old_lavapipe() && of[RESTART]);
    vkCmdSetDepthBias(recording->commands, is_old_lavapipe() && !of[DEPTH_BIAS] ? 0 : 1 << 20, 0, 0);
    const uint32_t first = below(FIRST_CORNERS);
    if (is_direct && is_indexed)
        vkCmdDrawIndexed(recording->commands, CORNERS, 2, first, 0, 0);
    else if (is_direct)
        vkCmdDraw(recording->commands, CORNERS, 2, first, 0);
    else
        (is_indexed ? vkCmdDrawIndexedIndirect
                    : vkCmdDrawIndirect)(recording->commands, recording->scene->draws.handle,
                                         first * sizeof(VkDrawIndexedIndirectCommand), 1, 0);
}

bool record_sequence(const struct scene *scene, VkCommandBuffer commands, uint32_t seed)
{
    generator.state = seed;
    struct pipeline pipelines[PIPELINE_COUNT];
    for (unsigned i = 0; i < PIPELINE_COUNT; i++)
        pipelines[i] = random_pipeline(scene, i == 0               ? ALL_STATES
                                              : i == 1 || below(2) ? below(ALL_STATES)
                                                                   : 0);

    const VkBuffer buffers[] = {scene->vertices.handle, scene->vertices.handle, scene->vertices.handle};
    vkCmdBindVertexBuffers(commands, 0, LENGTH(buffers), buffers, (VkDeviceSize[LENGTH(buffers)]){0});
    vkCmdBindIndexBuffer(commands, scene->indices.handle, 0, VK_INDEX_TYPE_UINT16);
    /* The old driver crashes if a device draws before it has had any viewport. */
    vkCmdSetViewport(commands, 0, 1, viewports_for(1));
    bool has_lines = false;
    struct recording recording = {.scene = scene, .commands = commands, .must_bind = true};
    for (unsigned i = 0; i < DRAW_COUNT; i++) {
        for (unsigned steps = below(5); steps; steps--) {
            const enum state state = below(STATE_COUNT);
            if (below(5) == 0)
                bind(&recording, &pipelines[below(PIPELINE_COUNT)]);
            else
                set(&recording, state, random_value(state));
        }
        if (recording.must_bind || !recording.bound)
            bind(&recording, &pipelines[below(PIPELINE_COUNT + 1) % PIPELINE_COUNT]);
        make_valid(&recording);
        draw(&recording);
        has_lines |= class_of(recording.values.of[TOPOLOGY]) == TOPOLOGY_OF(LINE_LIST);
    }
    return !(has_lines && is_old_lavapipe());
}

/* Without primitive restart, RESTART_INDEX is a vertex like any other. */
void fill_scene(struct scene *scene)
{
    const uint32_t vertex_bytes = (RESTART_INDEX + 1) * WIDEST_STRIDE, index_count = FIRST_CORNERS + CORNERS;
    generator.state = 0;
    scene->vertices = gpu_buffer(gpu, vertex_bytes, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    float(*vertices)[4] = scene->vertices.data;
    for (uint32_t i = 0; i < vertex_bytes / sizeof(*vertices); i++) {
        /* Corners lie on the grid of subpixels, inside the viewport, and never on a pixel's edge or centre.
         */
        for (unsigned axis = 0; axis < 2; axis++)
            vertices[i][axis] = ((float)below(30) - 14.625F) / 16;
        vertices[i][2] = ((float)below(6) + 0.75F) / 8;
        vertices[i][3] = (float)(1 + below(5));
    }
    scene->indices = gpu_buffer(gpu, index_count * sizeof(uint16_t), VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
    for (uint32_t i = 0; i < index_count; i++)
        ((uint16_t *)scene->indices.data)[i] = i % 5 == 4 ? RESTART_INDEX : (uint16_t)(i * 7);
    /* Each also reads as a VkDrawIndirectCommand. */
    scene->draws = gpu_buffer(gpu, FIRST_CORNERS * sizeof(VkDrawIndexedIndirectCommand),
                              VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
    for (uint32_t i = 0; i < FIRST_CORNERS; i++)
        ((VkDrawIndexedIndirectCommand *)scene->draws.data)[i] =
            (VkDrawIndexedIndirectCommand){CORNERS, 2, i, 0, 0};
}
