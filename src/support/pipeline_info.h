/* Questions about a graphics pipeline's create info. */
#ifndef SYNC2_SUPPORT_PIPELINE_INFO_H
#define SYNC2_SUPPORT_PIPELINE_INFO_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

bool sync2_names_dynamic_state(const VkGraphicsPipelineCreateInfo *info, VkDynamicState state);

/* Whether it can. If not, its viewport, multisample, depth and blend states are ignored. */
bool sync2_rasterizes(const VkGraphicsPipelineCreateInfo *info);

/* Those of all its shaders. */
VkShaderStageFlags sync2_stages_of_pipeline(const VkGraphicsPipelineCreateInfo *info);

/* Whether a pipeline for dynamic rendering has any colour attachment that is not a gap. */
bool sync2_has_color_format(const VkPipelineRenderingCreateInfo *formats);

#endif
