#include "support/pipeline_info.h"

bool sync2_names_dynamic_state(const VkGraphicsPipelineCreateInfo *info, VkDynamicState state)
{
    for (uint32_t i = 0; info->pDynamicState && i < info->pDynamicState->dynamicStateCount; i++) {
        if (info->pDynamicState->pDynamicStates[i] == state)
            return true;
    }
    return false;
}

bool sync2_rasterizes(const VkGraphicsPipelineCreateInfo *info)
{
    return sync2_names_dynamic_state(info, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE) ||
           !info->pRasterizationState || !info->pRasterizationState->rasterizerDiscardEnable;
}

VkShaderStageFlags sync2_stages_of_pipeline(const VkGraphicsPipelineCreateInfo *info)
{
    VkShaderStageFlags stages = 0;
    for (uint32_t i = 0; i < info->stageCount; i++)
        stages |= (VkShaderStageFlags)info->pStages[i].stage;
    return stages;
}

bool sync2_has_color_format(const VkPipelineRenderingCreateInfo *formats)
{
    for (uint32_t i = 0; formats->pColorAttachmentFormats && i < formats->colorAttachmentCount; i++) {
        if (formats->pColorAttachmentFormats[i])
            return true;
    }
    return false;
}
