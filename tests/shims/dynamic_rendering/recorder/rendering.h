/* A device with emulated rendering, and short ways to render on it. Closing it checks that nothing leaked. */
#ifndef SYNC2_TESTS_RENDERING_H
#define SYNC2_TESTS_RENDERING_H

#include "fixtures.h"
#include "ledger.h"

#define WIDTH 100
#define HEIGHT 60
#define LARGEST_FRAMEBUFFER 5000
#define LOAD_OP(name) VK_ATTACHMENT_LOAD_OP_##name
#define STORE_OP(name) VK_ATTACHMENT_STORE_OP_##name
#define SUSPENDING VK_RENDERING_SUSPENDING_BIT
#define RESUMING VK_RENDERING_RESUMING_BIT

/* All zero: Vulkan 1.2 with one and four samples, no depth resolve, and our synchronization2. */
struct pose {
    uint32_t version;
    const char *extensions; /* The driver's. Only VK_KHR_swapchain and those in `enabled` are asked for. */
    const char *enabled;
    const void *features;
    bool has_synchronization2;
    bool resolves_depth, resolves_one_aspect; /* With SAMPLE_ZERO and MAX. */
    bool wants_imageless, wants_no_rendering;
    uint32_t group_size;
};

/* All of the layer's memory is counted here. */
extern struct ledger ledger;

/* The first leaves rig.cmd recording. The second stops short of the device. */
#define OPEN(...) open_device(&(struct pose){__VA_ARGS__})
void open_device(const struct pose *pose);
void open_instance(const struct pose *pose);
void close_device(void);

int tear_down_rendering(void **state);
#undef CASE
#define CASE(name) cmocka_unit_test_teardown(name, tear_down_rendering)

/* The views that these make are destroyed on closing, unless destroy_view came first. */
VkImageView view_of(VkImage image, VkFormat format, VkImageSubresourceRange range);
VkImageView sized_view(VkFormat format, VkSampleCountFlagBits samples, VkExtent2D size,
                       VkImageSubresourceRange range);
VkImageView target_view(VkFormat format, VkSampleCountFlagBits samples);
void destroy_view(VkImageView view);

#define ATTACHMENT(...) ((VkRenderingAttachmentInfo){TYPE(RENDERING_ATTACHMENT_INFO), NULL, __VA_ARGS__})
#define ONE_ATTACHMENT(...) SEALED(VkRenderingAttachmentInfo, ATTACHMENT(__VA_ARGS__))
#define COLORS(...)                                                               \
    .colorAttachmentCount = LENGTH(((VkRenderingAttachmentInfo[]){__VA_ARGS__})), \
    .pColorAttachments = SEALED(VkRenderingAttachmentInfo, __VA_ARGS__)
#define COLOR(view) ATTACHMENT(view, LAYOUT(COLOR_ATTACHMENT))
#define DEPTH_STENCIL(view) ONE_ATTACHMENT(view, LAYOUT(DEPTH_STENCIL_ATTACHMENT))

/* Unless the arguments say otherwise, a rendering has one layer. Each forgets the calls before it. */
#define BEGIN(...) begin_rendering(rig.cmd, (VkRenderingInfo){TYPE(RENDERING_INFO), __VA_ARGS__})
#define RENDER(...) (BEGIN(__VA_ARGS__), vkCmdEndRenderingKHR(rig.cmd))
void begin_rendering(VkCommandBuffer cmd, VkRenderingInfo info);

/* For loops and threads: it neither seals its input nor touches the recorder. */
void render_to(VkCommandBuffer cmd, VkImageView color, VkImageView depth, VkAttachmentLoadOp load);

void restart_recording(void);
VkCommandBuffer new_secondary(void);
VkResult begin_secondary(VkCommandBuffer cmd, const void *chain, VkRenderPass pass,
                         VkFramebuffer framebuffer);

/* A pipeline for dynamic rendering. States that are null here fault if they are read. */
struct pipeline {
    const void *chain;
    VkSampleCountFlagBits samples; /* Zero: it rasterizes nothing. */
    const VkPipelineDepthStencilStateCreateInfo *tests;
    const VkPipelineColorBlendStateCreateInfo *blending;
    const VkPipelineDynamicStateCreateInfo *dynamic;
    VkPipelineCreateFlags flags;
};
#define PIPELINE(...) pipeline_info((struct pipeline){__VA_ARGS__})
VkGraphicsPipelineCreateInfo pipeline_info(struct pipeline pipeline);

#define FORMATS(...) \
    SEALED(VkPipelineRenderingCreateInfo, {TYPE(PIPELINE_RENDERING_CREATE_INFO), __VA_ARGS__})
#define COLOR_FORMATS(...)                                       \
    .colorAttachmentCount = LENGTH(((VkFormat[]){__VA_ARGS__})), \
    .pColorAttachmentFormats = SEALED(VkFormat, __VA_ARGS__)
#define INHERITED(...)                              \
    SEALED(VkCommandBufferInheritanceRenderingInfo, \
           {TYPE(COMMAND_BUFFER_INHERITANCE_RENDERING_INFO), __VA_ARGS__})
#define ALL_TESTS                                                                       \
    SEALED(VkPipelineDepthStencilStateCreateInfo,                                       \
           {TYPE(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO), .depthTestEnable = VK_TRUE, \
            .depthWriteEnable = VK_TRUE, .depthBoundsTestEnable = VK_TRUE, .stencilTestEnable = VK_TRUE})
#define DYNAMIC(...)                                                                                      \
    SEALED(VkPipelineDynamicStateCreateInfo,                                                              \
           {TYPE(PIPELINE_DYNAMIC_STATE_CREATE_INFO), NULL, 0, LENGTH(((VkDynamicState[]){__VA_ARGS__})), \
            SEALED(VkDynamicState, __VA_ARGS__)})

/* For imageless framebuffers. The attachments are colours of WIDTH by HEIGHT. */
VkResult create_pass(uint32_t attachment_count, VkAttachmentStoreOp store, bool is_second_version,
                     VkRenderPass *pass);
VkResult create_imageless(VkRenderPass pass, uint32_t attachment_count, VkFramebuffer *framebuffer);
const VkRenderPassBeginInfo *imageless_begin(VkRenderPass pass, VkFramebuffer framebuffer, uint32_t count,
                                             const VkImageView *given);

/* The names of all calls that the recorder has kept, without "vk", separated by spaces. */
#define EXPECT_CALLS(names) assert_string_equal(call_names(), names)
const char *call_names(void);

/* The newest call of this name, which must exist. */
const struct recorder_call *call_named(const char *name);
#define GOT_PASS ((const VkRenderPassCreateInfo2 *)call_named("vkCreateRenderPass2")->info)
#define GOT_FRAMEBUFFER ((const VkFramebufferCreateInfo *)call_named("vkCreateFramebuffer")->info)
#define GOT_BEGIN ((const VkRenderPassBeginInfo *)call_named("vkCmdBeginRenderPass")->info)

#endif
