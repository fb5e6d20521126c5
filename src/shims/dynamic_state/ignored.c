#include "shims/dynamic_state/ignored.h"

#include "support/chain.h"
#include "support/pipeline_info.h"

#define TYPE(name) VK_STRUCTURE_TYPE_PIPELINE_##name
#define IS_DYNAMIC(state) sync2_names_dynamic_state(info, VK_DYNAMIC_STATE_##state)

/* What describes dynamic rendering. The numbers are of structs that old headers lack. */
static const uint32_t ignored_beside_a_render_pass[] = {
    VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
    VK_STRUCTURE_TYPE_ATTACHMENT_SAMPLE_COUNT_INFO_AMD,
    1000232001, /* VkRenderingAttachmentLocationInfo */
    1000232002, /* VkRenderingInputAttachmentIndexInfo */
    1000628002, /* VkCustomResolveCreateInfoEXT */
};

static void clear_in_viewport_chain(struct scratch *scratch, const VkGraphicsPipelineCreateInfo *info,
                                    const void **chain)
{
    VkPipelineViewportWScalingStateCreateInfoNV *scaling =
        sync2_chain_edit(scratch, chain, TYPE(VIEWPORT_W_SCALING_STATE_CREATE_INFO_NV));
    if (scaling && (!scaling->viewportWScalingEnable || IS_DYNAMIC(VIEWPORT_W_SCALING_NV)))
        scaling->pViewportWScalings = NULL;
    VkPipelineViewportShadingRateImageStateCreateInfoNV *rates =
        sync2_chain_edit(scratch, chain, TYPE(VIEWPORT_SHADING_RATE_IMAGE_STATE_CREATE_INFO_NV));
    if (rates && IS_DYNAMIC(VIEWPORT_SHADING_RATE_PALETTE_NV))
        rates->pShadingRatePalettes = NULL;
    VkPipelineViewportExclusiveScissorStateCreateInfoNV *exclusive =
        sync2_chain_edit(scratch, chain, TYPE(VIEWPORT_EXCLUSIVE_SCISSOR_STATE_CREATE_INFO_NV));
    if (exclusive && IS_DYNAMIC(EXCLUSIVE_SCISSOR_NV))
        exclusive->pExclusiveScissors = NULL;
    if (IS_DYNAMIC(VIEWPORT_COARSE_SAMPLE_ORDER_NV))
        sync2_chain_remove(scratch, chain, TYPE(VIEWPORT_COARSE_SAMPLE_ORDER_STATE_CREATE_INFO_NV));
}

static void clear_in_viewports(struct scratch *scratch, VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineViewportStateCreateInfo *copy =
        SCRATCH_COPY(scratch, VkPipelineViewportStateCreateInfo, info->pViewportState, 1);
    info->pViewportState = copy;
    if (!copy)
        return;
    if (IS_DYNAMIC(VIEWPORT) || IS_DYNAMIC(VIEWPORT_WITH_COUNT))
        copy->pViewports = NULL;
    if (IS_DYNAMIC(SCISSOR) || IS_DYNAMIC(SCISSOR_WITH_COUNT))
        copy->pScissors = NULL;
    clear_in_viewport_chain(scratch, info, &copy->pNext);
}

static void clear_in_multisampling(struct scratch *scratch, VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineMultisampleStateCreateInfo *copy =
        SCRATCH_COPY(scratch, VkPipelineMultisampleStateCreateInfo, info->pMultisampleState, 1);
    info->pMultisampleState = copy;
    if (!copy)
        return;
    VkPipelineSampleLocationsStateCreateInfoEXT *locations =
        sync2_chain_edit(scratch, &copy->pNext, TYPE(SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT));
    if (locations && (!locations->sampleLocationsEnable || IS_DYNAMIC(SAMPLE_LOCATIONS_EXT)))
        locations->sampleLocationsInfo = (VkSampleLocationsInfoEXT){
            .sType = VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT,
            .sampleLocationsPerPixel = locations->sampleLocationsInfo.sampleLocationsPerPixel,
            .sampleLocationGridSize = locations->sampleLocationsInfo.sampleLocationGridSize};
    VkPipelineCoverageModulationStateCreateInfoNV *modulation =
        sync2_chain_edit(scratch, &copy->pNext, TYPE(COVERAGE_MODULATION_STATE_CREATE_INFO_NV));
    if (modulation && !modulation->coverageModulationTableEnable)
        modulation->pCoverageModulationTable = NULL;
}

static void clear_in_own_chain(struct scratch *scratch, VkGraphicsPipelineCreateInfo *info)
{
    for (size_t i = 0; info->renderPass && i < COUNT_OF(ignored_beside_a_render_pass); i++)
        sync2_chain_remove(scratch, &info->pNext, (VkStructureType)ignored_beside_a_render_pass[i]);
    VkPipelineDiscardRectangleStateCreateInfoEXT *rectangles =
        sync2_chain_edit(scratch, &info->pNext, TYPE(DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT));
    if (rectangles && IS_DYNAMIC(DISCARD_RECTANGLE_EXT))
        rectangles->pDiscardRectangles = NULL;
}

void sync2_clear_ignored_state(struct scratch *scratch, VkGraphicsPipelineCreateInfo *info,
                               VkImageAspectFlags aspects)
{
    VkShaderStageFlags stages = sync2_stages_of_pipeline(info);
    if (!(stages & VK_SHADER_STAGE_VERTEX_BIT))
        info->pInputAssemblyState = NULL;
    if (!(stages & VK_SHADER_STAGE_VERTEX_BIT) || IS_DYNAMIC(VERTEX_INPUT_EXT))
        info->pVertexInputState = NULL;
    if (!(stages & VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT))
        info->pTessellationState = NULL;

    bool rasterizes = sync2_rasterizes(info);
    if (!rasterizes || !(aspects & VK_IMAGE_ASPECT_COLOR_BIT))
        info->pColorBlendState = NULL;
    if (!rasterizes || !(aspects & (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT)))
        info->pDepthStencilState = NULL;
    if (rasterizes) {
        clear_in_viewports(scratch, info);
        clear_in_multisampling(scratch, info);
    } else {
        info->pViewportState = NULL;
        info->pMultisampleState = NULL;
    }
    clear_in_own_chain(scratch, info);
}
