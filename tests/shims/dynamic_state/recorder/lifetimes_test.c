/* The objects that variants are made from, the pipeline cache, and memory. */
#include "ledger.h"
#include "pipelines.h"

static void compile_variant(VkPipeline pipeline, uint32_t cull_mode)
{
    bind_pipeline(pipeline);
    set(CULL_MODE, cull_mode);
    EXPECT(DRAWN(CULL_MODE), cull_mode);
}

TEST(ingredients_last_as_long_as_a_pipeline_needs_them)
{
    START_EMULATING();
    const int before = recorder_live_objects();
    struct ingredients own = create_ingredients();
    VkDescriptorSetLayout sets[2] = {0};
    EXPECT_SUCCESS(vkCreateDescriptorSetLayout(
        rig.device, &(VkDescriptorSetLayoutCreateInfo){TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO)}, NULL,
        &sets[1]));
    vkDestroyPipelineLayout(rig.device, own.layout, NULL);
    EXPECT(last_call("vkDestroyPipelineLayout")->handle, NUMBER(own.layout));
    EXPECT_SUCCESS(vkCreatePipelineLayout(
        rig.device,
        &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO), .setLayoutCount = 2, sets}, NULL,
        &own.layout));
    struct blueprint blueprint;
    draw_up(&blueprint, &own, ONLY(CULL_MODE), &usual);
    VkPipeline first = create_from(&blueprint), second = create_from(&blueprint);

    const uint32_t calls = recorder_call_count();
    vkDestroyDescriptorSetLayout(rig.device, sets[1], NULL);
    destroy_ingredients(&own);
    EXPECT(recorder_call_count(), calls);
    vkDestroyPipeline(rig.device, first, NULL);
    EXPECT_LAST_CALLS("CreateGraphicsPipelines", "DestroyPipeline", "DestroyPipelineCache");
    compile_variant(second, VK_CULL_MODE_BACK_BIT);
    vkDestroyPipeline(rig.device, second, NULL);
    EXPECT_LAST_CALLS("DestroyPipeline", "DestroyPipeline", "DestroyShaderModule", "DestroyShaderModule",
                      "DestroyRenderPass", "DestroyPipelineLayout", "DestroyDescriptorSetLayout",
                      "DestroyPipelineCache");
    EXPECT(recorder_live_objects(), before);
}

static VkSampler create_sampler(const void *chain)
{
    VkSampler sampler;
    EXPECT_SUCCESS(vkCreateSampler(rig.device, &(VkSamplerCreateInfo){TYPE(SAMPLER_CREATE_INFO), chain}, NULL,
                                   &sampler));
    return sampler;
}

TEST(immutable_samplers_and_their_conversions_last_as_long_as_the_pipeline)
{
    START_EMULATING();
    const int before = recorder_live_objects();
    VkSamplerYcbcrConversionInfo converting = {TYPE(SAMPLER_YCBCR_CONVERSION_INFO)};
    EXPECT_SUCCESS(vkCreateSamplerYcbcrConversion(
        rig.device, &(VkSamplerYcbcrConversionCreateInfo){TYPE(SAMPLER_YCBCR_CONVERSION_CREATE_INFO)}, NULL,
        &converting.conversion));
    const VkSampler samplers[] = {create_sampler(NULL), create_sampler(NULL), create_sampler(&converting)};
    const VkDescriptorSetLayoutBinding bindings[] = {
        {0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, .pImmutableSamplers = GARBAGE},
        {1, VK_DESCRIPTOR_TYPE_SAMPLER, 2, .pImmutableSamplers = samplers},
        {2, VK_DESCRIPTOR_TYPE_SAMPLER, 0, .pImmutableSamplers = GARBAGE},
        {3, VK_DESCRIPTOR_TYPE_SAMPLER, 4},
        {4, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, .pImmutableSamplers = samplers + 2}};
    const VkDescriptorSetLayoutCreateInfo set_info = {TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO),
                                                      .bindingCount = LENGTH(bindings), bindings};
    VkDescriptorSetLayout set_layout;
    EXPECT_SUCCESS(vkCreateDescriptorSetLayout(rig.device, &set_info, NULL, &set_layout));
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ONLY(CULL_MODE), &usual);
    EXPECT_SUCCESS(vkCreatePipelineLayout(
        rig.device,
        &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO), .setLayoutCount = 1, &set_layout},
        NULL, &blueprint.info.layout));
    VkPipeline pipeline = create_from(&blueprint);

    vkDestroySampler(rig.device, create_sampler(&converting), NULL);
    EXPECT_LAST_CALLS("CreateSampler", "DestroySampler");
    const uint32_t calls = recorder_call_count();
    vkDestroyPipelineLayout(rig.device, blueprint.info.layout, NULL);
    vkDestroyDescriptorSetLayout(rig.device, set_layout, NULL);
    FOR_EACH(sampler, samplers)
        vkDestroySampler(rig.device, *sampler, NULL);
    vkDestroySamplerYcbcrConversion(rig.device, converting.conversion, NULL);
    EXPECT(recorder_call_count(), calls);

    compile_variant(pipeline, VK_CULL_MODE_BACK_BIT);
    vkDestroyPipeline(rig.device, pipeline, NULL);
    EXPECT_LAST_CALLS("DestroyDescriptorSetLayout", "DestroySampler", "DestroySampler", "DestroySampler",
                      "DestroySamplerYcbcrConversion", "DestroyPipelineCache");
    EXPECT(recorder_live_objects(), before);
}

