/* The values that are set are those of the pipeline that the driver draws with. */
#include "pipelines.h"

static void expect_dynamic_states(const VkGraphicsPipelineCreateInfo *info, uint32_t count,
                                  const VkDynamicState *states)
{
    EXPECT(info->pDynamicState->dynamicStateCount, count);
    assert_memory_equal(info->pDynamicState->pDynamicStates, states, count * sizeof(*states));
}
#define EXPECT_DYNAMIC_STATES(info, ...) \
    expect_dynamic_states(info, LENGTH(((VkDynamicState[]){__VA_ARGS__})), (VkDynamicState[]){__VA_ARGS__})

TEST(each_state_alone_chooses_the_variant)
{
    for (current_row = 0; current_row < STATE_COUNT; current_row++) {
        const enum state changed = (enum state)current_row;
        const bool is_count = changed == VIEWPORTS || changed == SCISSORS;
        const uint32_t dynamic = is_count ? ONLY(VIEWPORTS) | ONLY(SCISSORS) : ONLY(changed);
        START_EMULATING();
        bind_pipeline(create_pipeline(dynamic, &usual));
        set_states(rig.cmd, dynamic, &other);
        struct values expected = usual;
        for (unsigned i = 0; i < STATE_COUNT; i++)
            expected.of[i] = dynamic & ONLY(i) ? other.of[i] : usual.of[i];
        expect_values(draw(), &expected);
        set_states(rig.cmd, dynamic, &usual);
        expect_values(draw(), &usual);
        EXPECT(count_calls(CREATE_PIPELINES), is_count ? 3 : 2);
    }
}

TEST(each_state_among_all_chooses_the_variant)
{
    START_EMULATING();
    bind_pipeline(create_pipeline(ALL_STATES, &other));
    for (current_row = 0; current_row < STATE_COUNT; current_row++) {
        const uint32_t changed = ONLY(current_row) | (current_row == VIEWPORTS ? ONLY(SCISSORS) : 0);
        if (current_row == SCISSORS)
            continue;
        set_states(rig.cmd, ALL_STATES, &usual);
        expect_values(draw(), &usual);
        set_states(rig.cmd, changed, &other);
        EXPECT(DRAWN(current_row), other.of[current_row]);
    }
}

TEST(vulkan_1_3_has_the_states_without_being_asked)
{
    for (uint32_t minor = 1; minor <= 2; minor++) {
        start_with(&(struct setup){.gpu = {VULKAN(minor)},
                                   .app_version = VULKAN(3),
                                   .provide = "vulkan_1_3",
                                   .request = REQUEST_NOTHING});
        use_core_names();
        bind_pipeline(create_pipeline(ALL_STATES, &other));
        set_states(rig.cmd, ALL_STATES, &usual);
        expect_values(draw(), &usual);
        set(DISCARD, VK_TRUE);
        EXPECT(DRAWN(DISCARD), VK_TRUE);
    }
}

TEST(every_value_of_each_enumeration_arrives)
{
    static const struct {
        enum state state;
        uint32_t count;
    } rows[] = {{CULL_MODE, 4}, {FRONT_FACE, 2}, {TOPOLOGY, TOPOLOGY_OF(PATCH_LIST) + 1}, {DEPTH_COMPARE, 8}};
    START_EMULATING();
    bind_pipeline(create_pipeline(ALL_STATES, &usual));
    FOR_EACH(row, rows) {
        set_states(rig.cmd, ALL_STATES, &usual);
        for (uint32_t value = 0; value < row->count; value++) {
            set(row->state, value);
            EXPECT(DRAWN(row->state), value);
        }
    }
    for (uint32_t op = 0; op < 8; op++) {
        const uint32_t faces = TWO_FACES(FACE_OF(op, 7 - op, (op + 3) % 8, 1 + op % 6),
                                         FACE_OF(7 - op, op, (op + 5) % 8, 6 - op % 6));
        set(STENCIL_OPS, faces);
        EXPECT(DRAWN(STENCIL_OPS), faces);
    }
}

