/* Every legacy layout for a depth input attachment needs DEPTH_STENCIL_ATTACHMENT usage (01210). */
#include "fixtures.h"
#include "ledger.h"

#define INPUT USAGE(INPUT_ATTACHMENT)
#define ATTACHED USAGE(DEPTH_STENCIL_ATTACHMENT)

static const struct usage_row {
    VkFormat format;
    VkImageUsageFlags sent, added;
} rows[] = {
    {DEPTH_FORMAT, INPUT, ATTACHED},
    {VK_FORMAT_S8_UINT, INPUT | TEXTURE_USAGE, ATTACHED},
    {COMBINED_FORMAT, INPUT | USAGE(TRANSIENT_ATTACHMENT), ATTACHED},
    {DEPTH_FORMAT, INPUT | ATTACHED},
    {DEPTH_FORMAT, TEXTURE_USAGE},
    {COLOR_FORMAT, INPUT},
};

/* Each sends an image's description and returns what the driver got. */
typedef const VkImageCreateInfo *route(const VkImageCreateInfo *info);

static const VkImageCreateInfo *by_creation(const VkImageCreateInfo *info)
{
    VkImage image;
    EXPECT_SUCCESS(vkCreateImage(rig.device, info, NULL, &image));
    return LAST_INFO(VkImageCreateInfo, "vkCreateImage");
}

static const VkDeviceImageMemoryRequirements *question(const VkImageCreateInfo *info)
{
    return SEALED(VkDeviceImageMemoryRequirements, {TYPE(DEVICE_IMAGE_MEMORY_REQUIREMENTS), NULL, info});
}

static const VkImageCreateInfo *by_requirements(const VkImageCreateInfo *info)
{
    VkMemoryRequirements2 answer = {TYPE(MEMORY_REQUIREMENTS_2)};
    vkGetDeviceImageMemoryRequirementsKHR(rig.device, question(info), &answer);
    EXPECT_VALUES("vkGetDeviceImageMemoryRequirements", (uintptr_t)&answer);
    return LAST_INFO(VkDeviceImageMemoryRequirements, "vkGetDeviceImageMemoryRequirements")->pCreateInfo;
}

static const VkImageCreateInfo *by_sparse_requirements(const VkImageCreateInfo *info)
{
    VkSparseImageMemoryRequirements2 answer = {TYPE(SPARSE_IMAGE_MEMORY_REQUIREMENTS_2)};
    uint32_t count = 1;
    vkGetDeviceImageSparseMemoryRequirementsKHR(rig.device, question(info), &count, &answer);
    EXPECT_VALUES("vkGetDeviceImageSparseMemoryRequirements", (uintptr_t)&count, (uintptr_t)&answer);
    return LAST_INFO(VkDeviceImageMemoryRequirements, "vkGetDeviceImageSparseMemoryRequirements")
        ->pCreateInfo;
}

#ifdef VK_KHR_maintenance5
static const VkImageCreateInfo *by_subresource_layout(const VkImageCreateInfo *info)
{
    PFN_vkGetDeviceImageSubresourceLayoutKHR ask =
        (PFN_vkGetDeviceImageSubresourceLayoutKHR)vkGetDeviceProcAddr(rig.device,
                                                                      "vkGetDeviceImageSubresourceLayoutKHR");
    VkSubresourceLayout2KHR answer = {TYPE(SUBRESOURCE_LAYOUT_2_KHR)};
    ask(rig.device,
        SEALED(VkDeviceImageSubresourceInfoKHR, {TYPE(DEVICE_IMAGE_SUBRESOURCE_INFO_KHR), NULL, info}),
        &answer);
    EXPECT_VALUES("vkGetDeviceImageSubresourceLayout", (uintptr_t)&answer);
    return LAST_INFO(VkDeviceImageSubresourceInfoKHR, "vkGetDeviceImageSubresourceLayout")->pCreateInfo;
}
#endif

static route *const routes[] = {
    by_creation,
    by_requirements,
    by_sparse_requirements,
#ifdef VK_KHR_maintenance5
    by_subresource_layout,
#endif
};

TEST(an_image_and_questions_about_it_gain_the_usage_alike)
{
    START(.gpu = {VULKAN(1), "VK_KHR_maintenance4 VK_KHR_maintenance5"});
    FOR_EACH(row, rows) {
        VkImageCreateInfo info = image_info(row->format, row->sent, VK_SHARING_MODE_EXCLUSIVE);
        info.pNext = future_struct(NULL);
        for (size_t i = 0; i < LENGTH(routes); i++) {
            const VkImageCreateInfo *got = routes[i](SEALED(VkImageCreateInfo, info));
            EXPECT(got->usage, row->sent | row->added);
            expect_future_struct(got);
        }
    }
}

