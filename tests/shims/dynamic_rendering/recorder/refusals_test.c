/* What cannot be translated fails, with one line that says why. */
#include "captured_log.h"
#include "rendering.h"

#define SAMPLE_ZERO VK_RESOLVE_MODE_SAMPLE_ZERO_BIT
#define TOO_MANY 17

static void expect_one_line(const char *text, const char *cause)
{
    if (!strstr(text, cause) || strchr(text, '\n') != strrchr(text, '\n'))
        fail_msg("not one line with \"%s\":\n%s", cause, text);
}

/* Twice, since the second time comes from the cache. A render pass is ended if it was begun, and only then.
 */
#define EXPECT_REFUSAL(cause, ...) expect_refusal(cause, (VkRenderingInfo){TYPE(RENDERING_INFO), __VA_ARGS__})
static void expect_refusal(const char *cause, VkRenderingInfo info)
{
    for (int i = 0; i < 2; i++) {
        const struct captured_log log = capture_log();
        begin_rendering(rig.cmd, info);
        vkCmdEndRenderingKHR(rig.cmd);
        expect_one_line(release_log(log), cause);
        EXPECT(!strstr(call_names(), "CmdBeginRenderPass"), !strstr(call_names(), "CmdEndRenderPass"));
        EXPECT(vkEndCommandBuffer(rig.cmd), VK_ERROR_UNKNOWN);
        restart_recording();
    }
    RENDER(.flags = 0);
    EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
    restart_recording();
}

TEST(rendering_cannot_begin_in_a_secondary_command_buffer)
{
    OPEN();
    VkCommandBuffer secondary = new_secondary();
    EXPECT_SUCCESS(begin_secondary(secondary, NULL, VK_NULL_HANDLE, VK_NULL_HANDLE));
    const struct captured_log log = capture_log();
    begin_rendering(secondary, (VkRenderingInfo){.sType = TYPE(RENDERING_INFO)});
    vkCmdClearAttachments(secondary, 1, &(VkClearAttachment){ASPECT(COLOR)}, 1, &(VkClearRect){0});
    vkCmdEndRenderingKHR(secondary);
    expect_one_line(release_log(log), "secondary command buffer");
    EXPECT_CALLS("");
    EXPECT(vkEndCommandBuffer(secondary), VK_ERROR_UNKNOWN);
}

TEST(chained_attachments_are_refused_only_when_they_are_in_use)
{
    OPEN();
#define RATE(...)                                           \
    SEALED(VkRenderingFragmentShadingRateAttachmentInfoKHR, \
           {TYPE(RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR), __VA_ARGS__})
#define DENSITY(...)                                       \
    SEALED(VkRenderingFragmentDensityMapAttachmentInfoEXT, \
           {TYPE(RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT), __VA_ARGS__})
#define SINGLE(...)                                    \
    SEALED(VkMultisampledRenderToSingleSampledInfoEXT, \
           {TYPE(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT), __VA_ARGS__})
    RENDER(.pNext = RATE(DENSITY(SINGLE(NULL))));
    EXPECT_NO_CHAIN(GOT_BEGIN);
    EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
    restart_recording();

    VkImageView view = target_view(VK_FORMAT_R8_UINT, 1);
    EXPECT_REFUSAL("shading rate", RATE(NULL, view));
    EXPECT_REFUSAL("density map", DENSITY(NULL, view));
    EXPECT_REFUSAL("single-sampled", SINGLE(NULL, VK_TRUE));
    const VkStructureType stripes = 1000424002;
    EXPECT_REFUSAL("stripes", SEALED(VkBaseInStructure, {stripes}));
    EXPECT_REFUSAL("flag", .flags = VK_RENDERING_ENABLE_LEGACY_DITHERING_BIT_EXT);
}

TEST(a_resolve_that_the_driver_lacks_is_refused)
{
    const struct {
        struct pose pose;
        VkResolveModeFlagBits depth, stencil;
        const char *cause;
    } rows[] = {
        {{VULKAN(1)}, SAMPLE_ZERO, SAMPLE_ZERO, "resolve mode"},
        {{.resolves_depth = true}, VK_RESOLVE_MODE_MIN_BIT, VK_RESOLVE_MODE_MIN_BIT, "resolve mode"},
        {{.resolves_depth = true}, SAMPLE_ZERO, 0, "one aspect"},
        {{.resolves_depth = true}, 0, SAMPLE_ZERO, "one aspect"},
    };
    FOR_EACH(row, rows) {
        open_device(&row->pose);
        VkImageView samples = target_view(COMBINED_FORMAT, 4), resolved = target_view(COMBINED_FORMAT, 1);
        EXPECT_REFUSAL(
            row->cause,
            .pDepthAttachment = row->depth ? ONE_ATTACHMENT(samples, LAYOUT(ATTACHMENT), row->depth, resolved,
                                                            LAYOUT(ATTACHMENT))
                                           : NULL,
            row->stencil
                ? ONE_ATTACHMENT(samples, LAYOUT(ATTACHMENT), row->stencil, resolved, LAYOUT(ATTACHMENT))
                : NULL);
    }
}

