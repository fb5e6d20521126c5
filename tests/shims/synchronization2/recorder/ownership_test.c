/* Queue family indices in barriers. */
#include "barriers.h"

#define EXTERNAL VK_QUEUE_FAMILY_EXTERNAL
#define FOREIGN VK_QUEUE_FAMILY_FOREIGN_EXT
#define SWAPCHAINS "VK_KHR_swapchain VK_KHR_display_swapchain"

#define GRAPHICS_RELEASE STAGE(TRANSFER), ACCESS(TRANSFER_WRITE), FRAGMENT, 0
#define DECODE BIT(26)

TEST(the_ignored_half_keeps_the_stages_of_its_queue)
{
    const struct barrier_row rows[] = {
        {{{BUFFER, UPLOAD, HANDOVER}}, {{BUFFER, RELEASE, HANDOVER}}, TRANSFER_FAMILY},
        {{{BUFFER, UPLOAD, HANDOVER}}, {{BUFFER, ACQUIRE, HANDOVER}}, UNIVERSAL_FAMILY},
        {{{IMAGE, UPLOAD, TO_READ_ONLY, HANDOVER}},
         {{IMAGE, RELEASE, TO_SHADER_READ, HANDOVER}},
         TRANSFER_FAMILY},
        {{{IMAGE, UPLOAD, TO_READ_ONLY, HANDOVER}},
         {{IMAGE, ACQUIRE, TO_SHADER_READ, HANDOVER}},
         UNIVERSAL_FAMILY},
        {{{BUFFER, UPLOAD, FAMILIES(0, EXTERNAL)}}, {{BUFFER, GRAPHICS_RELEASE, FAMILIES(0, EXTERNAL)}}},
        {{{BUFFER, STAGE(COPY), 0, STAGE(COMPUTE_SHADER) | STAGE(INDEX_INPUT) | STAGE(CLEAR) | DECODE,
           ANY_ACCESS, FAMILIES(COMPUTE_FAMILY, 0)}},
         {{BUFFER, STAGE(TRANSFER), 0, STAGE(COMPUTE_SHADER) | STAGE(TRANSFER), 0,
           FAMILIES(COMPUTE_FAMILY, 0)}},
         COMPUTE_FAMILY},
        {{{BUFFER, STAGE(HOST) | STAGE(ALL_COMMANDS), ANY_ACCESS, FRAGMENT, 0, HANDOVER}},
         {{BUFFER, STAGE(ALL_COMMANDS), 0, FRAGMENT, 0, HANDOVER}}},
        {{{BUFFER, UPLOAD, FAMILIES(FOREIGN, 0)}}, {{BUFFER, ACQUIRE, FAMILIES(FOREIGN, 0)}}},
        /* A transfer does not ignore equal layouts (01197). */
        {{{IMAGE, UPLOAD, LAYOUT(READ_ONLY), LAYOUT(READ_ONLY), HANDOVER}},
         {{IMAGE, ACQUIRE, LAYOUT(SHADER_READ_ONLY), LAYOUT(SHADER_READ_ONLY), HANDOVER}}},
    };
    START(.gpu = {VULKAN(1), THREE_FAMILIES});
    CHECK_ROWS(send_barriers, rows);
}

TEST(one_family_can_transfer_to_the_outside)
{
    const struct barrier_row rows[] = {
        {{{IMAGE, UPLOAD, TO_GENERAL, FAMILIES(0, FOREIGN)}},
         {{IMAGE, GRAPHICS_RELEASE, TO_GENERAL, FAMILIES(0, FOREIGN)}}},
        {{{IMAGE, UPLOAD, TO_GENERAL, FAMILIES(EXTERNAL, 0)}},
         {{IMAGE, ACQUIRE, TO_GENERAL, FAMILIES(EXTERNAL, 0)}}},
    };
    START(.gpu = {VULKAN(1)});
    CHECK_ROWS(send_barriers, rows);
}

