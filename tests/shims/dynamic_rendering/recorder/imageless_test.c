/* VK_KHR_imageless_framebuffer: a framebuffer with the views stands in when a render pass begins. */
#include "rendering.h"

#define INLINE VK_SUBPASS_CONTENTS_INLINE
#define SUBPASS_BEGIN (&(VkSubpassBeginInfo){TYPE(SUBPASS_BEGIN_INFO), NULL, INLINE})
#define SUBPASS_END (&(VkSubpassEndInfo){TYPE(SUBPASS_END_INFO)})

static VkRenderPass pass;
static VkFramebuffer imageless;
static VkImageView views[3];

static void start(bool is_second_version)
{
    OPEN(.wants_imageless = true, .wants_no_rendering = true);
    for (size_t i = 0; i < LENGTH(views); i++)
        views[i] = target_view(COLOR_FORMAT, 1);
    EXPECT_SUCCESS(create_pass(2, STORE_OP(STORE), is_second_version, &pass));
    EXPECT_SUCCESS(create_imageless(pass, 2, &imageless));
}

static void finish(void)
{
    vkDestroyFramebuffer(rig.device, imageless, NULL);
    vkDestroyRenderPass(rig.device, pass, NULL);
}

static VkFramebuffer stand_in(const VkImageView *two_views)
{
    recorder_clear();
    vkCmdBeginRenderPass(rig.cmd, imageless_begin(pass, imageless, 2, two_views), INLINE);
    vkCmdEndRenderPass(rig.cmd);
    return GOT_BEGIN->framebuffer;
}

TEST(the_driver_sees_only_ordinary_framebuffers)
{
    start(false);
    EXPECT(GOT_FRAMEBUFFER->flags, 0);
    EXPECT(GOT_FRAMEBUFFER->attachmentCount, 0);
    assert_true(GOT_FRAMEBUFFER->renderPass && GOT_FRAMEBUFFER->renderPass != pass);
    EXPECT_NO_CHAIN(GOT_FRAMEBUFFER);

    VkFramebuffer first = stand_in(views);
    assert_true(first != imageless);
    EXPECT(GOT_FRAMEBUFFER->renderPass, pass);
    EXPECT(GOT_FRAMEBUFFER->width, WIDTH - 1);
    EXPECT(GOT_FRAMEBUFFER->height, HEIGHT - 1);
    EXPECT(GOT_FRAMEBUFFER->layers, 2);
    assert_memory_equal(GOT_FRAMEBUFFER->pAttachments, views, 2 * sizeof(VkImageView));
    EXPECT(GOT_BEGIN->renderPass, pass);
    EXPECT(GOT_BEGIN->renderArea.extent.height, 4);
    EXPECT_CHAIN(GOT_BEGIN, RECORDER_STRUCTURE_TYPE_FUTURE);

    assert_true(stand_in(views + 1) != first);
    EXPECT(stand_in(views), first);
    EXPECT_CALLS("CmdBeginRenderPass CmdEndRenderPass");
    finish();
}

TEST(the_second_version_of_each_command_works_too)
{
    start(true);
    VkFramebuffer framebuffer = stand_in(views);
    recorder_clear();
    vkCmdBeginRenderPass2(rig.cmd, imageless_begin(pass, imageless, 2, views), SUBPASS_BEGIN);
    EXPECT(LAST_INFO(VkRenderPassBeginInfo, "vkCmdBeginRenderPass2")->framebuffer, framebuffer);
    vkCmdNextSubpass(rig.cmd, INLINE);
    vkCmdNextSubpass2(rig.cmd, SUBPASS_BEGIN, SUBPASS_END);
    vkCmdEndRenderPass2(rig.cmd, SUBPASS_END);
    EXPECT_CALLS("CmdBeginRenderPass2 CmdNextSubpass CmdNextSubpass2 CmdEndRenderPass2");
    finish();
}