TEST(a_stencil_face_leaves_the_other_as_it_is)
{
    const uint32_t front = other.of[STENCIL_OPS] & 0xFFFF;
    START_EMULATING();
    bind_pipeline(create_pipeline(ONLY(STENCIL_OPS), &usual));
    set(STENCIL_OPS, usual.of[STENCIL_OPS]);
    set_stencil_face(rig.cmd, VK_STENCIL_FACE_FRONT_BIT, front);
    EXPECT(DRAWN(STENCIL_OPS), TWO_FACES(front, usual.of[STENCIL_OPS] >> 16));
    EXPECT(draw()->pDepthStencilState->back.reference, 2);
}

TEST(viewports_and_scissors_become_those_without_a_count)
{
    START_EMULATING();
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
    add_dynamic_state(&blueprint, VK_DYNAMIC_STATE_LINE_WIDTH);
    bind_pipeline(create_from(&blueprint));
    set_states(rig.cmd, ALL_STATES, &usual);
    EXPECT_DYNAMIC_STATES(draw(), VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR,
                          VK_DYNAMIC_STATE_LINE_WIDTH);
    set(VIEWPORTS, 2);
    EXPECT_VALUES("vkCmdSetViewport", 0, 3, (uintptr_t)viewports_for(3));
    set(SCISSORS, 2);
    EXPECT_VALUES("vkCmdSetScissor", 0, 3, (uintptr_t)scissors_for(3));
    assert_null(info_of(NUMBER(create_pipeline(ONLY(CULL_MODE), &usual)))->pDynamicState);
}

TEST(one_dynamic_count_equals_the_static_one)
{
    for (enum state counted = VIEWPORTS; counted <= SCISSORS; counted++) {
        START_EMULATING();
        bind_pipeline(create_pipeline(ONLY(counted), &other));
        bind_pipeline(create_pipeline(ONLY(counted), &usual));
        set(counted, usual.of[counted]);
        expect_values(draw(), &usual);
        EXPECT(count_calls(CREATE_PIPELINES), 2);
    }
}

TEST(strides_go_by_binding_and_last_until_they_are_given_again)
{
    START_EMULATING();
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ONLY(STRIDES), &usual);
    const VkVertexInputBindingDescription first = blueprint.bindings[0];
    blueprint.bindings[0] = blueprint.bindings[2];
    blueprint.bindings[2] = first;
    bind_pipeline(create_from(&blueprint));
    set(STRIDES, TWO_STRIDES(20, 24));
    EXPECT(DRAWN(STRIDES), TWO_STRIDES(20, 24));

    const VkDeviceSize offset = 96, size = 128, stride = 28;
    vkCmdBindVertexBuffers2EXT(rig.cmd, INSTANCE_BINDING, 1, &(VkBuffer){VERTICES}, &offset, &size, NULL);
    EXPECT_VALUES("vkCmdBindVertexBuffers", INSTANCE_BINDING, 1, offset);
    EXPECT(last_call("vkCmdBindVertexBuffers")->handle, NUMBER(VERTICES));
    EXPECT(DRAWN(STRIDES), TWO_STRIDES(20, 24));
    vkCmdBindVertexBuffers2EXT(rig.cmd, INSTANCE_BINDING, 1, &(VkBuffer){VERTICES}, &offset, NULL, &stride);
    EXPECT(DRAWN(STRIDES), TWO_STRIDES(20, 28));
}

TEST(a_variant_that_discards_has_no_fragment_shader)
{
    START_EMULATING();
    bind_pipeline(create_pipeline(ONLY(DISCARD), &other));
    /* The first one compiles every stage, whatever the create info says. */
    EXPECT(LAST_INFO(VkGraphicsPipelineCreateInfo, CREATE_PIPELINES)->stageCount, 2);
    set(DISCARD, VK_TRUE);
    EXPECT(draw()->stageCount, 1);
    set(DISCARD, VK_FALSE);
    EXPECT(draw()->stageCount, 2);
}

TEST(state_counts_whether_it_is_set_before_or_after_the_bind)
{
    START_EMULATING();
    VkPipeline first = create_pipeline(ALL_STATES, &other), second = create_pipeline(ALL_STATES, &other);
    set_states(rig.cmd, ALL_STATES, &usual);
    bind_pipeline(first);
    const VkGraphicsPipelineCreateInfo *of_first = draw();
    expect_values(of_first, &usual);
    bind_pipeline(second);
    expect_values(draw(), &usual);
    assert_ptr_not_equal(draw(), of_first);
    bind_pipeline(first);
    set(FRONT_FACE, other.of[FRONT_FACE]);
    EXPECT(DRAWN(FRONT_FACE), other.of[FRONT_FACE]);
}

