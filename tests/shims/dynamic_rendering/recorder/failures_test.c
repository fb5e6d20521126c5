/* Each allocation and each driver call fails in turn. The error is reported, and closing finds no leak. */
#include "captured_log.h"
#include "rendering.h"

#define PIPELINE_COUNT 12 /* More than the shim has stack for. */
#define MANY_VIEWS 150    /* Likewise. */

static struct objects {
    VkImage image;
    VkImageView views[2];
    VkSwapchainKHR swapchain;
    VkRenderPass passes[2];
    VkFramebuffer imageless;
    VkPipeline pipelines[PIPELINE_COUNT];
} made;
static VkCommandBuffer secondary;

static VkResult create_views(void)
{
    const VkImageCreateInfo image =
        image_info(COLOR_FORMAT, USAGE(COLOR_ATTACHMENT), VK_SHARING_MODE_EXCLUSIVE);
    VkResult result = made.image ? VK_SUCCESS : vkCreateImage(rig.device, &image, NULL, &made.image);
    const VkImageViewCreateInfo view = view_info(made.image, COLOR_FORMAT, ASPECT(COLOR));
    for (size_t i = 0; i < LENGTH(made.views) && result == VK_SUCCESS; i++)
        result = made.views[i] ? VK_SUCCESS : vkCreateImageView(rig.device, &view, NULL, &made.views[i]);
    return result;
}

static VkResult list_swapchain_images(void)
{
    VkImage images[RECORDER_SWAPCHAIN_IMAGES];
    VkResult result =
        made.swapchain ? VK_SUCCESS : create_swapchain(VK_SHARING_MODE_EXCLUSIVE, false, &made.swapchain);
    return result != VK_SUCCESS
               ? result
               : vkGetSwapchainImagesKHR(rig.device, made.swapchain, &(uint32_t){LENGTH(images)}, images);
}

static VkResult create_passes_and_framebuffer(void)
{
    VkResult result = VK_SUCCESS;
    for (int i = 0; i < 2 && result == VK_SUCCESS; i++)
        result = made.passes[i] ? VK_SUCCESS : create_pass(MANY_VIEWS, STORE_OP(NONE), i, &made.passes[i]);
    return result != VK_SUCCESS ? result : create_imageless(made.passes[0], MANY_VIEWS, &made.imageless);
}

static void destroy_pipelines(void)
{
    for (uint32_t i = 0; i < PIPELINE_COUNT; i++)
        vkDestroyPipeline(rig.device, made.pipelines[i], NULL);
}

static VkResult create_pipelines(void)
{
    VkGraphicsPipelineCreateInfo infos[PIPELINE_COUNT];
    infos[0] = PIPELINE(FORMATS(COLOR_FORMATS(COLOR_FORMAT)));
    infos[1] = PIPELINE(FORMATS(.depthAttachmentFormat = DEPTH_FORMAT),
                        .flags = VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT);
    infos[2] = PIPELINE(FORMATS(.depthAttachmentFormat = COMBINED_FORMAT), 1, ALL_TESTS,
                        .dynamic = DYNAMIC(VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE));
    for (uint32_t i = 3; i < PIPELINE_COUNT; i++)
        infos[i] = infos[2];
    destroy_pipelines();
    const VkResult result =
        vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, PIPELINE_COUNT, infos, NULL, made.pipelines);
    bool has_all = true;
    for (uint32_t i = 0; i < PIPELINE_COUNT; i++) {
        has_all &= made.pipelines[i] != VK_NULL_HANDLE;
        assert_true(i < 2 || made.pipelines[1] || !made.pipelines[i]);
    }
    EXPECT(has_all, result == VK_SUCCESS);
    return result;
}

static VkResult inherit(void)
{
    return begin_secondary(secondary, INHERITED(.viewMask = 1, .rasterizationSamples = 1), VK_NULL_HANDLE,
                           VK_NULL_HANDLE);
}

