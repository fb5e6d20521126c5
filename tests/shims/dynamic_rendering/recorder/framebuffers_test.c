/* The size of a rendering's framebuffer, and its life. */
#include "rendering.h"

static void expect_size(VkImageView view, uint32_t width, uint32_t height)
{
    RENDER(COLORS(COLOR(view)));
    EXPECT(GOT_FRAMEBUFFER->width, width);
    EXPECT(GOT_FRAMEBUFFER->height, height);
}

TEST(a_framebuffer_has_the_size_of_its_view)
{
    OPEN();
    const struct {
        VkFormat format;
        VkImageAspectFlags aspect;
        uint32_t level;
        VkExtent2D image, expected;
    } rows[] = {
        {COLOR_FORMAT, ASPECT(COLOR), 0, {101, 61}, {101, 61}},
        {COLOR_FORMAT, ASPECT(COLOR), 2, {103, 61}, {25, 15}},
        {COLOR_FORMAT, ASPECT(COLOR), 6, {200, 3}, {3, 1}},
        {COLOR_FORMAT, ASPECT(COLOR), 0, {1 << 23, 3}, {LARGEST_FRAMEBUFFER, 3}},
        {VK_FORMAT_BC7_SRGB_BLOCK, ASPECT(COLOR), 1, {100, 64}, {13, 8}},
        {VK_FORMAT_ASTC_10x6_SRGB_BLOCK, ASPECT(COLOR), 0, {101, 60}, {11, 10}},
        {VK_FORMAT_ASTC_12x10_SFLOAT_BLOCK, ASPECT(COLOR), 0, {120, 61}, {10, 7}},
        {VK_FORMAT_PVRTC2_2BPP_UNORM_BLOCK_IMG, ASPECT(COLOR), 0, {64, 64}, {8, 16}},
        {VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, ASPECT(PLANE_0), 0, {100, 60}, {100, 60}},
        {VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, ASPECT(PLANE_1), 0, {100, 60}, {50, 30}},
        {VK_FORMAT_G16_B16_R16_3PLANE_422_UNORM, ASPECT(PLANE_2), 0, {100, 60}, {50, 60}},
        {VK_FORMAT_G8_B8_R8_3PLANE_444_UNORM, ASPECT(PLANE_2), 0, {100, 60}, {100, 60}},
    };
    FOR_EACH(row, rows)
        expect_size(sized_view(row->format, 1, row->image,
                               (VkImageSubresourceRange){row->aspect, row->level, 1, 0, 1}),
                    row->expected.width, row->expected.height);
}

TEST(a_view_of_slices_has_its_own_format_and_the_size_of_its_level)
{
    OPEN();
    VkImageCreateInfo info = image_info(COLOR_FORMAT, USAGE(COLOR_ATTACHMENT), VK_SHARING_MODE_EXCLUSIVE);
    info.imageType = VK_IMAGE_TYPE_3D;
    info.extent = (VkExtent3D){32, 16, 8};
    VkImage image;
    EXPECT_SUCCESS(vkCreateImage(rig.device, &info, NULL, &image));
    expect_size(view_of(image, VK_FORMAT_R32_UINT, (VkImageSubresourceRange){ASPECT(COLOR), 1, 1, 2, 2}), 16,
                8);
    EXPECT(GOT_PASS->pAttachments->format, VK_FORMAT_R32_UINT);
    vkDestroyImage(rig.device, image, NULL);
}

TEST(views_of_different_sizes_share_the_smallest)
{
    OPEN();
    const VkImageSubresourceRange range = {ASPECT(COLOR), 0, 1, 0, 1};
    VkImageView wide = sized_view(COLOR_FORMAT, 4, (VkExtent2D){90, 20}, range);
    VkImageView tall = sized_view(COLOR_FORMAT, 1, (VkExtent2D){30, 80}, range);
    RENDER(
        COLORS(ATTACHMENT(wide, LAYOUT(ATTACHMENT), VK_RESOLVE_MODE_AVERAGE_BIT, tall, LAYOUT(ATTACHMENT))));
    EXPECT(GOT_FRAMEBUFFER->width, 30);
    EXPECT(GOT_FRAMEBUFFER->height, 20);
}

TEST(without_attachments_a_few_framebuffers_cover_every_area)
{
    OPEN();
    const int before = recorder_live_objects();
    uint32_t width = 0;
    for (uint32_t side = 1; side < LARGEST_FRAMEBUFFER; side += 49) {
        RENDER(.renderArea = {{1, 0}, {side, 1}});
        if (strstr(call_names(), "CreateFramebuffer"))
            width = GOT_FRAMEBUFFER->width;
        assert_in_range(width, side + 1, LARGEST_FRAMEBUFFER);
    }
    /* One render pass, and the sides 64 to 4096 and the largest. */
    EXPECT(recorder_live_objects() - before, 1 + 8);
}

