/* Cache control, creation feedback, and layouts that are destroyed before their pipelines. */
#include "raised.h"

#define MUST_NOT_COMPILE VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT
#define EARLY VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT
#define DERIVED VK_PIPELINE_CREATE_DERIVATIVE_BIT
#define OTHER_FLAGS (~(VkFlags)(MUST_NOT_COMPILE | EARLY | DERIVED))
#define CACHE_CONTROL "VK_EXT_pipeline_creation_cache_control"
#define NO_FAILURE UINT32_MAX

static VkResult create(uint32_t count, const VkComputePipelineCreateInfo *infos, VkPipeline *pipelines)
{
    memset(pipelines, 0xEE, count * sizeof(VkPipeline));
    return vkCreateComputePipelines(rig.device, VK_NULL_HANDLE, count,
                                    sealed_copy(infos, count * sizeof(*infos)), NULL, pipelines);
}

static void destroy(uint32_t count, const VkPipeline *pipelines)
{
    for (uint32_t i = 0; i < count; i++)
        vkDestroyPipeline(rig.device, pipelines[i], NULL);
}

static const VkComputePipelineCreateInfo *sent_at(uint32_t index)
{
    return recorder_call_at(index)->info;
}

TEST(the_two_flags_get_their_results_and_all_others_arrive)
{
    const struct {
        VkFlags flags[3];
        uint32_t failing_call;
        VkResult result;
        bool is_made[3];
    } rows[] = {
        {{0, 0, 0}, NO_FAILURE, VK_SUCCESS, {true, true, true}},
        {{EARLY, EARLY, EARLY}, NO_FAILURE, VK_SUCCESS, {true, true, true}},
        {{0, MUST_NOT_COMPILE, 0}, NO_FAILURE, VK_PIPELINE_COMPILE_REQUIRED, {true, false, true}},
        {{EARLY, MUST_NOT_COMPILE, EARLY}, NO_FAILURE, VK_PIPELINE_COMPILE_REQUIRED, {true, false, true}},
        {{0, MUST_NOT_COMPILE | EARLY, 0}, NO_FAILURE, VK_PIPELINE_COMPILE_REQUIRED, {true, false, false}},
        {{0, EARLY, 0}, 1, VK_ERROR_OUT_OF_DEVICE_MEMORY, {true, false, false}},
        {{0, EARLY, 0}, 0, VK_ERROR_OUT_OF_DEVICE_MEMORY, {false, true, true}},
        {{MUST_NOT_COMPILE, 0, MUST_NOT_COMPILE}, 0, VK_ERROR_OUT_OF_DEVICE_MEMORY, {false, false, false}},
    };
    FOR_EACH(row, rows) {
        START(NAMING(CACHE_CONTROL));
        VkComputePipelineCreateInfo infos[3];
        for (uint32_t i = 0; i < 3; i++)
            infos[i] = compute_info(VK_NULL_HANDLE, row->flags[i] | OTHER_FLAGS);
        if (row->failing_call != NO_FAILURE)
            recorder_fail_at(row->failing_call, VK_ERROR_OUT_OF_DEVICE_MEMORY);
        VkPipeline pipelines[3];
        EXPECT(create(3, infos, pipelines), row->result);
        for (uint32_t i = 0; i < 3; i++)
            EXPECT(pipelines[i] != VK_NULL_HANDLE, row->is_made[i]);
        for (uint32_t i = 0; i < recorder_call_count(); i++)
            EXPECT(sent_at(i)->flags, OTHER_FLAGS);
        EXPECT(recorder_call_at(0)->count, row == rows ? 3 : 1);
        destroy(3, pipelines);
    }
}

TEST(a_derivative_finds_its_base_in_an_earlier_call)
{
    START({VULKAN(1)}, RAISED);
    VkComputePipelineCreateInfo infos[] = {compute_info(0, 0), compute_info(0, MUST_NOT_COMPILE),
                                           compute_info(0, DERIVED), compute_info(0, DERIVED)};
    infos[2].basePipelineIndex = 0;
    infos[3].basePipelineIndex = 1;
    VkPipeline pipelines[4];
    EXPECT(create(4, infos, pipelines), VK_PIPELINE_COMPILE_REQUIRED);
    EXPECT(sent_at(1)->flags, DERIVED);
    EXPECT(sent_at(1)->basePipelineHandle, pipelines[0]);
    EXPECT(sent_at(1)->basePipelineIndex, -1);
    EXPECT(sent_at(2)->flags, 0);
    destroy(4, pipelines);
}