TEST(a_command_buffer_has_the_family_of_its_pool)
{
    START(.gpu = {THREE_FAMILIES});
    for (uint32_t round = 0; round < 4; round++) {
        bool releases = round % 2;
        VkCommandPool pool = create_pool(releases ? TRANSFER_FAMILY : UNIVERSAL_FAMILY);
        VkCommandBuffer cmds[5];
        EXPECT_SUCCESS(allocate_command_buffers(pool, LENGTH(cmds), cmds));
        vkFreeCommandBuffers(rig.device, pool, 3, (VkCommandBuffer[]){cmds[2], cmds[4], cmds[0]});
        for (size_t i = 1; i < LENGTH(cmds); i += 2) {
            send_barriers(cmds[i], 0, BARRIERS({BUFFER, UPLOAD, HANDOVER}));
            expect_barriers(cmds[i], 0,
                            releases ? BARRIERS({BUFFER, RELEASE, HANDOVER})
                                     : BARRIERS({BUFFER, ACQUIRE, HANDOVER}));
        }
        vkDestroyCommandPool(rig.device, pool, NULL);
    }
}

TEST(use_all_stages_keeps_both_halves)
{
    const VkDependencyFlags use_all_stages = 0x20;
    START(.gpu = {VULKAN(2), "VK_KHR_maintenance8", THREE_FAMILIES});
    send_barriers(rig.cmd, use_all_stages, BARRIERS({BUFFER, UPLOAD, HANDOVER}));
    expect_barriers(rig.cmd, use_all_stages, BARRIERS({BUFFER, LEGACY_UPLOAD, HANDOVER}));
}

/* 09633 and 09634 hold for a whole legacy call. */
TEST(host_is_kept_apart_from_transfers)
{
    const struct barrier_row rows[] = {
        {{{BUFFER, READBACK}, {BUFFER, UPLOAD, HANDOVER}},
         {{BUFFER, READBACK}, {BUFFER, ACQUIRE, HANDOVER, .call = 1}}},
    };
    for (int merge = 0; merge <= 1; merge++) {
        START(.gpu = {THREE_FAMILIES}, .merge_barriers = merge);
        CHECK_ROWS(send_barriers, rows);
    }
}

/* Both halves count in a barrier that transfers nothing. */
static void expect_no_transfer(enum barrier_kind kind, uint64_t resource, uint32_t src, uint32_t dst)
{
    const struct barrier_row rows[] = {{{{kind, LEGACY_UPLOAD, TO_GENERAL, FAMILIES(src, dst), resource}},
                                        {{kind, LEGACY_UPLOAD, TO_GENERAL, .resource = resource}}}};
    CHECK_ROWS(send_barriers, rows);
    CHECK_ROWS(send_legacy_barriers, rows);
}

TEST(equal_indices_become_ignored)
{
    START(.gpu = {VULKAN(1), THREE_FAMILIES});
    for (enum barrier_kind kind = BUFFER; kind <= IMAGE; kind++) {
        expect_no_transfer(kind, 0, COMPUTE_FAMILY, COMPUTE_FAMILY);
        expect_no_transfer(kind, 0, EXTERNAL, EXTERNAL);
    }
}

static void expect_concurrent(enum barrier_kind kind, uint64_t resource)
{
    expect_no_transfer(kind, resource, TRANSFER_FAMILY, UNIVERSAL_FAMILY);
    expect_no_transfer(kind, resource, IGNORED, COMPUTE_FAMILY);
    const struct barrier_row rows[] = {
        {{{kind, RELEASE, TO_GENERAL, FAMILIES(0, EXTERNAL), resource}},
         {{kind, RELEASE, TO_GENERAL, FAMILIES(IGNORED, EXTERNAL), resource}}},
        {{{kind, ACQUIRE, TO_GENERAL, FAMILIES(FOREIGN, 0), resource}},
         {{kind, ACQUIRE, TO_GENERAL, FAMILIES(FOREIGN, IGNORED), resource}}},
    };
    CHECK_ROWS(send_barriers, rows);
    CHECK_ROWS(send_legacy_barriers, rows);
}

static void expect_exclusive(enum barrier_kind kind, uint64_t resource)
{
    const struct barrier_row rows[] = {{{{kind, ACQUIRE, TO_GENERAL, HANDOVER, resource}},
                                        {{kind, ACQUIRE, TO_GENERAL, HANDOVER, resource}}}};
    CHECK_ROWS(send_barriers, rows);
    CHECK_ROWS(send_legacy_barriers, rows);
}

