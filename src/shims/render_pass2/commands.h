/* The commands that this shim hooks or calls, and its state for a device. */
#ifndef SYNC2_RENDER_PASS2_COMMANDS_H
#define SYNC2_RENDER_PASS2_COMMANDS_H

#include "layer/device.h"
#include "shim_list.h"

#define HOOK_NAME(name) sync2_render_pass2_##name

enum {
    CREATE_RENDERPASS2,
    DEPTH_STENCIL_RESOLVE
};
#define CONVERTING EXTENSION_ROLE(CREATE_RENDERPASS2)
#define GUARDING_RESOLVES EXTENSION_ROLE(DEPTH_STENCIL_RESOLVE)

// clang-format off
#define INSTANCE_COMMANDS(HOOK, CALL) \
    HOOK(GetPhysicalDeviceProperties2, KHR, INTERCEPT, ANY_ROLE, void, \
         (VkPhysicalDevice handle, VkPhysicalDeviceProperties2 *properties), ())

#define DEVICE_COMMANDS(HOOK, CALL) \
    CREATE_HOOK(HOOK, CreateRenderPass2, KHR, PROVIDE, CONVERTING | GUARDING_RESOLVES, VkRenderPassCreateInfo2, VkRenderPass) \
    HOOK(CmdBeginRenderPass2, KHR, PROVIDE, CONVERTING, void, \
         (VkCommandBuffer handle, const VkRenderPassBeginInfo *info, const VkSubpassBeginInfo *begin), (handle, info, begin)) \
    HOOK(CmdNextSubpass2, KHR, PROVIDE, CONVERTING, void, \
         (VkCommandBuffer handle, const VkSubpassBeginInfo *begin, const VkSubpassEndInfo *end), (handle, begin, end)) \
    HOOK(CmdEndRenderPass2, KHR, PROVIDE, CONVERTING, void, (VkCommandBuffer handle, const VkSubpassEndInfo *end), \
         (handle, end)) \
    CALL(CreateRenderPass, ) \
    CALL(CmdBeginRenderPass, ) \
    CALL(CmdNextSubpass, ) \
    CALL(CmdEndRenderPass, )
// clang-format on

DECLARE_COMMANDS(render_pass2_instance_commands, INSTANCE_COMMANDS);
DECLARE_COMMANDS(render_pass2_commands, DEVICE_COMMANDS);

struct render_pass2_device {
    struct render_pass2_commands next;
    const struct device *base;
    uint32_t roles;
    bool has_maintenance2;
    bool has_multiview;
};

#endif
