/* Render passes, pipelines and their one descriptor set. */
#ifndef SYNC2_GPU_PIPELINE_H
#define SYNC2_GPU_PIPELINE_H

#include "gpu/resources.h"

#define GPU_MAX_ATTACHMENTS 4
#define GPU_MAX_BINDINGS 4

#define SHADER(gpu, words) CREATE(gpu, ShaderModule, .codeSize = sizeof(words), .pCode = (words))

/* Bindings 0, 1, ... of set 0, one descriptor each, for all stages. */
struct bindings {
    uint32_t count;
    VkDescriptorType types[GPU_MAX_BINDINGS];
    VkDescriptorSetLayoutCreateFlags flags;
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout pipeline_layout;
};

union descriptor {
    VkDescriptorImageInfo image;
    VkDescriptorBufferInfo buffer;
};

/* Draws triangles over a square target, with the depth test LESS if there is a depth attachment. */
struct graphics {
    VkShaderModule vertex, fragment;
    VkPipelineLayout layout;
    VkRenderPass render_pass;
    uint32_t subpass;
    const VkPipelineRenderingCreateInfo *rendering; /* in place of the render pass */
    uint32_t size;
    bool keeps_depth;
    VkVertexInputRate input_rate; /* of the one vertex buffer */
    uint32_t stride;
    uint32_t attribute_count;
    const VkVertexInputAttributeDescription *attributes;
    uint32_t dynamic_state_count;
    const VkDynamicState *dynamic_states;
};

/* Makes the two layouts from the fields before them. */
void gpu_lay_out(struct gpu *gpu, struct bindings *bindings);
VkDescriptorSet gpu_descriptor_set(struct gpu *gpu, const struct bindings *bindings);

/* One write per binding. */
void describe_writes(const struct bindings *bindings, VkDescriptorSet set,
                     const union descriptor *descriptors, VkWriteDescriptorSet *writes);

/* Fills a new set and binds it. */
void gpu_bind(struct gpu *gpu, VkCommandBuffer commands, VkPipelineBindPoint point,
              const struct bindings *bindings, const union descriptor *descriptors);

VkPipeline gpu_graphics_pipeline(struct gpu *gpu, const struct graphics *graphics);
VkPipeline gpu_compute_pipeline(struct gpu *gpu, VkShaderModule shader, VkPipelineLayout layout);

/* An attachment that is cleared and stored, and stays in ATTACHMENT_OPTIMAL. */
VkAttachmentDescription cleared_attachment(const struct image *image);

/* One subpass that clears and draws to a colour image, a depth image, or one of each in that order. */
VkRenderPass gpu_simple_pass(struct gpu *gpu, uint32_t count, const struct image *images);

void gpu_begin_pass(struct gpu *gpu, VkCommandBuffer commands, VkRenderPass render_pass, uint32_t count,
                    const struct image *images, const VkClearValue *clear_values);

#endif