static VkResult record(void)
{
    const VkResult result =
        vkBeginCommandBuffer(rig.cmd, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)});
    if (result != VK_SUCCESS)
        return result;
    render_to(rig.cmd, made.views[0], VK_NULL_HANDLE, LOAD_OP(LOAD));
    render_to(rig.cmd, made.views[0], VK_NULL_HANDLE, LOAD_OP(CLEAR));
    render_to(rig.cmd, made.views[1], VK_NULL_HANDLE, LOAD_OP(CLEAR));
    const VkImageView *views = GENERATED(VkImageView, MANY_VIEWS, made.views[i % 2]);
    vkCmdBeginRenderPass(rig.cmd, imageless_begin(made.passes[0], made.imageless, MANY_VIEWS, views),
                         VK_SUBPASS_CONTENTS_INLINE);
    vkCmdEndRenderPass(rig.cmd);
    return vkEndCommandBuffer(rig.cmd);
}

/* Each can be repeated after a failure. */
static VkResult (*const steps[])(void) = {
    create_views, list_swapchain_images, create_passes_and_framebuffer, create_pipelines, inherit, record};

static void start(void)
{
    close_device();
    sealed_release_all();
    OPEN(.wants_imageless = true);
    made = (struct objects){0};
    secondary = new_secondary();
}

/* Returns the one error that the steps gave, if any. The step that gave it must work at the second try. */
static VkResult take_steps(void)
{
    VkResult error = VK_SUCCESS;
    FOR_EACH(step, steps) {
        const struct captured_log log = capture_log();
        const VkResult result = (*step)();
        release_log(log);
        if (result != VK_SUCCESS) {
            error = result;
            EXPECT_SUCCESS((*step)());
        }
    }
    int depth = 0;
    for (uint32_t i = 0; i < recorder_call_count(); i++) {
        depth += strcmp(recorder_call_at(i)->name, "vkCmdBeginRenderPass") == 0;
        depth -= strcmp(recorder_call_at(i)->name, "vkCmdEndRenderPass") == 0;
        assert_true(depth == 0 || depth == 1);
    }
    EXPECT(depth, 0);
    return error;
}

static void finish(void)
{
    destroy_pipelines();
    vkDestroyFramebuffer(rig.device, made.imageless, NULL);
    for (int i = 0; i < 2; i++) {
        vkDestroyRenderPass(rig.device, made.passes[i], NULL);
        vkDestroyImageView(rig.device, made.views[i], NULL);
    }
    vkDestroyImage(rig.device, made.image, NULL);
    destroy_swapchain(made.swapchain);
}

TEST(each_allocation_fails_in_turn)
{
    size_t granted = 0;
    for (bool was_refused = true; was_refused; granted++) {
        start();
        ledger_refuse(&ledger, granted, 1);
        const VkResult error = take_steps();
        was_refused = ledger.refusals > 0;
        EXPECT(error, was_refused ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS);
        finish();
    }
    assert_true(granted > 50);
}

static bool can_fail(const char *name)
{
    return strstr(name, "vkCreate") || strstr(name, "CommandBuffer");
}

TEST(each_driver_call_fails_in_turn)
{
    bool fallible[128];
    start();
    EXPECT_SUCCESS(take_steps());
    const uint32_t count = recorder_call_count();
    assert_in_range(count, 30, LENGTH(fallible));
    for (uint32_t i = 0; i < count; i++)
        fallible[i] = can_fail(recorder_call_at(i)->name);
    finish();
    for (uint32_t i = 0; i < count; i++) {
        if (!fallible[i])
            continue;
        start();
        recorder_fail_at(i, VK_ERROR_OUT_OF_DEVICE_MEMORY);
        EXPECT(take_steps(), VK_ERROR_OUT_OF_DEVICE_MEMORY);
        finish();
    }
}

TEST(a_device_that_cannot_be_started_is_undone)
{
    open_instance(&(struct pose){.wants_imageless = true});
    recorder_fail_next("vkCreateRenderPass", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT(rig_create_device(&rig), VK_ERROR_OUT_OF_DEVICE_MEMORY);
}

RUN_TESTS(CASE(each_allocation_fails_in_turn), CASE(each_driver_call_fails_in_turn),
          CASE(a_device_that_cannot_be_started_is_undone))
