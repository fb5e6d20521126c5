/* Values that cannot matter make no new variant, and those that only seem so do. */
#include "captured_log.h"
#include "pipelines.h"

#define USUAL_FRONT FACE(ZERO, REPLACE, INVERT, LESS)
#define USUAL_BACK FACE(DECREMENT_AND_WRAP, ZERO, REPLACE, NOT_EQUAL)
#define OTHER_FACE FACE(INVERT, INVERT, ZERO, EQUAL)
#define FRONT_IS(...)                                         \
    {                                                         \
        STENCIL_OPS, TWO_FACES(FACE(__VA_ARGS__), USUAL_BACK) \
    }
#define NEW_FRONT                                      \
    {                                                  \
        STENCIL_OPS, TWO_FACES(OTHER_FACE, USUAL_BACK) \
    }
#define NEW_BACK                                        \
    {                                                   \
        STENCIL_OPS, TWO_FACES(USUAL_FRONT, OTHER_FACE) \
    }
#define LINES                             \
    {                                     \
        TOPOLOGY, TOPOLOGY_OF(LINE_STRIP) \
    }

struct setting {
    enum state state;
    uint32_t value;
};

/* Whether, after `premise`, the change costs a variant. */
static bool matters(struct setting premise, struct setting change)
{
    set_states(rig.cmd, ALL_STATES, &usual);
    set(premise.state, premise.value);
    const VkGraphicsPipelineCreateInfo *before = draw();
    const uint32_t binds = count_calls("vkCmdBindPipeline");
    set(change.state, change.value);
    const bool is_another = draw() != before;
    EXPECT(count_calls("vkCmdBindPipeline"), binds + is_another);
    return is_another;
}

static bool matters_alone(enum state state)
{
    return matters((struct setting){state, usual.of[state]}, (struct setting){state, other.of[state]});
}

TEST(one_value_can_make_another_irrelevant)
{
    static const struct {
        struct setting premise, change;
        bool matters;
    } rows[] = {
        {{DEPTH_TEST_ENABLE, 0}, {DEPTH_COMPARE, VK_COMPARE_OP_LESS}, false},
        {{DEPTH_TEST_ENABLE, 0}, {DEPTH_WRITE, 0}, false},
        {{DEPTH_TEST_ENABLE, 0}, FRONT_IS(ZERO, REPLACE, KEEP, LESS), false},
        {{DEPTH_TEST_ENABLE, 0}, FRONT_IS(ZERO, KEEP, INVERT, LESS), true},
        {{DEPTH_TEST_ENABLE, 0}, {BOUNDS_TEST, 0}, true},
        {{DEPTH_TEST_ENABLE, 0}, {DEPTH_BIAS, 0}, true}, /* A shader sees it. */
        {{DEPTH_COMPARE, VK_COMPARE_OP_ALWAYS}, {DEPTH_WRITE, 0}, true},
        {{STENCIL_TEST, 0}, NEW_FRONT, false},
        {{STENCIL_TEST, 0}, NEW_BACK, false},
        {FRONT_IS(ZERO, ZERO, ZERO, ALWAYS), FRONT_IS(INVERT, ZERO, ZERO, ALWAYS), false},
        {FRONT_IS(ZERO, ZERO, ZERO, ALWAYS), FRONT_IS(ZERO, ZERO, INVERT, ALWAYS), true},
        {FRONT_IS(ZERO, ZERO, ZERO, NEVER), FRONT_IS(ZERO, INVERT, INVERT, NEVER), false},
        {FRONT_IS(ZERO, ZERO, ZERO, NEVER), FRONT_IS(INVERT, ZERO, ZERO, NEVER), true},
        {{CULL_MODE, VK_CULL_MODE_FRONT_BIT}, NEW_FRONT, false},
        {{CULL_MODE, VK_CULL_MODE_FRONT_BIT}, NEW_BACK, true},
        {{CULL_MODE, VK_CULL_MODE_BACK_BIT}, NEW_FRONT, true},
        {{CULL_MODE, VK_CULL_MODE_BACK_BIT}, NEW_BACK, false},
        {{STENCIL_TEST, 0}, {FRONT_FACE, 0}, true}, /* A shader sees it. */
        {LINES, {CULL_MODE, VK_CULL_MODE_FRONT_BIT}, false},
        {LINES, {FRONT_FACE, 0}, false},
        {LINES, NEW_BACK, false},
        {LINES, NEW_FRONT, true},
        {LINES, {RESTART, 0}, true},
        {{TOPOLOGY, TOPOLOGY_OF(TRIANGLE_LIST)}, {RESTART, 0}, false},
        {{DEPTH_WRITE, 1}, {DEPTH_WRITE, 2}, false},
    };
    START_EMULATING();
    bind_pipeline(create_pipeline(ALL_STATES, &usual));
    FOR_EACH(row, rows)
        EXPECT(matters(row->premise, row->change), row->matters);
}

TEST(only_the_vertices_matter_while_all_is_discarded)
{
    START_EMULATING();
    bind_pipeline(create_pipeline(ALL_STATES, &usual));
    for (current_row = 0; current_row < STATE_COUNT; current_row++) {
        const struct setting change = {current_row, other.of[current_row]};
        EXPECT(matters((struct setting){DISCARD, VK_TRUE}, change),
               change.state == TOPOLOGY || change.state == RESTART || change.state == STRIDES);
    }
}

