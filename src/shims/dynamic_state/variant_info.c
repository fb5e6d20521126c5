#include "shims/dynamic_state/variant_info.h"

#include "support/chain.h"

/* VkPipelineCreateFlags2CreateInfo, which old headers lack. */
#define FLAGS_2_TYPE ((VkStructureType)1000470005)
struct flags_2 {
    VkStructureType sType;
    const void *pNext;
    VkFlags64 flags;
};

#define FLAGS_OF_ONE_CALL                                       \
    (VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT | \
     VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT | VK_PIPELINE_CREATE_DERIVATIVE_BIT)

void sync2_remove_emulated_states(struct scratch *scratch, const struct emulation *emulation,
                                  VkGraphicsPipelineCreateInfo *info)
{
    const VkPipelineDynamicStateCreateInfo *given = info->pDynamicState;
    VkPipelineDynamicStateCreateInfo *copy =
        SCRATCH_COPY(scratch, VkPipelineDynamicStateCreateInfo, given, 1);
    VkDynamicState *states = SCRATCH_ARRAY(scratch, VkDynamicState, given->dynamicStateCount);
    if (!copy || !states)
        return;
    uint32_t count = 0;
    for (uint32_t i = 0; i < given->dynamicStateCount; i++) {
        VkDynamicState state = given->pDynamicStates[i];
        if (!sync2_is_state_emulated(emulation, state))
            states[count++] = state;
        else if (state == VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT)
            states[count++] = VK_DYNAMIC_STATE_VIEWPORT;
        else if (state == VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT)
            states[count++] = VK_DYNAMIC_STATE_SCISSOR;
    }
    copy->dynamicStateCount = count;
    copy->pDynamicStates = states;
    /* Early versions of the specification allow no empty list. */
    info->pDynamicState = count || copy->pNext ? copy : NULL;
}

static void apply_strides(struct scratch *scratch, const struct variation *variation,
                          const struct variant_key *key, VkGraphicsPipelineCreateInfo *info)
{
    const VkPipelineVertexInputStateCreateInfo *given = info->pVertexInputState;
    VkPipelineVertexInputStateCreateInfo *copy =
        SCRATCH_COPY(scratch, VkPipelineVertexInputStateCreateInfo, given, 1);
    VkVertexInputBindingDescription *bindings =
        SCRATCH_COPY(scratch, VkVertexInputBindingDescription, given->pVertexBindingDescriptions,
                     given->vertexBindingDescriptionCount);
    if (!copy || !bindings)
        return;
    /* The key has its strides in the order of the descriptions. */
    for (uint32_t i = 0, used = 0; used < variation->stride_count; i++) {
        if (bindings[i].binding == variation->bindings[used])
            bindings[i].stride = key->strides[used++];
    }
    copy->pVertexBindingDescriptions = bindings;
    info->pVertexInputState = copy;
}

/* A pipeline with rasterizer discard must have no fragment shader (VUID 06894). */
static void remove_fragment_shader(struct scratch *scratch, VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineShaderStageCreateInfo *stages =
        SCRATCH_ARRAY(scratch, VkPipelineShaderStageCreateInfo, info->stageCount);
    uint32_t count = 0;
    for (uint32_t i = 0; stages && i < info->stageCount; i++) {
        if (info->pStages[i].stage != VK_SHADER_STAGE_FRAGMENT_BIT)
            stages[count++] = info->pStages[i];
    }
    info->stageCount = count;
    info->pStages = stages;
}

void sync2_apply_variant_key(struct scratch *scratch, const struct variation *variation,
                             const struct variant_key *key, VkGraphicsPipelineCreateInfo *info)
{
    struct state_structs *structs = SCRATCH_ARRAY(scratch, struct state_structs, 1);
    if (structs)
        sync2_write_state_values(info, structs, key->values, variation->written);
    if (variation->stride_count)
        apply_strides(scratch, variation, key, info);
    if (field_of(key->values, DISCARD))
        remove_fragment_shader(scratch, info);
}

void sync2_remove_what_concerns_one_call(struct scratch *scratch, VkGraphicsPipelineCreateInfo *info)
{
    info->flags &= ~(VkFlags)FLAGS_OF_ONE_CALL;
    struct flags_2 *wide = sync2_chain_edit(scratch, &info->pNext, FLAGS_2_TYPE);
    if (wide)
        wide->flags &= ~(VkFlags64)FLAGS_OF_ONE_CALL;
    info->basePipelineHandle = VK_NULL_HANDLE;
    info->basePipelineIndex = -1;
    sync2_chain_remove(scratch, &info->pNext, VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO);

    /* A stage that holds its own code may name a validation cache, which need not outlive the call. */
    VkPipelineShaderStageCreateInfo *stages =
        SCRATCH_COPY(scratch, VkPipelineShaderStageCreateInfo, info->pStages, info->stageCount);
    for (uint32_t i = 0; stages && i < info->stageCount; i++)
        sync2_chain_remove(scratch, &stages[i].pNext,
                           VK_STRUCTURE_TYPE_SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT);
    info->pStages = stages;
}
