#include "rendering.h"

#include <stdio.h>

struct ledger ledger;

static struct {
    VkImageView view;
    VkImage own_image;
} views[256];
static uint32_t view_count;
static int objects_before;

static const VkPhysicalDeviceProperties2 *properties_of(const struct pose *pose)
{
    const VkResolveModeFlags modes =
        pose->resolves_depth ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT | VK_RESOLVE_MODE_MAX_BIT : 0;
    const void *resolve = SEALED(VkPhysicalDeviceDepthStencilResolveProperties,
                                 {TYPE(PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES), NULL, modes, modes,
                                  pose->resolves_one_aspect, pose->resolves_one_aspect});
    return SEALED(VkPhysicalDeviceProperties2,
                  {TYPE(PHYSICAL_DEVICE_PROPERTIES_2), (void *)resolve,
                   .properties.limits = {.maxFramebufferWidth = LARGEST_FRAMEBUFFER,
                                         .maxFramebufferHeight = LARGEST_FRAMEBUFFER}});
}

void open_instance(const struct pose *pose)
{
    static VkAllocationCallbacks callbacks;
    static char offered[512], enabled[512];
    close_device();
    callbacks = ledger_callbacks(&ledger);
    objects_before = recorder_live_objects();
    snprintf(offered, sizeof(offered), "VK_KHR_swapchain %s %s",
             pose->has_synchronization2 ? SYNC2_EXTENSION : "", pose->extensions ? pose->extensions : "");
    snprintf(enabled, sizeof(enabled), "VK_KHR_swapchain %s %s %s",
             pose->wants_no_rendering ? "" : "VK_KHR_dynamic_rendering",
             pose->wants_imageless ? "VK_KHR_imageless_framebuffer" : "", pose->enabled ? pose->enabled : "");
    const void *features = pose->features;
    if (!pose->wants_no_rendering)
        features = FEATURES(DYNAMIC_RENDERING_FEATURES, DynamicRenderingFeatures, (void *)features, VK_TRUE);
    if (pose->wants_imageless)
        features =
            FEATURES(IMAGELESS_FRAMEBUFFER_FEATURES, ImagelessFramebufferFeatures, (void *)features, VK_TRUE);
    START_INSTANCE(.gpu = {pose->version ? pose->version : VULKAN(2), offered, pose->has_synchronization2,
                           .features = FEATURES(FEATURES_2, Features2, (void *)pose->features),
                           .properties = properties_of(pose),
                           .sample_counts = VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_4_BIT},
                   .group_size = pose->group_size, .extensions = enabled, .features = features,
                   .allocator = &callbacks, .provide = "extensions");
}

void open_device(const struct pose *pose)
{
    open_instance(pose);
    EXPECT_SUCCESS(rig_create_device(&rig));
    rig_create_command_buffers(&rig);
    restart_recording();
}

void close_device(void)
{
    if (!rig.instance)
        return;
    ledger_refuse(&ledger, 0, 0);
    while (view_count)
        destroy_view(views[0].view);
    rig_close(&rig);
    EXPECT(ledger.live_blocks, 0);
    EXPECT(recorder_live_objects(), objects_before);
}

int tear_down_rendering(void **state)
{
    recorder_observe(NULL);
    close_device();
    return harness_tear_down(state);
}

VkImageView view_of(VkImage image, VkFormat format, VkImageSubresourceRange range)
{
    VkImageViewCreateInfo info = view_info(image, format, 0);
    info.subresourceRange = range;
    assert_true(view_count < LENGTH(views));
    EXPECT_SUCCESS(vkCreateImageView(rig.device, &info, NULL, &views[view_count].view));
    views[view_count].own_image = VK_NULL_HANDLE;
    return views[view_count++].view;
}

