/* Generic and equal layouts, in each of the four commands that take image barriers. */
#include "barriers.h"

#define EVENT 0xe7e47
#define SCOPES (TOP | STAGE(TRANSFER)), ACCESS(TRANSFER_WRITE), FRAGMENT, ACCESS(SHADER_READ)
#define GENERIC LAYOUT(ATTACHMENT), LAYOUT(READ_ONLY)
#define COLOR_LAYOUTS LAYOUT(COLOR_ATTACHMENT), LAYOUT(SHADER_READ_ONLY)
#define DEPTH_LAYOUTS LAYOUT(DEPTH_STENCIL_ATTACHMENT), LAYOUT(DEPTH_STENCIL_READ_ONLY)

static void check_everywhere(struct barrier sent, struct barrier expected)
{
    send_barriers(rig.cmd, 0, BARRIERS(sent));
    expect_barriers(rig.cmd, 0, BARRIERS(expected));
    send_legacy_barriers(rig.cmd, 0, BARRIERS(sent));
    expect_barriers(rig.cmd, 0, BARRIERS(expected));
    expected.event = EVENT;
    send_wait(rig.cmd, EVENT, BARRIERS(sent));
    expect_barriers(rig.cmd, 0, BARRIERS(expected));
    send_legacy_wait(rig.cmd, EVENT, BARRIERS(sent));
    expect_barriers(rig.cmd, 0, BARRIERS(expected));
}

TEST(the_aspect_decides)
{
    const struct {
        VkImageAspectFlags aspects;
        VkImageLayout old_layout, new_layout, legacy_old, legacy_new;
    } rows[] = {
        {ASPECT(COLOR), GENERIC, COLOR_LAYOUTS},
        {ASPECT(COLOR), LAYOUT(READ_ONLY), LAYOUT(ATTACHMENT), LAYOUT(SHADER_READ_ONLY),
         LAYOUT(COLOR_ATTACHMENT)},
        {ASPECT(PLANE_0) | ASPECT(PLANE_2), TO_READ_ONLY, TO_SHADER_READ},
        {ASPECT(DEPTH), GENERIC, DEPTH_LAYOUTS},
        {ASPECT(STENCIL), GENERIC, DEPTH_LAYOUTS},
        {BOTH_ASPECTS, GENERIC, DEPTH_LAYOUTS},
        {BOTH_ASPECTS, TO_SHADER_READ, TO_SHADER_READ},
        {ASPECT(COLOR), LAYOUT(ATTACHMENT), VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, LAYOUT(COLOR_ATTACHMENT),
         VK_IMAGE_LAYOUT_PRESENT_SRC_KHR},
        /* Equal only after translation, so the old layout is the true one. */
        {ASPECT(COLOR), LAYOUT(READ_ONLY), LAYOUT(SHADER_READ_ONLY), LAYOUT(SHADER_READ_ONLY),
         LAYOUT(SHADER_READ_ONLY)},
    };
    for (int separate = 0; separate <= 1; separate++) {
        START(.gpu = {VULKAN(2)}, .features = separate ? SEPARATE_LAYOUTS : NULL);
        FOR_EACH(row, rows)
            check_everywhere((struct barrier){IMAGE, SCOPES, row->old_layout, row->new_layout, row->aspects},
                             (struct barrier){IMAGE, SCOPES, row->legacy_old, row->legacy_new, row->aspects});
    }
}

TEST(equal_layouts_are_ignored_and_the_contents_survive)
{
    const VkImageLayout rows[] = {VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_PREINITIALIZED,
                                  VK_IMAGE_LAYOUT_GENERAL, LAYOUT(READ_ONLY),
                                  LAYOUT(DEPTH_STENCIL_ATTACHMENT)};
    START(.gpu = {THREE_FAMILIES});
    FOR_EACH(layout, rows) {
        check_everywhere((struct barrier){IMAGE, SCOPES, *layout, *layout}, (struct barrier){GLOBAL, SCOPES});
        check_everywhere((struct barrier){IMAGE, SCOPES, *layout, *layout, .src_family = 1, .dst_family = 1},
                         (struct barrier){GLOBAL, SCOPES});
    }
}

TEST(a_barrier_that_becomes_global_joins_the_others)
{
    const struct barrier_row rows[] = {
        {{{GLOBAL, RENDERED},
          {IMAGE, STAGE(COLOR_ATTACHMENT_OUTPUT), 0, FRAGMENT, ACCESS(SHADER_READ)},
          {IMAGE, RENDERED, GENERIC}},
         {{GLOBAL, RENDERED}, {GLOBAL, 0, 0, 0, ACCESS(SHADER_READ)}, {IMAGE, RENDERED, COLOR_LAYOUTS}}},
    };
    START(0);
    CHECK_ROWS(send_barriers, rows);
    CHECK_ROWS(send_legacy_barriers, rows);
}

