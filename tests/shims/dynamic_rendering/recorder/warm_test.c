/* What recording and views cost once the caches are warm. */
#include "libc_calls.h"
#include "rendering.h"

#define MILLION 1000000

TEST(warm_recording_takes_no_lock_and_allocates_nothing)
{
    OPEN(.wants_imageless = true);
    VkImageView colors[] = {target_view(COLOR_FORMAT, 4), target_view(COLOR_FORMAT, 4)};
    VkImageView depth = target_view(COMBINED_FORMAT, 4);
    VkCommandBuffer secondary = new_secondary();
    VkRenderPass pass;
    VkFramebuffer imageless;
    VkPipeline pipeline;
    const VkGraphicsPipelineCreateInfo info = PIPELINE(FORMATS(COLOR_FORMATS(COLOR_FORMAT), COMBINED_FORMAT));
    EXPECT_SUCCESS(vkCreateGraphicsPipelines(rig.device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    EXPECT_SUCCESS(create_pass(2, STORE_OP(STORE), false, &pass));
    EXPECT_SUCCESS(create_imageless(pass, 2, &imageless));
    const VkRenderPassBeginInfo *begin = imageless_begin(pass, imageless, 2, colors);
    const VkRenderingInfo resumed = {TYPE(RENDERING_INFO), .flags = RESUMING, .layerCount = 1,
                                     COLORS(COLOR(colors[1]))};
    const void *inherited = INHERITED(COLOR_FORMATS(COLOR_FORMAT), .rasterizationSamples = 4);
    recorder_set_recording(false);

    for (int is_warm = false; is_warm <= true; is_warm++) {
        const size_t locks = locks_taken(), attempts = ledger.attempts;
        watch_malloc(&ledger);
        vkBeginCommandBuffer(rig.cmd, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)});
        vkCmdBindPipeline(rig.cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
        render_to(rig.cmd, colors[0], depth, LOAD_OP(CLEAR));
        vkCmdBeginRenderingKHR(rig.cmd, &resumed);
        vkCmdClearAttachments(rig.cmd, 1, &(VkClearAttachment){ASPECT(COLOR)}, 1, &(VkClearRect){0});
        vkCmdEndRenderingKHR(rig.cmd);
        vkCmdBeginRenderPass(rig.cmd, begin, VK_SUBPASS_CONTENTS_INLINE);
        vkCmdEndRenderPass(rig.cmd);
        const VkResult result = vkEndCommandBuffer(rig.cmd);
        watch_malloc(NULL);
        EXPECT_SUCCESS(result);
        EXPECT_SUCCESS(begin_secondary(secondary, inherited, VK_NULL_HANDLE, VK_NULL_HANDLE));
        EXPECT(locks_taken() == locks, is_warm);
        EXPECT(ledger.attempts == attempts, is_warm);
    }
    vkDestroyPipeline(rig.device, pipeline, NULL);
    vkDestroyFramebuffer(rig.device, imageless, NULL);
    vkDestroyRenderPass(rig.device, pass, NULL);
}

TEST(a_million_views_that_were_rendered_to_leave_memory_and_objects_flat)
{
    OPEN();
    recorder_set_recording(false);
    recorder_set_handle_reuse(false);
    VkImage image = create_image(COLOR_FORMAT, USAGE(COLOR_ATTACHMENT), VK_SHARING_MODE_EXCLUSIVE);
    VkImageView depth = target_view(DEPTH_FORMAT, 1), alive[100] = {0};
    size_t bytes = 0;
    int objects = 0;
    for (uint32_t i = 0; i < MILLION; i++) {
        VkImageView *view = &alive[i % LENGTH(alive)];
        vkDestroyImageView(rig.device, *view, NULL);
        *view = create_view(image, COLOR_FORMAT, ASPECT(COLOR));
        render_to(rig.cmd, *view, depth, LOAD_OP(CLEAR));
        if (i == LENGTH(alive)) {
            bytes = ledger.live_bytes;
            objects = recorder_live_objects();
        }
    }
    EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
    EXPECT(ledger.live_bytes, bytes);
    EXPECT(recorder_live_objects(), objects);
    FOR_EACH(view, alive)
        vkDestroyImageView(rig.device, *view, NULL);
    vkDestroyImage(rig.device, image, NULL);
}

RUN_TESTS(CASE(warm_recording_takes_no_lock_and_allocates_nothing),
          CASE(a_million_views_that_were_rendered_to_leave_memory_and_objects_flat))
