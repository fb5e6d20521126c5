/* The commands that set state. They only note it: the next draw looks for the variant. */
#include "shims/dynamic_state/device.h"

static inline void set_masked(VkCommandBuffer handle, uint64_t mask, uint64_t values)
{
    struct draw_state *state = draw_state_of(device_of(handle), handle);
    uint64_t changed = (state->values ^ values) & mask;
    state->values ^= changed;
    state->is_stale |= changed != 0;
}

#define DEFINE_SETTER(name, Value, field, number)                        \
    HOOKED(void) sync2_state_##name(VkCommandBuffer handle, Value value) \
    {                                                                    \
        set_masked(handle, mask_of(field), in_field(field, number));     \
    }

DEFINE_SETTER(CmdSetCullMode, VkCullModeFlags, CULL_MODE, value)
DEFINE_SETTER(CmdSetFrontFace, VkFrontFace, FRONT_FACE, value)
DEFINE_SETTER(CmdSetPrimitiveTopology, VkPrimitiveTopology, TOPOLOGY, value)
DEFINE_SETTER(CmdSetDepthTestEnable, VkBool32, DEPTH_TEST, value != 0)
DEFINE_SETTER(CmdSetDepthWriteEnable, VkBool32, DEPTH_WRITE, value != 0)
DEFINE_SETTER(CmdSetDepthCompareOp, VkCompareOp, DEPTH_COMPARE, value)
DEFINE_SETTER(CmdSetDepthBoundsTestEnable, VkBool32, DEPTH_BOUNDS_TEST, value != 0)
DEFINE_SETTER(CmdSetStencilTestEnable, VkBool32, STENCIL_TEST, value != 0)
DEFINE_SETTER(CmdSetRasterizerDiscardEnable, VkBool32, DISCARD, value != 0)
DEFINE_SETTER(CmdSetDepthBiasEnable, VkBool32, DEPTH_BIAS, value != 0)
DEFINE_SETTER(CmdSetPrimitiveRestartEnable, VkBool32, RESTART, value != 0)

HOOKED(void) sync2_state_CmdSetStencilOp(VkCommandBuffer handle, VkStencilFaceFlags faces, VkStencilOp fail,
                                         VkStencilOp pass, VkStencilOp depth_fail, VkCompareOp compare)
{
    uint32_t face = pack_face(fail, pass, depth_fail, compare);
    uint64_t mask = (faces & VK_STENCIL_FACE_FRONT_BIT ? mask_of(FRONT_STENCIL) : 0) |
                    (faces & VK_STENCIL_FACE_BACK_BIT ? mask_of(BACK_STENCIL) : 0);
    set_masked(handle, mask, in_field(FRONT_STENCIL, face) | in_field(BACK_STENCIL, face));
}

HOOKED(void) sync2_state_CmdSetViewportWithCount(VkCommandBuffer handle, uint32_t count,
                                                 const VkViewport *viewports)
{
    set_masked(handle, mask_of(LAST_VIEWPORT), in_field(LAST_VIEWPORT, count - 1));
    state_device_of(handle)->next.CmdSetViewport(handle, 0, count, viewports);
}

HOOKED(void) sync2_state_CmdSetScissorWithCount(VkCommandBuffer handle, uint32_t count,
                                                const VkRect2D *scissors)
{
    state_device_of(handle)->next.CmdSetScissor(handle, 0, count, scissors);
}

static void warn_of_sizes(struct state_device *device)
{
    if (atomic_exchange(&device->must_warn_of_sizes, false))
        sync2_log(device->base->settings.log, LOG_LEVEL_WARN,
                  "vkCmdBindVertexBuffers2: the driver cannot be given pSizes, so robustBufferAccess2 checks "
                  "vertices against the end of the buffer");
}

HOOKED(void) sync2_state_CmdBindVertexBuffers2(VkCommandBuffer handle, uint32_t first, uint32_t count,
                                               const VkBuffer *buffers, const VkDeviceSize *offsets,
                                               const VkDeviceSize *sizes, const VkDeviceSize *strides)
{
    struct state_device *device = state_device_of(handle);
    struct draw_state *state = draw_state_of(device->base, handle);
    for (uint32_t i = 0; strides && i < count && first + i < MOST_BINDINGS; i++) {
        state->is_stale |= state->strides[first + i] != strides[i];
        state->strides[first + i] = (uint32_t)strides[i];
    }
    if (sizes && atomic_load_explicit(&device->must_warn_of_sizes, memory_order_relaxed))
        warn_of_sizes(device);
    device->next.CmdBindVertexBuffers(handle, first, count, buffers, offsets);
}

/* The second extension has two more commands, each behind a feature that reads false. */
#define DEFINE_REFUSAL(name, Value)                                                          \
    HOOKED(void) sync2_state_##name(VkCommandBuffer handle, Value value)                     \
    {                                                                                        \
        (void)value;                                                                         \
        sync2_fail_command_buffer(device_of(handle), handle, VK_ERROR_UNKNOWN,               \
                                  "%s: the layer does not provide its feature", "vk" #name); \
    }

DEFINE_REFUSAL(CmdSetLogicOpEXT, VkLogicOp)
DEFINE_REFUSAL(CmdSetPatchControlPointsEXT, uint32_t)
