/* Pipelines and secondary command buffers get a render pass that is compatible with their renderings. */
#include "rendering.h"

#define GOT_PIPELINES ((const VkGraphicsPipelineCreateInfo *)call_named("vkCreateGraphicsPipelines")->info)
#define BLENDING                                \
    SEALED(VkPipelineColorBlendStateCreateInfo, \
           {TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO), .logicOp = VK_LOGIC_OP_XOR})
#define DYNAMIC_TESTS                                                                      \
    DYNAMIC(VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE, \
            VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE)
#define NATIVE_DYNAMIC_STATE                                                                   \
    .extensions = "VK_EXT_extended_dynamic_state", .enabled = "VK_EXT_extended_dynamic_state", \
    .features =                                                                                \
        FEATURES(EXTENDED_DYNAMIC_STATE_FEATURES_EXT, ExtendedDynamicStateFeaturesEXT, NULL, VK_TRUE)

static VkPipeline create(VkGraphicsPipelineCreateInfo info)
{
    VkPipeline pipeline;
    recorder_clear();
    EXPECT_SUCCESS(vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 1,
                                             SEALED(VkGraphicsPipelineCreateInfo, info), NULL, &pipeline));
    return pipeline;
}

static void destroy(VkPipeline pipeline)
{
    vkDestroyPipeline(rig.device, pipeline, NULL);
}

static void bind(VkCommandBuffer cmd, VkPipeline pipeline)
{
    recorder_clear();
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
}

static void expect_gap_color_and_stencil(void)
{
    const VkRenderPassCreateInfo2 *pass = GOT_PASS;
    EXPECT(pass->dependencyCount, 0);
    EXPECT(pass->pSubpasses->viewMask, 3);
    EXPECT(pass->pSubpasses->colorAttachmentCount, 2);
    EXPECT(pass->pSubpasses->pColorAttachments[0].attachment, VK_ATTACHMENT_UNUSED);
    EXPECT(pass->pSubpasses->pColorAttachments[1].attachment, 0);
    EXPECT(pass->pSubpasses->pDepthStencilAttachment->attachment, 1);
    EXPECT(pass->attachmentCount, 2);
    for (uint32_t i = 0; i < 2; i++) {
        EXPECT(pass->pAttachments[i].format, i ? COMBINED_FORMAT : COLOR_FORMAT);
        EXPECT(pass->pAttachments[i].samples, 4);
    }
}

TEST(a_pipeline_and_a_secondary_match_their_rendering)
{
    OPEN();
    const VkGraphicsPipelineCreateInfo info =
        PIPELINE(FORMATS(future_struct(NULL), 3, COLOR_FORMATS(VK_FORMAT_UNDEFINED, COLOR_FORMAT),
                         .stencilAttachmentFormat = COMBINED_FORMAT),
                 4, ALL_TESTS, BLENDING,
                 .flags = VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT |
                          VK_PIPELINE_CREATE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT);
    destroy(create(info));
    expect_gap_color_and_stencil();
    VkRenderPass pass = GOT_PIPELINES->renderPass;
    assert_true(pass != VK_NULL_HANDLE);
    EXPECT(GOT_PIPELINES->subpass, 0);
    EXPECT(GOT_PIPELINES->flags, VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT);
    EXPECT(GOT_PIPELINES->pColorBlendState->logicOp, VK_LOGIC_OP_XOR);
    EXPECT_CHAIN(GOT_PIPELINES, RECORDER_STRUCTURE_TYPE_FUTURE);

    EXPECT_SUCCESS(begin_secondary(new_secondary(),
                                   INHERITED(future_struct(NULL), RESUMING, 3,
                                             COLOR_FORMATS(VK_FORMAT_UNDEFINED, COLOR_FORMAT),
                                             .stencilAttachmentFormat = COMBINED_FORMAT, 4),
                                   VK_NULL_HANDLE, HANDLE(VkFramebuffer, 0xbad)));
    EXPECT_CALLS("BeginCommandBuffer");
    const VkCommandBufferInheritanceInfo *inheritance =
        LAST_INFO(VkCommandBufferBeginInfo, "vkBeginCommandBuffer")->pInheritanceInfo;
    EXPECT(inheritance->renderPass, pass);
    EXPECT(inheritance->subpass, 0);
    EXPECT(inheritance->framebuffer, VK_NULL_HANDLE);
    EXPECT(inheritance->occlusionQueryEnable, VK_TRUE);
    EXPECT_CHAIN(inheritance, RECORDER_STRUCTURE_TYPE_FUTURE);

    VkImageView color = target_view(COLOR_FORMAT, 4), stencil = target_view(COMBINED_FORMAT, 4);
    RENDER(.viewMask = 3, COLORS(COLOR(VK_NULL_HANDLE), ATTACHMENT(color, VK_IMAGE_LAYOUT_GENERAL)),
           .pStencilAttachment = DEPTH_STENCIL(stencil));
    expect_gap_color_and_stencil();
}