TEST(the_flags_reach_only_a_driver_that_has_them)
{
    const VkPipelineCacheCreateInfo cache_info = {
        TYPE(PIPELINE_CACHE_CREATE_INFO), .flags = VK_PIPELINE_CACHE_CREATE_EXTERNALLY_SYNCHRONIZED_BIT};
    const VkComputePipelineCreateInfo info = compute_info(VK_NULL_HANDLE, MUST_NOT_COMPILE | EARLY);
    for (VkBool32 is_native = 0; is_native < 2; is_native++) {
        START({VULKAN(1), is_native ? CACHE_CONTROL : "",
               .features = POSED(FEATURES(PIPELINE_CREATION_CACHE_CONTROL_FEATURES,
                                          PipelineCreationCacheControlFeatures, NULL, is_native))},
              NAMING(CACHE_CONTROL));
        VkPipelineCache cache;
        VkPipeline pipeline;
        EXPECT_SUCCESS(vkCreatePipelineCache(rig.device, &cache_info, NULL, &cache));
        EXPECT(LAST_INFO(VkPipelineCacheCreateInfo, "vkCreatePipelineCache")->flags,
               is_native ? cache_info.flags : 0);
        EXPECT(create(1, &info, &pipeline), is_native ? VK_SUCCESS : VK_PIPELINE_COMPILE_REQUIRED);
        if (is_native)
            EXPECT(sent_at(1)->flags, info.flags);
        destroy(1, &pipeline);
        vkDestroyPipelineCache(rig.device, cache, NULL);
    }
}

TEST(feedback_is_written_as_not_valid)
{
    START(NAMING("VK_EXT_pipeline_creation_feedback " CACHE_CONTROL));
    VkPipelineCreationFeedback written[4];
    memset(written, 0xEE, sizeof(written));
    VkComputePipelineCreateInfo infos[] = {compute_info(0, 0), compute_info(0, MUST_NOT_COMPILE | EARLY),
                                           compute_info(0, 0)};
    infos[0].pNext =
        SEALED(VkPipelineCreationFeedbackCreateInfo, {TYPE(PIPELINE_CREATION_FEEDBACK_CREATE_INFO),
                                                      future_struct(NULL), &written[0], 2, &written[1]});
    infos[2].pNext =
        SEALED(VkPipelineCreationFeedbackCreateInfo,
               {TYPE(PIPELINE_CREATION_FEEDBACK_CREATE_INFO), NULL, &written[3], 0, (void *)GARBAGE});
    VkPipeline pipelines[3];
    EXPECT(create(3, infos, pipelines), VK_PIPELINE_COMPILE_REQUIRED);
    EXPECT_CHAIN(sent_at(0), RECORDER_STRUCTURE_TYPE_FUTURE);
    FOR_EACH(feedback, written)
        EXPECT(feedback->flags | feedback->duration, 0);
    destroy(3, pipelines);
}

TEST(so_is_that_of_a_pipeline_which_a_driver_with_feedback_never_sees)
{
    START({VULKAN(1), "VK_EXT_pipeline_creation_feedback"}, RAISED);
    VkPipelineCreationFeedback written[2];
    memset(written, 0xFF, sizeof(written));
    VkComputePipelineCreateInfo info = compute_info(0, MUST_NOT_COMPILE);
    info.pNext = SEALED(VkPipelineCreationFeedbackCreateInfo,
                        {TYPE(PIPELINE_CREATION_FEEDBACK_CREATE_INFO), NULL, &written[0], 1, &written[1]});
    VkPipeline pipeline;
    EXPECT(create(1, &info, &pipeline), VK_PIPELINE_COMPILE_REQUIRED);
    FOR_EACH(feedback, written)
        EXPECT(feedback->flags, 0);
}

TEST(the_other_kinds_of_pipeline_are_treated_alike)
{
    const char *const tracing = "VK_KHR_ray_tracing_pipeline VK_NV_ray_tracing";
    START({VULKAN(2), tracing}, .app_version = VULKAN(3), .provide = "vulkan_1_3");
    VkPipelineLayout layout = create_layout();
    VkPipeline pipelines[3];
    const VkGraphicsPipelineCreateInfo graphics = {
        TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        SEALED(VkPipelineRenderingCreateInfo, {TYPE(PIPELINE_RENDERING_CREATE_INFO)}), EARLY,
        .layout = layout, .renderPass = HANDLE(VkRenderPass, 1)};
    EXPECT_SUCCESS(vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 1, &graphics, NULL, &pipelines[0]));
    EXPECT(LAST_INFO(VkGraphicsPipelineCreateInfo, "vkCreateGraphicsPipelines")->flags, 0);
    EXPECT_NO_CHAIN(last_call("vkCreateGraphicsPipelines")->info);
    const VkRayTracingPipelineCreateInfoNV older = {TYPE(RAY_TRACING_PIPELINE_CREATE_INFO_NV), NULL, EARLY,
                                                    .layout = layout};
    EXPECT_SUCCESS(vkCreateRayTracingPipelinesNV(rig.device, VK_NULL_HANDLE, 1, &older, NULL, &pipelines[1]));
    EXPECT(LAST_INFO(VkRayTracingPipelineCreateInfoNV, "vkCreateRayTracingPipelinesNV")->flags, 0);
    const VkRayTracingPipelineCreateInfoKHR newer = {TYPE(RAY_TRACING_PIPELINE_CREATE_INFO_KHR), NULL, EARLY,
                                                     .layout = layout};
    EXPECT(vkCreateRayTracingPipelinesKHR(rig.device, HANDLE(VkDeferredOperationKHR, 9), VK_NULL_HANDLE, 1,
                                          &newer, NULL, &pipelines[2]),
           VK_OPERATION_NOT_DEFERRED_KHR);
    EXPECT(LAST_INFO(VkRayTracingPipelineCreateInfoKHR, "vkCreateRayTracingPipelinesKHR")->flags, 0);
    EXPECT(last_call("vkCreateRayTracingPipelinesKHR")->handle, 0);

    vkDestroyPipelineLayout(rig.device, layout, NULL);
    for (uint32_t i = 0; i < 3; i++) {
        destroy(1, &pipelines[i]);
        EXPECT(count_calls("vkDestroyPipelineLayout"), i == 2);
    }
}

