/*
 * Render pass objects on a driver without STORE_OP_NONE or separate stencil layouts. With their feature off,
 * every layout covers both aspects, so a chained stencil layout says nothing.
 */
#include "layer/reports/reports.h"
#include "layer/store_ops.h"
#include "shims/core_versions/objects/ignored_structs.h"
#include "support/chain.h"

#define STACK_BYTES 2048
#define RESOLVE VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE

HOOKED(VkResult) sync2_core_CreateRenderPass(VkDevice handle, const VkRenderPassCreateInfo *info,
                                             const VkAllocationCallbacks *callbacks, VkRenderPass *created)
{
    const struct core_device *device = core_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkRenderPassCreateInfo old = *info;
    if (sync2_lower_store_ops(&scratch, &old))
        note_work(device->base, SLOT_core_versions, "vkCreateRenderPass");
    VkResult result = scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY
                                        : device->next.CreateRenderPass(handle, &old, callbacks, created);
    scratch_release(&scratch);
    return result;
}

/* Expects `device` and `scratch`. An array may be null whatever its count. */
#define KNOWN(array, count)                                                                     \
    sync2_without_missing(device, scratch, "vkCreateRenderPass2", (array) ? (count) : 0, array, \
                          sizeof(*(array)))

static void drop_from_subpass(const struct core_device *device, struct scratch *scratch,
                              VkSubpassDescription2 *subpass)
{
    subpass->pInputAttachments = KNOWN(subpass->pInputAttachments, subpass->inputAttachmentCount);
    subpass->pColorAttachments = KNOWN(subpass->pColorAttachments, subpass->colorAttachmentCount);
    subpass->pResolveAttachments = KNOWN(subpass->pResolveAttachments, subpass->colorAttachmentCount);
    subpass->pDepthStencilAttachment = KNOWN(subpass->pDepthStencilAttachment, 1);
    VkSubpassDescriptionDepthStencilResolve *resolve = sync2_chain_edit(scratch, &subpass->pNext, RESOLVE);
    if (resolve)
        resolve->pDepthStencilResolveAttachment = KNOWN(resolve->pDepthStencilResolveAttachment, 1);
}

static void drop_stencil_layouts(const struct core_device *device, struct scratch *scratch,
                                 VkRenderPassCreateInfo2 *info)
{
    info->pAttachments = KNOWN(info->pAttachments, info->attachmentCount);
    VkSubpassDescription2 *subpasses =
        SCRATCH_COPY(scratch, VkSubpassDescription2, info->pSubpasses, info->subpassCount);
    for (uint32_t i = 0; subpasses && i < info->subpassCount; i++)
        drop_from_subpass(device, scratch, &subpasses[i]);
    info->pSubpasses = subpasses;
}

HOOKED(VkResult) sync2_core_CreateRenderPass2(VkDevice handle, const VkRenderPassCreateInfo2 *info,
                                              const VkAllocationCallbacks *callbacks, VkRenderPass *created)
{
    const struct core_device *device = core_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkRenderPassCreateInfo2 old = *info;
    if (device->roles & NO_STORE_OP_NONE && sync2_lower_store_ops2(&scratch, &old))
        note_work(device->base, SLOT_core_versions, "vkCreateRenderPass2");
    if (device->roles & NO_STENCIL_LAYOUTS)
        drop_stencil_layouts(device, &scratch, &old);
    VkResult result = scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY
                                        : device->next.CreateRenderPass2(handle, &old, callbacks, created);
    scratch_release(&scratch);
    return result;
}