TEST(what_has_a_render_pass_keeps_it)
{
    OPEN();
    VkRenderPass pass = HANDLE(VkRenderPass, 0x9a55);
    VkGraphicsPipelineCreateInfo infos[] = {
        PIPELINE(FORMATS(.colorAttachmentCount = 99, GARBAGE), 1, ALL_TESTS, BLENDING),
        PIPELINE(.samples = 1)};
    infos[0].renderPass = pass;
    VkPipeline pipelines[LENGTH(infos)];
    EXPECT_SUCCESS(
        vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, LENGTH(infos), infos, NULL, pipelines));
    EXPECT_CALLS("CreateRenderPass2 CreateGraphicsPipelines");
    EXPECT(GOT_PIPELINES[0].renderPass, pass);
    EXPECT(GOT_PIPELINES[0].subpass, 7);
    EXPECT_NO_CHAIN(GOT_PIPELINES);
    assert_true(GOT_PIPELINES[1].renderPass && GOT_PIPELINES[1].renderPass != pass);
    destroy(pipelines[0]);
    destroy(pipelines[1]);

    EXPECT_SUCCESS(begin_secondary(new_secondary(), INHERITED(.colorAttachmentCount = 99, GARBAGE), pass,
                                   HANDLE(VkFramebuffer, 0xfb)));
    const VkCommandBufferInheritanceInfo *inheritance =
        LAST_INFO(VkCommandBufferBeginInfo, "vkBeginCommandBuffer")->pInheritanceInfo;
    EXPECT(inheritance->renderPass, pass);
    EXPECT(inheritance->subpass, 7);
    EXPECT(inheritance->framebuffer, 0xfb);
    EXPECT_NO_CHAIN(inheritance);
}

TEST(ignored_states_are_not_read)
{
    OPEN();
    destroy(create(PIPELINE(.samples = 4)));
    EXPECT(GOT_PASS->attachmentCount, 0);
    EXPECT(GOT_PASS->pSubpasses->colorAttachmentCount, 0);
    assert_null(GOT_PIPELINES->pDepthStencilState);
    assert_null(GOT_PIPELINES->pColorBlendState);

    /* A driver reads one blend state for each colour of the subpass, used or not. */
    destroy(create(PIPELINE(FORMATS(COLOR_FORMATS(VK_FORMAT_UNDEFINED, VK_FORMAT_UNDEFINED)), 1)));
    EXPECT(GOT_PIPELINES->pColorBlendState->attachmentCount, 2);
    EXPECT(GOT_PIPELINES->pColorBlendState->pAttachments[1].colorWriteMask, 0);

    destroy(create(PIPELINE(.samples = 0)));
    EXPECT_CALLS("CreateGraphicsPipelines DestroyPipeline");
    assert_null(GOT_PIPELINES->pMultisampleState);
}

TEST(attachments_may_have_samples_of_their_own)
{
    OPEN();
    const void *mixed = SEALED(VkAttachmentSampleCountInfoAMD, {TYPE(ATTACHMENT_SAMPLE_COUNT_INFO_AMD), NULL,
                                                                1, SEALED(VkSampleCountFlagBits, 2), 8});
    destroy(
        create(PIPELINE(FORMATS(mixed, COLOR_FORMATS(COLOR_FORMAT), DEPTH_FORMAT), 8, ALL_TESTS, BLENDING)));
    EXPECT(GOT_PASS->pAttachments[0].samples, 2);
    EXPECT(GOT_PASS->pAttachments[1].samples, 8);
    EXPECT_NO_CHAIN(GOT_PIPELINES);
}

TEST(the_tests_of_an_aspect_that_is_not_attached_are_off)
{
    OPEN();
    const VkFormat rows[][2] = {
        {COMBINED_FORMAT, COMBINED_FORMAT}, {COMBINED_FORMAT, 0}, {0, COMBINED_FORMAT}};
    FOR_EACH(row, rows) {
        destroy(create(PIPELINE(FORMATS(.depthAttachmentFormat = (*row)[0], (*row)[1]), 1, ALL_TESTS)));
        const VkPipelineDepthStencilStateCreateInfo *tests = GOT_PIPELINES->pDepthStencilState;
        EXPECT(tests->depthTestEnable + tests->depthWriteEnable + tests->depthBoundsTestEnable,
               (*row)[0] ? 3 : 0);
        EXPECT(tests->stencilTestEnable, (*row)[1] != 0);
    }
}

