#include "pass_builder.h"

#define MAX_REFERENCES (MAX_SUBPASSES * sizeof(struct subpass) / sizeof(struct reference))

static VkAttachmentDescription describe(const struct pass_attachment *attachment)
{
    VkAttachmentDescription description = cleared_attachment(&attachment->image);
    description.initialLayout = attachment->initial;
    description.finalLayout = attachment->final;
    if (attachment->initial != VK_IMAGE_LAYOUT_UNDEFINED)
        description.loadOp = description.stencilLoadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
    return description;
}

static VkRenderPass begin(const struct pass *pass, VkRenderPass render_pass)
{
    struct image images[GPU_MAX_ATTACHMENTS];
    VkClearValue values[GPU_MAX_ATTACHMENTS];
    for (uint32_t i = 0; i < pass->attachment_count; i++) {
        images[i] = pass->attachments[i].image;
        values[i] = clear_value(&images[i], pass->attachments[i].clear_level);
    }
    gpu_begin_pass(gpu, rig.commands, render_pass, pass->attachment_count, images, values);
    return render_pass;
}

static uint32_t input_count(const struct subpass *subpass)
{
    return subpass->inputs[0].layout ? LENGTH(subpass->inputs) : 0;
}

/* Takes the next place from `pool`. */
static const VkAttachmentReference *refer_1(VkAttachmentReference **pool, struct reference reference)
{
    **pool = (VkAttachmentReference){reference.attachment, reference.layout};
    return reference.layout ? (*pool)++ : NULL;
}

VkRenderPass begin_pass_1(const struct pass *pass)
{
    VkAttachmentDescription attachments[GPU_MAX_ATTACHMENTS];
    for (uint32_t i = 0; i < pass->attachment_count; i++)
        attachments[i] = describe(&pass->attachments[i]);

    VkAttachmentReference references[MAX_REFERENCES], *pool = references;
    VkSubpassDescription subpasses[MAX_SUBPASSES];
    for (uint32_t i = 0; i < pass->subpass_count; i++) {
        const struct subpass *subpass = &pass->subpasses[i];
        subpasses[i] = (VkSubpassDescription){.inputAttachmentCount = input_count(subpass),
                                              .pInputAttachments = pool,
                                              .colorAttachmentCount = subpass->color.layout != 0};
        refer_1(&pool, subpass->inputs[0]);
        refer_1(&pool, subpass->inputs[1]);
        subpasses[i].pColorAttachments = refer_1(&pool, subpass->color);
        subpasses[i].pResolveAttachments = refer_1(&pool, subpass->resolve);
        subpasses[i].pDepthStencilAttachment = refer_1(&pool, subpass->depth);
    }

    VkSubpassDependency dependencies[MAX_DEPENDENCIES];
    for (uint32_t i = 0; i < pass->dependency_count; i++) {
        const struct pass_dependency *dependency = &pass->dependencies[i];
        dependencies[i] = (VkSubpassDependency){dependency->from,
                                                dependency->to,
                                                (VkPipelineStageFlags)dependency->before.stages,
                                                (VkPipelineStageFlags)dependency->after.stages,
                                                (VkAccessFlags)dependency->before.access,
                                                (VkAccessFlags)dependency->after.access,
                                                dependency->flags};
    }
    return begin(pass, CREATE(gpu, RenderPass, .attachmentCount = pass->attachment_count,
                              .pAttachments = attachments, .subpassCount = pass->subpass_count,
                              .pSubpasses = subpasses, .dependencyCount = pass->dependency_count,
                              .pDependencies = dependencies));
}

/* What the structs of version 2 point to. */
struct storage {
    VkAttachmentDescriptionStencilLayout stencil_descriptions[GPU_MAX_ATTACHMENTS];
    uint32_t reference_count;
    VkAttachmentReference2 references[MAX_REFERENCES];
    VkAttachmentReferenceStencilLayout stencil_references[MAX_REFERENCES];
    VkSubpassDescriptionDepthStencilResolve resolves[MAX_SUBPASSES];
    VkMemoryBarrier2 barriers[MAX_DEPENDENCIES];
};

