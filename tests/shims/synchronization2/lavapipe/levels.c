#include "levels.h"

#include <string.h>

#include "cover.vert.h"
#include "level.frag.h"

struct scope in_layout(struct scope scope, VkImageLayout layout)
{
    scope.layout = layout;
    return scope;
}

struct scope attachment_scope(const struct image *image)
{
    return image->aspects == VK_IMAGE_ASPECT_COLOR_BIT ? COLOR_OUTPUT : DEPTH_TEST;
}

struct buffer new_buffer(void)
{
    return gpu_buffer(gpu, BUFFER_SIZE,
                      VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                          VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                          VK_BUFFER_USAGE_INDEX_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT |
                          VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
}

struct image new_attachment(VkFormat format, VkSampleCountFlagBits samples)
{
    const VkImageUsageFlags attachment = format == COLOR_FORMAT ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                                                                : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    return gpu_image(gpu, format, SIZE, samples,
                     attachment | TRANSFER_USAGE | VK_IMAGE_USAGE_SAMPLED_BIT |
                         VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT);
}

struct image new_texture(VkFormat format)
{
    return gpu_image(gpu, format, SIZE, 1, TRANSFER_USAGE | VK_IMAGE_USAGE_SAMPLED_BIT);
}

struct buffer buffer_of(uint8_t level)
{
    const struct buffer buffer = new_buffer();
    memset(buffer.data, level, BUFFER_SIZE);
    return buffer;
}

void copy_buffer(VkCommandBuffer commands, const struct buffer *source, const struct buffer *target)
{
    vkCmdCopyBuffer(commands, source->handle, target->handle, 1, &(VkBufferCopy){.size = BUFFER_SIZE});
}

VkClearValue clear_value(const struct image *image, uint8_t level)
{
    const float value = (float)level / 255;
    if (image->aspects == VK_IMAGE_ASPECT_COLOR_BIT)
        return (VkClearValue){.color = {{value, value, value, value}}};
    return (VkClearValue){.depthStencil = {value, level}};
}

void clear_image(const struct image *image, uint8_t level)
{
    const VkClearValue value = clear_value(image, level);
    const VkImageSubresourceRange range = whole_image(image);
    if (image->aspects == VK_IMAGE_ASPECT_COLOR_BIT)
        vkCmdClearColorImage(rig.commands, image->handle, CLEAR_WRITE.layout, &value.color, 1, &range);
    else
        vkCmdClearDepthStencilImage(rig.commands, image->handle, CLEAR_WRITE.layout, &value.depthStencil, 1,
                                    &range);
}

void initialize_image(const struct image *image, uint8_t level)
{
    order_image(rig.commands, image, NOTHING, CLEAR_WRITE);
    clear_image(image, level);
}

void draw_level(struct graphics graphics, uint8_t level)
{
    graphics.size = SIZE;
    graphics.vertex = SHADER(gpu, cover_vert);
    if (!graphics.fragment) {
        graphics.fragment = SHADER(gpu, level_frag);
        graphics.layout = CREATE(gpu, PipelineLayout, .flags = 0);
    }
    vkCmdBindPipeline(rig.commands, VK_PIPELINE_BIND_POINT_GRAPHICS, gpu_graphics_pipeline(gpu, &graphics));
    vkCmdDraw(rig.commands, 4, 1, 0, level);
}

void assert_buffer_level(const struct buffer *buffer, uint8_t level)
{
    for (size_t i = 0; i < BUFFER_SIZE; i++)
        assert_int_equal(((const uint8_t *)buffer->data)[i], level);
}

static unsigned texel_level(const struct image *image, VkImageAspectFlags aspect, const void *data,
                            size_t index)
{
    if (aspect != VK_IMAGE_ASPECT_DEPTH_BIT)
        return ((const uint8_t *)data)[aspect == VK_IMAGE_ASPECT_COLOR_BIT ? 4 * index : index];
    if (image->format == VK_FORMAT_D16_UNORM)
        return (((const uint16_t *)data)[index] + 128U) / 257;
    return (unsigned)(((const float *)data)[index] * 510 + 1) / 2;
}

void assert_aspect_level(const struct image *image, VkImageAspectFlags aspect, uint8_t level)
{
    const struct buffer texels = buffer_of(~level);
    copy_from_image(rig.commands, image, aspect, &texels);
    rig_run();
    for (size_t i = 0; i < SIZE * SIZE; i++)
        assert_int_equal(texel_level(image, aspect, texels.data, i), level);
}

void assert_image_level(const struct image *image, struct scope last, uint8_t level)
{
    order_image(rig.commands, image, last, COPY_READ);
    for (VkImageAspectFlags aspect = 1; aspect <= image->aspects; aspect <<= 1) {
        if (image->aspects & aspect)
            assert_aspect_level(image, aspect, level);
    }
}