TEST(static_and_dynamic_pipelines_take_turns)
{
    START_EMULATING();
    VkPipeline fixed = create_pipeline(0, &usual), culling = create_pipeline(ONLY(CULL_MODE), &usual);
    bind_pipeline(fixed);
    EXPECT(last_call("vkCmdBindPipeline")->handle, NUMBER(fixed));
    set_states(rig.cmd, ALL_STATES, &other);
    bind_pipeline(culling);
    struct values expected = usual;
    expected.of[CULL_MODE] = other.of[CULL_MODE];
    expect_values(draw(), &expected);

    bind_pipeline(fixed);
    assert_ptr_equal(draw(), info_of(NUMBER(fixed)));
    set(CULL_MODE, other.of[CULL_MODE]);
    bind_pipeline(culling);
    expect_values(draw(), &expected);
    /* A pipeline that is never drawn with does not reach the driver. */
    bind_pipeline(culling);
    bind_pipeline(fixed);
    assert_ptr_equal(draw(), info_of(NUMBER(fixed)));
    EXPECT(count_calls("vkCmdBindPipeline"), 5);
}

/* An old driver skips a bind of the pipeline that it has, and would draw with the viewport that was set. */
TEST(a_pipeline_with_no_draw_parts_two_binds_of_one_with_other_static_state)
{
    static const uint32_t rows[] = {0, ONLY(CULL_MODE)};
    FOR_EACH(row, rows) {
        START_EMULATING();
        VkPipeline fixed = create_pipeline(*row, &usual), unused = create_pipeline(ALL_STATES, &usual);
        bind_pipeline(fixed);
        set_states(rig.cmd, *row, &usual);
        draw();
        bind_pipeline(unused);
        set(VIEWPORTS, 0);
        EXPECT_LAST_CALLS("CmdDraw", "CmdBindPipeline", "CmdSetViewport");
        EXPECT(newest_call("vkCmdBindPipeline")->handle, NUMBER(unused));
        bind_pipeline(fixed);
        assert_ptr_equal(draw(), info_of(NUMBER(fixed)));
    }
}

TEST(a_bind_waits_for_the_draw_among_pipelines_with_the_same_dynamic_state)
{
    START_EMULATING();
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, 0, &usual);
    add_dynamic_state(&blueprint, VK_DYNAMIC_STATE_SCISSOR);
    add_dynamic_state(&blueprint, VK_DYNAMIC_STATE_VIEWPORT);
    bind_pipeline(create_from(&blueprint));
    bind_pipeline(create_pipeline(ALL_STATES, &other));
    set_states(rig.cmd, ALL_STATES, &usual);
    expect_values(draw(), &usual);
    EXPECT(count_calls("vkCmdBindPipeline"), 2);
}

/* An emulated rendering with views binds the driver's pipeline again, with all of its static state. */
TEST(a_multiview_rendering_leaves_the_state_that_was_set_for_a_new_pipeline)
{
    start_with(&(struct setup){.gpu = {VULKAN(2)},
                               .provide = "extensions",
                               .extensions = BOTH_EXTENSIONS " VK_KHR_dynamic_rendering"});
    VkPipeline pipelines[2];
    for (unsigned i = 0; i < 2; i++) {
        struct blueprint blueprint;
        draw_up(&blueprint, &ingredients, i ? ALL_STATES : 0, &usual);
        blueprint.info.pNext =
            SEALED(VkPipelineRenderingCreateInfo, {TYPE(PIPELINE_RENDERING_CREATE_INFO), .viewMask = 3});
        blueprint.info.renderPass = VK_NULL_HANDLE;
        pipelines[i] = create_from(&blueprint);
        bind_pipeline(pipelines[i]);
    }
    set_states(rig.cmd, ALL_STATES, &usual);
    vkCmdBeginRenderingKHR(
        rig.cmd, &(VkRenderingInfo){TYPE(RENDERING_INFO), .renderArea.extent = {1, 1}, .viewMask = 3});
    EXPECT(last_call("vkCmdBindPipeline")->handle, NUMBER(pipelines[1]));
    for (unsigned i = 0; i < 2; i++)
        vkDestroyPipeline(rig.device, pipelines[i], NULL);
    destroy_ingredients(&ingredients);
}

