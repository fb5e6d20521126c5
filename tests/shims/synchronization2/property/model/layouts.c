#include "layouts.h"

#define COLOR VK_IMAGE_ASPECT_COLOR_BIT
#define DEPTH VK_IMAGE_ASPECT_DEPTH_BIT
#define STENCIL VK_IMAGE_ASPECT_STENCIL_BIT
#define ANY_ASPECT (COLOR | DEPTH | STENCIL)

#define COLOR_TARGET VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
#define DEPTH_TARGET VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
#define SHADER_INPUT (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT)

static const struct layout_facts {
    VkImageLayout layout;
    VkImageUsageFlags usages; /* Any one of them; zero for every image. */
    VkImageAspectFlags attached;
    VkImageAspectFlags read_only;
    uint64_t needs;
} layout_facts[LAYOUT_COUNT] = {
    {VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL, COLOR_TARGET | DEPTH_TARGET, ANY_ASPECT, 0, 0},
    {VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL, DEPTH_TARGET | SHADER_INPUT, 0, ANY_ASPECT, 0},
    {VK_IMAGE_LAYOUT_UNDEFINED, 0, 0, 0, 0},
    {VK_IMAGE_LAYOUT_PREINITIALIZED, 0, 0, 0, 0},
    {VK_IMAGE_LAYOUT_GENERAL, 0, 0, 0, 0},
    {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, VK_IMAGE_USAGE_TRANSFER_SRC_BIT, 0, 0, 0},
    {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_IMAGE_USAGE_TRANSFER_DST_BIT, 0, 0, 0},
    {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, COLOR_TARGET, COLOR, 0, 0},
    {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, SHADER_INPUT, 0, ANY_ASPECT, 0},
    {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL, DEPTH_TARGET, DEPTH | STENCIL, 0, 0},
    {VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL, DEPTH_TARGET, 0, DEPTH | STENCIL, 0},
    {VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL, DEPTH_TARGET, DEPTH, 0, CAN(SEPARATE_LAYOUTS)},
    {VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL, DEPTH_TARGET, STENCIL, 0, CAN(SEPARATE_LAYOUTS)},
    {VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL, DEPTH_TARGET | SHADER_INPUT, 0, DEPTH, CAN(SEPARATE_LAYOUTS)},
    {VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL, DEPTH_TARGET | SHADER_INPUT, 0, STENCIL,
     CAN(SEPARATE_LAYOUTS)},
};

static const struct layout_facts *facts_of(VkImageLayout layout)
{
    for (uint32_t i = 0; i < LAYOUT_COUNT; i++) {
        if (layout_facts[i].layout == layout)
            return &layout_facts[i];
    }
    return NULL;
}

VkImageLayout layout_at(uint32_t index)
{
    return layout_facts[index].layout;
}

bool is_generic_layout(VkImageLayout layout)
{
    return layout == VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL || layout == VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL;
}

bool layout_suits(const struct place *place, VkImageUsageFlags usage, VkImageAspectFlags aspects,
                  VkImageLayout layout)
{
    const struct layout_facts *facts = facts_of(layout);
    if (!facts || !within(facts->needs, place->capabilities))
        return false;
    const VkImageAspectFlags served = facts->attached | facts->read_only;
    return (!facts->usages || facts->usages & usage) && (!served || within(aspects, served));
}

static bool is_read_only(VkImageLayout layout, VkImageAspectFlags aspects)
{
    return facts_of(layout) && within(aspects, facts_of(layout)->read_only);
}

bool layout_translates(VkImageLayout asked, VkImageLayout sent, VkImageUsageFlags usage,
                       VkImageAspectFlags aspects)
{
    if (asked == VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL)
        return facts_of(sent) && within(aspects, facts_of(sent)->attached);
    if (is_generic_layout(asked) ||
        (is_read_only(asked, aspects) && !(usage & (COLOR_TARGET | DEPTH_TARGET))))
        return is_read_only(sent, aspects);
    return sent == asked;
}

bool layouts_match(VkImageLayout first, VkImageLayout second, VkImageAspectFlags aspects)
{
    if (first == second)
        return true;
    /* In depth and stencil, SHADER_READ_ONLY has no other spelling. */
    const bool is_either_for_shaders = first == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL ||
                                       second == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    return (aspects == COLOR || !is_either_for_shaders) && is_read_only(first, aspects) &&
           is_read_only(second, aspects);
}
