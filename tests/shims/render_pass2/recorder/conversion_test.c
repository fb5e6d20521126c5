/* What becomes of vkCreateRenderPass2 and its commands on a driver that has only the first version. */
#include "fixtures.h"
#include "ledger.h"

#define RENDER_PASS_2 "VK_KHR_create_renderpass2"
#define BOTH_EXTENSIONS RENDER_PASS_2 " VK_KHR_depth_stencil_resolve"
#define PROVIDED .provide = "extensions", .request = REQUEST_NOTHING, .extensions = BOTH_EXTENSIONS
#define REFERENCE(...)                                  \
    {                                                   \
        TYPE(ATTACHMENT_REFERENCE_2), NULL, __VA_ARGS__ \
    }
#define REFERENCES(...) SEALED(VkAttachmentReference2, __VA_ARGS__)
#define SUBPASS(...)                             \
    {                                            \
        TYPE(SUBPASS_DESCRIPTION_2), __VA_ARGS__ \
    }
#define ONE_SUBPASS(...)                                                                 \
    SEALED(VkRenderPassCreateInfo2, {TYPE(RENDER_PASS_CREATE_INFO_2), .subpassCount = 1, \
                                     .pSubpasses = SEALED(VkSubpassDescription2, SUBPASS(__VA_ARGS__))})

static VkResult create(const VkRenderPassCreateInfo2 *info, const VkAllocationCallbacks *callbacks)
{
    VkRenderPass pass;
    recorder_clear();
    return vkCreateRenderPass2KHR(rig.device, info, callbacks, &pass);
}

static const VkRenderPassCreateInfo *converted(const VkRenderPassCreateInfo2 *info)
{
    EXPECT_SUCCESS(create(info, NULL));
    return LAST_INFO(VkRenderPassCreateInfo, "vkCreateRenderPass");
}

static const VkRenderPassCreateInfo2 *two_subpasses(uint32_t view_mask)
{
    return SEALED(
        VkRenderPassCreateInfo2,
        {TYPE(RENDER_PASS_CREATE_INFO_2), future_struct(NULL), 2, 2,
         SEALED(VkAttachmentDescription2,
                {TYPE(ATTACHMENT_DESCRIPTION_2), NULL, 1, COLOR_FORMAT, 4, 1, 0, 2, 1, LAYOUT(TRANSFER_DST),
                 LAYOUT(TRANSFER_SRC)},
                {TYPE(ATTACHMENT_DESCRIPTION_2), .format = COMBINED_FORMAT}),
         2,
         SEALED(
             VkSubpassDescription2,
             SUBPASS(.flags = 8, .viewMask = view_mask, .pInputAttachments = GARBAGE,
                     .colorAttachmentCount = 1,
                     .pColorAttachments = REFERENCES(REFERENCE(0, LAYOUT(COLOR_ATTACHMENT))),
                     .pResolveAttachments =
                         REFERENCES(REFERENCE(VK_ATTACHMENT_UNUSED, VK_IMAGE_LAYOUT_GENERAL)),
                     .pDepthStencilAttachment = REFERENCES(REFERENCE(1, LAYOUT(DEPTH_STENCIL_ATTACHMENT)))),
             SUBPASS(.viewMask = view_mask << 1, .inputAttachmentCount = 2,
                     .pInputAttachments = REFERENCES(REFERENCE(VK_ATTACHMENT_UNUSED),
                                                     REFERENCE(1, LAYOUT(SHADER_READ_ONLY), ASPECT(STENCIL))),
                     .pColorAttachments = GARBAGE, .pResolveAttachments = GARBAGE,
                     .preserveAttachmentCount = 1, .pPreserveAttachments = SEALED(uint32_t, 0))),
         1,
         SEALED(VkSubpassDependency2,
                {TYPE(SUBPASS_DEPENDENCY_2), NULL, 0, 1, 0x200, 0x80, 0x400, 0x10, 3, -1}),
         view_mask != 0, view_mask ? SEALED(uint32_t, 6) : GARBAGE});
}

TEST(every_member_arrives)
{
    START(PROVIDED);
    const VkRenderPassCreateInfo *got = converted(two_subpasses(0));
    EXPECT_CHAIN(got, RECORDER_STRUCTURE_TYPE_FUTURE);
    EXPECT(got->flags, 2);
    EXPECT(got->attachmentCount, 2);
    const VkAttachmentDescription first = {
        1, COLOR_FORMAT, 4, 1, 0, 2, 1, LAYOUT(TRANSFER_DST), LAYOUT(TRANSFER_SRC)};
    assert_memory_equal(got->pAttachments, &first, sizeof(first));
    EXPECT(got->pAttachments[1].format, COMBINED_FORMAT);

    EXPECT(got->subpassCount, 2);
    const VkSubpassDescription *drawing = &got->pSubpasses[0], *reading = &got->pSubpasses[1];
    EXPECT(drawing->flags, 8);
    EXPECT(drawing->colorAttachmentCount, 1);
    EXPECT(drawing->pColorAttachments->layout, LAYOUT(COLOR_ATTACHMENT));
    EXPECT(drawing->pResolveAttachments->attachment, VK_ATTACHMENT_UNUSED);
    EXPECT(drawing->pDepthStencilAttachment->attachment, 1);
    EXPECT(reading->inputAttachmentCount, 2);
    EXPECT(reading->pInputAttachments[1].layout, LAYOUT(SHADER_READ_ONLY));
    assert_null(reading->pDepthStencilAttachment);
    EXPECT(reading->preserveAttachmentCount, 1);
    EXPECT(reading->pPreserveAttachments[0], 0);

    EXPECT(got->dependencyCount, 1);
    const VkSubpassDependency dependency = {0, 1, 0x200, 0x80, 0x400, 0x10, 3};
    assert_memory_equal(got->pDependencies, &dependency, sizeof(dependency));
}