TEST(so_are_those_that_the_drivers_dynamic_state_sets)
{
    OPEN(NATIVE_DYNAMIC_STATE);
    VkPipeline both = create(PIPELINE(FORMATS(.depthAttachmentFormat = COMBINED_FORMAT, COMBINED_FORMAT), 1,
                                      ALL_TESTS, .dynamic = DYNAMIC_TESTS));
    VkPipeline depth = create(
        PIPELINE(FORMATS(.depthAttachmentFormat = COMBINED_FORMAT), 1, ALL_TESTS, .dynamic = DYNAMIC_TESTS));
    VkPipeline stencil = create(PIPELINE(FORMATS(.stencilAttachmentFormat = COMBINED_FORMAT), 1, ALL_TESTS,
                                         .dynamic = DYNAMIC_TESTS));

    vkCmdSetStencilTestEnableEXT(rig.cmd, VK_TRUE);
    EXPECT_VALUES("vkCmdSetStencilTestEnable", VK_TRUE);
    bind(rig.cmd, depth);
    EXPECT_CALLS("CmdBindPipeline CmdSetStencilTestEnable");
    EXPECT_VALUES("vkCmdSetStencilTestEnable", VK_FALSE);
    vkCmdSetStencilTestEnableEXT(rig.cmd, VK_TRUE);
    EXPECT_VALUES("vkCmdSetStencilTestEnable", VK_FALSE);
    vkCmdSetDepthTestEnableEXT(rig.cmd, VK_TRUE);
    EXPECT_VALUES("vkCmdSetDepthTestEnable", VK_TRUE);
    vkCmdSetDepthBoundsTestEnableEXT(rig.cmd, VK_TRUE);

    /* A compute pipeline changes nothing. */
    recorder_clear();
    vkCmdBindPipeline(rig.cmd, VK_PIPELINE_BIND_POINT_COMPUTE, HANDLE(VkPipeline, 0xc0));
    EXPECT_CALLS("CmdBindPipeline");

    bind(rig.cmd, stencil);
    EXPECT_CALLS("CmdSetStencilTestEnable CmdBindPipeline CmdSetDepthTestEnable CmdSetDepthBoundsTestEnable");
    EXPECT(recorder_call_at(0)->values[0], VK_TRUE);
    EXPECT(recorder_call_at(2)->values[0] | recorder_call_at(3)->values[0], VK_FALSE);
    vkCmdSetDepthBoundsTestEnableEXT(rig.cmd, VK_FALSE);
    bind(rig.cmd, both);
    EXPECT_CALLS("CmdSetDepthTestEnable CmdBindPipeline");
    EXPECT(recorder_call_at(0)->values[0], VK_TRUE);

    bind(rig.cmd, stencil);
    restart_recording();
    vkCmdSetDepthTestEnableEXT(rig.cmd, VK_TRUE);
    EXPECT_VALUES("vkCmdSetDepthTestEnable", VK_TRUE);
    destroy(both);
    destroy(depth);
    destroy(stencil);
}

TEST(a_pipeline_that_rasterizes_nothing_fits_every_sample_count)
{
    OPEN();
    VkImageView single = target_view(COLOR_FORMAT, 1), multiple = target_view(COLOR_FORMAT, 4);
    VkPipeline pipeline =
        create(PIPELINE(FORMATS(COLOR_FORMATS(COLOR_FORMAT)), .flags = VK_PIPELINE_CREATE_DERIVATIVE_BIT));
    EXPECT_CALLS("CreateRenderPass2 CreateGraphicsPipelines CreateRenderPass2 CreateGraphicsPipelines");
    EXPECT(GOT_PASS->pAttachments->samples, 4);
    EXPECT(GOT_PIPELINES->flags, 0);
    const uint64_t variant = last_call("vkCreateGraphicsPipelines")->values[0];

    bind(rig.cmd, pipeline);
    EXPECT(last_call("vkCmdBindPipeline")->handle, pipeline);
    BEGIN(COLORS(COLOR(multiple)));
    EXPECT(last_call("vkCmdBindPipeline")->handle, variant);
    bind(rig.cmd, pipeline);
    EXPECT(last_call("vkCmdBindPipeline")->handle, variant);
    vkCmdEndRenderingKHR(rig.cmd);
    RENDER(COLORS(COLOR(multiple)));
    EXPECT_CALLS("CmdBeginRenderPass CmdEndRenderPass");
    RENDER(COLORS(COLOR(single)));
    EXPECT(call_named("vkCmdBindPipeline")->handle, pipeline);

    bind(rig.cmd, HANDLE(VkPipeline, 0x0dd));
    RENDER(COLORS(COLOR(multiple)));
    EXPECT_CALLS("CmdBeginRenderPass CmdEndRenderPass");

    VkCommandBuffer secondary = new_secondary();
    EXPECT_SUCCESS(begin_secondary(secondary,
                                   INHERITED(COLOR_FORMATS(COLOR_FORMAT), .rasterizationSamples = 4),
                                   VK_NULL_HANDLE, VK_NULL_HANDLE));
    bind(secondary, pipeline);
    EXPECT(last_call("vkCmdBindPipeline")->handle, variant);
    destroy(pipeline);
}