TEST(so_are_unknown_views_and_too_many_colours)
{
    OPEN();
    EXPECT_REFUSAL("not created through the layer", COLORS(COLOR(HANDLE(VkImageView, 0xbad))));
    VkImageView of_unknown_image =
        view_of(HANDLE(VkImage, 0xbad), COLOR_FORMAT, (VkImageSubresourceRange){ASPECT(COLOR), 0, 1, 0, 1});
    EXPECT_REFUSAL("not created through the layer", COLORS(COLOR(of_unknown_image)));
    EXPECT_REFUSAL("too many", .colorAttachmentCount = TOO_MANY,
                   GENERATED(VkRenderingAttachmentInfo, TOO_MANY, COLOR(VK_NULL_HANDLE)));
}

TEST(a_pipeline_needs_a_sample_count_and_few_enough_colours)
{
    OPEN();
    const VkFormat *many_formats = GENERATED(VkFormat, TOO_MANY, COLOR_FORMAT);
    const struct {
        VkGraphicsPipelineCreateInfo info;
        const char *cause;
    } rows[] = {
        {PIPELINE(FORMATS(.depthAttachmentFormat = DEPTH_FORMAT), 1,
                  .dynamic = DYNAMIC(VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT)),
         "sample count"},
        {PIPELINE(FORMATS(.colorAttachmentCount = TOO_MANY, many_formats)), "colour attachments"},
    };
    FOR_EACH(row, rows) {
        VkPipeline pipeline = HANDLE(VkPipeline, 0xbad);
        const struct captured_log log = capture_log();
        const VkResult result =
            vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 1, &row->info, NULL, &pipeline);
        expect_one_line(release_log(log), row->cause);
        EXPECT(result, VK_ERROR_UNKNOWN);
        EXPECT(pipeline, VK_NULL_HANDLE);
    }
}

TEST(a_view_mask_needs_the_drivers_multiview)
{
    OPEN(VULKAN(0));
    EXPECT_REFUSAL("multiview", .viewMask = 1);
    const struct captured_log log = capture_log();
    const VkResult result =
        begin_secondary(new_secondary(), INHERITED(.viewMask = 1), VK_NULL_HANDLE, VK_NULL_HANDLE);
    expect_one_line(release_log(log), "multiview");
    EXPECT(result, VK_ERROR_UNKNOWN);

    OPEN(VULKAN(0), "VK_KHR_multiview");
    RENDER(.viewMask = 1);
    EXPECT_CHAIN(call_named("vkCreateRenderPass")->info, TYPE(RENDER_PASS_MULTIVIEW_CREATE_INFO));
    EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
}

TEST(extensions_that_need_real_dynamic_rendering_are_hidden)
{
    const char *const names[] = {"VK_EXT_graphics_pipeline_library", "VK_ANDROID_external_format_resolve"};
    FOR_EACH(name, names) {
        open_instance(&(struct pose){.extensions = *name, .enabled = *name});
        VkExtensionProperties listed[64];
        uint32_t count = LENGTH(listed);
        EXPECT_SUCCESS(vkEnumerateDeviceExtensionProperties(rig.gpus[0], NULL, &count, listed));
        for (uint32_t i = 0; i < count; i++)
            assert_string_not_equal(listed[i].extensionName, *name);
        EXPECT(rig_create_device(&rig), VK_ERROR_EXTENSION_NOT_PRESENT);
    }
}

RUN_TESTS(CASE(rendering_cannot_begin_in_a_secondary_command_buffer),
          CASE(chained_attachments_are_refused_only_when_they_are_in_use),
          CASE(a_resolve_that_the_driver_lacks_is_refused), CASE(so_are_unknown_views_and_too_many_colours),
          CASE(a_pipeline_needs_a_sample_count_and_few_enough_colours),
          CASE(a_view_mask_needs_the_drivers_multiview),
          CASE(extensions_that_need_real_dynamic_rendering_are_hidden))
