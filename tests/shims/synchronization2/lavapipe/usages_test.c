/* The layer adds attachment usage to a depth input. Whatever repeats the image's usage must then agree. */
#include "levels.h"

#define USAGE (VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT | TRANSFER_USAGE)
#define READING SCOPE(ALL_GRAPHICS, MEMORY_READ, READ_ONLY_OPTIMAL)

static const VkFormat format = DEPTH_STENCIL_FORMAT;

static struct image new_depth_input(const void *chain)
{
    const VkImageFormatListCreateInfo formats = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, chain, 1,
                                                 &format};
    struct image image = {
        .format = format, .aspects = VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT, .size = SIZE};
    image.handle =
        CREATE(gpu, Image, .pNext = &formats, .imageType = VK_IMAGE_TYPE_2D, .format = format,
               .extent = {SIZE, SIZE, 1}, .mipLevels = 1, .arrayLayers = 1, .samples = 1, .usage = USAGE);
    gpu_back_image(gpu, image.handle);
    return image;
}

static VkRenderPass new_reading_pass(void)
{
    const VkAttachmentDescription attachment = {
        .format = format, .samples = 1, .initialLayout = READING.layout, .finalLayout = READING.layout};
    const VkSubpassDescription subpass = {.inputAttachmentCount = 1,
                                          .pInputAttachments = &(VkAttachmentReference){0, READING.layout}};
    return CREATE(gpu, RenderPass, .attachmentCount = 1, .pAttachments = &attachment, .subpassCount = 1,
                  .pSubpasses = &subpass);
}

static void use_in_imageless_framebuffer(const void *image_chain, const void *view_chain)
{
    const struct image image = new_depth_input(image_chain);
    VkImageView view =
        CREATE(gpu, ImageView, .pNext = view_chain, .image = image.handle, .viewType = VK_IMAGE_VIEW_TYPE_2D,
               .format = format, .subresourceRange = whole_image(&image));
    const VkFramebufferAttachmentImageInfo expected = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,
        .usage = USAGE,
        .width = SIZE,
        .height = SIZE,
        .layerCount = 1,
        .viewFormatCount = 1,
        .pViewFormats = &format,
    };
    const VkFramebufferAttachmentsCreateInfo attachments = {
        VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO, NULL, 1, &expected};
    const VkRenderPassAttachmentBeginInfo views = {VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, NULL,
                                                   1, &view};
    VkRenderPassBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .pNext = &views,
                                   .renderPass = new_reading_pass(),
                                   .renderArea.extent = {SIZE, SIZE}};
    begin.framebuffer = CREATE(gpu, Framebuffer, .pNext = &attachments,
                               .flags = VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, .renderPass = begin.renderPass,
                               .attachmentCount = 1, .width = SIZE, .height = SIZE, .layers = 1);

    initialize_image(&image, 180);
    order_image(rig.commands, &image, CLEAR_WRITE, READING);
    vkCmdBeginRenderPass(rig.commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdEndRenderPass(rig.commands);
    assert_image_level(&image, SCOPE(ALL_GRAPHICS, MEMORY_WRITE, READ_ONLY_OPTIMAL), 180);
}

TEST(imageless_framebuffer_takes_a_depth_input, NEED_IMAGELESS)
{
    use_in_imageless_framebuffer(NULL, NULL);
}

TEST(imageless_framebuffer_takes_a_view_with_its_own_usage, NEED_IMAGELESS)
{
    use_in_imageless_framebuffer(
        NULL, &(VkImageViewUsageCreateInfo){VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO, NULL, USAGE});
}

TEST(imageless_framebuffer_takes_a_separate_stencil_usage, NEED_IMAGELESS | NEED_STENCIL_USAGE)
{
    use_in_imageless_framebuffer(
        &(VkImageStencilUsageCreateInfo){VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO, NULL, USAGE},
        NULL);
}

GROUP(usages, CASE(imageless_framebuffer_takes_a_depth_input),
      CASE(imageless_framebuffer_takes_a_view_with_its_own_usage),
      CASE(imageless_framebuffer_takes_a_separate_stencil_usage))