TEST(another_bind_point_leaves_the_graphics_pipeline_alone)
{
    START_EMULATING();
    bind_pipeline(create_pipeline(ONLY(CULL_MODE), &usual));
    vkCmdBindPipeline(rig.cmd, VK_PIPELINE_BIND_POINT_COMPUTE, HANDLE(VkPipeline, 5));
    EXPECT(last_call("vkCmdBindPipeline")->handle, 5);
    set(CULL_MODE, VK_CULL_MODE_FRONT_BIT);
    EXPECT(DRAWN(CULL_MODE), VK_CULL_MODE_FRONT_BIT);
}

TEST(a_secondary_command_buffer_has_state_of_its_own)
{
    START_EMULATING();
    VkCommandBuffer secondary;
    const VkCommandBufferAllocateInfo info = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, rig.pools[0],
                                              VK_COMMAND_BUFFER_LEVEL_SECONDARY, 1};
    EXPECT_SUCCESS(vkAllocateCommandBuffers(rig.device, &info, &secondary));
    VkPipeline pipeline = create_pipeline(ONLY(CULL_MODE), &usual);
    bind_pipeline(pipeline);
    set(CULL_MODE, VK_CULL_MODE_FRONT_BIT);

    begin(secondary);
    vkCmdBindPipeline(secondary, GRAPHICS, pipeline);
    vkCmdSetCullModeEXT(secondary, VK_CULL_MODE_BACK_BIT);
    EXPECT(read_values(draw_in(secondary)).of[CULL_MODE], VK_CULL_MODE_BACK_BIT);
    EXPECT(DRAWN(CULL_MODE), VK_CULL_MODE_FRONT_BIT);

    /* This leaves the driver with no pipeline, so the same variant must be bound again. */
    vkCmdExecuteCommands(rig.cmd, 1, &secondary);
    bind_pipeline(pipeline);
    set(CULL_MODE, VK_CULL_MODE_FRONT_BIT);
    EXPECT(DRAWN(CULL_MODE), VK_CULL_MODE_FRONT_BIT);
    EXPECT_LAST_CALLS("CmdExecuteCommands", "CmdBindPipeline", "CmdDraw");
}

TEST(only_the_second_states_are_emulated_beside_a_driver_with_the_first)
{
    start_with(&(struct setup){.gpu = {VULKAN(1), FIRST_EXTENSION, .features = POSED(FIRST_FEATURE(NULL))},
                               .provide = "extensions",
                               .extensions = BOTH_EXTENSIONS});
    const uint32_t drivers = ONLY(TOPOLOGY) | ONLY(DEPTH_TEST_ENABLE) | ONLY(VIEWPORTS);
    struct values listed = usual;
    listed.of[TOPOLOGY] = TOPOLOGY_OF(TRIANGLE_LIST);
    listed.of[RESTART] = VK_FALSE;
    bind_pipeline(create_pipeline(drivers | SECOND_STATES, &listed));
    set(TOPOLOGY, TOPOLOGY_OF(TRIANGLE_FAN));
    EXPECT_VALUES("vkCmdSetPrimitiveTopology", TOPOLOGY_OF(TRIANGLE_FAN));
    set_states(rig.cmd, SECOND_STATES, &usual);
    const VkGraphicsPipelineCreateInfo *info = draw();
    EXPECT_DYNAMIC_STATES(info, dynamic_states[TOPOLOGY], dynamic_states[VIEWPORTS],
                          dynamic_states[DEPTH_TEST_ENABLE]);
    EXPECT(info->pViewportState->viewportCount, 0);
    /* Though it is ignored, the topology beside a restart must be no list. */
    EXPECT(read_values(info).of[RESTART], VK_TRUE);
    EXPECT(read_values(info).of[TOPOLOGY], TOPOLOGY_OF(TRIANGLE_STRIP));

    VkPipeline plain = create_pipeline(drivers, &usual);
    bind_pipeline(plain);
    EXPECT(last_call("vkCmdBindPipeline")->handle, NUMBER(plain));
}

