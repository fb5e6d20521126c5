/* Each way in which code can come, and what reaches the driver from it. */
#include <stdio.h>
#include <unistd.h>

#include "ledger.h"
#include "modules.h"

#define INLINE_CODE "VK_KHR_maintenance5 VK_KHR_ray_tracing_pipeline VK_NV_ray_tracing"
#define OLD CODE(3, SHADER)
#define NEW CODE(6, SHADER)
#define IMPOSSIBLE CODE(6, DOT_PRODUCT)
#define STAGE_OF(chain)                                                 \
    {                                                                   \
        TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), chain, .pName = "main" \
    }

/* Of each stage in the last call: its chained code, which is gone by now, and that code's minor version. */
static struct {
    uint32_t count, minors[4];
    const void *infos, *codes[4];
    uint64_t operation;
} seen;

static void note_stages(const VkPipelineShaderStageCreateInfo *stages, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++, seen.count++) {
        const VkShaderModuleCreateInfo *code =
            CHAINED(VkShaderModuleCreateInfo, &stages[i], SHADER_MODULE_CREATE_INFO);
        seen.codes[seen.count] = code ? code->pCode : NULL;
        seen.minors[seen.count] = code ? minor_version_of(code) : 0;
    }
}

static void note_graphics(const VkGraphicsPipelineCreateInfo *info)
{
    const VkGraphicsPipelineShaderGroupsCreateInfoNV *grouped = CHAINED(
        VkGraphicsPipelineShaderGroupsCreateInfoNV, info, GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV);
    if (!info->pNext)
        note_stages(info->pStages, info->stageCount);
    for (uint32_t i = 0; grouped && i < grouped->groupCount; i++)
        note_stages(grouped->pGroups[i].pStages, grouped->pGroups[i].stageCount);
}

static void observe(const struct recorder_call *call)
{
    memset(&seen, 0, sizeof(seen));
    seen.infos = call->info;
    seen.operation = call->handle;
    const VkGraphicsPipelineCreateInfo *graphics = call->info;
    const VkComputePipelineCreateInfo *compute = call->info;
    const VkRayTracingPipelineCreateInfoKHR *rays = call->info;
    const VkRayTracingPipelineCreateInfoNV *older_rays = call->info;
    for (uint32_t i = 0; i < call->count; i++) {
        if (strcmp(call->name, "vkCreateGraphicsPipelines") == 0)
            note_graphics(&graphics[i]);
        else if (strcmp(call->name, "vkCreateComputePipelines") == 0)
            note_stages(&compute[i].stage, 1);
        else if (strcmp(call->name, "vkCreateRayTracingPipelinesKHR") == 0)
            note_stages(rays[i].pStages, rays[i].stageCount);
        else if (strcmp(call->name, "vkCreateRayTracingPipelinesNV") == 0)
            note_stages(older_rays[i].pStages, older_rays[i].stageCount);
    }
}

static void start_observing(void)
{
    START_RAISED(2, INLINE_CODE, .extensions = NULL);
    recorder_observe(observe);
}

static VkResult create_compute(const void *first, const void *second, const VkAllocationCallbacks *callbacks)
{
    const VkComputePipelineCreateInfo *infos =
        SEALED(VkComputePipelineCreateInfo, {TYPE(COMPUTE_PIPELINE_CREATE_INFO), .stage = STAGE_OF(first)},
               {TYPE(COMPUTE_PIPELINE_CREATE_INFO), .stage = STAGE_OF(second)});
    VkPipeline pipelines[] = {HANDLE(VkPipeline, 1), HANDLE(VkPipeline, 1)};
    VkResult result = vkCreateComputePipelines(rig.device, VK_NULL_HANDLE, 2, infos, callbacks, pipelines);
    EXPECT(pipelines[0] != VK_NULL_HANDLE, result == VK_SUCCESS);
    EXPECT(pipelines[1] != VK_NULL_HANDLE, result == VK_SUCCESS);
    return result;
}

TEST(a_module_that_needs_nothing_is_passed_on_itself)
{
    start_observing();
    const VkShaderModuleCreateInfo *code = OLD;
    VkShaderModule module;
    EXPECT_SUCCESS(vkCreateShaderModule(rig.device, code, NULL, &module));
    EXPECT_POINTER(seen.infos, code);
}

