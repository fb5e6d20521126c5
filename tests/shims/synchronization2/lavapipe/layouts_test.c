/* Generic and equal layouts in each of the four commands that carry image barriers. */
#include "levels.h"

#define ANY_READ SCOPE(ALL_COMMANDS, MEMORY_READ, READ_ONLY_OPTIMAL)

typedef void order_function(const struct image *image, struct scope before, struct scope after);

static void by_barrier(const struct image *image, struct scope before, struct scope after)
{
    order_image(rig.commands, image, before, after);
}

static void by_event(const struct image *image, struct scope before, struct scope after)
{
    VkEvent event = CREATE(gpu, Event, .flags = 0);
    const VkImageMemoryBarrier2 barrier = image_barrier(image, before, after);
    vkCmdSetEvent2KHR(rig.commands, event, &DEPENDENCY(Image, 1, &barrier));
    vkCmdWaitEvents2KHR(rig.commands, 1, &event, &DEPENDENCY(Image, 1, &barrier));
}

static VkImageMemoryBarrier legacy_barrier(const struct image *image, struct scope before, struct scope after)
{
    return (VkImageMemoryBarrier){
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = (VkAccessFlags)before.access,
        .dstAccessMask = (VkAccessFlags)after.access,
        .oldLayout = before.layout,
        .newLayout = after.layout,
        .image = image->handle,
        .subresourceRange = whole_image(image),
    };
}

static void by_legacy_barrier(const struct image *image, struct scope before, struct scope after)
{
    const VkImageMemoryBarrier barrier = legacy_barrier(image, before, after);
    vkCmdPipelineBarrier(rig.commands, (VkPipelineStageFlags)before.stages,
                         (VkPipelineStageFlags)after.stages, 0, 0, NULL, 0, NULL, 1, &barrier);
}

static void by_legacy_event(const struct image *image, struct scope before, struct scope after)
{
    VkEvent event = CREATE(gpu, Event, .flags = 0);
    const VkImageMemoryBarrier barrier = legacy_barrier(image, before, after);
    vkCmdSetEvent(rig.commands, event, (VkPipelineStageFlags)before.stages);
    vkCmdWaitEvents(rig.commands, 1, &event, (VkPipelineStageFlags)before.stages,
                    (VkPipelineStageFlags)after.stages, 0, NULL, 0, NULL, 1, &barrier);
}

static order_function *const ways[] = {by_barrier, by_event, by_legacy_barrier, by_legacy_event};
static const VkFormat formats[] = {COLOR_FORMAT, VK_FORMAT_D16_UNORM, DEPTH_FORMAT, DEPTH_STENCIL_FORMAT};

static void for_each_way_and_format(void (*check)(order_function *, VkFormat))
{
    for (uint32_t way = 0; way < LENGTH(ways); way++) {
        for (uint32_t format = 0; format < LENGTH(formats); format++)
            check(ways[way], formats[format]);
    }
}

static void render_between_barriers(order_function *order, VkFormat format)
{
    const struct image image = new_attachment(format, 1);
    const VkClearValue value = clear_value(&image, 40);
    order(&image, NOTHING, attachment_scope(&image));
    gpu_begin_pass(gpu, rig.commands, gpu_simple_pass(gpu, 1, &image), 1, &image, &value);
    vkCmdEndRenderPass(rig.commands);
    order(&image, attachment_scope(&image), ANY_READ);
    assert_image_level(&image, ANY_READ, 40);
}

TEST(attachments_take_generic_layouts, 0)
{
    for_each_way_and_format(render_between_barriers);
}

TEST(attachments_take_generic_layouts_with_separate_layouts, NEED_SEPARATE_LAYOUTS)
{
    for_each_way_and_format(render_between_barriers);
}

static void make_texture_read_only(order_function *order, VkFormat format)
{
    const struct image image = new_texture(format);
    initialize_image(&image, 50);
    order(&image, TRANSFER_WRITE, ANY_READ);
    order(&image, ANY_READ, TRANSFER_READ);
    assert_aspect_level(&image, image.aspects & ~VK_IMAGE_ASPECT_STENCIL_BIT, 50);
}

/* DEPTH_STENCIL_READ_ONLY_OPTIMAL would break VUID-VkImageMemoryBarrier-oldLayout-01210. */
TEST(textures_without_attachment_usage_become_read_only, 0)
{
    for_each_way_and_format(make_texture_read_only);
}

/* Validation holds it against the layer if a stale layout gets through, or if the dependency does not. */
static void order_with_equal_layouts(order_function *order, VkFormat format)
{
    const VkImageLayout stale[] = {VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_PREINITIALIZED,
                                   VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
    const struct image image = new_texture(format);
    initialize_image(&image, 0);
    for (uint32_t i = 0; i < LENGTH(stale); i++) {
        order(&image, in_layout(TRANSFER_WRITE, stale[i]), in_layout(TRANSFER_WRITE, stale[i]));
        clear_image(&image, 60 + i);
    }
    const struct scope undefined = in_layout(TRANSFER_WRITE, VK_IMAGE_LAYOUT_UNDEFINED);
    order(&image, undefined, undefined);
    assert_image_level(&image, TRANSFER_WRITE, 60 + LENGTH(stale) - 1);
}

TEST(equal_layouts_keep_contents, 0)
{
    /* Validation 1.3.239 does not know that equal layouts are ignored. */
    if (rig.is_native)
        validation_excuse("oldLayout-01197");
    for_each_way_and_format(order_with_equal_layouts);
}

TEST(aspects_move_apart_with_separate_layouts, NEED_SEPARATE_LAYOUTS)
{
    const struct image image = new_attachment(DEPTH_STENCIL_FORMAT, 1);
    struct image depth = image, stencil = image;
    depth.aspects = VK_IMAGE_ASPECT_DEPTH_BIT;
    stencil.aspects = VK_IMAGE_ASPECT_STENCIL_BIT;
    initialize_image(&image, 70);
    const VkImageMemoryBarrier2 barriers[] = {image_barrier(&depth, CLEAR_WRITE, ANY_READ),
                                              image_barrier(&stencil, CLEAR_WRITE, DEPTH_TEST)};
    vkCmdPipelineBarrier2KHR(rig.commands, &DEPENDENCY(Image, LENGTH(barriers), barriers));
    assert_image_level(&depth, ANY_READ, 70);
    assert_image_level(&stencil, DEPTH_TEST, 70);
}

GROUP(layouts, CASE(attachments_take_generic_layouts),
      CASE(attachments_take_generic_layouts_with_separate_layouts),
      CASE(textures_without_attachment_usage_become_read_only), CASE(equal_layouts_keep_contents),
      CASE(aspects_move_apart_with_separate_layouts))