TEST(views_and_input_aspects_go_into_the_chain)
{
    const struct setup rows[] = {
        {{VULKAN(1)}, PROVIDED},
        {{VULKAN(0), "VK_KHR_multiview VK_KHR_maintenance2"},
         .provide = "extensions",
         .extensions = "VK_KHR_multiview VK_KHR_maintenance2 " RENDER_PASS_2},
    };
    FOR_EACH(setup, rows) {
        rig_start(setup);
        const VkRenderPassCreateInfo *got = converted(two_subpasses(3));
        expect_future_struct(got);
        const VkRenderPassMultiviewCreateInfo *views =
            find_chained(got, TYPE(RENDER_PASS_MULTIVIEW_CREATE_INFO));
        EXPECT(views->subpassCount, 2);
        assert_memory_equal(views->pViewMasks, ((uint32_t[]){3, 6}), 2 * sizeof(uint32_t));
        EXPECT(views->dependencyCount, 1);
        EXPECT(views->pViewOffsets[0], -1);
        EXPECT(views->correlationMaskCount, 1);
        EXPECT(views->pCorrelationMasks[0], 6);

        const VkRenderPassInputAttachmentAspectCreateInfo *aspects =
            find_chained(got, TYPE(RENDER_PASS_INPUT_ATTACHMENT_ASPECT_CREATE_INFO));
        EXPECT(aspects->aspectReferenceCount, 1);
        const VkInputAttachmentAspectReference stencil = {1, 1, ASPECT(STENCIL)};
        assert_memory_equal(aspects->pAspectReferences, &stencil, sizeof(stencil));
        EXPECT_NO_CHAIN(converted(ONE_SUBPASS(NULL)));
    }
}

static const VkRenderPassCreateInfo2 *with_barrier(VkPipelineStageFlags2 destination)
{
    VkRenderPassCreateInfo2 info = *ONE_SUBPASS(NULL);
    info.dependencyCount = 1;
    info.pDependencies =
        SEALED(VkSubpassDependency2,
               {TYPE(SUBPASS_DEPENDENCY_2),
                SEALED(VkMemoryBarrier2, {TYPE(MEMORY_BARRIER_2), NULL, STAGE(TRANSFER),
                                          ACCESS(TRANSFER_WRITE), destination, ACCESS(INDEX_READ)}),
                VK_SUBPASS_EXTERNAL, 0, UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX});
    return SEALED(VkRenderPassCreateInfo2, info);
}

TEST(a_chained_barrier_replaces_the_masks_whoever_has_synchronization2)
{
    const VkSubpassDependency expected = {VK_SUBPASS_EXTERNAL,    0,
                                          STAGE(TRANSFER),        STAGE(VERTEX_INPUT),
                                          ACCESS(TRANSFER_WRITE), ACCESS(INDEX_READ)};
    START(.provide = "extensions", .extensions = RENDER_PASS_2);
    assert_memory_equal(converted(with_barrier(STAGE(INDEX_INPUT)))->pDependencies, &expected,
                        sizeof(expected));

    START({VULKAN(1), SYNC2_EXTENSION, true}, .provide = "extensions", .extensions = RENDER_PASS_2);
    assert_memory_equal(converted(with_barrier(STAGE(VERTEX_INPUT)))->pDependencies, &expected,
                        sizeof(expected));
    EXPECT(create(with_barrier(STAGE(INDEX_INPUT)), NULL), VK_ERROR_UNKNOWN);
    EXPECT(recorder_call_count(), 0);
}

static const VkRenderPassCreateInfo2 *resolving(const VkAttachmentReference2 *target)
{
    return ONE_SUBPASS(SEALED(VkSubpassDescriptionDepthStencilResolve,
                              {TYPE(SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE), future_struct(NULL),
                               VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, target}));
}

TEST(a_depth_resolve_is_refused_and_an_unused_one_removed)
{
    for (int has_second_version = 0; has_second_version <= 1; has_second_version++) {
        START({VULKAN(1), has_second_version ? RENDER_PASS_2 : ""}, PROVIDED);
        EXPECT(create(resolving(REFERENCES(REFERENCE(0))), NULL), VK_ERROR_UNKNOWN);
        EXPECT(recorder_call_count(), 0);
        const VkAttachmentReference2 *unused[] = {NULL, REFERENCES(REFERENCE(VK_ATTACHMENT_UNUSED))};
        FOR_EACH(target, unused) {
            EXPECT_SUCCESS(create(resolving(*target), NULL));
            if (has_second_version)
                EXPECT_CHAIN(LAST_INFO(VkRenderPassCreateInfo2, "vkCreateRenderPass2")->pSubpasses,
                             RECORDER_STRUCTURE_TYPE_FUTURE);
            else
                last_call("vkCreateRenderPass");
        }
    }
}