TEST(only_the_first_states_are_emulated_beside_a_driver_with_the_second)
{
    start_with(
        &(struct setup){.gpu = {VULKAN(1), SECOND_EXTENSION, .features = POSED(SECOND_FEATURES(VK_TRUE))},
                        .provide = "extensions",
                        .extensions = BOTH_EXTENSIONS});
    struct values discarding = usual;
    discarding.of[DISCARD] = VK_TRUE;
    bind_pipeline(
        create_pipeline(ONLY(TOPOLOGY) | ONLY(CULL_MODE) | ONLY(DISCARD) | ONLY(RESTART), &discarding));
    set(DISCARD, VK_FALSE);
    EXPECT_VALUES("vkCmdSetRasterizerDiscardEnable", VK_FALSE);
    set(TOPOLOGY, TOPOLOGY_OF(TRIANGLE_LIST));
    set(CULL_MODE, VK_CULL_MODE_BACK_BIT);
    const VkGraphicsPipelineCreateInfo *info = draw();
    EXPECT_DYNAMIC_STATES(info, dynamic_states[DISCARD], dynamic_states[RESTART]);
    EXPECT(info->stageCount, 2);
    EXPECT(read_values(info).of[CULL_MODE], VK_CULL_MODE_BACK_BIT);
    EXPECT(read_values(info).of[RESTART], VK_FALSE);
}

TEST(variants_for_emulated_rendering_get_a_render_pass)
{
    start_with(&(struct setup){.gpu = {VULKAN(2), .sample_counts = VK_SAMPLE_COUNT_1_BIT},
                               .provide = "extensions",
                               .extensions = BOTH_EXTENSIONS " VK_KHR_dynamic_rendering"});
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ALL_STATES, &other);
    VkFormat color = COLOR_FORMAT;
    VkPipelineRenderingCreateInfo formats = {
        TYPE(PIPELINE_RENDERING_CREATE_INFO), NULL, 0, 1, &color, COMBINED_FORMAT};
    blueprint.info.pNext = &formats;
    blueprint.info.renderPass = VK_NULL_HANDLE;
    VkPipeline pipeline = create_from(&blueprint);
    color = formats.depthAttachmentFormat = VK_FORMAT_UNDEFINED;

    bind_pipeline(pipeline);
    set_states(rig.cmd, ALL_STATES, &usual);
    const VkGraphicsPipelineCreateInfo *info = draw();
    assert_true(info->renderPass && info->renderPass == info_of(NUMBER(pipeline))->renderPass);
    EXPECT_NO_CHAIN(info);
    assert_non_null(info->pColorBlendState);
    /* The image has a stencil aspect, which the pipeline does not draw to. */
    struct values expected = usual;
    expected.of[STENCIL_TEST] = expected.of[STENCIL_OPS] = 0;
    expect_values(info, &expected);
    vkDestroyPipeline(rig.device, pipeline, NULL);
    destroy_ingredients(&ingredients);
}

RUN_TESTS(CASE(each_state_alone_chooses_the_variant), CASE(each_state_among_all_chooses_the_variant),
          CASE(vulkan_1_3_has_the_states_without_being_asked), CASE(every_value_of_each_enumeration_arrives),
          CASE(a_stencil_face_leaves_the_other_as_it_is),
          CASE(viewports_and_scissors_become_those_without_a_count),
          CASE(one_dynamic_count_equals_the_static_one),
          CASE(strides_go_by_binding_and_last_until_they_are_given_again),
          CASE(a_variant_that_discards_has_no_fragment_shader),
          CASE(state_counts_whether_it_is_set_before_or_after_the_bind),
          CASE(static_and_dynamic_pipelines_take_turns),
          CASE(a_pipeline_with_no_draw_parts_two_binds_of_one_with_other_static_state),
          CASE(a_bind_waits_for_the_draw_among_pipelines_with_the_same_dynamic_state),
          CASE(a_multiview_rendering_leaves_the_state_that_was_set_for_a_new_pipeline),
          CASE(another_bind_point_leaves_the_graphics_pipeline_alone),
          CASE(a_secondary_command_buffer_has_state_of_its_own),
          CASE(only_the_second_states_are_emulated_beside_a_driver_with_the_first),
          CASE(only_the_first_states_are_emulated_beside_a_driver_with_the_second),
          CASE(variants_for_emulated_rendering_get_a_render_pass))