/* 02795, 02796. */
TEST(both_aspects_gain_it_or_neither)
{
    const struct {
        VkImageUsageFlags depth, stencil, added;
    } aspects[] = {
        {INPUT, TEXTURE_USAGE, ATTACHED}, {TEXTURE_USAGE, INPUT, ATTACHED}, {TEXTURE_USAGE, TEXTURE_USAGE}};
    START(.gpu = {VULKAN(2), "VK_KHR_maintenance4 VK_KHR_maintenance5"});
    FOR_EACH(row, aspects) {
        VkImageCreateInfo info = image_info(COMBINED_FORMAT, row->depth, VK_SHARING_MODE_EXCLUSIVE);
        info.pNext = SEALED(VkImageFormatListCreateInfo,
                            {TYPE(IMAGE_FORMAT_LIST_CREATE_INFO),
                             SEALED(VkImageStencilUsageCreateInfo,
                                    {TYPE(IMAGE_STENCIL_USAGE_CREATE_INFO), NULL, row->stencil})});
        for (size_t i = 0; i < LENGTH(routes); i++) {
            const VkImageCreateInfo *got = routes[i](SEALED(VkImageCreateInfo, info));
            EXPECT(got->usage, row->depth | row->added);
            EXPECT_CHAIN(got, TYPE(IMAGE_FORMAT_LIST_CREATE_INFO), TYPE(IMAGE_STENCIL_USAGE_CREATE_INFO));
            EXPECT(CHAINED(VkImageStencilUsageCreateInfo, got, IMAGE_STENCIL_USAGE_CREATE_INFO)->stencilUsage,
                   row->stencil | row->added);
        }
    }
}

TEST(a_view_with_a_usage_of_its_own_gains_it)
{
    START(.gpu = {VULKAN(1)});
    FOR_EACH(row, rows) {
        VkImageViewCreateInfo info =
            view_info(create_image(row->format, row->sent, VK_SHARING_MODE_EXCLUSIVE), row->format,
                      row->format == COLOR_FORMAT   ? ASPECT(COLOR)
                      : row->format == DEPTH_FORMAT ? ASPECT(DEPTH)
                                                    : ASPECT(STENCIL));
        info.pNext =
            SEALED(VkImageViewUsageCreateInfo, {TYPE(IMAGE_VIEW_USAGE_CREATE_INFO), NULL, row->sent});
        VkImageView view;
        EXPECT_SUCCESS(vkCreateImageView(rig.device, SEALED(VkImageViewCreateInfo, info), NULL, &view));
        EXPECT(CHAINED(VkImageViewUsageCreateInfo, last_call("vkCreateImageView")->info,
                       IMAGE_VIEW_USAGE_CREATE_INFO)
                   ->usage,
               row->sent | row->added);
    }
}

/* Attachment i is row i, over and over. */
static VkResult create_imageless_framebuffer(uint32_t count, const VkAllocationCallbacks *allocator)
{
    const VkFramebufferAttachmentImageInfo *images =
        GENERATED(VkFramebufferAttachmentImageInfo, count,
                  (VkFramebufferAttachmentImageInfo){TYPE(FRAMEBUFFER_ATTACHMENT_IMAGE_INFO),
                                                     .usage = rows[i % LENGTH(rows)].sent,
                                                     .viewFormatCount = 1, &rows[i % LENGTH(rows)].format});
    const VkFramebufferCreateInfo info = {
        TYPE(FRAMEBUFFER_CREATE_INFO),
        SEALED(VkFramebufferAttachmentsCreateInfo,
               {TYPE(FRAMEBUFFER_ATTACHMENTS_CREATE_INFO), NULL, count, images}),
        VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, .attachmentCount = count, GARBAGE};
    VkFramebuffer framebuffer;
    return vkCreateFramebuffer(rig.device, SEALED(VkFramebufferCreateInfo, info), allocator, &framebuffer);
}

static void expect_attachments(uint32_t count)
{
    const VkFramebufferAttachmentsCreateInfo *got =
        LAST_INFO(VkFramebufferCreateInfo, "vkCreateFramebuffer")->pNext;
    EXPECT(got->attachmentImageInfoCount, count);
    for (uint32_t i = 0; i < count; i++)
        EXPECT(got->pAttachmentImageInfos[i].usage,
               rows[i % LENGTH(rows)].sent | rows[i % LENGTH(rows)].added);
}

/* 04627. */
TEST(an_imageless_framebuffer_names_the_usage_that_its_views_have)
{
    START(.gpu = {VULKAN(2)});
    EXPECT_SUCCESS(create_imageless_framebuffer(LENGTH(rows), NULL));
    expect_attachments(LENGTH(rows));

    struct ledger ledger = {0};
    const VkAllocationCallbacks callbacks = ledger_callbacks(&ledger);
    const uint32_t many = 1000;
    recorder_clear();
    ledger_refuse(&ledger, 0, 1);
    EXPECT(create_imageless_framebuffer(many, &callbacks), VK_ERROR_OUT_OF_HOST_MEMORY);
    EXPECT(recorder_call_count(), 0);
    EXPECT_SUCCESS(create_imageless_framebuffer(many, &callbacks));
    expect_attachments(many);
    EXPECT(ledger.live_blocks, 0);
}