TEST(static_values_make_dynamic_ones_irrelevant_too)
{
    START_EMULATING();
    struct values untested = usual;
    untested.of[DEPTH_TEST_ENABLE] = VK_FALSE;
    bind_pipeline(create_pipeline(ONLY(DEPTH_COMPARE), &untested));
    assert_false(matters_alone(DEPTH_COMPARE));
    assert_false(matters_alone(CULL_MODE));
    EXPECT(count_calls(CREATE_PIPELINES), 1);
}

TEST(the_tests_of_an_absent_aspect_do_not_matter)
{
    static const struct {
        VkFormat format;
        bool has_depth, has_stencil;
    } rows[] = {{VK_FORMAT_UNDEFINED, false, false},
                {VK_FORMAT_D16_UNORM, true, false},
                {DEPTH_FORMAT, true, false},
                {VK_FORMAT_S8_UINT, false, true},
                {VK_FORMAT_D16_UNORM_S8_UINT, true, true}};
    START_EMULATING();
    FOR_EACH(row, rows) {
        struct blueprint blueprint;
        draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
        blueprint.info.renderPass = create_two_subpasses(COLOR_FORMAT, row->format);
        blueprint.info.subpass = 1;
        bind_pipeline(create_from(&blueprint));
        for (enum state test = DEPTH_TEST_ENABLE; test <= STENCIL_OPS; test++)
            EXPECT(matters_alone(test), test < STENCIL_TEST ? row->has_depth : row->has_stencil);
    }
}

TEST(faces_matter_where_a_shader_can_make_polygons_of_lines)
{
    START_EMULATING();
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
    blueprint.stages[blueprint.info.stageCount] = blueprint.stages[0];
    blueprint.stages[blueprint.info.stageCount++].stage = VK_SHADER_STAGE_GEOMETRY_BIT;
    bind_pipeline(create_from(&blueprint));
    assert_true(matters((struct setting)LINES, (struct setting){CULL_MODE, VK_CULL_MODE_FRONT_BIT}));
    assert_true(matters((struct setting)LINES, (struct setting)NEW_BACK));
    /* It may also make lines of polygons, which are not culled. */
    assert_true(matters((struct setting){CULL_MODE, VK_CULL_MODE_FRONT_BIT}, (struct setting)NEW_FRONT));
}

TEST(a_restart_matters_for_the_lists_that_the_device_can_restart)
{
    for (uint32_t features = 0; features < 4; features++) {
        START_OVER("VK_EXT_primitive_topology_list_restart",
                   .features =
                       FEATURES(PRIMITIVE_TOPOLOGY_LIST_RESTART_FEATURES_EXT,
                                PrimitiveTopologyListRestartFeaturesEXT, NULL, features & 1, features >> 1));
        bind_pipeline(create_pipeline(ALL_STATES, &usual));
        EXPECT(matters((struct setting){TOPOLOGY, TOPOLOGY_OF(POINT_LIST)}, (struct setting){RESTART, 0}),
               features & 1);
        EXPECT(matters((struct setting){TOPOLOGY, TOPOLOGY_OF(PATCH_LIST)}, (struct setting){RESTART, 0}),
               features >> 1);
    }
}

TEST(a_stride_that_no_attribute_uses_does_not_matter)
{
    START_EMULATING();
    bind_pipeline(create_pipeline(ONLY(STRIDES), &usual));
    set(STRIDES, usual.of[STRIDES]);
    const VkDeviceSize numbers[] = {40, 40};
    vkCmdBindVertexBuffers2EXT(rig.cmd, UNREAD_BINDING, 1, &(VkBuffer){VERTICES}, numbers, NULL, numbers);
    vkCmdBindVertexBuffers2EXT(rig.cmd, 63, 2, (VkBuffer[]){VERTICES, VERTICES}, numbers, NULL, numbers);
    expect_values(draw(), &usual);
    EXPECT(count_calls(CREATE_PIPELINES), 1);
}

TEST(the_log_counts_what_is_compiled_while_recording)
{
    harness_set_variable("VK_SYNCHRONIZATION2_LOG", "info");
    struct captured_log log = capture_log();
    START_EMULATING();
    harness_set_variable("VK_SYNCHRONIZATION2_LOG", NULL);
    bind_pipeline(create_pipeline(ONLY(CULL_MODE), &usual));
    for (uint32_t i = 0; i < 9; i++) {
        set(CULL_MODE, i % 3);
        draw();
    }
    rig_close(&rig);
    const char *text = release_log(log);
    assert_non_null(strstr(text, "pipeline variants compiled while recording: 1 so far\n"));
    assert_non_null(strstr(text, "pipeline variants compiled while recording: 2 in all\n"));
}

RUN_TESTS(CASE(one_value_can_make_another_irrelevant), CASE(only_the_vertices_matter_while_all_is_discarded),
          CASE(static_values_make_dynamic_ones_irrelevant_too),
          CASE(the_tests_of_an_absent_aspect_do_not_matter),
          CASE(faces_matter_where_a_shader_can_make_polygons_of_lines),
          CASE(a_restart_matters_for_the_lists_that_the_device_can_restart),
          CASE(a_stride_that_no_attribute_uses_does_not_matter),
          CASE(the_log_counts_what_is_compiled_while_recording))