VkImageView sized_view(VkFormat format, VkSampleCountFlagBits samples, VkExtent2D size,
                       VkImageSubresourceRange range)
{
    VkImageCreateInfo info =
        image_info(format, range.aspectMask & BOTH_ASPECTS ? DEPTH_TARGET_USAGE : USAGE(COLOR_ATTACHMENT),
                   VK_SHARING_MODE_EXCLUSIVE);
    info.extent = (VkExtent3D){size.width, size.height, 1};
    info.samples = samples;
    VkImage image;
    EXPECT_SUCCESS(vkCreateImage(rig.device, &info, NULL, &image));
    VkImageView view = view_of(image, format, range);
    views[view_count - 1].own_image = image;
    return view;
}

VkImageView target_view(VkFormat format, VkSampleCountFlagBits samples)
{
    const VkImageAspectFlags aspects = format == COMBINED_FORMAT     ? BOTH_ASPECTS
                                       : format == DEPTH_FORMAT      ? ASPECT(DEPTH)
                                       : format == VK_FORMAT_S8_UINT ? ASPECT(STENCIL)
                                                                     : ASPECT(COLOR);
    return sized_view(format, samples, (VkExtent2D){WIDTH, HEIGHT},
                      (VkImageSubresourceRange){aspects, 0, 1, 0, 1});
}

void destroy_view(VkImageView view)
{
    uint32_t index = 0;
    while (views[index].view != view)
        index++;
    vkDestroyImageView(rig.device, view, NULL);
    vkDestroyImage(rig.device, views[index].own_image, NULL);
    views[index] = views[--view_count];
}

void begin_rendering(VkCommandBuffer cmd, VkRenderingInfo info)
{
    if (!info.layerCount && !info.viewMask)
        info.layerCount = 1;
    if (!info.colorAttachmentCount)
        info.pColorAttachments = GARBAGE;
    recorder_clear();
    vkCmdBeginRenderingKHR(cmd, SEALED(VkRenderingInfo, info));
}

void render_to(VkCommandBuffer cmd, VkImageView color, VkImageView depth, VkAttachmentLoadOp load)
{
    const VkRenderingInfo info = {TYPE(RENDERING_INFO), .layerCount = 1, .colorAttachmentCount = 1,
                                  &ATTACHMENT(color, LAYOUT(ATTACHMENT), .loadOp = load),
                                  &ATTACHMENT(depth, LAYOUT(ATTACHMENT), .loadOp = load)};
    vkCmdBeginRenderingKHR(cmd, &info);
    vkCmdEndRenderingKHR(cmd);
}

