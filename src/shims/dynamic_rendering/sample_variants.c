/*
 * The variants of a pipeline that rasterizes nothing. They are all made at once, since its shader modules and
 * layout may be gone by the time that it is bound. They have no fragment shader to compile.
 */
#include "layer/driver.h"
#include "shims/dynamic_rendering/passes.h"
#include "shims/dynamic_rendering/pipelines.h"
#include "support/chain.h"

/* A variant stands alone, and must be made once the application's own pipeline has been. */
#define DROPPED_FLAGS \
    (VK_PIPELINE_CREATE_DERIVATIVE_BIT | VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT)

static VkResult keep_samples_of(const struct device *base, VkFormat format, VkImageUsageFlags usage,
                                VkSampleCountFlags *counts)
{
    if (!format)
        return VK_SUCCESS;
    VkImageFormatProperties properties;
    VkResult result = below_physical_device(base)->GetPhysicalDeviceImageFormatProperties(
        base->physical_device, format, VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL, usage, 0, &properties);
    *counts &= result == VK_SUCCESS ? properties.sampleCounts : VK_SAMPLE_COUNT_1_BIT;
    return result == VK_ERROR_FORMAT_NOT_SUPPORTED ? VK_SUCCESS : result;
}

static VkResult find_sample_counts(const struct device *base, const VkPipelineRenderingCreateInfo *formats,
                                   VkSampleCountFlags *counts)
{
    *counts = (1U << SAMPLE_COUNT_BITS) - 1;
    VkFormat depth_stencil =
        formats->depthAttachmentFormat ? formats->depthAttachmentFormat : formats->stencilAttachmentFormat;
    VkResult result =
        keep_samples_of(base, depth_stencil, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, counts);
    uint32_t color_count = formats->pColorAttachmentFormats ? formats->colorAttachmentCount : 0;
    for (uint32_t i = 0; i < color_count && result == VK_SUCCESS; i++)
        result = keep_samples_of(base, formats->pColorAttachmentFormats[i],
                                 VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, counts);
    return result;
}

VkResult sync2_create_sample_variants(struct rendering_device *device, struct scratch *scratch,
                                      const struct pipeline_job *job, struct special_pipeline *special)
{
    VkGraphicsPipelineCreateInfo info = *job->translated;
    info.flags &= ~(VkPipelineCreateFlags)DROPPED_FLAGS;
    sync2_chain_remove(scratch, &info.pNext, VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO);
    VkSampleCountFlags counts = 0;
    VkResult result = scratch->exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY
                                         : find_sample_counts(device->base, job->formats, &counts);
    for (unsigned i = 1; i < SAMPLE_COUNT_BITS && result == VK_SUCCESS; i++) {
        if (!(counts & 1U << i))
            continue;
        result =
            sync2_find_compatible_pass(device, "vkCreateGraphicsPipelines", job->formats,
                                       (VkSampleCountFlagBits)(1U << i), job->given->pNext, &info.renderPass);
        if (result == VK_SUCCESS)
            result = device->next.CreateGraphicsPipelines(device->base->handle, job->cache, 1, &info,
                                                          job->callbacks, &special->sample_variants[i]);
    }
    return result;
}
