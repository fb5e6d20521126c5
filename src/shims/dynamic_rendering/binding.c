/*
 * Binding a special pipeline. The tests of an unattached aspect stay dynamic, and are held off while such a
 * pipeline is bound: making them static would undo what the application has set for the pipelines after it.
 */
#include "shims/dynamic_rendering/framebuffers.h"
#include "shims/dynamic_rendering/pipelines.h"

static void send_tests(const struct rendering_device *device, VkCommandBuffer handle, uint32_t tests,
                       VkBool32 enabled)
{
    if (tests & TEST_DEPTH)
        device->next.CmdSetDepthTestEnable(handle, enabled);
    if (tests & TEST_DEPTH_BOUNDS)
        device->next.CmdSetDepthBoundsTestEnable(handle, enabled);
    if (tests & TEST_STENCIL)
        device->next.CmdSetStencilTestEnable(handle, enabled);
}

static void set_test(VkCommandBuffer handle, uint32_t test, VkBool32 enabled)
{
    const struct rendering_device *device = rendering_device_of(handle);
    struct recording_state *state = state_of(device, handle);
    state->enabled_tests = enabled ? state->enabled_tests | test : state->enabled_tests & ~test;
    send_tests(device, handle, test, enabled && !(state->suppressed_tests & test));
}

HOOKED(void) sync2_rendering_CmdSetDepthTestEnable(VkCommandBuffer handle, VkBool32 enabled)
{
    set_test(handle, TEST_DEPTH, enabled);
}

HOOKED(void) sync2_rendering_CmdSetDepthBoundsTestEnable(VkCommandBuffer handle, VkBool32 enabled)
{
    set_test(handle, TEST_DEPTH_BOUNDS, enabled);
}

HOOKED(void) sync2_rendering_CmdSetStencilTestEnable(VkCommandBuffer handle, VkBool32 enabled)
{
    set_test(handle, TEST_STENCIL, enabled);
}

static VkPipeline variant_for(const struct special_pipeline *special, VkPipeline pipeline,
                              VkSampleCountFlagBits samples)
{
    VkPipeline variant = special && samples ? special->sample_variants[lowest_bit(samples)] : VK_NULL_HANDLE;
    return variant ? variant : pipeline;
}

static VkFormat format_of(const struct rendering_device *device, const VkRenderingAttachmentInfo *attachment)
{
    const struct ingredient *view =
        if_attached(attachment) ? find_ingredient(device, OBJECT_VIEW, HANDLE_KEY(attachment->imageView))
                                : NULL;
    return view ? view->format : VK_FORMAT_UNDEFINED;
}

static bool can_draw_in(const struct rendering_device *device, const struct special_pipeline *special,
                        const VkRenderingInfo *info)
{
    if (special->view_mask != info->viewMask || special->color_count != info->colorAttachmentCount)
        return false;
    for (uint32_t i = 0; i < special->color_count; i++) {
        if (special->color_formats[i] != format_of(device, &info->pColorAttachments[i]))
            return false;
    }
    return special->depth_format == format_of(device, info->pDepthAttachment) &&
           special->stencil_format == format_of(device, info->pStencilAttachment);
}

void sync2_rebind_pipeline(const struct rendering_device *device, VkCommandBuffer handle,
                           struct recording_state *state, const VkRenderingInfo *info)
{
    const struct special_pipeline *special = find_special_pipeline(device, state->pipeline);
    /* Binding one that cannot draw here would only undo dynamic state that was set for the next. */
    if (!special || !can_draw_in(device, special, info))
        return;
    VkPipeline variant = variant_for(special, state->pipeline, state->samples);
    if (info->viewMask || variant != state->variant)
        device->next.CmdBindPipeline(handle, VK_PIPELINE_BIND_POINT_GRAPHICS, variant);
    state->variant = variant;
}

static void bind_graphics(const struct rendering_device *device, VkCommandBuffer handle, VkPipeline pipeline)
{
    struct recording_state *state = state_of(device, handle);
    const struct special_pipeline *special = find_special_pipeline(device, pipeline);
    uint32_t suppressed = special ? special->suppressed_tests : 0;
    state->pipeline =
        special && (special->has_sample_variants || special->view_mask) ? pipeline : VK_NULL_HANDLE;
    state->variant = variant_for(special, pipeline, state->samples);
    /* Each switch is sent while the pipeline that has it dynamic is bound (VUID 08608). */
    send_tests(device, handle, state->enabled_tests & state->suppressed_tests & ~suppressed, VK_TRUE);
    device->next.CmdBindPipeline(handle, VK_PIPELINE_BIND_POINT_GRAPHICS, state->variant);
    send_tests(device, handle, state->enabled_tests & suppressed & ~state->suppressed_tests, VK_FALSE);
    state->suppressed_tests = suppressed;
}

HOOKED(void) sync2_rendering_CmdBindPipeline(VkCommandBuffer handle, VkPipelineBindPoint point,
                                             VkPipeline pipeline)
{
    const struct rendering_device *device = rendering_device_of(handle);
    if (LIKELY(map_is_empty(&device->objects[OBJECT_PIPELINE])) || point != VK_PIPELINE_BIND_POINT_GRAPHICS)
        device->next.CmdBindPipeline(handle, point, pipeline);
    else
        bind_graphics(device, handle, pipeline);
}
