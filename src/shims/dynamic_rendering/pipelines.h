/* The few pipelines that need more than a compatible render pass. */
#ifndef SYNC2_DYNAMIC_RENDERING_PIPELINES_H
#define SYNC2_DYNAMIC_RENDERING_PIPELINES_H

#include "shims/dynamic_rendering/device.h"

#define SAMPLE_COUNT_BITS 7

/* Depth writes need no bit: they are off whenever the depth test is. */
enum fragment_test {
    TEST_DEPTH = 1 << 0,
    TEST_DEPTH_BOUNDS = 1 << 1,
    TEST_STENCIL = 1 << 2,
};

struct special_pipeline {
    /* The tests that the pipeline leaves to dynamic state, though their aspect is not attached. */
    uint32_t suppressed_tests;
    /* A multiview render pass unbinds the pipeline, which a rendering does not, so it is bound again. */
    uint32_t view_mask;
    /* With the view mask, these tell the renderings that it can draw in. */
    uint32_t color_count;
    VkFormat color_formats[MOST_COLORS];
    VkFormat depth_format;
    VkFormat stencil_format;
    /*
     * A pipeline that rasterizes nothing gives no sample count, yet a render pass has one. The application's
     * handle is made for one sample, and these for 1 << index, where the formats allow that.
     */
    bool has_sample_variants;
    VkPipeline sample_variants[SAMPLE_COUNT_BITS];
    struct allocator allocator;
};

static inline struct special_pipeline *find_special_pipeline(const struct rendering_device *device,
                                                             VkPipeline handle)
{
    return value_to_pointer(sync2_map_find(&device->objects[OBJECT_PIPELINE], HANDLE_KEY(handle)));
}

/* One pipeline of a call to vkCreateGraphicsPipelines. */
struct pipeline_job {
    VkPipelineCache cache;
    const VkAllocationCallbacks *callbacks;
    const VkGraphicsPipelineCreateInfo *given;
    const VkGraphicsPipelineCreateInfo *translated;
    const VkPipelineRenderingCreateInfo *formats;
};

/* After a failure, those that were made are still to be destroyed. */
VkResult sync2_create_sample_variants(struct rendering_device *device, struct scratch *scratch,
                                      const struct pipeline_job *job, struct special_pipeline *special);

/* For a rendering that begins after state->pipeline was bound. */
void sync2_rebind_pipeline(const struct rendering_device *device, VkCommandBuffer handle,
                           struct recording_state *state, const VkRenderingInfo *info);

#endif
