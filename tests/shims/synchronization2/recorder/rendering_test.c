/* Layouts in dynamic rendering. */
#include "fixtures.h"

#define A LAYOUT(ATTACHMENT)
#define R LAYOUT(READ_ONLY)
#define EXTENSIONS "VK_KHR_dynamic_rendering VK_QCOM_tile_properties"
#define VIEW HANDLE(VkImageView, 0x71e3)
#define RESOLVE_VIEW HANDLE(VkImageView, 0x71e4)

static VkRenderingAttachmentInfo attachment(VkImageView view, VkImageLayout layout)
{
    return (VkRenderingAttachmentInfo){
        TYPE(RENDERING_ATTACHMENT_INFO), NULL,         view, layout,
        VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, RESOLVE_VIEW, A,    .clearValue.color.uint32 = {1, 2, 3, 4}};
}

static const VkRenderingInfo *begun(const VkRenderingInfo *info)
{
    (vkCmdBeginRenderingKHR ? vkCmdBeginRenderingKHR : vkCmdBeginRendering)(rig.cmd, info);
    return LAST_INFO(VkRenderingInfo, "vkCmdBeginRendering");
}

static const VkRenderingInfo *measured(const VkRenderingInfo *info)
{
    VkTilePropertiesQCOM properties = {TYPE(TILE_PROPERTIES_QCOM)};
    recorder_fail_next("vkGetDynamicRenderingTilePropertiesQCOM", VK_INCOMPLETE);
    EXPECT(vkGetDynamicRenderingTilePropertiesQCOM(rig.device, info, &properties), VK_INCOMPLETE);
    return LAST_INFO(VkRenderingInfo, "vkGetDynamicRenderingTilePropertiesQCOM");
}

static void check_colors(const VkRenderingInfo *(*send)(const VkRenderingInfo *))
{
    const VkRenderingAttachmentInfo *colors =
        SEALED(VkRenderingAttachmentInfo, attachment(VIEW, VK_IMAGE_LAYOUT_GENERAL),
               attachment(VK_NULL_HANDLE, A), attachment(VIEW, A));
    const VkRenderingInfo *got =
        send(SEALED(VkRenderingInfo, {TYPE(RENDERING_INFO), future_struct(NULL), .layerCount = 5,
                                      .colorAttachmentCount = 3, colors}));
    EXPECT(got->layerCount, 5);
    EXPECT(got->colorAttachmentCount, 3);
    for (uint32_t i = 0; i < 3; i++) {
        EXPECT(got->pColorAttachments[i].imageView, colors[i].imageView);
        EXPECT(got->pColorAttachments[i].imageLayout, i ? LAYOUT(COLOR_ATTACHMENT) : VK_IMAGE_LAYOUT_GENERAL);
        EXPECT(got->pColorAttachments[i].resolveImageLayout, LAYOUT(COLOR_ATTACHMENT));
        EXPECT(got->pColorAttachments[i].clearValue.color.uint32[3], 4);
    }
    assert_null(got->pDepthAttachment);
    assert_null(got->pStencilAttachment);
    expect_future_struct(got);
}

TEST(color_attachments)
{
    START(.gpu = {VULKAN(2), EXTENSIONS});
    check_colors(begun);
    check_colors(measured);
    START(FORCED_OVER(3, ""));
    check_colors(begun);
}

/* UNDEFINED stands for no attachment. */
static const VkRenderingAttachmentInfo *optional_attachment(VkImageLayout layout)
{
    return layout ? SEALED(VkRenderingAttachmentInfo, attachment(VIEW, layout)) : NULL;
}

static void expect_attachment(const VkRenderingAttachmentInfo *got, VkImageLayout layout)
{
    EXPECT(got ? got->imageLayout : VK_IMAGE_LAYOUT_UNDEFINED, layout);
    if (got)
        EXPECT(got->resolveImageLayout, LAYOUT(DEPTH_STENCIL_ATTACHMENT));
}

