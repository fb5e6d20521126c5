/* Generic layouts in vkCmdBeginRendering. */
#include "levels.h"

#define DEPTH_READ in_layout(DEPTH_TEST, VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL)

/* Takes a new image to `scope`, and describes it as an attachment that is loaded. */
static VkRenderingAttachmentInfo prepare(const struct image *image, uint8_t level, struct scope scope)
{
    initialize_image(image, level);
    order_image(rig.commands, image, CLEAR_WRITE, scope);
    return (VkRenderingAttachmentInfo){.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                       .imageView = image->view,
                                       .imageLayout = scope.layout};
}

static void begin(const VkRenderingAttachmentInfo *color, const VkRenderingAttachmentInfo *depth,
                  const VkRenderingAttachmentInfo *stencil)
{
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea.extent = {SIZE, SIZE},
        .layerCount = 1,
        .colorAttachmentCount = color != NULL,
        .pColorAttachments = color,
        .pDepthAttachment = depth,
        .pStencilAttachment = stencil,
    };
    vkCmdBeginRendering(rig.commands, &info);
}

static void draw_over_depth(VkFormat format, struct scope depth_scope)
{
    const struct image color = new_attachment(COLOR_FORMAT, 1), depth = new_attachment(format, 1);
    const bool has_stencil = depth.aspects & VK_IMAGE_ASPECT_STENCIL_BIT;
    const bool keeps_depth = depth_scope.layout == DEPTH_READ.layout;
    const VkRenderingAttachmentInfo color_info = prepare(&color, 0, COLOR_OUTPUT);
    const VkRenderingAttachmentInfo depth_info = prepare(&depth, 200, depth_scope);
    const VkPipelineRenderingCreateInfo formats = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        .colorAttachmentCount = 1,
        .pColorAttachmentFormats = &color.format,
        .depthAttachmentFormat = format,
        .stencilAttachmentFormat = has_stencil ? format : VK_FORMAT_UNDEFINED,
    };
    begin(&color_info, &depth_info, has_stencil ? &depth_info : NULL);
    draw_level((struct graphics){.rendering = &formats, .keeps_depth = keeps_depth}, 20);
    vkCmdDraw(rig.commands, 4, 1, 0, 220); /* fails the depth test */
    vkCmdEndRendering(rig.commands);

    order_image(rig.commands, &depth, depth_scope, COPY_READ);
    assert_image_level(&color, COLOR_OUTPUT, 20);
    assert_aspect_level(&depth, VK_IMAGE_ASPECT_DEPTH_BIT, keeps_depth ? 200 : 20);
}

static void draw_over_every_depth(void)
{
    draw_over_depth(DEPTH_FORMAT, DEPTH_TEST);
    draw_over_depth(DEPTH_FORMAT, DEPTH_READ);
    draw_over_depth(DEPTH_STENCIL_FORMAT, DEPTH_TEST);
    draw_over_depth(DEPTH_STENCIL_FORMAT, DEPTH_READ);
}

TEST(dynamic_rendering_draws, NEED_DYNAMIC_RENDERING)
{
    draw_over_every_depth();
}

TEST(dynamic_rendering_draws_with_separate_layouts, NEED_DYNAMIC_RENDERING | NEED_SEPARATE_LAYOUTS)
{
    draw_over_every_depth();
}

TEST(dynamic_rendering_resolves, NEED_DYNAMIC_RENDERING)
{
    const VkFormat formats[] = {COLOR_FORMAT, DEPTH_STENCIL_FORMAT};
    const VkResolveModeFlagBits modes[] = {VK_RESOLVE_MODE_AVERAGE_BIT, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT};
    const struct scope resolving = SCOPE(ALL_GRAPHICS, MEMORY_WRITE, ATTACHMENT_OPTIMAL);
    struct image resolved[2];
    VkRenderingAttachmentInfo infos[2];
    for (uint32_t i = 0; i < LENGTH(infos); i++) {
        const struct image samples = new_attachment(formats[i], 4);
        resolved[i] = new_attachment(formats[i], 1);
        infos[i] = prepare(&samples, 0, attachment_scope(&samples));
        infos[i].loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
        infos[i].clearValue = clear_value(&samples, 140);
        infos[i].resolveMode = modes[i];
        infos[i].resolveImageView = prepare(&resolved[i], 0, resolving).imageView;
        infos[i].resolveImageLayout = resolving.layout;
    }
    begin(&infos[0], &infos[1], &infos[1]);
    vkCmdEndRendering(rig.commands);
    assert_image_level(&resolved[0], resolving, 140);
    assert_image_level(&resolved[1], resolving, 140);
}

TEST(dynamic_rendering_writes_stencil_beside_read_only_depth, NEED_DYNAMIC_RENDERING)
{
    const struct image image = new_attachment(DEPTH_STENCIL_FORMAT, 1);
    const struct scope mixed =
        in_layout(DEPTH_TEST, VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL);
    VkRenderingAttachmentInfo depth = prepare(&image, 150, mixed), stencil = depth;
    depth.imageLayout = DEPTH_READ.layout;
    stencil.imageLayout = DEPTH_TEST.layout;
    stencil.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    stencil.clearValue = clear_value(&image, 9);
    begin(NULL, &depth, &stencil);
    vkCmdEndRendering(rig.commands);

    order_image(rig.commands, &image, mixed, COPY_READ);
    assert_aspect_level(&image, VK_IMAGE_ASPECT_DEPTH_BIT, 150);
    assert_aspect_level(&image, VK_IMAGE_ASPECT_STENCIL_BIT, 9);
}

GROUP(dynamic_rendering, CASE(dynamic_rendering_draws), CASE(dynamic_rendering_draws_with_separate_layouts),
      CASE(dynamic_rendering_resolves), CASE(dynamic_rendering_writes_stencil_beside_read_only_depth))