TEST(a_framebuffer_dies_with_the_first_of_its_views)
{
    OPEN();
    VkImageView colors[] = {target_view(COLOR_FORMAT, 1), target_view(COLOR_FORMAT, 1),
                            target_view(COLOR_FORMAT, 1)};
    VkImageView depth = target_view(DEPTH_FORMAT, 1);
    VkFramebuffer made[LENGTH(colors)];
    for (size_t i = 0; i < LENGTH(colors); i++) {
        render_to(rig.cmd, colors[i], depth, LOAD_OP(LOAD));
        made[i] = GOT_BEGIN->framebuffer;
        render_to(rig.cmd, colors[i], depth, LOAD_OP(CLEAR));
        EXPECT(GOT_BEGIN->framebuffer, made[i]);
    }
    recorder_clear();
    destroy_view(colors[1]);
    EXPECT_CALLS("DestroyFramebuffer DestroyImageView DestroyImage");
    EXPECT(recorder_call_at(0)->handle, made[1]);

    recorder_clear();
    render_to(rig.cmd, colors[0], depth, LOAD_OP(LOAD));
    destroy_view(depth);
    destroy_view(colors[0]);
    EXPECT_CALLS("CmdBeginRenderPass CmdEndRenderPass DestroyFramebuffer DestroyFramebuffer DestroyImageView "
                 "DestroyImage DestroyImageView DestroyImage");
}

TEST(a_handle_that_comes_back_is_a_new_view)
{
    OPEN();
    VkImageView old = target_view(COLOR_FORMAT, 1);
    expect_size(old, WIDTH, HEIGHT);
    destroy_view(old);
    VkImageView view = sized_view(VK_FORMAT_R8_UNORM, 4, (VkExtent2D){7, 9},
                                  (VkImageSubresourceRange){ASPECT(COLOR), 0, 1, 0, 1});
    EXPECT(view, old);
    expect_size(view, 7, 9);
    EXPECT(GOT_PASS->pAttachments->samples, 4);
}

TEST(a_gap_in_another_place_is_another_framebuffer)
{
    OPEN();
    VkImageView view = target_view(COLOR_FORMAT, 1);
    RENDER(COLORS(COLOR(view), COLOR(VK_NULL_HANDLE)));
    RENDER(COLORS(COLOR(VK_NULL_HANDLE), COLOR(view)));
    EXPECT(GOT_FRAMEBUFFER->renderPass, GOT_BEGIN->renderPass);
    EXPECT(GOT_PASS->pSubpasses->pColorAttachments[1].attachment, 0);
}

static VkImage first_image(VkSwapchainKHR swapchain)
{
    uint32_t count = 1;
    VkImage image;
    EXPECT(vkGetSwapchainImagesKHR(rig.device, swapchain, &count, &image), VK_INCOMPLETE);
    return image;
}

TEST(swapchain_images_are_known_while_any_swapchain_has_them)
{
    OPEN(.extensions = "VK_KHR_display_swapchain", .enabled = "VK_KHR_display_swapchain");
    VkSurfaceKHR surface;
    EXPECT_SUCCESS(vkCreateHeadlessSurfaceEXT(
        rig.instance, &(VkHeadlessSurfaceCreateInfoEXT){TYPE(HEADLESS_SURFACE_CREATE_INFO_EXT)}, NULL,
        &surface));
    VkSwapchainCreateInfoKHR info = {TYPE(SWAPCHAIN_CREATE_INFO_KHR), .surface = surface,
                                     .imageFormat = COLOR_FORMAT, .imageExtent = {33, 44}};
    const VkImageSubresourceRange range = {ASPECT(COLOR), 0, 1, 0, 1};
    VkSwapchainKHR old, successor;
    EXPECT_SUCCESS(CAN_SHARE_SWAPCHAINS ? vkCreateSharedSwapchainsKHR(rig.device, 1, &info, NULL, &old)
                                        : vkCreateSwapchainKHR(rig.device, &info, NULL, &old));
    VkImage image = first_image(old);
    expect_size(view_of(image, COLOR_FORMAT, range), 33, 44);
    EXPECT(GOT_PASS->pAttachments->samples, 1);

    info.oldSwapchain = old;
    recorder_repeat_handle(NUMBER(image));
    EXPECT_SUCCESS(vkCreateSwapchainKHR(rig.device, &info, NULL, &successor));
    EXPECT(first_image(successor), image);
    vkDestroySwapchainKHR(rig.device, old, NULL);
    expect_size(view_of(image, COLOR_FORMAT, range), 33, 44);
    vkDestroySwapchainKHR(rig.device, successor, NULL);
    vkDestroySurfaceKHR(rig.instance, surface, NULL);
}

RUN_TESTS(CASE(a_framebuffer_has_the_size_of_its_view),
          CASE(a_view_of_slices_has_its_own_format_and_the_size_of_its_level),
          CASE(views_of_different_sizes_share_the_smallest),
          CASE(without_attachments_a_few_framebuffers_cover_every_area),
          CASE(a_framebuffer_dies_with_the_first_of_its_views), CASE(a_handle_that_comes_back_is_a_new_view),
          CASE(a_gap_in_another_place_is_another_framebuffer),
          CASE(swapchain_images_are_known_while_any_swapchain_has_them))
