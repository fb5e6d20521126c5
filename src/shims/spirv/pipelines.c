/* Code that is chained to a pipeline's stage, as graphics pipeline libraries and maintenance5 allow. */
#include "shims/spirv/device.h"
#include "support/chain.h"
#include "support/log.h"

#define STACK_BYTES 2048
#define CODE VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO
#define GROUPS VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV

/* One call's copies. After a failure, the steps below do nothing. */
struct batch {
    const struct spirv_device *device;
    const char *command;
    struct scratch *scratch;
    VkResult result;
    uint32_t changed; /* How many stages. */
};

#define BATCH(name, handle, callbacks, command)                                                           \
    struct allocator name##_allocator = sync2_allocator_choose(callbacks, &device_of(handle)->allocator); \
    SCRATCH(name##_scratch, STACK_BYTES, &name##_allocator);                                              \
    struct batch name = {spirv_device_of(handle), command, &name##_scratch, VK_SUCCESS, 0}

static void *edit_chain(struct batch *batch, const void **chain, VkStructureType type)
{
    void *edited = sync2_chain_edit(batch->scratch, chain, type);
    if (!edited && !batch->scratch->exhausted) {
        sync2_log(batch->device->base->settings.log, LOG_LEVEL_ERROR,
                  "%s: cannot lower a shader that is chained behind a struct of unknown size",
                  batch->command);
        batch->result = ERROR_REFUSED;
    }
    return edited;
}

static void lower_stage(struct batch *batch, VkPipelineShaderStageCreateInfo *stage)
{
    const VkShaderModuleCreateInfo *given = stage->module ? NULL : sync2_chain_find(stage->pNext, CODE);
    if (!given || batch->result != VK_SUCCESS)
        return;
    VkShaderModuleCreateInfo code = *given;
    uint32_t *lowered;
    batch->result =
        sync2_spirv_lower_code(batch->device, batch->command, batch->scratch->allocator, &code, &lowered);
    if (!lowered)
        return;
    VkShaderModuleCreateInfo *edited = edit_chain(batch, &stage->pNext, CODE);
    if (edited) {
        edited->pCode = sync2_scratch_copy(batch->scratch, lowered, code.codeSize);
        edited->codeSize = code.codeSize;
        batch->changed++;
    }
    sync2_free(batch->scratch->allocator, lowered);
}

static void lower_stages(struct batch *batch, const VkPipelineShaderStageCreateInfo **stages, uint32_t count)
{
    VkPipelineShaderStageCreateInfo *copies =
        SCRATCH_COPY(batch->scratch, VkPipelineShaderStageCreateInfo, *stages, count);
    for (uint32_t i = 0; copies && i < count; i++)
        lower_stage(batch, &copies[i]);
    *stages = copies;
}

/* VK_NV_device_generated_commands chains further sets of stages to a graphics pipeline. */
static void lower_groups(struct batch *batch, const void **chain)
{
    const VkGraphicsPipelineShaderGroupsCreateInfoNV *given = sync2_chain_find(*chain, GROUPS);
    if (!given)
        return;
    uint32_t changed_before = batch->changed;
    VkGraphicsShaderGroupCreateInfoNV *groups =
        SCRATCH_COPY(batch->scratch, VkGraphicsShaderGroupCreateInfoNV, given->pGroups, given->groupCount);
    for (uint32_t i = 0; groups && i < given->groupCount; i++)
        lower_stages(batch, &groups[i].pStages, groups[i].stageCount);
    if (batch->changed == changed_before || batch->result != VK_SUCCESS)
        return;
    VkGraphicsPipelineShaderGroupsCreateInfoNV *edited = edit_chain(batch, chain, GROUPS);
    if (edited)
        edited->pGroups = groups;
}

/* Whether the driver may be called. If not, every pipeline has failed. */
static bool is_ready(struct batch *batch, uint32_t count, VkPipeline *pipelines)
{
    if (batch->scratch->exhausted)
        batch->result = VK_ERROR_OUT_OF_HOST_MEMORY;
    for (uint32_t i = 0; batch->result != VK_SUCCESS && i < count; i++)
        pipelines[i] = VK_NULL_HANDLE;
    return batch->result == VK_SUCCESS;
}

static VkResult finish(struct batch *batch)
{
    scratch_release(batch->scratch);
    return batch->result;
}

/* A library of the other two parts may leave anything in pStages. */
static bool has_shaders(const VkGraphicsPipelineCreateInfo *info)
{
    const VkGraphicsPipelineLibraryCreateInfoEXT *library =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    return !library || library->flags & (VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT |
                                         VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT);
}

HOOKED(VkResult)
sync2_spirv_CreateGraphicsPipelines(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                    const VkGraphicsPipelineCreateInfo *infos,
                                    const VkAllocationCallbacks *callbacks, VkPipeline *pipelines)
{
    BATCH(batch, handle, callbacks, "vkCreateGraphicsPipelines");
    VkGraphicsPipelineCreateInfo *copies =
        SCRATCH_COPY(batch.scratch, VkGraphicsPipelineCreateInfo, infos, count);
    for (uint32_t i = 0; copies && i < count; i++) {
        if (!has_shaders(&infos[i]))
            continue;
        lower_stages(&batch, &copies[i].pStages, infos[i].stageCount);
        lower_groups(&batch, &copies[i].pNext);
    }
    if (is_ready(&batch, count, pipelines))
        batch.result = batch.device->next.CreateGraphicsPipelines(
            handle, cache, count, batch.changed ? copies : infos, callbacks, pipelines);
    return finish(&batch);
}

HOOKED(VkResult)
sync2_spirv_CreateComputePipelines(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                   const VkComputePipelineCreateInfo *infos,
                                   const VkAllocationCallbacks *callbacks, VkPipeline *pipelines)
{
    BATCH(batch, handle, callbacks, "vkCreateComputePipelines");
    VkComputePipelineCreateInfo *copies =
        SCRATCH_COPY(batch.scratch, VkComputePipelineCreateInfo, infos, count);
    for (uint32_t i = 0; copies && i < count; i++)
        lower_stage(&batch, &copies[i].stage);
    if (is_ready(&batch, count, pipelines))
        batch.result = batch.device->next.CreateComputePipelines(
            handle, cache, count, batch.changed ? copies : infos, callbacks, pipelines);
    return finish(&batch);
}

HOOKED(VkResult)
sync2_spirv_CreateRayTracingPipelinesNV(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                        const VkRayTracingPipelineCreateInfoNV *infos,
                                        const VkAllocationCallbacks *callbacks, VkPipeline *pipelines)
{
    BATCH(batch, handle, callbacks, "vkCreateRayTracingPipelinesNV");
    VkRayTracingPipelineCreateInfoNV *copies =
        SCRATCH_COPY(batch.scratch, VkRayTracingPipelineCreateInfoNV, infos, count);
    for (uint32_t i = 0; copies && i < count; i++)
        lower_stages(&batch, &copies[i].pStages, infos[i].stageCount);
    if (is_ready(&batch, count, pipelines))
        batch.result = batch.device->next.CreateRayTracingPipelinesNV(
            handle, cache, count, batch.changed ? copies : infos, callbacks, pipelines);
    return finish(&batch);
}

HOOKED(VkResult)
sync2_spirv_CreateRayTracingPipelinesKHR(VkDevice handle, VkDeferredOperationKHR operation,
                                         VkPipelineCache cache, uint32_t count,
                                         const VkRayTracingPipelineCreateInfoKHR *infos,
                                         const VkAllocationCallbacks *callbacks, VkPipeline *pipelines)
{
    BATCH(batch, handle, callbacks, "vkCreateRayTracingPipelinesKHR");
    VkRayTracingPipelineCreateInfoKHR *copies =
        SCRATCH_COPY(batch.scratch, VkRayTracingPipelineCreateInfoKHR, infos, count);
    for (uint32_t i = 0; copies && i < count; i++)
        lower_stages(&batch, &copies[i].pStages, infos[i].stageCount);
    if (batch.result == ERROR_REFUSED)
        batch.result = VK_ERROR_UNKNOWN; /* The other code is not among this command's. */
    if (!is_ready(&batch, count, pipelines))
        return finish(&batch);
    /* The copies end with this call, so work on them cannot be deferred. A driver may decline that too. */
    batch.result = batch.device->next.CreateRayTracingPipelinesKHR(
        handle, batch.changed ? VK_NULL_HANDLE : operation, cache, count, batch.changed ? copies : infos,
        callbacks, pipelines);
    if (batch.changed && operation && batch.result == VK_SUCCESS)
        batch.result = VK_OPERATION_NOT_DEFERRED_KHR;
    return finish(&batch);
}
