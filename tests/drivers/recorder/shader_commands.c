/* Shader modules, and the commands beside the ordinary pipelines that can be given code. */
#include "objects.h"
#include "shapes.h"

PLAIN_OBJECT(ShaderModule)

COMMAND(void)
get_identifier(VkDevice device, const VkShaderModuleCreateInfo *info, VkShaderModuleIdentifierEXT *identifier)
{
    (void)RECORD_INFO(GetShaderModuleCreateInfoIdentifierEXT, device, info, .count = 1);
    identifier->identifierSize = 1;
}

static VkResult give_pipelines(VkResult result, uint32_t count, VkPipeline *pipelines)
{
    for (uint32_t i = 0; i < count; i++)
        pipelines[i] = RECORDER_HANDLE(VkPipeline, result ? 0 : recorder_acquire_handle(NULL));
    return result;
}

COMMAND(VkResult)
create_ray_tracing(VkDevice device, VkDeferredOperationKHR operation, VkPipelineCache cache, uint32_t count,
                   const VkRayTracingPipelineCreateInfoKHR *infos, const VkAllocationCallbacks *allocator,
                   VkPipeline *pipelines)
{
    VkResult result = RECORD_INFO(CreateRayTracingPipelinesKHR, device, infos, .count = count,
                                  .handle = RECORDER_NUMBER(operation));
    return give_pipelines(result, count, pipelines);
}

COMMAND(VkResult)
create_ray_tracing_nv(VkDevice device, VkPipelineCache cache, uint32_t count,
                      const VkRayTracingPipelineCreateInfoNV *infos, const VkAllocationCallbacks *allocator,
                      VkPipeline *pipelines)
{
    VkResult result = RECORD_INFO(CreateRayTracingPipelinesNV, device, infos, .count = count);
    return give_pipelines(result, count, pipelines);
}

const struct shape recorder_shader_shapes[] = {
    SHAPE(SHADER_MODULE_CREATE_INFO, VkShaderModuleCreateInfo,
          {MEMBER_PLAIN, offsetof(VkShaderModuleCreateInfo, pCode), 1,
           offsetof(VkShaderModuleCreateInfo, codeSize)}),
    FEATURES(SHADER_DEMOTE_TO_HELPER_INVOCATION_FEATURES, ShaderDemoteToHelperInvocationFeatures),
    FEATURES(SHADER_TERMINATE_INVOCATION_FEATURES, ShaderTerminateInvocationFeatures),
    {0},
};

const struct command recorder_shader_commands[] = {
    OBJECT_COMMANDS(ShaderModule),
    EXTENSION(GetShaderModuleCreateInfoIdentifierEXT, get_identifier, "VK_EXT_shader_module_identifier"),
    EXTENSION(CreateRayTracingPipelinesKHR, create_ray_tracing, "VK_KHR_ray_tracing_pipeline"),
    EXTENSION(CreateRayTracingPipelinesNV, create_ray_tracing_nv, "VK_NV_ray_tracing"),
    {0},
};