void restart_recording(void)
{
    EXPECT_SUCCESS(
        vkBeginCommandBuffer(rig.cmd, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    recorder_clear();
}

VkCommandBuffer new_secondary(void)
{
    VkCommandBuffer cmd;
    EXPECT_SUCCESS(allocate_command_buffers(rig.pools[0], 1, &cmd));
    recorder_clear();
    return cmd;
}

VkResult begin_secondary(VkCommandBuffer cmd, const void *chain, VkRenderPass pass, VkFramebuffer framebuffer)
{
    const VkCommandBufferInheritanceInfo inheritance = {
        TYPE(COMMAND_BUFFER_INHERITANCE_INFO), chain, pass, 7, framebuffer, VK_TRUE};
    return vkBeginCommandBuffer(cmd,
                                SEALED(VkCommandBufferBeginInfo,
                                       {TYPE(COMMAND_BUFFER_BEGIN_INFO), NULL,
                                        chain || pass ? VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT : 0,
                                        SEALED(VkCommandBufferInheritanceInfo, inheritance)}));
}

VkGraphicsPipelineCreateInfo pipeline_info(struct pipeline pipeline)
{
    return (VkGraphicsPipelineCreateInfo){
        TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        pipeline.chain,
        pipeline.flags,
        .pRasterizationState =
            SEALED(VkPipelineRasterizationStateCreateInfo, {TYPE(PIPELINE_RASTERIZATION_STATE_CREATE_INFO),
                                                            .rasterizerDiscardEnable = !pipeline.samples}),
        .pMultisampleState = pipeline.samples ? SEALED(VkPipelineMultisampleStateCreateInfo,
                                                       {TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                        .rasterizationSamples = pipeline.samples})
                                              : GARBAGE,
        .pDepthStencilState = pipeline.tests ? pipeline.tests : GARBAGE,
        .pColorBlendState = pipeline.blending ? pipeline.blending : GARBAGE,
        .pDynamicState = pipeline.dynamic,
        .subpass = 7,
    };
}

VkResult create_pass(uint32_t attachment_count, VkAttachmentStoreOp store, bool is_second_version,
                     VkRenderPass *pass)
{
    if (is_second_version) {
        const VkRenderPassCreateInfo2 info = {
            TYPE(RENDER_PASS_CREATE_INFO_2), .attachmentCount = attachment_count,
            GENERATED(VkAttachmentDescription2, attachment_count,
                      (VkAttachmentDescription2){TYPE(ATTACHMENT_DESCRIPTION_2), .format = COLOR_FORMAT,
                                                 .storeOp = store}),
            1, SEALED(VkSubpassDescription2, {TYPE(SUBPASS_DESCRIPTION_2)})};
        return vkCreateRenderPass2(rig.device, &info, NULL, pass);
    }
    const VkRenderPassCreateInfo info = {
        TYPE(RENDER_PASS_CREATE_INFO), .attachmentCount = attachment_count,
        GENERATED(VkAttachmentDescription, attachment_count,
                  (VkAttachmentDescription){.format = COLOR_FORMAT, .storeOp = store}),
        1, SEALED(VkSubpassDescription, {0})};
    return vkCreateRenderPass(rig.device, &info, NULL, pass);
}

VkResult create_imageless(VkRenderPass pass, uint32_t attachment_count, VkFramebuffer *framebuffer)
{
    const VkFramebufferAttachmentsCreateInfo images = {
        TYPE(FRAMEBUFFER_ATTACHMENTS_CREATE_INFO), NULL, attachment_count,
        GENERATED(VkFramebufferAttachmentImageInfo, attachment_count,
                  (VkFramebufferAttachmentImageInfo){TYPE(FRAMEBUFFER_ATTACHMENT_IMAGE_INFO), NULL, 0,
                                                     USAGE(COLOR_ATTACHMENT), WIDTH, HEIGHT, 2})};
    const VkFramebufferCreateInfo info = {TYPE(FRAMEBUFFER_CREATE_INFO),
                                          SEALED(VkFramebufferAttachmentsCreateInfo, images),
                                          VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT,
                                          pass,
                                          attachment_count,
                                          GARBAGE,
                                          WIDTH - 1,
                                          HEIGHT - 1,
                                          2};
    return vkCreateFramebuffer(rig.device, SEALED(VkFramebufferCreateInfo, info), NULL, framebuffer);
}

const VkRenderPassBeginInfo *imageless_begin(VkRenderPass pass, VkFramebuffer framebuffer, uint32_t count,
                                             const VkImageView *given)
{
    const VkRenderPassAttachmentBeginInfo attachments = {TYPE(RENDER_PASS_ATTACHMENT_BEGIN_INFO),
                                                         future_struct(NULL), count,
                                                         sealed_copy(given, count * sizeof(VkImageView))};
    return SEALED(VkRenderPassBeginInfo, {TYPE(RENDER_PASS_BEGIN_INFO),
                                          SEALED(VkRenderPassAttachmentBeginInfo, attachments),
                                          pass,
                                          framebuffer,
                                          {{1, 2}, {3, 4}}});
}

const char *call_names(void)
{
    static char names[2048];
    size_t used = 0;
    names[0] = '\0';
    for (uint32_t i = 0; i < recorder_call_count() && used < sizeof(names); i++)
        used += (size_t)snprintf(names + used, sizeof(names) - used, "%s%s", i ? " " : "",
                                 recorder_call_at(i)->name + strlen("vk"));
    return names;
}

const struct recorder_call *call_named(const char *name)
{
    for (uint32_t i = recorder_call_count(); i-- > 0;) {
        if (strcmp(recorder_call_at(i)->name, name) == 0)
            return recorder_call_at(i);
    }
    fail_msg("no %s among: %s", name, call_names());
    return last_call(name);
}