TEST(a_stand_in_dies_with_a_view_the_render_pass_or_the_framebuffer)
{
    for (int first = 0; first < 3; first++) {
        start(false);
        VkFramebuffer framebuffer = stand_in(views);
        recorder_clear();
        if (first == 0) {
            destroy_view(views[1]);
        } else if (first == 1) {
            vkDestroyRenderPass(rig.device, pass, NULL);
            pass = VK_NULL_HANDLE;
        } else {
            vkDestroyFramebuffer(rig.device, imageless, NULL);
            imageless = VK_NULL_HANDLE;
        }
        assert_string_equal(recorder_call_at(0)->name, "vkDestroyFramebuffer");
        EXPECT(recorder_call_at(0)->handle, framebuffer);
        finish();
    }
}

TEST(other_framebuffers_are_the_drivers_own)
{
    start(false);
    VkFramebuffer plain, empty;
    EXPECT_SUCCESS(vkCreateFramebuffer(
        rig.device,
        &(VkFramebufferCreateInfo){TYPE(FRAMEBUFFER_CREATE_INFO), NULL, 0, pass, 2, views, 1, 1, 1}, NULL,
        &plain));
    EXPECT(GOT_FRAMEBUFFER->pAttachments[1], views[1]);
    vkCmdBeginRenderPass(rig.cmd, &(VkRenderPassBeginInfo){TYPE(RENDER_PASS_BEGIN_INFO), NULL, pass, plain},
                         INLINE);
    EXPECT(GOT_BEGIN->framebuffer, plain);
    vkCmdEndRenderPass(rig.cmd);

    EXPECT_SUCCESS(create_imageless(pass, 0, &empty));
    EXPECT(GOT_FRAMEBUFFER->renderPass, pass);
    EXPECT(GOT_FRAMEBUFFER->flags, 0);
    vkCmdBeginRenderPass(rig.cmd, imageless_begin(pass, empty, 0, views), INLINE);
    EXPECT(GOT_BEGIN->framebuffer, empty);

    VkFramebuffer rows[][2] = {{plain, plain}, {imageless, VK_NULL_HANDLE}};
    FOR_EACH(row, rows) {
        EXPECT_SUCCESS(begin_secondary(new_secondary(), NULL, pass, (*row)[0]));
        EXPECT(LAST_INFO(VkCommandBufferBeginInfo, "vkBeginCommandBuffer")->pInheritanceInfo->framebuffer,
               (*row)[1]);
    }
    vkDestroyFramebuffer(rig.device, plain, NULL);
    vkDestroyFramebuffer(rig.device, empty, NULL);
    finish();
}

TEST(a_render_pass_that_could_not_begin_is_neither_advanced_nor_ended)
{
    start(true);
    recorder_clear();
    recorder_fail_next("vkCreateFramebuffer", VK_ERROR_OUT_OF_DEVICE_MEMORY);
    vkCmdBeginRenderPass2(rig.cmd, imageless_begin(pass, imageless, 2, views), SUBPASS_BEGIN);
    vkCmdNextSubpass(rig.cmd, INLINE);
    vkCmdNextSubpass2(rig.cmd, SUBPASS_BEGIN, SUBPASS_END);
    vkCmdEndRenderPass2(rig.cmd, SUBPASS_END);
    EXPECT_CALLS("CreateFramebuffer");
    stand_in(views);
    EXPECT_CALLS("CreateFramebuffer CmdBeginRenderPass CmdEndRenderPass");
    EXPECT(vkEndCommandBuffer(rig.cmd), VK_ERROR_OUT_OF_DEVICE_MEMORY);
    finish();
}

RUN_TESTS(CASE(the_driver_sees_only_ordinary_framebuffers),
          CASE(the_second_version_of_each_command_works_too),
          CASE(a_stand_in_dies_with_a_view_the_render_pass_or_the_framebuffer),
          CASE(other_framebuffers_are_the_drivers_own),
          CASE(a_render_pass_that_could_not_begin_is_neither_advanced_nor_ended))