TEST(concurrent_resources_have_no_local_owner)
{
    START(.gpu = {VULKAN(1), THREE_FAMILIES});
    VkBuffer buffer = create_buffer(VK_SHARING_MODE_CONCURRENT);
    expect_concurrent(BUFFER, NUMBER(buffer));
    /* Objects of different types may share a handle. */
    expect_exclusive(IMAGE, NUMBER(buffer));
    vkDestroyBuffer(rig.device, buffer, NULL);
    EXPECT(create_buffer(VK_SHARING_MODE_EXCLUSIVE), buffer);
    expect_exclusive(BUFFER, NUMBER(buffer));

    VkImage image = create_image(DEPTH_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_CONCURRENT);
    expect_concurrent(IMAGE, NUMBER(image));
    send_barriers(rig.cmd, 0, BARRIERS({IMAGE, UPLOAD, HANDOVER, .resource = NUMBER(image)}));
    expect_barriers(rig.cmd, 0, BARRIERS({GLOBAL, LEGACY_UPLOAD}));
    vkDestroyImage(rig.device, image, NULL);
    EXPECT(create_image(COLOR_FORMAT, TEXTURE_USAGE, VK_SHARING_MODE_EXCLUSIVE), image);
    expect_exclusive(IMAGE, NUMBER(image));
}

TEST(swapchain_images_share_as_their_swapchain_does)
{
    START(.gpu = {VULKAN(1), SWAPCHAINS, THREE_FAMILIES});
    for (int round = 0; round < 4; round++) {
        bool concurrent = round % 2 == 0;
        VkSwapchainKHR swapchain;
        EXPECT_SUCCESS(create_swapchain(concurrent ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE,
                                        round >= 2 && CAN_SHARE_SWAPCHAINS, &swapchain));
        VkImage images[RECORDER_SWAPCHAIN_IMAGES];
        uint32_t count;
        EXPECT_SUCCESS(vkGetSwapchainImagesKHR(rig.device, swapchain, &count, NULL));
        for (uint32_t asked = 1; asked <= LENGTH(images); asked++) {
            count = asked;
            EXPECT(vkGetSwapchainImagesKHR(rig.device, swapchain, &count, images),
                   asked < LENGTH(images) ? VK_INCOMPLETE : VK_SUCCESS);
            (concurrent ? expect_concurrent : expect_exclusive)(IMAGE, NUMBER(images[asked - 1]));
        }
        destroy_swapchain(swapchain);
        for (size_t i = 0; i < LENGTH(images); i++)
            expect_exclusive(IMAGE, NUMBER(images[i]));
    }
}

TEST(an_image_outlives_the_swapchain_that_passed_it_on)
{
    START(.gpu = {VULKAN(1), SWAPCHAINS, THREE_FAMILIES});
    VkSwapchainKHR old, successor;
    VkImage images[2], passed_on;
    EXPECT_SUCCESS(create_swapchain(VK_SHARING_MODE_CONCURRENT, false, &old));
    EXPECT(vkGetSwapchainImagesKHR(rig.device, old, &(uint32_t){2}, images), VK_INCOMPLETE);
    recorder_repeat_handle(NUMBER(images[1]));
    VkSwapchainCreateInfoKHR info = *LAST_INFO(VkSwapchainCreateInfoKHR, "vkCreateSwapchainKHR");
    info.surface = current_surface;
    info.oldSwapchain = old;
    EXPECT_SUCCESS(vkCreateSwapchainKHR(rig.device, &info, NULL, &successor));
    EXPECT(vkGetSwapchainImagesKHR(rig.device, successor, &(uint32_t){1}, &passed_on), VK_INCOMPLETE);
    EXPECT(passed_on, images[1]);

    vkDestroySwapchainKHR(rig.device, old, NULL);
    expect_exclusive(IMAGE, NUMBER(images[0]));
    expect_concurrent(IMAGE, NUMBER(passed_on));
    destroy_swapchain(successor);
    expect_exclusive(IMAGE, NUMBER(passed_on));
}

RUN_TESTS(CASE(an_image_outlives_the_swapchain_that_passed_it_on),
          CASE(the_ignored_half_keeps_the_stages_of_its_queue), CASE(one_family_can_transfer_to_the_outside),
          CASE(a_command_buffer_has_the_family_of_its_pool), CASE(use_all_stages_keeps_both_halves),
          CASE(host_is_kept_apart_from_transfers), CASE(equal_indices_become_ignored),
          CASE(concurrent_resources_have_no_local_owner),
          CASE(swapchain_images_share_as_their_swapchain_does))