TEST(a_call_that_needs_nothing_may_be_deferred)
{
    START({VULKAN(2), "VK_KHR_ray_tracing_pipeline"}, NAMING("VK_KHR_ray_tracing_pipeline " CACHE_CONTROL));
    const VkRayTracingPipelineCreateInfoKHR info = {TYPE(RAY_TRACING_PIPELINE_CREATE_INFO_KHR)};
    VkPipeline pipeline;
    EXPECT_SUCCESS(vkCreateRayTracingPipelinesKHR(rig.device, HANDLE(VkDeferredOperationKHR, 9),
                                                  VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    EXPECT(last_call("vkCreateRayTracingPipelinesKHR")->handle, 9);
    destroy(1, &pipeline);
}

/* Neither the version nor the extension needs the feature for that. */
TEST(a_layout_outlives_its_users)
{
    const struct setup setups[] = {{{VULKAN(1)}, RAISED}, {{VULKAN(1)}, NAMING("VK_KHR_maintenance4")}};
    FOR_EACH(setup, setups) {
        rig_start(setup);
        VkPipelineLayout layout = create_layout();
        const VkComputePipelineCreateInfo infos[] = {compute_info(layout, 0), compute_info(layout, 0)};
        const VkDescriptorUpdateTemplateCreateInfo template_info = push_template_info(layout);
        VkPipeline pipelines[2];
        VkDescriptorUpdateTemplate template;
        EXPECT_SUCCESS(create(2, infos, pipelines));
        EXPECT_SUCCESS(vkCreateDescriptorUpdateTemplate(rig.device, &template_info, NULL, &template));
        vkDestroyPipelineLayout(rig.device, layout, NULL);
        destroy(2, pipelines);
        EXPECT(count_calls("vkDestroyPipelineLayout"), 0);
        vkDestroyDescriptorUpdateTemplate(rig.device, template, NULL);
        EXPECT(last_call("vkDestroyPipelineLayout")->handle, layout);
    }
}

TEST(a_layout_without_users_goes_at_once)
{
    START({VULKAN(1)}, RAISED);
    VkPipelineLayout layout = create_layout();
    const VkComputePipelineCreateInfo info = compute_info(layout, 0);
    VkPipeline pipeline;
    EXPECT_SUCCESS(create(1, &info, &pipeline));
    destroy(1, &pipeline);
    recorder_fail_next("vkCreateComputePipelines", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT(create(1, &info, &pipeline), VK_ERROR_OUT_OF_DEVICE_MEMORY);
    /* A template for sets ignores its layout. */
    VkDescriptorUpdateTemplateCreateInfo template_info = push_template_info(layout);
    template_info.templateType = VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET;
    VkDescriptorUpdateTemplate template;
    EXPECT_SUCCESS(vkCreateDescriptorUpdateTemplate(rig.device, &template_info, NULL, &template));
    EXPECT(count_calls("vkDestroyPipelineLayout"), 0);
    vkDestroyPipelineLayout(rig.device, layout, NULL);
    EXPECT(last_call("vkDestroyPipelineLayout")->handle, layout);
    vkDestroyDescriptorUpdateTemplate(rig.device, template, NULL);
}

RUN_TESTS(CASE(the_two_flags_get_their_results_and_all_others_arrive),
          CASE(a_derivative_finds_its_base_in_an_earlier_call),
          CASE(the_flags_reach_only_a_driver_that_has_them), CASE(feedback_is_written_as_not_valid),
          CASE(so_is_that_of_a_pipeline_which_a_driver_with_feedback_never_sees),
          CASE(the_other_kinds_of_pipeline_are_treated_alike),
          CASE(a_call_that_needs_nothing_may_be_deferred), CASE(a_layout_outlives_its_users),
          CASE(a_layout_without_users_goes_at_once))
