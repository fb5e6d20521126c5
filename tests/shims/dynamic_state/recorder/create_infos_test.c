/* What each variant keeps of the application's create info, and what is refused. */
#include "captured_log.h"
#include "pipelines.h"

#define FLAG(name) VK_PIPELINE_CREATE_##name##_BIT
#define LASTING_FLAGS (FLAG(DISABLE_OPTIMIZATION) | FLAG(ALLOW_DERIVATIVES))
#define PASSING_FLAGS \
    (FLAG(FAIL_ON_PIPELINE_COMPILE_REQUIRED) | FLAG(EARLY_RETURN_ON_FAILURE) | FLAG(DERIVATIVE))
#define PART(name) TYPE(PIPELINE_##name)

/* VkPipelineCreateFlags2CreateInfo, which old headers lack. */
#define FLAGS_2_TYPE ((VkStructureType)1000470005)
#define WIDE_FLAG BIT(40)
struct flags_2 {
    VkStructureType sType;
    const void *pNext;
    VkFlags64 flags;
};

static unsigned compiles;
static void (*judge)(const VkGraphicsPipelineCreateInfo *info, bool is_first);

static void observe(const struct recorder_call *call)
{
    if (strcmp(call->name, CREATE_PIPELINES) == 0)
        judge(call->info, compiles++ == 0);
}

/* Has the first variant and a later one judged. `owned` is wiped between the two. */
static void compile_twice(const struct blueprint *blueprint, void *owned, size_t size)
{
    compiles = 0;
    recorder_observe(observe);
    bind_pipeline(create_from(blueprint));
    memset(owned, 0xA5, size);
    set_states(rig.cmd, ALL_STATES, &usual);
    set(TOPOLOGY, other.of[TOPOLOGY]);
    set(CULL_MODE, other.of[CULL_MODE]);
    vkCmdDraw(rig.cmd, 3, 1, 0, 0);
    recorder_observe(NULL);
    EXPECT(compiles, 2);
}

static VkPipeline base;
static VkPipelineCreationFeedback feedback;

static void judge_full(const VkGraphicsPipelineCreateInfo *info, bool is_first)
{
    const VkFlags flags = LASTING_FLAGS | (is_first ? PASSING_FLAGS : 0);
    EXPECT(info->flags, flags);
    EXPECT(((const struct flags_2 *)find_chained(info, FLAGS_2_TYPE))->flags, WIDE_FLAG | flags);
    EXPECT(info->basePipelineHandle, is_first ? base : VK_NULL_HANDLE);
    EXPECT(info->basePipelineIndex, -1);
    const VkPipelineCreationFeedbackCreateInfo *asked =
        CHAINED(VkPipelineCreationFeedbackCreateInfo, info, PIPELINE_CREATION_FEEDBACK_CREATE_INFO);
    EXPECT_POINTER(asked ? asked->pPipelineCreationFeedback : NULL, is_first ? &feedback : NULL);
    EXPECT(CHAINED(VkPipelineDiscardRectangleStateCreateInfoEXT, info,
                   PIPELINE_DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT)
               ->pDiscardRectangles[1]
               .extent.height,
           8);
    EXPECT(CHAINED(VkPipelineVertexInputDivisorStateCreateInfoEXT, info->pVertexInputState,
                   PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO_EXT)
               ->pVertexBindingDivisors->divisor,
           3);
    EXPECT(CHAINED(VkPipelineRasterizationLineStateCreateInfoEXT, info->pRasterizationState,
                   PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO_EXT)
               ->lineStipplePattern,
           0xF0F0);
    EXPECT(info->pMultisampleState->pSampleMask[1], 6);
    EXPECT(info->pColorBlendState->pAttachments->colorWriteMask, 0xF);
    EXPECT(info->pViewportState->pScissors[1].extent.width, TARGET_SIZE);
    EXPECT(info->layout, ingredients.layout);
    EXPECT(info->renderPass, ingredients.render_pass);

    const VkPipelineShaderStageCreateInfo *stage = &info->pStages[1];
    EXPECT(stage->module, ingredients.fragment);
    assert_string_equal(stage->pName, "shade");
    EXPECT(stage->pSpecializationInfo->pMapEntries->constantID, 12);
    assert_memory_equal(stage->pSpecializationInfo->pData, "data", 5);
    EXPECT(find_chained(stage, TYPE(SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT)) != NULL, is_first);
}

