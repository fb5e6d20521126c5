/* Descriptors, render passes and dynamic rendering, with a generic layout in every element. */
#include "workloads/workloads.h"

#define WRITE_COUNT 4

static VkImageView views[2];
static const VkDescriptorImageInfo *images;
static const VkWriteDescriptorSet *writes;
static VkDescriptorUpdateTemplate update;
static const void *info;

/* A descriptor's sampler is its index plus one. */
static void prepare_images(uint32_t size)
{
    views[0] = create_color_view();
    views[1] = create_depth_view(DEPTH_TARGET_USAGE);
    images = GENERATED(VkDescriptorImageInfo, size,
                       (VkDescriptorImageInfo){HANDLE(VkSampler, i + 1), views[i % 2], LAYOUT(READ_ONLY)});
}

static void check_image(const VkDescriptorImageInfo *got, uint32_t index)
{
    EXPECT(got->sampler, index + 1);
    EXPECT(got->imageLayout, index % 2 ? LAYOUT(DEPTH_STENCIL_READ_ONLY) : LAYOUT(SHADER_READ_ONLY));
}

/* Two halves of one array, each after a write that needs no translation. */
static void prepare_writes(uint32_t size)
{
    prepare_images(size);
    VkWriteDescriptorSet first = image_write(DESCRIPTOR(COMBINED_IMAGE_SAMPLER), images, size / 2);
    VkWriteDescriptorSet second =
        image_write(DESCRIPTOR(COMBINED_IMAGE_SAMPLER), images + size / 2, size - size / 2);
    first.dstArrayElement = 0;
    second.dstArrayElement = size / 2;
    const VkWriteDescriptorSet sampler = image_write(DESCRIPTOR(SAMPLER), images, 1);
    writes = SEALED(VkWriteDescriptorSet, sampler, first, sampler, second);
}

static VkResult send_writes(void)
{
    vkUpdateDescriptorSets(rig.device, WRITE_COUNT, writes, 1,
                           &(VkCopyDescriptorSet){TYPE(COPY_DESCRIPTOR_SET)});
    return VK_SUCCESS;
}

static VkResult send_pushes(void)
{
    vkCmdPushDescriptorSetKHR(rig.cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, HANDLE(VkPipelineLayout, 1), 0,
                              WRITE_COUNT, writes);
    return VK_SUCCESS;
}

static void check_pushes(uint32_t size)
{
    uint32_t arrived = 0, samplers = 0;
    for (uint32_t i = 0; i < recorder_call_count(); i++) {
        const VkWriteDescriptorSet *got = recorder_call_at(i)->info, *end = got + recorder_call_at(i)->count;
        for (; got < end; got++) {
            if (got->descriptorType == DESCRIPTOR(SAMPLER)) {
                EXPECT(arrived, samplers++ * (size / 2));
                continue;
            }
            EXPECT(got->dstArrayElement, arrived);
            for (uint32_t element = 0; element < got->descriptorCount; element++)
                check_image(&got->pImageInfo[element], arrived++);
        }
    }
    EXPECT(arrived, size);
    EXPECT(samplers, 2);
}

/* The copies come once, after all writes. */
static void check_writes(uint32_t size)
{
    check_pushes(size);
    for (uint32_t i = 0; i < recorder_call_count(); i++)
        EXPECT(recorder_call_at(i)->values[0], i + 1 == recorder_call_count());
}

static void prepare_template(uint32_t size)
{
    prepare_images(size);
    update =
        create_template(&(VkDescriptorUpdateTemplateEntry){0, 0, size, DESCRIPTOR(COMBINED_IMAGE_SAMPLER), 0,
                                                           sizeof(*images)},
                        1);
}

static VkResult send_template(void)
{
    vkUpdateDescriptorSetWithTemplate(rig.device, HANDLE(VkDescriptorSet, 1), update, images);
    return VK_SUCCESS;
}

static void check_template(uint32_t size)
{
    const VkDescriptorImageInfo *got = last_call("vkUpdateDescriptorSetWithTemplate")->data;
    for (uint32_t i = 0; i < size; i++)
        check_image(&got[i], i);
}

static void release_template(void)
{
    vkDestroyDescriptorUpdateTemplate(rig.device, update, NULL);
}

/* Subpass i draws to attachment i, after subpass i - 1. */
static void prepare_render_pass(uint32_t size)
{
    const VkAttachmentDescription *attachments =
        GENERATED(VkAttachmentDescription, size,
                  (VkAttachmentDescription){.format = COMBINED_FORMAT, .finalLayout = LAYOUT(READ_ONLY)});
    const VkAttachmentReference *references =
        GENERATED(VkAttachmentReference, size, (VkAttachmentReference){i, LAYOUT(ATTACHMENT)});
    const VkSubpassDescription *subpasses = GENERATED(
        VkSubpassDescription, size, (VkSubpassDescription){.pDepthStencilAttachment = &references[i]});
    const VkSubpassDependency *dependencies =
        GENERATED(VkSubpassDependency, size, (VkSubpassDependency){i - 1, i, 0, FRAGMENT});
    info = SEALED(VkRenderPassCreateInfo, {TYPE(RENDER_PASS_CREATE_INFO), NULL, 0, size, attachments, size,
                                           subpasses, size, dependencies});
}

