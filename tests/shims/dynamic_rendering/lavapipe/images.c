#include "images.h"

#define CLEAR_WRITE SCOPE(CLEAR, TRANSFER_WRITE, TRANSFER_DST_OPTIMAL)
#define TEXEL_BYTES 4

VkClearValue clear_value_of(uint32_t slot, uint8_t level)
{
    const float color = (float)level / 255;
    return slot < COLOR_SLOTS ? (VkClearValue){.color.float32 = {color, color, color, color}}
                              : (VkClearValue){.depthStencil = {(float)level / 256, level}};
}

static void order(const struct scene_image *image, struct scope before, struct scope after)
{
    VkImageMemoryBarrier2 barrier = image_barrier(&(struct image){.handle = image->handle}, before, after);
    barrier.subresourceRange = image->range;
    vkCmdPipelineBarrier2KHR(rig.commands, &DEPENDENCY(Image, 1, &barrier));
}

static void fill(const struct scene *scene, uint32_t slot, const struct scene_image *image)
{
    VkClearValue value = clear_value_of(slot, scene->slots[slot].first_level);
    order(image, NOTHING, CLEAR_WRITE);
    if (slot < COLOR_SLOTS) {
        vkCmdClearColorImage(rig.commands, image->handle, CLEAR_WRITE.layout, &value.color, 1, &image->range);
    } else {
        value.depthStencil.stencil = scene->slots[STENCIL_SLOT].first_level;
        vkCmdClearDepthStencilImage(rig.commands, image->handle, CLEAR_WRITE.layout, &value.depthStencil, 1,
                                    &image->range);
    }
    order(image, CLEAR_WRITE, image->use);
}

/* No wider than the specification asks, so that validation sees any access that the layer adds. */
static struct scope use_of(const struct scene *scene, uint32_t slot)
{
    struct scope use = slot < COLOR_SLOTS ? COLOR_OUTPUT : DEPTH_TEST;
    if (scene->slots[slot].is_resolved) {
        use.stages |= COLOR_OUTPUT.stages;
        use.access |= COLOR_OUTPUT.access;
    }
    use.layout = scene->slots[slot].image_layout;
    return use;
}

struct scene_image prepare_image(const struct scene *scene, uint32_t slot, bool is_resolve)
{
    const struct slot *each = &scene->slots[slot];
    const struct placement place = is_resolve ? each->resolve : each->target;
    const VkImageAspectFlags aspects =
        slot < COLOR_SLOTS ? VK_IMAGE_ASPECT_COLOR_BIT
                           : VK_IMAGE_ASPECT_DEPTH_BIT |
                                 (scene->slots[STENCIL_SLOT].format ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    const uint32_t level = place.mip_level, layers = place.is_3d ? 1 : LAYERS;
    struct scene_image image = {
        .range = {aspects, level, 1, 0, layers}, .placement = place, .use = use_of(scene, slot)};
    /* The largest sides that give this size at the level, so that rounding is tested. */
    const VkExtent3D extent = {((place.size.width + 1) << level) - 1, ((place.size.height + 1) << level) - 1,
                               place.is_3d ? LAYERS << level : 1};
    image.handle =
        CREATE(gpu, Image, .flags = place.is_3d ? VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT : 0,
               .imageType = place.is_3d ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D, .format = each->format,
               .extent = extent, .mipLevels = level + 1, .arrayLayers = layers,
               .samples = is_resolve ? VK_SAMPLE_COUNT_1_BIT : scene->samples,
               .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT |
                        (slot < COLOR_SLOTS ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                                            : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT));
    gpu_back_image(gpu, image.handle);
    image.view = CREATE(gpu, ImageView, .image = image.handle, .viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                        .format = each->format,
                        .subresourceRange = {aspects, level, 1, place.first_layer, scene->view_layers});
    fill(scene, slot, &image);
    return image;
}

struct buffer read_image(const struct scene_image *image, uint32_t slot)
{
    const struct placement *place = &image->placement;
    const struct buffer texels =
        gpu_buffer(gpu, (VkDeviceSize)LARGEST_SIDE * LARGEST_SIDE * LAYERS * TEXEL_BYTES,
                   VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    const VkImageAspectFlags aspect = slot < COLOR_SLOTS   ? VK_IMAGE_ASPECT_COLOR_BIT
                                      : slot == DEPTH_SLOT ? VK_IMAGE_ASPECT_DEPTH_BIT
                                                           : VK_IMAGE_ASPECT_STENCIL_BIT;
    const VkBufferImageCopy region = {
        .imageSubresource = {aspect, place->mip_level, 0, image->range.layerCount},
        .imageExtent = {place->size.width, place->size.height, place->is_3d ? LAYERS : 1}};
    if (slot != STENCIL_SLOT)
        order(image, image->use, COPY_READ);
    vkCmdCopyImageToBuffer(rig.commands, image->handle, COPY_READ.layout, texels.handle, 1, &region);
    return texels;
}

static float level_at(const struct buffer *texels, uint32_t slot, uint32_t index)
{
    if (slot == STENCIL_SLOT)
        return ((const uint8_t *)texels->data)[index];
    if (slot == DEPTH_SLOT)
        return ((const float *)texels->data)[index] * 256;
    const uint32_t channels = ((const uint32_t *)texels->data)[index];
    return channels == (channels & 0xFF) * 0x01010101 ? (float)(channels & 0xFF) : ANY_LEVEL;
}

uint32_t compare_image(const struct scene *scene, uint32_t slot, bool is_resolve, const struct buffer *texels,
                       uint64_t seed)
{
    const VkExtent2D size = (is_resolve ? scene->slots[slot].resolve : scene->slots[slot].target).size;
    uint32_t compared = 0;
    for (uint32_t i = 0; i < size.width * size.height * LAYERS; i++) {
        const VkOffset3D texel = {(int32_t)(i % size.width), (int32_t)(i / size.width % size.height),
                                  (int32_t)(i / size.width / size.height)};
        const int expected = expected_level(scene, slot, is_resolve, texel);
        if (expected != ANY_LEVEL && level_at(texels, slot, i) != (float)expected)
            fail_msg("seed %u, slot %u%s, texel %d, %d of layer %d: %d, not %d", (unsigned)seed, slot,
                     is_resolve ? "'s resolve" : "", texel.x, texel.y, texel.z,
                     (int)level_at(texels, slot, i), expected);
        compared += expected != ANY_LEVEL;
    }
    return compared;
}
