/*
 * VK_ATTACHMENT_STORE_OP_NONE, which Vulkan 1.3 and dynamic rendering each bring to every render pass. Where
 * the driver has no such operation it must store: that keeps the contents too, whereas DONT_CARE would not.
 */
#ifndef SYNC2_LAYER_STORE_OPS_H
#define SYNC2_LAYER_STORE_OPS_H

#include "layer/driver.h"
#include "support/scratch.h"

/* The driver's extension that has the operation and little else, or null. */
const char *sync2_source_of_store_op_none(const struct driver *driver);

/*
 * Each points `info` at copies of its attachments if any of them has to change, and returns whether it did.
 */
bool sync2_lower_store_ops(struct scratch *scratch, VkRenderPassCreateInfo *info);
bool sync2_lower_store_ops2(struct scratch *scratch, VkRenderPassCreateInfo2 *info);

#endif