TEST(a_view_mask_is_refused_without_multiview)
{
    START(PROVIDED);
    EXPECT(create(two_subpasses(1), NULL), VK_ERROR_UNKNOWN);
    EXPECT(recorder_call_count(), 0);
}

TEST(a_driver_with_both_extensions_is_left_alone)
{
    START({VULKAN(1), BOTH_EXTENSIONS}, PROVIDED);
    const VkRenderPassCreateInfo2 *info = resolving(REFERENCES(REFERENCE(0)));
    EXPECT_SUCCESS(create(info, NULL));
    EXPECT_POINTER(last_call("vkCreateRenderPass2")->given->info, info);
}

TEST(no_resolve_mode_is_reported_unless_the_driver_has_its_own)
{
    for (int is_native = 0; is_native <= 1; is_native++) {
        START_INSTANCE({VULKAN(1), is_native ? BOTH_EXTENSIONS : ""}, PROVIDED);
        struct recorder_future_struct last = {RECORDER_STRUCTURE_TYPE_FUTURE};
        /* The recorder skips the struct, so these stay unless the layer writes them. */
        VkPhysicalDeviceDepthStencilResolveProperties modes = {
            TYPE(PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES), &last, 1, 1, 1, 1};
        VkPhysicalDeviceProperties2 properties = {TYPE(PHYSICAL_DEVICE_PROPERTIES_2), &modes};
        vkGetPhysicalDeviceProperties2(rig.gpus[0], &properties);
        EXPECT_CHAIN(&properties, modes.sType, last.sType);
        EXPECT(modes.supportedDepthResolveModes + modes.supportedStencilResolveModes +
                   modes.independentResolveNone + modes.independentResolve,
               4 * is_native);
    }
}

TEST(the_commands_keep_their_contents)
{
    START(PROVIDED);
    const VkRenderPassBeginInfo *info = SEALED(VkRenderPassBeginInfo, {TYPE(RENDER_PASS_BEGIN_INFO)});
    const VkSubpassBeginInfo *begin = SEALED(
        VkSubpassBeginInfo, {TYPE(SUBPASS_BEGIN_INFO), NULL, VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS});
    const VkSubpassEndInfo *end = SEALED(VkSubpassEndInfo, {TYPE(SUBPASS_END_INFO)});
    vkCmdBeginRenderPass2KHR(rig.cmd, info, begin);
    EXPECT_POINTER(last_call("vkCmdBeginRenderPass")->given->info, info);
    EXPECT_VALUES("vkCmdBeginRenderPass", begin->contents);
    vkCmdNextSubpass2KHR(rig.cmd, begin, end);
    EXPECT_VALUES("vkCmdNextSubpass", begin->contents);
    vkCmdEndRenderPass2KHR(rig.cmd, end);
    EXPECT_POINTER(last_call("vkCmdEndRenderPass")->object, rig.cmd);
    EXPECT(recorder_call_count(), 3);
}

TEST(each_allocation_fails_in_turn)
{
    for (int has_second_version = 0; has_second_version <= 1; has_second_version++) {
        START({VULKAN(1), has_second_version ? RENDER_PASS_2 : ""}, PROVIDED);
        VkRenderPassCreateInfo2 info = *two_subpasses(1);
        const VkSubpassDescription2 *pair = info.pSubpasses;
        info.subpassCount = 3000;
        info.pSubpasses = GENERATED(VkSubpassDescription2, info.subpassCount, pair[i % 2]);
        struct ledger ledger = {0};
        const VkAllocationCallbacks callbacks = ledger_callbacks(&ledger);
        size_t granted = 0;
        for (;; granted++) {
            ledger_refuse(&ledger, granted, 1);
            const VkResult result = create(&info, &callbacks);
            EXPECT(ledger.live_blocks, 0);
            EXPECT(result, ledger.refusals ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS);
            EXPECT(recorder_call_count(), result == VK_SUCCESS);
            if (result == VK_SUCCESS)
                break;
        }
        assert_true(granted > 0);
    }
}

RUN_TESTS(CASE(every_member_arrives), CASE(views_and_input_aspects_go_into_the_chain),
          CASE(a_chained_barrier_replaces_the_masks_whoever_has_synchronization2),
          CASE(a_depth_resolve_is_refused_and_an_unused_one_removed),
          CASE(a_view_mask_is_refused_without_multiview), CASE(a_driver_with_both_extensions_is_left_alone),
          CASE(no_resolve_mode_is_reported_unless_the_driver_has_its_own),
          CASE(the_commands_keep_their_contents), CASE(each_allocation_fails_in_turn))
