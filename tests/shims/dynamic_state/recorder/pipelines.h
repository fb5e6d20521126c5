/* A device with emulated state, pipelines on it, and what the driver draws with. */
#ifndef SYNC2_TESTS_DYNAMIC_STATE_PIPELINES_H
#define SYNC2_TESTS_DYNAMIC_STATE_PIPELINES_H

#include "fixtures.h"
#include "states.h"

#define BOTH_EXTENSIONS FIRST_EXTENSION " " SECOND_EXTENSION
#define CREATE_PIPELINES "vkCreateGraphicsPipelines"
#define GRAPHICS VK_PIPELINE_BIND_POINT_GRAPHICS
#define TOPOLOGY_OF(name) VK_PRIMITIVE_TOPOLOGY_##name
#define VERTICES HANDLE(VkBuffer, 77)

#define FIRST_FEATURE(next) \
    FEATURES(EXTENDED_DYNAMIC_STATE_FEATURES_EXT, ExtendedDynamicStateFeaturesEXT, (void *)(next), VK_TRUE)
#define SECOND_FEATURES(...) \
    FEATURES(EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT, ExtendedDynamicState2FeaturesEXT, NULL, __VA_ARGS__)
#define POSED(chain) FEATURES(FEATURES_2, Features2, (void *)(chain))

/* Values of which each matters. Any one may be replaced by its twin in `other`. */
extern const struct values usual, other;

/* Those of the rig's device. The render pass draws to colour, depth and stencil. */
extern struct ingredients ingredients;

/* A Vulkan 1.1 driver with the extensions `own`, all enabled beside both of the layer's. rig.cmd is begun. */
#define START_OVER(own, ...)                                          \
    start_with(&(struct setup){.gpu = {VULKAN(1), own},               \
                               .provide = "extensions",               \
                               .request = REQUEST_NOTHING,            \
                               .extensions = BOTH_EXTENSIONS " " own, \
                               __VA_ARGS__})
#define START_EMULATING() START_OVER("", .allocator = NULL)
void start_with(const struct setup *setup);

struct ingredients create_ingredients(void);
void destroy_ingredients(const struct ingredients *destroyed);

/* Subpass 0 draws to nothing, and subpass 1 to the attachments whose format is not zero. */
VkRenderPass create_two_subpasses(VkFormat color, VkFormat depth_stencil);

VkPipelineCache create_cache(VkPipelineCacheCreateFlags flags);

VkResult try_pipeline(const struct blueprint *blueprint, VkPipelineCache cache, VkPipeline *pipeline);
VkPipeline create_from(const struct blueprint *blueprint);
VkPipeline create_pipeline(uint32_t dynamic, const struct values *values);

void begin(VkCommandBuffer cmd);
void bind_pipeline(VkPipeline pipeline);
void set(enum state state, uint32_t value);
void set_states(VkCommandBuffer cmd, uint32_t states, const struct values *values);

/* Of the calls that the recorder has kept. */
uint32_t count_calls(const char *name);
const struct recorder_call *newest_call(const char *name);
const VkGraphicsPipelineCreateInfo *info_of(uint64_t pipeline);

/* Draws, and gives the create info of the pipeline that the driver had bound for it. */
const VkGraphicsPipelineCreateInfo *draw_in(VkCommandBuffer cmd);
#define draw() draw_in(rig.cmd)
#define DRAWN(state) (read_values(draw()).of[state])

void expect_values(const VkGraphicsPipelineCreateInfo *info, const struct values *expected);

/* The names of the newest calls, oldest first, without their "vk". */
#define EXPECT_LAST_CALLS(...) expect_last_calls((const char *[]){__VA_ARGS__, NULL})
void expect_last_calls(const char *const *names);

#endif