TEST(a_multiview_rendering_binds_its_pipeline_again)
{
    OPEN();
    VkPipeline pipeline = create(PIPELINE(FORMATS(.viewMask = 3), 1));
    bind(rig.cmd, pipeline);
    for (int i = 0; i < 2; i++) {
        BEGIN(.viewMask = 3);
        EXPECT(last_call("vkCmdBindPipeline")->handle, pipeline);
        vkCmdEndRenderingKHR(rig.cmd);
    }
    const VkRenderingInfo others[] = {
        {TYPE(RENDERING_INFO), .viewMask = 0},
        {TYPE(RENDERING_INFO), .viewMask = 1},
        {TYPE(RENDERING_INFO), .flags = VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT, .viewMask = 3},
    };
    FOR_EACH(other, others) {
        begin_rendering(rig.cmd, *other);
        last_call("vkCmdBeginRenderPass");
        vkCmdEndRenderingKHR(rig.cmd);
    }
    destroy(pipeline);
}

/* Its static state would undo the dynamic state that was set for the pipeline that does draw there. */
TEST(a_pipeline_is_not_bound_again_where_it_cannot_draw)
{
    OPEN();
    const VkRenderingAttachmentInfo color = COLOR(target_view(COLOR_FORMAT, 4)), gap = COLOR(VK_NULL_HANDLE);
    const VkRenderingAttachmentInfo other = COLOR(target_view(VK_FORMAT_R8_UNORM, 4));
    const VkRenderingAttachmentInfo *combined = DEPTH_STENCIL(target_view(COMBINED_FORMAT, 4));
    const struct {
        bool fits;
        VkRenderingInfo info;
    } rows[] = {
        {true, {COLORS(gap, color), combined}},
        {false, {COLORS(gap, other), combined}},
        {false, {COLORS(color, gap), combined}},
        {false, {COLORS(gap), combined}},
        {false, {COLORS(gap, color, gap), combined}},
        {false, {COLORS(gap, color)}},
        {false, {COLORS(gap, color), combined, combined}},
    };
    for (uint32_t view_mask = 0; view_mask <= 3; view_mask += 3) {
        VkPipeline pipeline =
            create(PIPELINE(FORMATS(.viewMask = view_mask, COLOR_FORMATS(VK_FORMAT_UNDEFINED, COLOR_FORMAT),
                                    COMBINED_FORMAT)));
        FOR_EACH(row, rows) {
            VkRenderingInfo info = row->info;
            info.sType = TYPE(RENDERING_INFO);
            info.viewMask = view_mask;
            bind(rig.cmd, pipeline);
            begin_rendering(rig.cmd, info);
            vkCmdEndRenderingKHR(rig.cmd);
            EXPECT(strstr(call_names(), "CmdBindPipeline") != NULL, row->fits);
        }
        restart_recording();
        destroy(pipeline);
    }
}

/* With variableMultisampleRate and no colours, it may be anything. */
TEST(an_ignored_sample_count_picks_no_variant)
{
    OPEN();
    VkPipeline pipeline = create(PIPELINE(FORMATS(.viewMask = 3), 1));
    VkCommandBuffer secondary = new_secondary();
    for (unsigned bit = 0; bit < 31; bit++) {
        EXPECT_SUCCESS(begin_secondary(secondary, INHERITED(.viewMask = 3, .rasterizationSamples = 1 << bit),
                                       VK_NULL_HANDLE, VK_NULL_HANDLE));
        bind(secondary, pipeline);
        EXPECT(last_call("vkCmdBindPipeline")->handle, pipeline);
    }
    destroy(pipeline);
}

RUN_TESTS(CASE(a_pipeline_is_not_bound_again_where_it_cannot_draw),
          CASE(an_ignored_sample_count_picks_no_variant),
          CASE(a_multiview_rendering_binds_its_pipeline_again),
          CASE(a_pipeline_and_a_secondary_match_their_rendering), CASE(what_has_a_render_pass_keeps_it),
          CASE(ignored_states_are_not_read), CASE(attachments_may_have_samples_of_their_own),
          CASE(the_tests_of_an_aspect_that_is_not_attached_are_off),
          CASE(so_are_those_that_the_drivers_dynamic_state_sets),
          CASE(a_pipeline_that_rasterizes_nothing_fits_every_sample_count))
