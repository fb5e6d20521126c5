/* SYNC2_COMPAT_WORK_LOG gets the commands that are not synchronization2's own, if they had to be changed. */
#include "barriers.h"
#include "log_file.h"

#define VARIABLE "SYNC2_COMPAT_WORK_LOG"
#define EXTENSIONS "VK_KHR_dynamic_rendering VK_KHR_descriptor_update_template"
#define LINE(command) "synchronization2\t" command "\n"

/* Records the same work with the extension's relaxations, or without them. */
static void record_work(VkImageLayout layout, VkPipelineStageFlags stages)
{
    const struct barrier *barriers =
        BARRIERS({IMAGE, LEGACY_UPLOAD, LAYOUT(TRANSFER_DST), layout, ASPECT(DEPTH)});
    send_legacy_barriers(rig.cmd, 0, barriers);
    send_legacy_wait(rig.cmd, 1, barriers);
    send_legacy_barriers(rig.cmd, 0, BARRIERS({GLOBAL, stages, 0, FRAGMENT, 0}));
    vkCmdSetEvent(rig.cmd, HANDLE(VkEvent, 1), stages);
    vkCmdResetEvent(rig.cmd, HANDLE(VkEvent, 1), stages);
    vkCmdWriteTimestamp(rig.cmd, stages, HANDLE(VkQueryPool, 1), 0);

    const VkDescriptorImageInfo image = {.imageView = create_depth_view(DEPTH_TARGET_USAGE), layout};
    const VkWriteDescriptorSet write = image_write(DESCRIPTOR(SAMPLED_IMAGE), &image, 1);
    vkUpdateDescriptorSets(rig.device, 1, &write, 0, NULL);
    VkDescriptorUpdateTemplate update =
        create_template(&(VkDescriptorUpdateTemplateEntry){0, 0, 1, DESCRIPTOR(SAMPLED_IMAGE)}, 1);
    vkUpdateDescriptorSetWithTemplate(rig.device, write.dstSet, update, &image);
    vkDestroyDescriptorUpdateTemplate(rig.device, update, NULL);

    const VkAttachmentDescription attachment = {.format = DEPTH_FORMAT, .finalLayout = layout};
    const VkRenderPassCreateInfo info = {TYPE(RENDER_PASS_CREATE_INFO), .attachmentCount = 1, &attachment};
    VkRenderPass pass;
    EXPECT_SUCCESS(vkCreateRenderPass(rig.device, &info, NULL, &pass));
    const VkRenderingAttachmentInfo depth = {TYPE(RENDERING_ATTACHMENT_INFO), NULL, image.imageView, layout};
    vkCmdBeginRenderingKHR(rig.cmd, &(VkRenderingInfo){TYPE(RENDERING_INFO), .pDepthAttachment = &depth});
}

TEST(changed_commands_count)
{
    FILE *log = begin_log_file(VARIABLE);
    START(.gpu = {VULKAN(2), EXTENSIONS});
    record_work(LAYOUT(READ_ONLY), 0);
    assert_string_equal(end_log_file(log, VARIABLE),
                        LINE("vkCmdPipelineBarrier") LINE("vkCmdWaitEvents") LINE("vkCmdPipelineBarrier")
                            LINE("vkCmdSetEvent") LINE("vkCmdResetEvent") LINE("vkCmdWriteTimestamp")
                                LINE("vkUpdateDescriptorSets") LINE("vkUpdateDescriptorSetWithTemplate")
                                    LINE("vkCreateRenderPass") LINE("vkCmdBeginRendering"));
}

TEST(commands_that_were_valid_as_they_came_do_not)
{
    FILE *log = begin_log_file(VARIABLE);
    START(.gpu = {VULKAN(2), EXTENSIONS});
    record_work(LAYOUT(DEPTH_STENCIL_READ_ONLY), FRAGMENT);
    assert_string_equal(end_log_file(log, VARIABLE), "");
}

RUN_TESTS(CASE(changed_commands_count), CASE(commands_that_were_valid_as_they_came_do_not))
