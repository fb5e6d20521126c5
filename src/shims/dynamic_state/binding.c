/* Binding the variant that a draw needs. */
#include "shims/dynamic_state/draws.h"
#include "shims/dynamic_state/pipelines.h"

HOOKED(VkResult) sync2_state_BeginCommandBuffer(VkCommandBuffer handle, const VkCommandBufferBeginInfo *info)
{
    const struct state_device *device = state_device_of(handle);
    *draw_state_of(device->base, handle) = (struct draw_state){0};
    return device->next.BeginCommandBuffer(handle, info);
}

/*
 * Whether the bind can be put off until a draw. Meanwhile the driver keeps the previous pipeline, which is
 * safe only if that has the same states dynamic. Otherwise the application may set a state that is static
 * there, and two things go wrong: an emulated multiview rendering binds the previous pipeline again, which
 * undoes that state; or the application does, and an old driver skips the bind that should undo it.
 */
static bool can_wait_for_draw(const struct draw_state *state, const struct pipeline *pipeline)
{
    return pipeline->variants &&
           (state->dynamic_signature == pipeline->dynamic_signature || !state->dynamic_signature);
}

HOOKED(void) sync2_state_CmdBindPipeline(VkCommandBuffer handle, VkPipelineBindPoint bind_point,
                                         VkPipeline pipeline)
{
    const struct state_device *device = state_device_of(handle);
    const struct pipeline *known =
        bind_point == VK_PIPELINE_BIND_POINT_GRAPHICS ? find_pipeline(device, pipeline) : NULL;
    if (known) {
        /* Even the same variant is bound anew: after a secondary command buffer, the driver has none. */
        struct draw_state *state = draw_state_of(device->base, handle);
        bool waits = can_wait_for_draw(state, known);
        state->dynamic_signature = known->dynamic_signature;
        state->variants = known->variants;
        state->bound = waits ? VK_NULL_HANDLE : known->handle;
        state->is_stale = known->variants != NULL;
        if (waits)
            return;
        pipeline = known->handle;
    }
    device->next.CmdBindPipeline(handle, bind_point, pipeline);
}

/* Null if that fails, or if the command buffer has failed already. */
static VkPipeline compile_for_draw(VkCommandBuffer handle, struct variants *variants,
                                   const struct variant_key *key)
{
    const struct device *base = variants->device->base;
    if (find_command_buffer(base, handle)->error != VK_SUCCESS)
        return VK_NULL_HANDLE;
    VkPipeline variant = VK_NULL_HANDLE;
    VkResult result = sync2_compile_variant(variants, key, &variant);
    if (result == VK_SUCCESS)
        return variant;
    bool lacks_memory = result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY;
    sync2_fail_command_buffer(base, handle, lacks_memory ? result : VK_ERROR_UNKNOWN,
                              "a draw needs a pipeline variant, and compiling it failed with error %d",
                              (int)result);
    return VK_NULL_HANDLE;
}

static bool bind_current_variant(const struct state_device *device, VkCommandBuffer handle,
                                 struct draw_state *state)
{
    struct variants *variants = state->variants;
    const struct variation *variation = &variants->variation;
    struct variant_key key;
    key.values = sync2_values_that_matter(variation, state->values);
    for (uint32_t i = 0; i < variation->stride_count; i++)
        key.strides[i] = state->strides[variation->bindings[i]];
    const struct variant *known = find_variant(&variants->compiled, &key, variation->stride_count);
    VkPipeline variant = LIKELY(known) ? known->handle : compile_for_draw(handle, variants, &key);
    if (!variant)
        return false;
    if (variant == state->bound)
        return true;
    if (UNLIKELY(state->feedback.phase == FEEDBACK_ON)) {
        sync2_fail_command_buffer(
            device->base, handle, VK_ERROR_UNKNOWN,
            "emulated dynamic state cannot change between the draws of one transform feedback");
        return false;
    }
    state->bound = variant;
    device->next.CmdBindPipeline(handle, VK_PIPELINE_BIND_POINT_GRAPHICS, variant);
    return true;
}

/* The commands to draw with, or null if the draw must be left out of a command buffer that has failed. */
static const struct state_commands *prepare_draw(VkCommandBuffer handle)
{
    const struct state_device *device = state_device_of(handle);
    struct draw_state *state = draw_state_of(device->base, handle);
    if (state->is_stale && state->variants && !bind_current_variant(device, handle, state))
        return NULL;
    state->is_stale = false;
    if (UNLIKELY(state->feedback.phase == FEEDBACK_HELD_BACK))
        sync2_begin_held_feedback(device, handle, &state->feedback);
    return &device->next;
}

#define DEFINE_BINDING_DRAW(name, suffix, kind, roles, result, parameters, arguments) \
    HOOKED(void) sync2_bind_and_##name parameters                                     \
    {                                                                                 \
        const struct state_commands *next = prepare_draw(handle);                     \
        if (next)                                                                     \
            next->name arguments;                                                     \
    }

DRAWS(DEFINE_BINDING_DRAW)