TEST(a_lowered_module_keeps_its_chain_and_its_result)
{
    START_RAISED(2, "", .extensions = NULL);
    VkShaderModuleCreateInfo code = *NEW;
    code.pNext = future_struct(NULL);
    expect_future_struct(sent_for(&code));
    recorder_fail_next("vkCreateShaderModule", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT(vkCreateShaderModule(rig.device, &code, NULL, &(VkShaderModule){0}),
           VK_ERROR_OUT_OF_DEVICE_MEMORY);
}

TEST(a_refusal_is_one_line_with_the_instruction)
{
    harness_set_variable("VK_COMPAT_SYNCHRONIZATION2_LOG", "error");
    START_RAISED(1, "", .extensions = NULL);
    FILE *log = tmpfile();
    const int terminal = dup(STDERR_FILENO);
    dup2(fileno(log), STDERR_FILENO);
    const VkResult result =
        vkCreateShaderModule(rig.device, CODE(4, 5 << 16 | 403, 1, 2, 3, 3), NULL, &(VkShaderModule){0});
    dup2(terminal, STDERR_FILENO);
    close(terminal);
    char text[256] = "";
    rewind(log);
    assert_int_not_equal(fread(text, 1, sizeof(text) - 1, log), 0);
    fclose(log);
    EXPECT(result, VK_ERROR_INVALID_SHADER_NV);
    assert_string_equal(text, "sync2-compat: error: vkCreateShaderModule: cannot lower a shader for this "
                              "driver: OpPtrDiff needs SPIR-V 1.4\n");
}

TEST(an_identifier_is_that_of_the_lowered_code)
{
    /* Where dynamic state is emulated, identifiers are hidden. */
    const void *states = FEATURES(EXTENDED_DYNAMIC_STATE_FEATURES_EXT, ExtendedDynamicStateFeaturesEXT,
                                  (void *)FEATURES(EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT,
                                                   ExtendedDynamicState2FeaturesEXT, NULL, VK_TRUE),
                                  VK_TRUE);
    START(.gpu =
              {VULKAN(2),
               "VK_EXT_shader_module_identifier VK_EXT_extended_dynamic_state VK_EXT_extended_dynamic_state2",
               .features = FEATURES(FEATURES_2, Features2, (void *)states)},
          .app_version = VULKAN(3), .provide = "vulkan_1_3", .request = REQUEST_NOTHING);
    VkShaderModuleIdentifierEXT identifier = {TYPE(SHADER_MODULE_IDENTIFIER_EXT)};
    vkGetShaderModuleCreateInfoIdentifierEXT(rig.device, NEW, &identifier);
    EXPECT(minor_version_of(last_call("vkGetShaderModuleCreateInfoIdentifierEXT")->info), 5);
    EXPECT(identifier.identifierSize, 1);
    vkGetShaderModuleCreateInfoIdentifierEXT(rig.device, IMPOSSIBLE, &identifier);
    EXPECT(identifier.identifierSize, 0);
}

TEST(code_chained_to_a_graphics_stage_is_lowered)
{
    start_observing();
    const VkShaderModuleCreateInfo *old = OLD;
    const void *behind = SEALED(VkDebugUtilsObjectNameInfoEXT, {TYPE(DEBUG_UTILS_OBJECT_NAME_INFO_EXT), NEW});
    const VkGraphicsPipelineCreateInfo *infos = SEALED(
        VkGraphicsPipelineCreateInfo,
        {TYPE(GRAPHICS_PIPELINE_CREATE_INFO), .stageCount = 3,
         .pStages = SEALED(VkPipelineShaderStageCreateInfo, STAGE_OF(old), STAGE_OF(behind), STAGE_OF(NULL))},
        {TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
         SEALED(VkGraphicsPipelineLibraryCreateInfoEXT,
                {TYPE(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT), NULL,
                 VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT}),
         .stageCount = 2, .pStages = GARBAGE});
    EXPECT_SUCCESS(vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 2, infos, NULL, (VkPipeline[2]){0}));
    EXPECT(seen.count, 3);
    EXPECT_POINTER(seen.codes[0], old->pCode);
    EXPECT(seen.minors[1], 5);
}

TEST(code_in_the_stages_of_nv_extensions_is_lowered)
{
    start_observing();
    const VkPipelineShaderStageCreateInfo *stages =
        SEALED(VkPipelineShaderStageCreateInfo, STAGE_OF(OLD), STAGE_OF(NEW));
    const void *groups = SEALED(
        VkGraphicsPipelineShaderGroupsCreateInfoNV,
        {TYPE(GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV), .groupCount = 1,
         .pGroups = SEALED(VkGraphicsShaderGroupCreateInfoNV, {TYPE(GRAPHICS_SHADER_GROUP_CREATE_INFO_NV),
                                                               .stageCount = 2, .pStages = stages})});
    const VkGraphicsPipelineCreateInfo *graphics =
        SEALED(VkGraphicsPipelineCreateInfo, {TYPE(GRAPHICS_PIPELINE_CREATE_INFO), groups});
    EXPECT_SUCCESS(
        vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 1, graphics, NULL, &(VkPipeline){0}));
    EXPECT(seen.minors[1], 5);

    const VkRayTracingPipelineCreateInfoNV *rays =
        SEALED(VkRayTracingPipelineCreateInfoNV,
               {TYPE(RAY_TRACING_PIPELINE_CREATE_INFO_NV), .stageCount = 2, .pStages = stages});
    EXPECT_SUCCESS(
        vkCreateRayTracingPipelinesNV(rig.device, VK_NULL_HANDLE, 1, rays, NULL, &(VkPipeline){0}));
    EXPECT(seen.minors[1], 5);
}

