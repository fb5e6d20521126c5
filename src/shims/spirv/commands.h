/* The commands that can be given SPIR-V. */
#ifndef SYNC2_SPIRV_COMMANDS_H
#define SYNC2_SPIRV_COMMANDS_H

#include "layer/shim.h"

#define HOOK_NAME(name) sync2_spirv_##name

#define LOWERS_VERSION OWN_ROLE(0)
#define PROVIDES_LOCAL_SIZE_ID OWN_ROLE(1)
/* The device lets a pipeline's stage chain its code in place of a module. */
#define LOWERS_STAGES OWN_ROLE(2)

#define PIPELINES_HOOK(HOOK, name, Info)                                             \
    HOOK(name, , INTERCEPT, LOWERS_STAGES, VkResult,                                 \
         (VkDevice handle, VkPipelineCache cache, uint32_t count, const Info *infos, \
          const VkAllocationCallbacks *callbacks, VkPipeline *pipelines),            \
         (handle, cache, count, infos, callbacks, pipelines))

#define DEVICE_COMMANDS(HOOK, CALL)                                                                        \
    CREATE_HOOK(HOOK, CreateShaderModule, , INTERCEPT, ANY_ROLE, VkShaderModuleCreateInfo, VkShaderModule) \
    HOOK(GetShaderModuleCreateInfoIdentifierEXT, , INTERCEPT, ANY_ROLE, void,                              \
         (VkDevice handle, const VkShaderModuleCreateInfo *info, VkShaderModuleIdentifierEXT *identifier), \
         (handle, info, identifier))                                                                       \
    PIPELINES_HOOK(HOOK, CreateGraphicsPipelines, VkGraphicsPipelineCreateInfo)                            \
    PIPELINES_HOOK(HOOK, CreateComputePipelines, VkComputePipelineCreateInfo)                              \
    PIPELINES_HOOK(HOOK, CreateRayTracingPipelinesNV, VkRayTracingPipelineCreateInfoNV)                    \
    HOOK(CreateRayTracingPipelinesKHR, , INTERCEPT, LOWERS_STAGES, VkResult,                               \
         (VkDevice handle, VkDeferredOperationKHR operation, VkPipelineCache cache, uint32_t count,        \
          const VkRayTracingPipelineCreateInfoKHR *infos, const VkAllocationCallbacks *callbacks,          \
          VkPipeline *pipelines),                                                                          \
         (handle, operation, cache, count, infos, callbacks, pipelines))

DECLARE_COMMANDS(spirv_commands, DEVICE_COMMANDS);

#endif