TEST(later_variants_keep_all_but_what_concerned_the_call)
{
    START_EMULATING();
    base = create_pipeline(ONLY(CULL_MODE), &usual);
    struct {
        struct blueprint blueprint;
        struct flags_2 flags;
        VkPipelineCreationFeedbackCreateInfo feedback;
        VkPipelineDiscardRectangleStateCreateInfoEXT discarding;
        VkRect2D rectangles[2];
        VkPipelineVertexInputDivisorStateCreateInfoEXT dividing;
        VkVertexInputBindingDivisorDescriptionEXT divisor;
        VkPipelineRasterizationLineStateCreateInfoEXT lines;
        VkSampleMask mask[2];
        VkShaderModuleValidationCacheCreateInfoEXT validation;
        VkSpecializationInfo constants;
        VkSpecializationMapEntry entry;
        char name[6], data[5];
    } own = {
        .flags = {FLAGS_2_TYPE, &own.feedback, WIDE_FLAG | LASTING_FLAGS | PASSING_FLAGS},
        .feedback = {PART(CREATION_FEEDBACK_CREATE_INFO), &own.discarding, &feedback},
        .discarding = {PART(DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT), .discardRectangleCount = 2,
                       own.rectangles},
        .rectangles[1].extent.height = 8,
        .dividing = {PART(VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO_EXT), NULL, 1, &own.divisor},
        .divisor = {INSTANCE_BINDING, 3},
        .lines = {PART(RASTERIZATION_LINE_STATE_CREATE_INFO_EXT), .lineStipplePattern = 0xF0F0},
        .mask = {5, 6},
        .validation = {TYPE(SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT)},
        .constants = {1, &own.entry, sizeof(own.data), own.data},
        .entry = {12, 0, 4},
        .name = "shade",
        .data = "data",
    };
    struct blueprint *blueprint = &own.blueprint;
    draw_up(blueprint, &ingredients, ALL_STATES & ~ONLY(SCISSORS), &usual);
    blueprint->info.pNext = &own.flags;
    blueprint->info.flags = LASTING_FLAGS | PASSING_FLAGS;
    blueprint->info.basePipelineHandle = base;
    blueprint->info.basePipelineIndex = -1;
    blueprint->input.pNext = &own.dividing;
    blueprint->rasterization.pNext = &own.lines;
    blueprint->multisample.rasterizationSamples = VK_SAMPLE_COUNT_64_BIT;
    blueprint->multisample.pSampleMask = own.mask;
    blueprint->stages[1].pNext = &own.validation;
    blueprint->stages[1].pName = own.name;
    blueprint->stages[1].pSpecializationInfo = &own.constants;
    judge = judge_full;
    compile_twice(blueprint, &own, sizeof(own));
}

