#include "shims/dynamic_rendering/image_shapes.h"

#include <string.h>

#include "support/compiler.h"

#define LONGEST_SIDE ((1U << 22) - 1)

_Static_assert(sizeof(struct image_shape) == sizeof(uint64_t), "a shape is a handle map's value");

static bool is_between(VkFormat format, VkFormat first, VkFormat last)
{
    return format >= first && format <= last;
}

static VkExtent2D block_of(VkFormat format)
{
    static const VkExtent2D astc[] = {{4, 4}, {5, 4},  {5, 5},  {6, 5},  {6, 6},   {8, 5},   {8, 6},
                                      {8, 8}, {10, 5}, {10, 6}, {10, 8}, {10, 10}, {12, 10}, {12, 12}};
    if (is_between(format, VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_EAC_R11G11_SNORM_BLOCK))
        return (VkExtent2D){4, 4};
    if (is_between(format, VK_FORMAT_ASTC_4x4_UNORM_BLOCK, VK_FORMAT_ASTC_12x12_SRGB_BLOCK))
        return astc[(format - VK_FORMAT_ASTC_4x4_UNORM_BLOCK) / 2];
    if (is_between(format, VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK, VK_FORMAT_ASTC_12x12_SFLOAT_BLOCK))
        return astc[format - VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK];
    /* These alternate between two and four bits for each texel. */
    if (is_between(format, VK_FORMAT_PVRTC1_2BPP_UNORM_BLOCK_IMG, VK_FORMAT_PVRTC2_4BPP_SRGB_BLOCK_IMG))
        return (VkExtent2D){(format - VK_FORMAT_PVRTC1_2BPP_UNORM_BLOCK_IMG) % 2 ? 4 : 8, 4};
    return (VkExtent2D){1, 1};
}

static void note_subsampling(struct image_shape *shape, VkFormat format)
{
    /* At each bit depth, two formats of 4:2:0 are followed by two of 4:2:2. */
    static const VkFormat firsts[] = {
        VK_FORMAT_G8_B8_R8_3PLANE_420_UNORM,
        VK_FORMAT_G10X6_B10X6_R10X6_3PLANE_420_UNORM_3PACK16,
        VK_FORMAT_G12X4_B12X4_R12X4_3PLANE_420_UNORM_3PACK16,
        VK_FORMAT_G16_B16_R16_3PLANE_420_UNORM,
    };
    for (size_t i = 0; i < COUNT_OF(firsts); i++) {
        uint32_t place = (uint32_t)format - (uint32_t)firsts[i];
        if (place < 4) {
            shape->halves_width = true;
            shape->halves_height = place < 2;
        }
    }
}

uint64_t sync2_pack_image_shape(VkFormat format, VkExtent2D extent, VkSampleCountFlagBits samples)
{
    VkExtent2D block = block_of(format);
    struct image_shape shape = {
        .width = (extent.width < LONGEST_SIDE ? extent.width : LONGEST_SIDE) & LONGEST_SIDE,
        .height = (extent.height < LONGEST_SIDE ? extent.height : LONGEST_SIDE) & LONGEST_SIDE,
        .samples = (uint8_t)samples,
        .block_width = block.width & 0xF,
        .block_height = block.height & 0xF,
    };
    note_subsampling(&shape, format);
    uint64_t packed;
    memcpy(&packed, &shape, sizeof(packed));
    return packed;
}

struct image_shape sync2_unpack_image_shape(uint64_t packed)
{
    struct image_shape shape;
    memcpy(&shape, &packed, sizeof(shape));
    return shape;
}

static uint32_t side_of_view(uint32_t side, bool halved, uint32_t level, uint32_t block)
{
    uint32_t texels = level < 32 ? (halved ? side / 2 : side) >> level : 0;
    return texels ? (texels + block - 1) / block : 1;
}

VkExtent2D sync2_extent_of_view(struct image_shape image, const VkImageSubresourceRange *range)
{
    bool is_chroma = range->aspectMask & (VK_IMAGE_ASPECT_PLANE_1_BIT | VK_IMAGE_ASPECT_PLANE_2_BIT);
    return (VkExtent2D){
        side_of_view(image.width, is_chroma && image.halves_width, range->baseMipLevel, image.block_width),
        side_of_view(image.height, is_chroma && image.halves_height, range->baseMipLevel, image.block_height),
    };
}