TEST(depth_and_stencil_of_one_view_agree)
{
    const struct {
        bool separate;
        VkImageLayout depth, stencil, legacy_depth, legacy_stencil;
    } rows[] = {
        {false, A, 0, LAYOUT(DEPTH_STENCIL_ATTACHMENT), 0},
        {false, 0, R, 0, LAYOUT(DEPTH_STENCIL_READ_ONLY)},
        {false, A, A, LAYOUT(DEPTH_STENCIL_ATTACHMENT), LAYOUT(DEPTH_STENCIL_ATTACHMENT)},
        {false, R, R, LAYOUT(DEPTH_STENCIL_READ_ONLY), LAYOUT(DEPTH_STENCIL_READ_ONLY)},
        {false, R, A, LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT), LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT)},
        {false, A, R, LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY), LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY)},
        {true, R, A, LAYOUT(DEPTH_READ_ONLY), LAYOUT(STENCIL_ATTACHMENT)},
        {true, A, R, LAYOUT(DEPTH_ATTACHMENT), LAYOUT(STENCIL_READ_ONLY)},
        {true, A, VK_IMAGE_LAYOUT_GENERAL, LAYOUT(DEPTH_ATTACHMENT), VK_IMAGE_LAYOUT_GENERAL},
    };
    FOR_EACH(row, rows) {
        START(.gpu = {VULKAN(2), EXTENSIONS}, .features = row->separate ? SEPARATE_LAYOUTS : NULL);
        const VkRenderingInfo *got = begun(
            SEALED(VkRenderingInfo, {TYPE(RENDERING_INFO), .pColorAttachments = GARBAGE,
                                     optional_attachment(row->depth), optional_attachment(row->stencil)}));
        expect_attachment(got->pDepthAttachment, row->legacy_depth);
        expect_attachment(got->pStencilAttachment, row->legacy_stencil);
    }
}

TEST(an_attachment_without_a_view_does_not_count)
{
    START(.gpu = {VULKAN(2), EXTENSIONS});
    const VkRenderingInfo *got =
        begun(SEALED(VkRenderingInfo, {TYPE(RENDERING_INFO), .pDepthAttachment = optional_attachment(A),
                                       SEALED(VkRenderingAttachmentInfo, attachment(VK_NULL_HANDLE, R))}));
    expect_attachment(got->pDepthAttachment, LAYOUT(DEPTH_STENCIL_ATTACHMENT));
    expect_attachment(got->pStencilAttachment, LAYOUT(DEPTH_STENCIL_READ_ONLY));
}

TEST(layouts_of_one_aspect_do_not_reach_a_driver_that_lacks_them)
{
    START(.gpu = {VULKAN(1), "VK_KHR_dynamic_rendering"});
    const VkRenderingAttachmentInfo depth = {TYPE(RENDERING_ATTACHMENT_INFO), NULL, HANDLE(VkImageView, 1),
                                             LAYOUT(DEPTH_READ_ONLY)};
    const VkRenderingAttachmentInfo stencil = {depth.sType, NULL, depth.imageView,
                                               LAYOUT(STENCIL_ATTACHMENT)};
    VkRenderingInfo info = {TYPE(RENDERING_INFO), .pDepthAttachment = &depth};
    vkCmdBeginRenderingKHR(rig.cmd, &info);
    EXPECT(LAST_INFO(VkRenderingInfo, "vkCmdBeginRendering")->pDepthAttachment->imageLayout,
           LAYOUT(DEPTH_STENCIL_READ_ONLY));
    info.pStencilAttachment = &stencil;
    vkCmdBeginRenderingKHR(rig.cmd, &info);
    const VkRenderingInfo *got = LAST_INFO(VkRenderingInfo, "vkCmdBeginRendering");
    EXPECT(got->pDepthAttachment->imageLayout, LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT));
    EXPECT(got->pStencilAttachment->imageLayout, LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT));
}

RUN_TESTS(CASE(layouts_of_one_aspect_do_not_reach_a_driver_that_lacks_them), CASE(color_attachments),
          CASE(depth_and_stencil_of_one_view_agree), CASE(an_attachment_without_a_view_does_not_count))