TEST(nothing_waits_for_a_static_or_a_destroyed_pipeline)
{
    START_EMULATING();
    create_pipeline(0, &usual);
    EXPECT(last_call(CREATE_PIPELINES)->handle, 0);
    const int live = recorder_live_objects();
    vkDestroyPipeline(rig.device, create_pipeline(ALL_STATES, &usual), NULL);
    EXPECT(recorder_live_objects(), live);
    destroy_ingredients(&ingredients);
    EXPECT(recorder_live_objects(), live - 4);
    destroy_ingredients(&(struct ingredients){0});
    vkDestroyPipeline(rig.device, VK_NULL_HANDLE, NULL);
    EXPECT(recorder_live_objects(), live - 4);
}

TEST(variants_use_the_applications_cache_even_after_its_destruction)
{
    START_EMULATING();
    /* A draw may come on any thread, so the driver must guard the cache. */
    VkPipelineCache cache = create_cache(VK_PIPELINE_CACHE_CREATE_EXTERNALLY_SYNCHRONIZED_BIT);
    EXPECT(LAST_INFO(VkPipelineCacheCreateInfo, "vkCreatePipelineCache")->flags, 0);
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ONLY(CULL_MODE), &usual);
    VkPipeline pipeline;
    EXPECT_SUCCESS(try_pipeline(&blueprint, cache, &pipeline));
    EXPECT(last_call(CREATE_PIPELINES)->handle, NUMBER(cache));
    compile_variant(pipeline, VK_CULL_MODE_FRONT_BIT);
    EXPECT(newest_call(CREATE_PIPELINES)->handle, NUMBER(cache));

    VkPipelineCache gathered = create_cache(0);
    EXPECT_SUCCESS(vkMergePipelineCaches(rig.device, gathered, 1, &cache));
    EXPECT_VALUES("vkMergePipelineCaches", 1, NUMBER(cache));
    EXPECT(last_call("vkMergePipelineCaches")->handle, NUMBER(gathered));

    vkDestroyPipelineCache(rig.device, cache, NULL);
    compile_variant(pipeline, VK_CULL_MODE_BACK_BIT);
    EXPECT(newest_call(CREATE_PIPELINES)->handle, NUMBER(cache));
    EXPECT(count_calls("vkDestroyPipelineCache"), 0);
    vkDestroyPipeline(rig.device, pipeline, NULL);
    EXPECT(last_call("vkDestroyPipelineCache")->handle, NUMBER(cache));
}

TEST(without_a_cache_the_variants_share_one_of_their_own)
{
    START_EMULATING();
    VkPipeline pipeline = create_pipeline(ONLY(CULL_MODE), &usual);
    const uint64_t cache = last_call(CREATE_PIPELINES)->handle;
    assert_true(cache != 0);
    compile_variant(pipeline, VK_CULL_MODE_FRONT_BIT);
    EXPECT(newest_call(CREATE_PIPELINES)->handle, cache);
    vkDestroyPipeline(rig.device, pipeline, NULL);
    EXPECT(last_call("vkDestroyPipelineCache")->handle, cache);
}