static void prepare_render_pass2(uint32_t size)
{
    const void *stencil = SEALED(VkAttachmentReferenceStencilLayout,
                                 {TYPE(ATTACHMENT_REFERENCE_STENCIL_LAYOUT), NULL, LAYOUT(READ_ONLY)});
    const void *barrier = SEALED(VkMemoryBarrier2, {TYPE(MEMORY_BARRIER_2), .dstStageMask = FRAGMENT});
    const VkAttachmentDescription2 *attachments =
        GENERATED(VkAttachmentDescription2, size,
                  (VkAttachmentDescription2){TYPE(ATTACHMENT_DESCRIPTION_2), .format = COMBINED_FORMAT,
                                             .finalLayout = LAYOUT(READ_ONLY)});
    const VkAttachmentReference2 *references =
        GENERATED(VkAttachmentReference2, size,
                  (VkAttachmentReference2){TYPE(ATTACHMENT_REFERENCE_2), stencil, i, LAYOUT(ATTACHMENT)});
    const VkSubpassDescription2 *subpasses = GENERATED(
        VkSubpassDescription2, size,
        (VkSubpassDescription2){TYPE(SUBPASS_DESCRIPTION_2), .pDepthStencilAttachment = &references[i]});
    const VkSubpassDependency2 *dependencies = GENERATED(
        VkSubpassDependency2, size, (VkSubpassDependency2){TYPE(SUBPASS_DEPENDENCY_2), barrier, i - 1, i});
    info = SEALED(VkRenderPassCreateInfo2, {TYPE(RENDER_PASS_CREATE_INFO_2), NULL, 0, size, attachments, size,
                                            subpasses, size, dependencies});
}

static VkResult send_render_pass(void)
{
    VkRenderPass pass;
    return vkCreateRenderPass(rig.device, info, NULL, &pass);
}

static VkResult send_render_pass2(void)
{
    VkRenderPass pass;
    return vkCreateRenderPass2(rig.device, info, NULL, &pass);
}

#define EXPECT_SUBPASS(got, i)                                                                       \
    (EXPECT((got)->pAttachments[i].finalLayout, LAYOUT(DEPTH_STENCIL_READ_ONLY)),                    \
     EXPECT((got)->pSubpasses[i].pDepthStencilAttachment->attachment, i),                            \
     EXPECT((got)->pSubpasses[i].pDepthStencilAttachment->layout, LAYOUT(DEPTH_STENCIL_ATTACHMENT)), \
     EXPECT((got)->pDependencies[i].srcStageMask, TOP),                                              \
     EXPECT((got)->pDependencies[i].dstStageMask, FRAGMENT))

static void check_render_pass(uint32_t size)
{
    const VkRenderPassCreateInfo *got = LAST_INFO(VkRenderPassCreateInfo, "vkCreateRenderPass");
    for (uint32_t i = 0; i < size; i++)
        EXPECT_SUBPASS(got, i);
}

static void check_render_pass2(uint32_t size)
{
    const VkRenderPassCreateInfo2 *got = LAST_INFO(VkRenderPassCreateInfo2, "vkCreateRenderPass2");
    for (uint32_t i = 0; i < size; i++) {
        EXPECT_SUBPASS(got, i);
        const VkAttachmentReferenceStencilLayout *stencil = got->pSubpasses[i].pDepthStencilAttachment->pNext;
        EXPECT(stencil->stencilLayout, LAYOUT(STENCIL_READ_ONLY));
    }
}

static void prepare_rendering(uint32_t size)
{
    const VkRenderingAttachmentInfo *colors =
        GENERATED(VkRenderingAttachmentInfo, size,
                  (VkRenderingAttachmentInfo){TYPE(RENDERING_ATTACHMENT_INFO), NULL,
                                              HANDLE(VkImageView, i + 1), LAYOUT(ATTACHMENT)});
    info = SEALED(VkRenderingInfo, {TYPE(RENDERING_INFO), .colorAttachmentCount = size, colors});
}

static VkResult send_rendering(void)
{
    vkCmdBeginRenderingKHR(rig.cmd, info);
    return VK_SUCCESS;
}

static void check_rendering(uint32_t size)
{
    const VkRenderingInfo *got = LAST_INFO(VkRenderingInfo, "vkCmdBeginRendering");
    for (uint32_t i = 0; i < size; i++)
        EXPECT(got->pColorAttachments[i].imageLayout, LAYOUT(COLOR_ATTACHMENT));
}

const struct workload descriptor_writes = {"vkUpdateDescriptorSets", DELIVERS_ALL, prepare_writes,
                                           send_writes, check_writes};
const struct workload descriptor_pushes = {"vkCmdPushDescriptorSet", DELIVERS_ALL, prepare_writes,
                                           send_pushes, check_pushes};
const struct workload template_update = {"vkUpdateDescriptorSetWithTemplate",
                                         ARRIVES_UNTRANSLATED,
                                         prepare_template,
                                         send_template,
                                         check_template,
                                         release_template};
const struct workload render_pass = {"vkCreateRenderPass", RETURNS_AN_ERROR, prepare_render_pass,
                                     send_render_pass, check_render_pass};
const struct workload render_pass2 = {"vkCreateRenderPass2", RETURNS_AN_ERROR, prepare_render_pass2,
                                      send_render_pass2, check_render_pass2};
const struct workload rendering = {"vkCmdBeginRendering", ARRIVES_UNTRANSLATED, prepare_rendering,
                                   send_rendering, check_rendering};