TEST(another_framebuffer_ignores_its_attachment_infos)
{
    START(.gpu = {VULKAN(2)});
    const void *ignored = SEALED(VkFramebufferAttachmentsCreateInfo,
                                 {TYPE(FRAMEBUFFER_ATTACHMENTS_CREATE_INFO), NULL, 1, GARBAGE});
    /* The recorder's deep copy would follow the pointer. */
    recorder_set_recording(false);
    VkFramebuffer framebuffer;
    EXPECT_SUCCESS(vkCreateFramebuffer(
        rig.device, SEALED(VkFramebufferCreateInfo, {TYPE(FRAMEBUFFER_CREATE_INFO), ignored}), NULL,
        &framebuffer));
}

TEST(an_imageless_framebuffer_without_attachments_needs_no_infos)
{
    START(.gpu = {VULKAN(2)});
    VkFramebuffer framebuffer;
    EXPECT_SUCCESS(vkCreateFramebuffer(rig.device,
                                       SEALED(VkFramebufferCreateInfo, {TYPE(FRAMEBUFFER_CREATE_INFO), NULL,
                                                                        VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT}),
                                       NULL, &framebuffer));
    EXPECT_NO_CHAIN(last_call("vkCreateFramebuffer")->info);
}

#ifdef VK_KHR_extended_flags
static const void *wide_input(VkStructureType type, const void *next)
{
    return SEALED(VkImageUsageFlags2CreateInfoKHR, {type, (void *)next, INPUT});
}

static void expect_wide_usage(const void *chain)
{
    EXPECT(((const VkImageUsageFlags2CreateInfoKHR *)chain)->usage, INPUT | ATTACHED);
}

TEST(wide_usages_gain_it_in_each_place)
{
    START(.gpu = {VULKAN(2), "VK_KHR_extended_flags"});
    VkImageCreateInfo image = image_info(COMBINED_FORMAT, 0, VK_SHARING_MODE_EXCLUSIVE);
    image.pNext = wide_input(TYPE(IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR),
                             wide_input(TYPE(IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR), NULL));
    const VkBaseInStructure *chain = by_creation(&image)->pNext;
    expect_wide_usage(chain);
    expect_wide_usage(chain->pNext);

    VkImageViewCreateInfo view_request =
        view_info(create_image(DEPTH_FORMAT, INPUT, VK_SHARING_MODE_EXCLUSIVE), DEPTH_FORMAT, ASPECT(DEPTH));
    view_request.pNext = wide_input(TYPE(IMAGE_VIEW_USAGE_2_CREATE_INFO_KHR), NULL);
    VkImageView view;
    EXPECT_SUCCESS(vkCreateImageView(rig.device, &view_request, NULL, &view));
    expect_wide_usage(LAST_INFO(VkImageViewCreateInfo, "vkCreateImageView")->pNext);

    const VkFramebufferAttachmentImageInfo attachment = {
        TYPE(FRAMEBUFFER_ATTACHMENT_IMAGE_INFO), wide_input(TYPE(IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR), NULL),
        .viewFormatCount = 1, &view_request.format};
    const VkFramebufferAttachmentsCreateInfo attachments = {TYPE(FRAMEBUFFER_ATTACHMENTS_CREATE_INFO), NULL,
                                                            1, &attachment};
    const VkFramebufferCreateInfo info = {TYPE(FRAMEBUFFER_CREATE_INFO), &attachments,
                                          VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, .attachmentCount = 1};
    VkFramebuffer framebuffer;
    EXPECT_SUCCESS(vkCreateFramebuffer(rig.device, &info, NULL, &framebuffer));
    const VkFramebufferAttachmentsCreateInfo *got =
        LAST_INFO(VkFramebufferCreateInfo, "vkCreateFramebuffer")->pNext;
    expect_wide_usage(got->pAttachmentImageInfos->pNext);
}
#define WIDE_USAGE_CASES CASE(wide_usages_gain_it_in_each_place),
#else
#define WIDE_USAGE_CASES
#endif

RUN_TESTS(WIDE_USAGE_CASES CASE(an_imageless_framebuffer_without_attachments_needs_no_infos),
          CASE(an_image_and_questions_about_it_gain_the_usage_alike), CASE(both_aspects_gain_it_or_neither),
          CASE(a_view_with_a_usage_of_its_own_gains_it),
          CASE(an_imageless_framebuffer_names_the_usage_that_its_views_have),
          CASE(another_framebuffer_ignores_its_attachment_infos))
