/* The layouts and load operations of a render pass with one attachment. */
#include "model/layouts.h"
#include "trial.h"

#define COLOR VK_IMAGE_ASPECT_COLOR_BIT
#define DEPTH VK_IMAGE_ASPECT_DEPTH_BIT
#define STENCIL VK_IMAGE_ASPECT_STENCIL_BIT
#define CLEAR VK_ATTACHMENT_LOAD_OP_CLEAR

/* What both versions of render pass creation say of it. */
struct attachment {
    VkAttachmentLoadOp loads[2]; /* For colour or depth, and for stencil. */
    VkImageLayout layouts[3];    /* In the subpass, before it and after it. */
};

#define DESCRIPTION_MEMBERS(format, asked)                                                                \
    0, format, VK_SAMPLE_COUNT_1_BIT, (asked)->loads[0], VK_ATTACHMENT_STORE_OP_STORE, (asked)->loads[1], \
        VK_ATTACHMENT_STORE_OP_STORE, (asked)->layouts[1], (asked)->layouts[2]
#define DECODE_ATTACHMENT(info)                                                                   \
    ((struct attachment){                                                                         \
        {(info)->pAttachments->loadOp, (info)->pAttachments->stencilLoadOp},                      \
        {((info)->pSubpasses->colorAttachmentCount ? (info)->pSubpasses->pColorAttachments        \
                                                   : (info)->pSubpasses->pDepthStencilAttachment) \
             ->layout,                                                                            \
         (info)->pAttachments->initialLayout, (info)->pAttachments->finalLayout}})

static struct attachment create_version_1(VkFormat format, bool is_color, const struct attachment *asked,
                                          VkRenderPass *pass)
{
    const VkAttachmentDescription attachment = {DESCRIPTION_MEMBERS(format, asked)};
    const VkAttachmentReference reference = {0, asked->layouts[0]};
    const VkSubpassDescription subpass = {.colorAttachmentCount = is_color,
                                          .pColorAttachments = &reference,
                                          .pDepthStencilAttachment = is_color ? NULL : &reference};
    const VkRenderPassCreateInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .attachmentCount = 1,
                                         .pAttachments = &attachment, .subpassCount = 1,
                                         .pSubpasses = &subpass};
    assert_int_equal(vkCreateRenderPass(rig.device, &info, NULL, pass), VK_SUCCESS);
    const VkRenderPassCreateInfo *sent = only_call("vkCreateRenderPass")->info;
    return DECODE_ATTACHMENT(sent);
}

static struct attachment create_version_2(VkFormat format, bool is_color, const struct attachment *asked,
                                          VkRenderPass *pass)
{
    const VkAttachmentDescription2 attachment = {VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2, NULL,
                                                 DESCRIPTION_MEMBERS(format, asked)};
    const VkAttachmentReference2 reference = {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2,
                                              .layout = asked->layouts[0]};
    const VkSubpassDescription2 subpass = {VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                           .colorAttachmentCount = is_color, .pColorAttachments = &reference,
                                           .pDepthStencilAttachment = is_color ? NULL : &reference};
    const VkRenderPassCreateInfo2 info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, .attachmentCount = 1,
                                          .pAttachments = &attachment, .subpassCount = 1,
                                          .pSubpasses = &subpass};
    assert_int_equal(NEW_COMMAND(vkCreateRenderPass2)(rig.device, &info, NULL, pass), VK_SUCCESS);
    const VkRenderPassCreateInfo2 *sent = only_call("vkCreateRenderPass2")->info;
    return DECODE_ATTACHMENT(sent);
}

static bool applies(uint32_t load, VkImageAspectFlags aspects)
{
    return aspects & (load ? STENCIL : COLOR | DEPTH);
}

static const char *judge_attachment(const struct place *place, VkImageAspectFlags aspects,
                                    const struct attachment *asked, const struct attachment *sent)
{
    const VkImageUsageFlags usage = ~0u; /* A render pass knows no image. */
    for (size_t i = 0; i < LENGTH(sent->layouts); i++) {
        if (is_generic_layout(sent->layouts[i]) || !layout_suits(place, usage, aspects, sent->layouts[i]))
            return "invalid (03280-03285, 06908-06910): a layout that the device or the format lacks";
        if (!layout_translates(asked->layouts[i], sent->layouts[i], usage, aspects))
            return "unsound: a layout with another purpose";
    }
    for (uint32_t i = 0; i < LENGTH(sent->loads); i++) {
        if (applies(i, aspects) && sent->loads[i] != asked->loads[i])
            return "unsound: a load operation changed";
        if (sent->loads[i] == CLEAR && asked->layouts[0] == VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL)
            return "invalid (00836, 02511): a clear beside an explicit read-only layout";
    }
    return NULL;
}

const char *try_attachment(const struct trial *trial)
{
    static const struct {
        VkFormat format;
        VkImageAspectFlags aspects;
    } formats[] = {{VK_FORMAT_R8G8B8A8_UNORM, COLOR},
                   {VK_FORMAT_D16_UNORM, DEPTH},
                   {VK_FORMAT_S8_UINT, STENCIL},
                   {VK_FORMAT_D24_UNORM_S8_UINT, DEPTH | STENCIL}};
    const uint32_t kind = random_below(trial->random, LENGTH(formats));
    const VkImageAspectFlags aspects = formats[kind].aspects;
    struct attachment asked;
    for (size_t i = 0; i < LENGTH(asked.layouts); i++) {
        /* Legacy Vulkan has no read-only colour attachment. */
        const bool is_written = (i == 0 && aspects == COLOR) || one_in(trial->random, 2);
        asked.layouts[i] =
            is_written ? VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL;
    }
    for (uint32_t i = 0; i < LENGTH(asked.loads); i++) {
        const bool may_clear = !applies(i, aspects) || asked.layouts[0] == VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL;
        asked.loads[i] = may_clear && one_in(trial->random, 2) ? CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
    }

    const bool is_version_2 = trial->place.capabilities & CAN(RENDER_PASS2) && one_in(trial->random, 2);
    VkRenderPass pass;
    const struct attachment sent = (is_version_2 ? create_version_2 : create_version_1)(
        formats[kind].format, aspects == COLOR, &asked, &pass);
    vkDestroyRenderPass(rig.device, pass, NULL);
    return judge_attachment(&trial->place, aspects, &asked, &sent);
}
