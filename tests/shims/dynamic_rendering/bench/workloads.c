/* A warm begin and end with colour and depth, beside a hand-written render pass with its framebuffers at
 * hand. */
#include "workload.h"

#define MOST_VIEWS 100000
#define SIDE 64

static VkImageView colors[MOST_VIEWS], depth;
static VkFramebuffer framebuffers[MOST_VIEWS], imageless;
static VkRenderPass pass;
static uint32_t view_count;
static const VkClearValue clears[2] = {{.color.float32 = {0, 0, 0, 1}}, {.depthStencil = {1, 0}}};

/* A prime stride, so that the views are visited in no order that memory favours. */
static uint32_t next_view(uint32_t index)
{
    return (index + 7919) % view_count;
}

static void render(VkCommandBuffer commands, uint32_t times)
{
    VkRenderingAttachmentInfo attachments[2];
    for (int i = 0; i < 2; i++)
        attachments[i] = (VkRenderingAttachmentInfo){.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                                     .imageView = depth,
                                                     .imageLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
                                                     .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                                     .clearValue = clears[i]};
    const VkRenderingInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                  .renderArea.extent = {SIDE, SIDE},
                                  .layerCount = 1,
                                  .colorAttachmentCount = 1,
                                  .pColorAttachments = &attachments[0],
                                  .pDepthAttachment = &attachments[1]};
    static _Thread_local uint32_t index;
    while (times--) {
        index = next_view(index);
        attachments[0].imageView = colors[index];
        vkCmdBeginRenderingKHR(commands, &info);
        vkCmdEndRenderingKHR(commands);
    }
}

/* With an imageless framebuffer, if there is one. */
static void run_pass(VkCommandBuffer commands, uint32_t times)
{
    VkImageView views[2] = {colors[0], depth};
    const VkRenderPassAttachmentBeginInfo attachments = {VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO,
                                                         NULL, 2, views};
    VkRenderPassBeginInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                  imageless ? &attachments : NULL,
                                  pass,
                                  imageless,
                                  {{0, 0}, {SIDE, SIDE}},
                                  2,
                                  clears};
    static _Thread_local uint32_t index;
    while (times--) {
        index = next_view(index);
        if (!imageless)
            info.framebuffer = framebuffers[index];
        vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
        vkCmdEndRenderPass(commands);
    }
}

static VkImageView create_view(const struct stage *stage, VkImage image, VkFormat format,
                               VkImageAspectFlags aspect)
{
    const VkImageViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                        .image = image,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                        .format = format,
                                        .subresourceRange = {aspect, 0, 1, 0, 1}};
    VkImageView view;
    MUST(vkCreateImageView(stage->device, &info, NULL, &view));
    return view;
}

/* The recorder reads neither a render pass nor a framebuffer, so these have only what the layer reads. */
static VkFramebuffer create_framebuffer(const struct stage *stage, VkFramebufferCreateFlags flags,
                                        VkImageView color)
{
    const VkFramebufferCreateInfo info = {VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                          NULL,
                                          flags,
                                          pass,
                                          2,
                                          (VkImageView[]){color, depth},
                                          SIDE,
                                          SIDE,
                                          1};
    VkFramebuffer framebuffer;
    MUST(vkCreateFramebuffer(stage->device, &info, NULL, &framebuffer));
    return framebuffer;
}

static loop_function *prepare_rendering(const struct stage *stage, uint32_t size)
{
    const VkRenderPassCreateInfo info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO};
    MUST(vkCreateRenderPass(stage->device, &info, NULL, &pass));
    view_count = size;
    imageless = VK_NULL_HANDLE;
    depth = create_view(stage, stage->depth_attachment, VK_FORMAT_D32_SFLOAT, VK_IMAGE_ASPECT_DEPTH_BIT);
    for (uint32_t i = 0; i < size; i++) {
        colors[i] = create_view(stage, stage->colors[i % LIVE_IMAGES], VK_FORMAT_R8G8B8A8_UNORM,
                                VK_IMAGE_ASPECT_COLOR_BIT);
        framebuffers[i] = stage->layer ? VK_NULL_HANDLE : create_framebuffer(stage, 0, colors[i]);
    }
    loop_function *loop = stage->layer ? render : run_pass;
    loop(stage->commands[0], size);
    return loop;
}

static loop_function *prepare_imageless(const struct stage *stage, uint32_t size)
{
    prepare_rendering(stage, size);
    if (stage->layer)
        imageless = create_framebuffer(stage, VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, VK_NULL_HANDLE);
    return run_pass;
}

static void release(const struct stage *stage)
{
    /* A refused rendering would be cheap. */
    MUST(vkEndCommandBuffer(stage->commands[0]));
    for (uint32_t i = 0; i < view_count; i++) {
        vkDestroyFramebuffer(stage->device, framebuffers[i], NULL);
        vkDestroyImageView(stage->device, colors[i], NULL);
    }
    vkDestroyImageView(stage->device, depth, NULL);
    vkDestroyFramebuffer(stage->device, imageless, NULL);
    vkDestroyRenderPass(stage->device, pass, NULL);
}

static const char *const extensions[] = {VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME,
                                         VK_KHR_IMAGELESS_FRAMEBUFFER_EXTENSION_NAME, NULL};

#define PROVIDED .shape = {.provide = "extensions", .extensions = extensions}, .release = release

const struct workload workloads[] = {
    {"Begin and end, colour and depth", prepare_rendering, .size = 1, PROVIDED},
    {"Begin and end, two threads", prepare_rendering, .size = 1, PROVIDED, .on_two_threads = true},
    {"Begin and end, 100 views in turn", prepare_rendering, .size = 100, PROVIDED},
    {"Begin and end, 100,000 views in turn", prepare_rendering, .size = MOST_VIEWS, PROVIDED},
    {"Imageless begin and end", prepare_imageless, .size = 1, PROVIDED},
    {0},
};
