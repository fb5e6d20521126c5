#include "layer/store_ops.h"

const char *sync2_source_of_store_op_none(const struct driver *driver)
{
    static const char *const names[] = {"VK_KHR_load_store_op_none", "VK_EXT_load_store_op_none",
                                        "VK_QCOM_render_pass_store_ops"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (sync2_driver_lists(driver, names[i]))
            return names[i];
    }
    return NULL;
}

static VkAttachmentStoreOp lowered(VkAttachmentStoreOp operation)
{
    return operation == VK_ATTACHMENT_STORE_OP_NONE ? VK_ATTACHMENT_STORE_OP_STORE : operation;
}

// NOLINTBEGIN(bugprone-macro-parentheses): Info and Attachment are types
#define DEFINE_LOWERING(function, Info, Attachment)                                                       \
    bool function(struct scratch *scratch, Info *info)                                                    \
    {                                                                                                     \
        Attachment *copies = NULL;                                                                        \
        for (uint32_t i = 0; i < info->attachmentCount; i++) {                                            \
            const Attachment *given = &info->pAttachments[i];                                             \
            if (given->storeOp != VK_ATTACHMENT_STORE_OP_NONE &&                                          \
                given->stencilStoreOp != VK_ATTACHMENT_STORE_OP_NONE)                                     \
                continue;                                                                                 \
            if (!copies &&                                                                                \
                !(copies = SCRATCH_COPY(scratch, Attachment, info->pAttachments, info->attachmentCount))) \
                return false;                                                                             \
            copies[i].storeOp = lowered(given->storeOp);                                                  \
            copies[i].stencilStoreOp = lowered(given->stencilStoreOp);                                    \
            info->pAttachments = copies;                                                                  \
        }                                                                                                 \
        return copies != NULL;                                                                            \
    }
// NOLINTEND(bugprone-macro-parentheses)

DEFINE_LOWERING(sync2_lower_store_ops, VkRenderPassCreateInfo, VkAttachmentDescription)
DEFINE_LOWERING(sync2_lower_store_ops2, VkRenderPassCreateInfo2, VkAttachmentDescription2)