static VkAttachmentDescription2 describe_2(const struct pass *pass, uint32_t index, struct storage *storage)
{
    const struct pass_attachment *attachment = &pass->attachments[index];
    const VkAttachmentDescription plain = describe(attachment);
    storage->stencil_descriptions[index] =
        (VkAttachmentDescriptionStencilLayout){VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT, NULL,
                                               attachment->stencil_initial, attachment->stencil_final};
    return (VkAttachmentDescription2){
        .sType = VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
        .pNext = attachment->stencil_final ? &storage->stencil_descriptions[index] : NULL,
        .format = plain.format,
        .samples = plain.samples,
        .loadOp = plain.loadOp,
        .storeOp = plain.storeOp,
        .stencilLoadOp = plain.stencilLoadOp,
        .stencilStoreOp = plain.stencilStoreOp,
        .initialLayout = plain.initialLayout,
        .finalLayout = plain.finalLayout,
    };
}

static const VkAttachmentReference2 *refer_2(struct storage *storage, struct reference reference,
                                             VkImageAspectFlags input_aspects)
{
    if (!reference.layout)
        return NULL;
    const uint32_t index = storage->reference_count++;
    storage->stencil_references[index] = (VkAttachmentReferenceStencilLayout){
        VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT, NULL, reference.stencil_layout};
    storage->references[index] =
        (VkAttachmentReference2){VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2,
                                 reference.stencil_layout ? &storage->stencil_references[index] : NULL,
                                 reference.attachment, reference.layout, input_aspects};
    return &storage->references[index];
}

static VkSubpassDescription2 subpass_2(const struct pass *pass, uint32_t index, struct storage *storage)
{
    const struct subpass *subpass = &pass->subpasses[index];
    VkSubpassDescription2 description = {
        .sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
        .pNext = subpass->depth_resolve.layout ? &storage->resolves[index] : NULL,
        .inputAttachmentCount = input_count(subpass),
        .pInputAttachments = &storage->references[storage->reference_count],
        .colorAttachmentCount = subpass->color.layout != 0,
    };
    for (uint32_t i = 0; i < description.inputAttachmentCount; i++)
        refer_2(storage, subpass->inputs[i], pass->attachments[subpass->inputs[i].attachment].image.aspects);
    description.pColorAttachments = refer_2(storage, subpass->color, 0);
    description.pResolveAttachments = refer_2(storage, subpass->resolve, 0);
    description.pDepthStencilAttachment = refer_2(storage, subpass->depth, 0);
    storage->resolves[index] = (VkSubpassDescriptionDepthStencilResolve){
        VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE, NULL, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT,
        VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, refer_2(storage, subpass->depth_resolve, 0)};
    return description;
}

VkRenderPass begin_pass_2(const struct pass *pass)
{
    struct storage storage = {0};
    VkAttachmentDescription2 attachments[GPU_MAX_ATTACHMENTS];
    for (uint32_t i = 0; i < pass->attachment_count; i++)
        attachments[i] = describe_2(pass, i, &storage);
    VkSubpassDescription2 subpasses[MAX_SUBPASSES];
    for (uint32_t i = 0; i < pass->subpass_count; i++)
        subpasses[i] = subpass_2(pass, i, &storage);

    VkSubpassDependency2 dependencies[MAX_DEPENDENCIES];
    for (uint32_t i = 0; i < pass->dependency_count; i++) {
        const struct pass_dependency *dependency = &pass->dependencies[i];
        storage.barriers[i] = memory_barrier(dependency->before, dependency->after);
        dependencies[i] = (VkSubpassDependency2){.sType = VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2,
                                                 .pNext = &storage.barriers[i],
                                                 .srcSubpass = dependency->from,
                                                 .dstSubpass = dependency->to,
                                                 .dependencyFlags = dependency->flags};
    }
    const VkRenderPassCreateInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
        .attachmentCount = pass->attachment_count,
        .pAttachments = attachments,
        .subpassCount = pass->subpass_count,
        .pSubpasses = subpasses,
        .dependencyCount = pass->dependency_count,
        .pDependencies = dependencies,
    };
    VkRenderPass *render_pass = OWN(gpu, RenderPass);
    CHECK(vkCreateRenderPass2(gpu->device, &info, NULL, render_pass));
    return begin(pass, *render_pass);
}