static bool has_chained_pointer(const void *head, VkStructureType type, size_t offset)
{
    const void *pointer;
    memcpy(&pointer, (const char *)find_chained(head, type) + offset, sizeof(pointer));
    return pointer != NULL;
}
#define HAS_POINTER(head, name, Type, member) \
    has_chained_pointer(head, PART(name), offsetof(VkPipeline##Type, member))

static void judge_chains(const VkGraphicsPipelineCreateInfo *info, bool is_first)
{
    current_row = is_first;
    const VkPipelineViewportStateCreateInfo *viewport = info->pViewportState;
    assert_false(viewport->pViewports || viewport->pScissors);
    assert_false(HAS_POINTER(viewport, VIEWPORT_W_SCALING_STATE_CREATE_INFO_NV,
                             ViewportWScalingStateCreateInfoNV, pViewportWScalings));
    assert_false(HAS_POINTER(viewport, VIEWPORT_EXCLUSIVE_SCISSOR_STATE_CREATE_INFO_NV,
                             ViewportExclusiveScissorStateCreateInfoNV, pExclusiveScissors));
    assert_false(HAS_POINTER(viewport, VIEWPORT_SHADING_RATE_IMAGE_STATE_CREATE_INFO_NV,
                             ViewportShadingRateImageStateCreateInfoNV, pShadingRatePalettes));
    assert_false(HAS_POINTER(info->pMultisampleState, SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT,
                             SampleLocationsStateCreateInfoEXT, sampleLocationsInfo.pSampleLocations));
    assert_false(HAS_POINTER(info->pMultisampleState, COVERAGE_MODULATION_STATE_CREATE_INFO_NV,
                             CoverageModulationStateCreateInfoNV, pCoverageModulationTable));
    assert_false(HAS_POINTER(info, DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT,
                             DiscardRectangleStateCreateInfoEXT, pDiscardRectangles));
    EXPECT_CHAIN(info, PART(DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT));
}

TEST(ignored_pointers_in_chains_are_not_followed)
{
    START_EMULATING();
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
    add_dynamic_state(&blueprint, VK_DYNAMIC_STATE_DISCARD_RECTANGLE_EXT);
    add_dynamic_state(&blueprint, VK_DYNAMIC_STATE_EXCLUSIVE_SCISSOR_NV);
    add_dynamic_state(&blueprint, VK_DYNAMIC_STATE_VIEWPORT_SHADING_RATE_PALETTE_NV);
    add_dynamic_state(&blueprint, VK_DYNAMIC_STATE_VIEWPORT_COARSE_SAMPLE_ORDER_NV);
    const void *chain =
        SEALED(VkPipelineRenderingCreateInfo, {PART(RENDERING_CREATE_INFO), NULL, 0, 1, GARBAGE});
    blueprint.info.pNext =
        SEALED(VkPipelineDiscardRectangleStateCreateInfoEXT,
               {PART(DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT), chain, .discardRectangleCount = 1, GARBAGE});
    chain = SEALED(VkPipelineViewportWScalingStateCreateInfoNV,
                   {PART(VIEWPORT_W_SCALING_STATE_CREATE_INFO_NV), NULL, VK_FALSE, 1, GARBAGE});
    chain = SEALED(VkPipelineViewportExclusiveScissorStateCreateInfoNV,
                   {PART(VIEWPORT_EXCLUSIVE_SCISSOR_STATE_CREATE_INFO_NV), chain, 1, GARBAGE});
    chain = SEALED(VkPipelineViewportShadingRateImageStateCreateInfoNV,
                   {PART(VIEWPORT_SHADING_RATE_IMAGE_STATE_CREATE_INFO_NV), chain, VK_TRUE, 1, GARBAGE});
    chain = SEALED(VkPipelineViewportCoarseSampleOrderStateCreateInfoNV,
                   {PART(VIEWPORT_COARSE_SAMPLE_ORDER_STATE_CREATE_INFO_NV), chain, 0, 1, GARBAGE});
    blueprint.viewport =
        (VkPipelineViewportStateCreateInfo){blueprint.viewport.sType, chain, 0, 0, GARBAGE, 0, GARBAGE};
    chain = SEALED(VkPipelineSampleLocationsStateCreateInfoEXT,
                   {PART(SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT),
                    NULL,
                    VK_FALSE,
                    {0, GARBAGE, .sampleLocationsCount = 1, GARBAGE}});
    blueprint.multisample.pNext = SEALED(
        VkPipelineCoverageModulationStateCreateInfoNV,
        {PART(COVERAGE_MODULATION_STATE_CREATE_INFO_NV), chain, .coverageModulationTableCount = 1, GARBAGE});
    judge = judge_chains;
    compile_twice(&blueprint, &blueprint, sizeof(blueprint));
}

static const VkGraphicsPipelineCreateInfo *later_variant_of(const struct blueprint *blueprint)
{
    bind_pipeline(create_from(blueprint));
    set_states(rig.cmd, ALL_STATES, &usual);
    set(TOPOLOGY, other.of[TOPOLOGY]);
    set(CULL_MODE, other.of[CULL_MODE]);
    const uint32_t before = count_calls(CREATE_PIPELINES);
    const VkGraphicsPipelineCreateInfo *info = draw();
    EXPECT(count_calls(CREATE_PIPELINES), before + 1);
    return info;
}

TEST(ignored_states_are_not_followed)
{
    START_OVER("VK_KHR_create_renderpass2", .allocator = NULL);
    struct blueprint blueprint;
    VkGraphicsPipelineCreateInfo *info = &blueprint.info;
    draw_up(&blueprint, &ingredients, ALL_STATES & ~ONLY(DISCARD), &other);
    info->pTessellationState = GARBAGE;
    info->pViewportState = GARBAGE;
    info->pMultisampleState = GARBAGE;
    info->pDepthStencilState = GARBAGE;
    info->pColorBlendState = GARBAGE;
    EXPECT(read_values(later_variant_of(&blueprint)).of[DISCARD], VK_TRUE);

    const VkSubpassDescription2 bare = {TYPE(SUBPASS_DESCRIPTION_2)};
    VkRenderPass passes[] = {VK_NULL_HANDLE, create_two_subpasses(0, 0),
                             create_two_subpasses(COLOR_FORMAT, DEPTH_FORMAT)};
    EXPECT_SUCCESS(vkCreateRenderPass2KHR(
        rig.device, &(VkRenderPassCreateInfo2){TYPE(RENDER_PASS_CREATE_INFO_2), .subpassCount = 1, &bare},
        NULL, passes));
    FOR_EACH(pass, passes) {
        draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
        info->renderPass = *pass;
        info->subpass = current_row == 1;
        info->pDepthStencilState = GARBAGE;
        info->pColorBlendState = GARBAGE;
        assert_non_null(later_variant_of(&blueprint)->pMultisampleState);
    }

    draw_up(&blueprint, &ingredients, ONLY(CULL_MODE), &usual);
    blueprint.stages[0].stage = VK_SHADER_STAGE_MESH_BIT_EXT;
    info->pVertexInputState = GARBAGE;
    info->pInputAssemblyState = GARBAGE;
    EXPECT(read_values(later_variant_of(&blueprint)).of[CULL_MODE], other.of[CULL_MODE]);
}

TEST(states_that_count_are_kept)
{
    START_OVER("VK_KHR_create_renderpass2", .allocator = NULL);
    const VkAttachmentDescription2 attachments[] = {
        {TYPE(ATTACHMENT_DESCRIPTION_2), .format = COLOR_FORMAT},
        {TYPE(ATTACHMENT_DESCRIPTION_2), .format = COMBINED_FORMAT}};
    const VkAttachmentReference2 references[] = {{TYPE(ATTACHMENT_REFERENCE_2), NULL, 0},
                                                 {TYPE(ATTACHMENT_REFERENCE_2), NULL, 1}};
    const VkSubpassDescription2 subpass = {TYPE(SUBPASS_DESCRIPTION_2), .colorAttachmentCount = 1, references,
                                           NULL, references + 1};
    const VkRenderPassCreateInfo2 pass = {TYPE(RENDER_PASS_CREATE_INFO_2), .attachmentCount = 2, attachments,
                                          1, &subpass};
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
    EXPECT_SUCCESS(vkCreateRenderPass2KHR(rig.device, &pass, NULL, &blueprint.info.renderPass));
    blueprint.stages[blueprint.info.stageCount] = blueprint.stages[0];
    blueprint.stages[blueprint.info.stageCount++].stage = VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT;
    blueprint.info.pTessellationState =
        SEALED(VkPipelineTessellationStateCreateInfo,
               {PART(TESSELLATION_STATE_CREATE_INFO), .patchControlPoints = 4});
    const VkGraphicsPipelineCreateInfo *info = later_variant_of(&blueprint);
    EXPECT(info->pTessellationState->patchControlPoints, 4);
    EXPECT(info->pColorBlendState->attachmentCount, 1);
    assert_true(info->pDepthStencilState->depthTestEnable && info->pDepthStencilState->stencilTestEnable);
}

TEST(the_driver_gets_a_batch_in_one_call)
{
    START_EMULATING();
    struct blueprint fixed, varied;
    draw_up(&fixed, &ingredients, 0, &usual);
    draw_up(&varied, &ingredients, ONLY(CULL_MODE), &usual);
    fixed.info.pNext = future_struct(NULL);
    varied.info.flags = FLAG(DERIVATIVE);
    const VkGraphicsPipelineCreateInfo *infos =
        SEALED(VkGraphicsPipelineCreateInfo, fixed.info, varied.info, varied.info);
    VkPipeline pipelines[3];
    EXPECT_SUCCESS(vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 3, infos, NULL, pipelines));
    const struct recorder_call *call = newest_call(CREATE_PIPELINES);
    EXPECT(call->count, 3);
    for (unsigned i = 0; i < 3; i++)
        EXPECT(call->values[i], NUMBER(pipelines[i]));
    expect_future_struct(call->info);
    EXPECT(info_of(call->values[2])->basePipelineIndex, 0);
}

TEST(the_drivers_result_is_the_calls)
{
    static const VkResult rows[] = {VK_PIPELINE_COMPILE_REQUIRED, VK_ERROR_INVALID_SHADER_NV};
    START_EMULATING();
    const int live = recorder_live_objects();
    FOR_EACH(row, rows) {
        struct blueprint blueprint;
        draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
        VkPipeline pipeline = HANDLE(VkPipeline, 1);
        recorder_fail_next(CREATE_PIPELINES, *row);
        EXPECT(try_pipeline(&blueprint, VK_NULL_HANDLE, &pipeline), *row);
        EXPECT(pipeline, VK_NULL_HANDLE);
        EXPECT(recorder_live_objects(), live);
    }
}

static void expect_refusal(const struct blueprint *blueprint, const char *cause)
{
    const int live = recorder_live_objects();
    VkPipeline pipeline = HANDLE(VkPipeline, 1);
    struct captured_log log = capture_log();
    const VkResult result = try_pipeline(blueprint, VK_NULL_HANDLE, &pipeline);
    assert_non_null(strstr(release_log(log), cause));
    EXPECT(result, VK_ERROR_UNKNOWN);
    EXPECT(pipeline, VK_NULL_HANDLE);
    EXPECT(count_calls(CREATE_PIPELINES), 0);
    EXPECT(recorder_live_objects(), live);
}

TEST(what_cannot_be_kept_is_refused)
{
    START_EMULATING();
    struct blueprint blueprint;
    const void **chains[] = {&blueprint.info.pNext, &blueprint.stages[1].pNext, &blueprint.blend.pNext};
    FOR_EACH(chain, chains) {
        draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
        **chain = future_struct(NULL);
        expect_refusal(&blueprint, "chained struct of type 1000999000 cannot be copied");
    }
    draw_up(&blueprint, &ingredients, ALL_STATES, &usual);
    blueprint.bindings[0].binding = blueprint.attributes[0].binding = 64;
    expect_refusal(&blueprint, "the first 64 bindings only");
}

RUN_TESTS(CASE(later_variants_keep_all_but_what_concerned_the_call),
          CASE(ignored_pointers_in_chains_are_not_followed), CASE(ignored_states_are_not_followed),
          CASE(states_that_count_are_kept), CASE(the_driver_gets_a_batch_in_one_call),
          CASE(the_drivers_result_is_the_calls), CASE(what_cannot_be_kept_is_refused))