TEST(a_refused_stage_fails_the_call)
{
    start_observing();
    EXPECT_SUCCESS(create_compute(OLD, NEW, NULL));
    EXPECT(seen.minors[1], 5);
    EXPECT(create_compute(IMPOSSIBLE, NEW, NULL), VK_ERROR_INVALID_SHADER_NV);
    EXPECT(create_compute(OLD, future_struct(NEW), NULL), VK_ERROR_INVALID_SHADER_NV);
    EXPECT_SUCCESS(create_compute(OLD, future_struct(OLD), NULL));
}

TEST(only_unchanged_ray_tracing_pipelines_are_deferred)
{
    /* Where the layer provides maintenance4, that alone keeps every call from being deferred. */
    START(.gpu = {VULKAN(2), INLINE_CODE " VK_KHR_maintenance4", .features = POSED(MAINTENANCE_4)},
          .app_version = VULKAN(3), .provide = "vulkan_1_3", .request = REQUEST_NOTHING);
    recorder_observe(observe);
    for (uint32_t minor = 5; minor <= 6; minor++) {
        const VkRayTracingPipelineCreateInfoKHR *info =
            SEALED(VkRayTracingPipelineCreateInfoKHR,
                   {TYPE(RAY_TRACING_PIPELINE_CREATE_INFO_KHR), .stageCount = 1,
                    .pStages = SEALED(VkPipelineShaderStageCreateInfo, STAGE_OF(CODE(minor, SHADER)))});
        EXPECT(vkCreateRayTracingPipelinesKHR(rig.device, HANDLE(VkDeferredOperationKHR, 7), VK_NULL_HANDLE,
                                              1, info, NULL, &(VkPipeline){0}),
               minor == 5 ? VK_SUCCESS : VK_OPERATION_NOT_DEFERRED_KHR);
        EXPECT(seen.minors[0], 5);
        EXPECT(seen.operation, minor == 5 ? 7 : 0);
        EXPECT(seen.infos == info, minor == 5);
    }
}

TEST(ray_tracing_refuses_with_a_code_of_its_own)
{
    start_observing();
    const VkRayTracingPipelineCreateInfoKHR *info =
        SEALED(VkRayTracingPipelineCreateInfoKHR,
               {TYPE(RAY_TRACING_PIPELINE_CREATE_INFO_KHR), .stageCount = 1,
                .pStages = SEALED(VkPipelineShaderStageCreateInfo, STAGE_OF(IMPOSSIBLE))});
    VkPipeline pipeline = HANDLE(VkPipeline, 1);
    EXPECT(
        vkCreateRayTracingPipelinesKHR(rig.device, VK_NULL_HANDLE, VK_NULL_HANDLE, 1, info, NULL, &pipeline),
        VK_ERROR_UNKNOWN);
    EXPECT(pipeline == VK_NULL_HANDLE, true);
}

TEST(memory_is_the_callers_and_may_run_out)
{
    start_observing();
    /* Longer than the room that the shim has on the stack. */
    uint32_t words[1024] = {0x07230203, 0x10600, 0, 1, 0};
    for (size_t i = 5; i < LENGTH(words); i++)
        words[i] = 1 << 16;
    const VkShaderModuleCreateInfo *code = sealed_code(words, sizeof(words));
    for (int as_module = 0; as_module < 2; as_module++) {
        VkResult result;
        size_t attempt = 0;
        do {
            struct ledger heap = {0};
            const VkAllocationCallbacks callbacks = ledger_callbacks(&heap);
            ledger_refuse(&heap, attempt++, 1);
            result = as_module ? vkCreateShaderModule(rig.device, code, &callbacks, &(VkShaderModule){0})
                               : create_compute(code, code, &callbacks);
            EXPECT(result, heap.refusals ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS);
            EXPECT(heap.live_blocks, 0);
        } while (result != VK_SUCCESS);
        assert_true(attempt > 2);
    }
}

RUN_TESTS(CASE(a_module_that_needs_nothing_is_passed_on_itself),
          CASE(a_lowered_module_keeps_its_chain_and_its_result),
          CASE(a_refusal_is_one_line_with_the_instruction), CASE(an_identifier_is_that_of_the_lowered_code),
          CASE(code_chained_to_a_graphics_stage_is_lowered),
          CASE(code_in_the_stages_of_nv_extensions_is_lowered), CASE(a_refused_stage_fails_the_call),
          CASE(only_unchanged_ray_tracing_pipelines_are_deferred),
          CASE(ray_tracing_refuses_with_a_code_of_its_own), CASE(memory_is_the_callers_and_may_run_out))