static void expect_read_layout(VkImage image, VkImageAspectFlags aspects, VkImageLayout layout)
{
    check_everywhere(
        (struct barrier){IMAGE, SCOPES, TO_READ_ONLY, aspects, .resource = NUMBER(image)},
        (struct barrier){IMAGE, SCOPES, LAYOUT(TRANSFER_DST), layout, aspects, .resource = NUMBER(image)});
}

/* DEPTH_STENCIL_READ_ONLY_OPTIMAL needs attachment usage (01210). */
TEST(a_depth_texture_is_read_like_a_color_image)
{
    const struct {
        VkFormat format;
        VkImageAspectFlags aspects;
        VkImageUsageFlags usage, stencil_usage;
        VkImageLayout layout;
    } rows[] = {
        {VK_FORMAT_D16_UNORM, ASPECT(DEPTH), TEXTURE_USAGE, 0, LAYOUT(SHADER_READ_ONLY)},
        {VK_FORMAT_S8_UINT, ASPECT(STENCIL), TEXTURE_USAGE, 0, LAYOUT(SHADER_READ_ONLY)},
        {COMBINED_FORMAT, BOTH_ASPECTS, TEXTURE_USAGE, 0, LAYOUT(SHADER_READ_ONLY)},
        {COMBINED_FORMAT, BOTH_ASPECTS, USAGE(TRANSFER_DST), TEXTURE_USAGE, LAYOUT(SHADER_READ_ONLY)},
        {DEPTH_FORMAT, ASPECT(DEPTH), DEPTH_TARGET_USAGE, 0, LAYOUT(DEPTH_STENCIL_READ_ONLY)},
        /* It must agree with render passes, which cannot see its usage. */
        {DEPTH_FORMAT, ASPECT(DEPTH), TEXTURE_USAGE | USAGE(INPUT_ATTACHMENT), 0,
         LAYOUT(DEPTH_STENCIL_READ_ONLY)},
    };
    START(.gpu = {VULKAN(2)});
    FOR_EACH(row, rows) {
        VkImageCreateInfo info = image_info(row->format, row->usage, VK_SHARING_MODE_EXCLUSIVE);
        if (row->stencil_usage)
            info.pNext = SEALED(VkImageStencilUsageCreateInfo,
                                {TYPE(IMAGE_STENCIL_USAGE_CREATE_INFO), NULL, row->stencil_usage});
        VkImage image;
        EXPECT_SUCCESS(vkCreateImage(rig.device, SEALED(VkImageCreateInfo, info), NULL, &image));
        expect_read_layout(image, row->aspects, row->layout);
        /* The next image gets the same handle. */
        vkDestroyImage(rig.device, image, NULL);
    }
}

TEST(a_depth_texture_has_one_read_only_layout_however_it_is_spelled)
{
    const struct {
        VkImageAspectFlags aspects;
        VkImageLayout layout;
    } rows[] = {{ASPECT(DEPTH), LAYOUT(DEPTH_READ_ONLY)}, {ASPECT(STENCIL), LAYOUT(STENCIL_READ_ONLY)}};
    START(.gpu = {VULKAN(2)}, .features = SEPARATE_LAYOUTS);
    const uint64_t texture = NUMBER(create_image(COMBINED_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE));
    const uint64_t target =
        NUMBER(create_image(COMBINED_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE));
    FOR_EACH(row, rows) {
        struct barrier sent = {
            IMAGE, SCOPES, row->layout, VK_IMAGE_LAYOUT_GENERAL, row->aspects, .resource = target};
        check_everywhere(sent, sent);
        sent.resource = texture;
        struct barrier expected = sent;
        expected.old_layout = LAYOUT(SHADER_READ_ONLY);
        check_everywhere(sent, expected);
    }
}

/* A program that is shown Vulkan 1.2 may use them without separateDepthStencilLayouts. */
TEST(layouts_of_one_aspect_reach_only_a_driver_that_knows_them)
{
    const struct barrier rows[] = {
        {IMAGE, SCOPES, LAYOUT(DEPTH_ATTACHMENT), LAYOUT(DEPTH_READ_ONLY), ASPECT(DEPTH)},
        {IMAGE, SCOPES, LAYOUT(STENCIL_ATTACHMENT), LAYOUT(STENCIL_READ_ONLY), ASPECT(STENCIL)}};
    FOR_EACH(row, rows) {
        START(.gpu = {VULKAN(1)});
        check_everywhere(*row, (struct barrier){IMAGE, SCOPES, DEPTH_LAYOUTS, row->aspects});
        START(.gpu = {VULKAN(1), "VK_KHR_separate_depth_stencil_layouts"});
        check_everywhere(*row, *row);
        START(.gpu = {VULKAN(2)});
        check_everywhere(*row, *row);
    }
}

RUN_TESTS(CASE(layouts_of_one_aspect_reach_only_a_driver_that_knows_them),
          CASE(a_depth_texture_has_one_read_only_layout_however_it_is_spelled), CASE(the_aspect_decides),
          CASE(equal_layouts_are_ignored_and_the_contents_survive),
          CASE(a_barrier_that_becomes_global_joins_the_others),
          CASE(a_depth_texture_is_read_like_a_color_image))