TEST(pipelines_with_one_handle_are_told_apart)
{
    const uint32_t rows[][2] = {
        {0, ONLY(CULL_MODE)}, {ONLY(CULL_MODE), 0}, {ONLY(CULL_MODE), ONLY(FRONT_FACE)}, {0, 0}};
    FOR_EACH(row, rows) {
        START_EMULATING();
        VkPipelineCache cache = create_cache(0);
        const int live = recorder_live_objects();
        VkPipeline twins[2];
        struct blueprint blueprint;
        for (unsigned i = 0; i < 2; i++) {
            draw_up(&blueprint, &ingredients, (*row)[i], &usual);
            if (i)
                recorder_repeat_handle(NUMBER(twins[0]));
            EXPECT_SUCCESS(try_pipeline(&blueprint, cache, &twins[i]));
        }
        blueprint.info.basePipelineHandle = twins[1];
        VkPipeline derived = create_from(&blueprint);
        EXPECT(info_of(NUMBER(derived))->basePipelineHandle, twins[0]);
        vkDestroyPipeline(rig.device, derived, NULL);
        for (unsigned i = 0; i < 2; i++) {
            set_states(rig.cmd, ALL_STATES, &other);
            bind_pipeline(twins[i]);
            for (enum state face = CULL_MODE; face <= FRONT_FACE; face++)
                EXPECT(DRAWN(face), ((*row)[i] & ONLY(face) ? &other : &usual)->of[face]);
            vkDestroyPipeline(rig.device, twins[i], NULL);
        }
        EXPECT(recorder_live_objects(), live);
    }
}

TEST(an_ingredient_with_a_shared_handle_is_destroyed_twice)
{
    START_EMULATING();
    VkPipeline pipeline = create_pipeline(ONLY(CULL_MODE), &usual);
    recorder_repeat_handle(NUMBER(ingredients.render_pass));
    VkRenderPass twin = create_two_subpasses(0, 0);
    vkDestroyRenderPass(rig.device, ingredients.render_pass, NULL);
    vkDestroyRenderPass(rig.device, twin, NULL);
    EXPECT(count_calls("vkDestroyRenderPass"), 1);
    vkDestroyPipeline(rig.device, pipeline, NULL);
    EXPECT(count_calls("vkDestroyRenderPass"), 2);
}

TEST(an_allocator_is_used_only_by_the_calls_that_are_given_it)
{
    START_EMULATING();
    struct ledger of_pipeline = {0}, of_layout = {0};
    const VkAllocationCallbacks callbacks[] = {ledger_callbacks(&of_pipeline), ledger_callbacks(&of_layout)};
    struct blueprint blueprint;
    draw_up(&blueprint, &ingredients, ONLY(CULL_MODE), &usual);
    EXPECT_SUCCESS(vkCreatePipelineLayout(rig.device,
                                          &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO)},
                                          &callbacks[1], &blueprint.info.layout));
    assert_null(last_call("vkCreatePipelineLayout")->allocator);
    VkPipeline pipeline;
    EXPECT_SUCCESS(
        vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 1, &blueprint.info, callbacks, &pipeline));
    assert_ptr_equal(last_call(CREATE_PIPELINES)->allocator, callbacks);
    vkDestroyPipelineLayout(rig.device, blueprint.info.layout, &callbacks[1]);

    const size_t attempts = of_pipeline.attempts;
    assert_true(of_pipeline.live_blocks > 0);
    compile_variant(pipeline, VK_CULL_MODE_FRONT_BIT);
    assert_null(newest_call(CREATE_PIPELINES)->allocator);
    EXPECT(of_pipeline.attempts, attempts);

    recorder_clear();
    vkDestroyPipeline(rig.device, pipeline, callbacks);
    EXPECT(count_calls("vkDestroyPipeline"), 2);
    for (uint32_t i = 0; i < recorder_call_count(); i++)
        EXPECT_POINTER(recorder_call_at(i)->allocator,
                       recorder_call_at(i)->handle == NUMBER(pipeline) ? callbacks : NULL);
    EXPECT(of_pipeline.live_blocks, 0);
    EXPECT(of_layout.attempts, 0);
}

TEST(the_device_frees_the_memory_of_what_the_application_leaves)
{
    struct ledger heap = {0};
    const VkAllocationCallbacks callbacks = ledger_callbacks(&heap);
    START_OVER("", .allocator = &callbacks);
    create_pipeline(0, &usual);
    compile_variant(create_pipeline(ONLY(CULL_MODE), &usual), VK_CULL_MODE_FRONT_BIT);
    vkDestroyShaderModule(rig.device, ingredients.vertex, NULL);
    rig_close(&rig);
    EXPECT(heap.live_blocks, 0);
}

RUN_TESTS(CASE(ingredients_last_as_long_as_a_pipeline_needs_them),
          CASE(immutable_samplers_and_their_conversions_last_as_long_as_the_pipeline),
          CASE(nothing_waits_for_a_static_or_a_destroyed_pipeline),
          CASE(variants_use_the_applications_cache_even_after_its_destruction),
          CASE(without_a_cache_the_variants_share_one_of_their_own),
          CASE(pipelines_with_one_handle_are_told_apart),
          CASE(an_ingredient_with_a_shared_handle_is_destroyed_twice),
          CASE(an_allocator_is_used_only_by_the_calls_that_are_given_it),
          CASE(the_device_frees_the_memory_of_what_the_application_leaves))
