/* The render pass that a rendering becomes. On a tiler its operations, subpasses and barriers are the cost.
 */
#include "rendering.h"

#define COLD "CreateRenderPass2 CreateFramebuffer "
#define WARM "CmdBeginRenderPass CmdEndRenderPass"
#define STORE_OP_EXTENSION "VK_QCOM_render_pass_store_ops"
#define SAMPLE_ZERO VK_RESOLVE_MODE_SAMPLE_ZERO_BIT
#define AVERAGE VK_RESOLVE_MODE_AVERAGE_BIT
#define DEPTH_STAGES (STAGE(EARLY_FRAGMENT_TESTS) | STAGE(LATE_FRAGMENT_TESTS))

#define EXPECT_OPERATIONS(attachment, load, store, stencil_load, stencil_store)                 \
    (EXPECT((attachment).loadOp, LOAD_OP(load)), EXPECT((attachment).storeOp, STORE_OP(store)), \
     EXPECT((attachment).stencilLoadOp, LOAD_OP(stencil_load)),                                 \
     EXPECT((attachment).stencilStoreOp, STORE_OP(stencil_store)))

/* Any other layout before or after the subpass would be a transition. */
static void expect_layout(const VkAttachmentReference2 *reference, VkImageLayout layout,
                          VkImageLayout stencil)
{
    const VkAttachmentDescription2 *description = &GOT_PASS->pAttachments[reference->attachment];
    EXPECT(reference->layout, layout);
    EXPECT(description->initialLayout, layout);
    EXPECT(description->finalLayout, layout);
    const VkAttachmentReferenceStencilLayout *during = reference->pNext;
    const VkAttachmentDescriptionStencilLayout *around = description->pNext;
    EXPECT(during ? during->stencilLayout : 0, stencil);
    EXPECT(around ? around->stencilInitialLayout : 0, stencil);
    EXPECT(around ? around->stencilFinalLayout : 0, stencil);
}

TEST(a_rendering_costs_what_a_hand_written_render_pass_costs)
{
    for (int is_native = false; is_native <= true; is_native++) {
        OPEN(.has_synchronization2 = is_native, .extensions = STORE_OP_EXTENSION);
        VkImageView color = target_view(COLOR_FORMAT, 1), depth = target_view(COMBINED_FORMAT, 1);
        const VkAttachmentStoreOp stores[] = {STORE_OP(STORE), STORE_OP(DONT_CARE), STORE_OP(NONE)};
        for (uint32_t i = 0; i < 9 * 9; i++) {
            const VkAttachmentLoadOp load = i % 3, stencil_load = i / 9 % 3;
            const VkAttachmentStoreOp store = stores[i / 3 % 3], stencil_store = stores[i / 27];
            RENDER(COLORS(ATTACHMENT(color, LAYOUT(COLOR_ATTACHMENT), .loadOp = load, store)),
                   ONE_ATTACHMENT(depth, VK_IMAGE_LAYOUT_GENERAL, .loadOp = load, store),
                   ONE_ATTACHMENT(depth, VK_IMAGE_LAYOUT_GENERAL, .loadOp = stencil_load, stencil_store));
            EXPECT_CALLS(i ? "CreateRenderPass2 " WARM : COLD WARM);
            const VkRenderPassCreateInfo2 *pass = GOT_PASS;
            EXPECT(pass->subpassCount, 1);
            EXPECT(pass->dependencyCount, 0);
            EXPECT(pass->attachmentCount, 2);
            for (uint32_t j = 0; j < 2; j++) {
                EXPECT(pass->pAttachments[j].loadOp, load);
                EXPECT(pass->pAttachments[j].storeOp, store);
            }
            EXPECT(pass->pAttachments[1].stencilLoadOp, stencil_load);
            EXPECT(pass->pAttachments[1].stencilStoreOp, stencil_store);
            expect_layout(pass->pSubpasses->pColorAttachments, LAYOUT(COLOR_ATTACHMENT), 0);
            expect_layout(pass->pSubpasses->pDepthStencilAttachment, VK_IMAGE_LAYOUT_GENERAL, 0);
            assert_null(pass->pSubpasses->pResolveAttachments);
        }
    }
}

TEST(areas_clear_values_and_contents_need_no_new_object)
{
    OPEN();
    VkImageView color = target_view(COLOR_FORMAT, 1), depth = target_view(COMBINED_FORMAT, 1);
    for (uint32_t i = 0; i < 2; i++) {
        const VkRect2D area = {{1, (int32_t)i}, {30 + i, 40}};
        RENDER(.flags = i ? VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT : 0, .renderArea = area,
               COLORS(COLOR(VK_NULL_HANDLE),
                      ATTACHMENT(color, LAYOUT(COLOR_ATTACHMENT), .clearValue.color.uint32 = {1, 2, 3, i})),
               ONE_ATTACHMENT(depth, VK_IMAGE_LAYOUT_GENERAL, .clearValue.depthStencil = {0.25F, 99}),
               ONE_ATTACHMENT(depth, VK_IMAGE_LAYOUT_GENERAL, .clearValue.depthStencil = {0.75F, i}));
        EXPECT_CALLS(i ? WARM : COLD WARM);
        assert_memory_equal(&GOT_BEGIN->renderArea, &area, sizeof(area));
        EXPECT(GOT_BEGIN->clearValueCount, 2);
        assert_memory_equal(GOT_BEGIN->pClearValues, ((uint32_t[]){1, 2, 3, i}), sizeof(VkClearColorValue));
        assert_true(GOT_BEGIN->pClearValues[1].depthStencil.depth == 0.25F);
        EXPECT(GOT_BEGIN->pClearValues[1].depthStencil.stencil, i);
        EXPECT(call_named("vkCmdBeginRenderPass")->values[0],
               i ? VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS : VK_SUBPASS_CONTENTS_INLINE);
    }
    EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
}

TEST(gaps_keep_their_places_and_only_resolved_colours_get_a_resolve)
{
    OPEN();
    VkImageView first = target_view(COLOR_FORMAT, 4), second = target_view(VK_FORMAT_R8_UNORM, 4);
    VkImageView resolved = target_view(VK_FORMAT_R8_UNORM, 1), ignored = HANDLE(VkImageView, 0xbad);
    RENDER(COLORS(ATTACHMENT(VK_NULL_HANDLE, 77, AVERAGE, ignored),
                  ATTACHMENT(first, LAYOUT(COLOR_ATTACHMENT), VK_RESOLVE_MODE_NONE, ignored),
                  COLOR(VK_NULL_HANDLE),
                  ATTACHMENT(second, LAYOUT(COLOR_ATTACHMENT), AVERAGE, resolved, VK_IMAGE_LAYOUT_GENERAL,
                             LOAD_OP(CLEAR), STORE_OP(DONT_CARE))),
           ONE_ATTACHMENT(VK_NULL_HANDLE, 77, SAMPLE_ZERO, ignored));
    const VkSubpassDescription2 *subpass = GOT_PASS->pSubpasses;
    const uint32_t unused = VK_ATTACHMENT_UNUSED, targets[] = {unused, 0, unused, 1},
                   resolves[] = {unused, unused, unused, 2};
    EXPECT(subpass->colorAttachmentCount, 4);
    for (uint32_t i = 0; i < 4; i++) {
        EXPECT(subpass->pColorAttachments[i].attachment, targets[i]);
        EXPECT(subpass->pResolveAttachments[i].attachment, resolves[i]);
    }
    assert_null(subpass->pDepthStencilAttachment);
    EXPECT(GOT_PASS->pAttachments[1].format, VK_FORMAT_R8_UNORM);
    EXPECT(GOT_PASS->pAttachments[1].samples, 4);
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[1], CLEAR, DONT_CARE, DONT_CARE, DONT_CARE);
    EXPECT(GOT_PASS->pAttachments[2].samples, 1);
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[2], DONT_CARE, STORE, DONT_CARE, DONT_CARE);
    expect_layout(&subpass->pResolveAttachments[3], VK_IMAGE_LAYOUT_GENERAL, 0);
    EXPECT(GOT_FRAMEBUFFER->attachmentCount, 3);
    assert_memory_equal(GOT_FRAMEBUFFER->pAttachments, ((VkImageView[]){first, second, resolved}),
                        3 * sizeof(VkImageView));
}

TEST(an_aspect_that_is_not_attached_is_kept)
{
    OPEN(.extensions = STORE_OP_EXTENSION);
    VkImageView combined = target_view(COMBINED_FORMAT, 1);
#define CLEARED(view) \
    ONE_ATTACHMENT(view, VK_IMAGE_LAYOUT_GENERAL, .loadOp = LOAD_OP(CLEAR), STORE_OP(DONT_CARE))
    RENDER(.pDepthAttachment = CLEARED(combined));
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[0], CLEAR, DONT_CARE, LOAD, STORE);
    RENDER(.pDepthAttachment = CLEARED(VK_NULL_HANDLE), CLEARED(combined));
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[0], LOAD, STORE, CLEAR, DONT_CARE);
    RENDER(.pDepthAttachment = ONE_ATTACHMENT(combined, LAYOUT(READ_ONLY), .storeOp = STORE_OP(NONE)));
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[0], LOAD, NONE, LOAD, NONE);

    RENDER(.pDepthAttachment = CLEARED(target_view(DEPTH_FORMAT, 1)));
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[0], CLEAR, DONT_CARE, DONT_CARE, DONT_CARE);
    RENDER(.pStencilAttachment = CLEARED(target_view(VK_FORMAT_S8_UINT, 1)));
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[0], DONT_CARE, DONT_CARE, CLEAR, DONT_CARE);
}

static void clear_each(VkCommandBuffer cmd, uint32_t count, VkImageAspectFlags aspects)
{
    recorder_clear();
    vkCmdClearAttachments(
        cmd, count,
        GENERATED(VkClearAttachment, count, (VkClearAttachment){i % 2 ? ASPECT(COLOR) : aspects, i}), 1,
        &(VkClearRect){0});
}

TEST(an_aspect_that_is_not_attached_is_not_cleared)
{
    OPEN();
    VkImageView combined = target_view(COMBINED_FORMAT, 1);
    const struct {
        VkImageView depth, stencil;
        VkImageAspectFlags cleared;
    } rows[] = {
        {combined, combined, BOTH_ASPECTS},
        {combined, VK_NULL_HANDLE, ASPECT(DEPTH)},
        {VK_NULL_HANDLE, combined, ASPECT(STENCIL)},
        {target_view(DEPTH_FORMAT, 1), VK_NULL_HANDLE, ASPECT(DEPTH)},
        {VK_NULL_HANDLE, VK_NULL_HANDLE, 0},
    };
    FOR_EACH(row, rows) {
        BEGIN(.pDepthAttachment = DEPTH_STENCIL(row->depth), DEPTH_STENCIL(row->stencil));
        clear_each(rig.cmd, 41, BOTH_ASPECTS);
        EXPECT(recorder_call_count(), row->cleared ? 41 : 20);
        for (uint32_t i = 0; i < recorder_call_count(); i++) {
            const uint32_t given = row->cleared ? i : 2 * i + 1;
            EXPECT(recorder_call_at(i)->values[0], given % 2 ? ASPECT(COLOR) : row->cleared);
            EXPECT(recorder_call_at(i)->values[1], given);
        }
        vkCmdEndRenderingKHR(rig.cmd);
    }
    /* The application's own render pass, after those. */
    clear_each(rig.cmd, 1, BOTH_ASPECTS);
    EXPECT_VALUES("vkCmdClearAttachments", BOTH_ASPECTS);

    VkCommandBuffer secondary = new_secondary();
    EXPECT_SUCCESS(begin_secondary(secondary, INHERITED(.stencilAttachmentFormat = COMBINED_FORMAT, 1),
                                   VK_NULL_HANDLE, VK_NULL_HANDLE));
    clear_each(secondary, 1, BOTH_ASPECTS);
    EXPECT_VALUES("vkCmdClearAttachments", ASPECT(STENCIL));
}

TEST(depth_and_stencil_layouts_become_those_that_the_device_has)
{
    const VkImageLayout both = LAYOUT(DEPTH_STENCIL_ATTACHMENT), neither = LAYOUT(DEPTH_STENCIL_READ_ONLY);
    const VkImageLayout depth = LAYOUT(DEPTH_ATTACHMENT), stencil = LAYOUT(STENCIL_ATTACHMENT);
    const VkImageLayout read_depth = LAYOUT(DEPTH_READ_ONLY), read_stencil = LAYOUT(STENCIL_READ_ONLY);
    const VkImageLayout only_depth = LAYOUT(DEPTH_ATTACHMENT_STENCIL_READ_ONLY),
                        only_stencil = LAYOUT(DEPTH_READ_ONLY_STENCIL_ATTACHMENT);
    const VkImageLayout general = VK_IMAGE_LAYOUT_GENERAL;
    const struct {
        bool is_separate;
        VkFormat format;
        VkImageLayout depth, stencil, layout,
            stencil_layout; /* Given, where zero is not attached; and expected. */
    } rows[] = {
        {false, COMBINED_FORMAT, LAYOUT(ATTACHMENT), LAYOUT(ATTACHMENT), both},
        {false, COMBINED_FORMAT, LAYOUT(READ_ONLY), 0, neither},
        {false, COMBINED_FORMAT, LAYOUT(READ_ONLY), LAYOUT(ATTACHMENT), only_stencil},
        {false, COMBINED_FORMAT, depth, read_stencil, only_depth},
        {false, COMBINED_FORMAT, depth, 0, both},
        {false, COMBINED_FORMAT, 0, read_stencil, neither},
        {false, COMBINED_FORMAT, only_depth, 0, only_depth},
        {false, DEPTH_FORMAT, depth, 0, both},
        {false, DEPTH_FORMAT, read_depth, 0, neither},
        {true, COMBINED_FORMAT, both, both, both},
        {true, COMBINED_FORMAT, depth, read_stencil, depth, read_stencil},
        {true, COMBINED_FORMAT, LAYOUT(READ_ONLY), LAYOUT(ATTACHMENT), read_depth, stencil},
        {true, COMBINED_FORMAT, general, stencil, general, stencil},
        {true, COMBINED_FORMAT, only_depth, general, depth, general},
        {true, COMBINED_FORMAT, general, only_stencil, general, stencil},
        {true, COMBINED_FORMAT, read_depth, 0, read_depth, read_stencil},
        {true, COMBINED_FORMAT, 0, stencil, depth, stencil},
        {true, DEPTH_FORMAT, depth, 0, depth},
        {true, VK_FORMAT_S8_UINT, 0, stencil, stencil},
    };
    FOR_EACH(row, rows) {
        OPEN(.features = row->is_separate ? SEPARATE_LAYOUTS : NULL);
        VkImageView view = target_view(row->format, 1);
        RENDER(.pDepthAttachment = row->depth ? ONE_ATTACHMENT(view, row->depth) : NULL,
               row->stencil ? ONE_ATTACHMENT(view, row->stencil) : NULL);
        expect_layout(GOT_PASS->pSubpasses->pDepthStencilAttachment, row->layout, row->stencil_layout);
    }
}

TEST(generic_layouts_stay_only_above_the_drivers_own_synchronization2)
{
    for (int is_native = false; is_native <= true; is_native++) {
        OPEN(.has_synchronization2 = is_native);
        render_to(rig.cmd, target_view(COLOR_FORMAT, 1), target_view(DEPTH_FORMAT, 1), LOAD_OP(LOAD));
        const VkSubpassDescription2 *subpass = GOT_PASS->pSubpasses;
        expect_layout(subpass->pColorAttachments, is_native ? LAYOUT(ATTACHMENT) : LAYOUT(COLOR_ATTACHMENT),
                      0);
        expect_layout(subpass->pDepthStencilAttachment,
                      is_native ? LAYOUT(ATTACHMENT) : LAYOUT(DEPTH_STENCIL_ATTACHMENT), 0);
    }
}

TEST(depth_and_stencil_resolve_together_or_alone)
{
    OPEN(.resolves_depth = true, .resolves_one_aspect = true);
    VkImageView samples = target_view(COMBINED_FORMAT, 4), resolved = target_view(COMBINED_FORMAT, 1);
    const VkResolveModeFlagBits rows[][2] = {
        {VK_RESOLVE_MODE_MAX_BIT, SAMPLE_ZERO}, {SAMPLE_ZERO, 0}, {0, SAMPLE_ZERO}};
    FOR_EACH(row, rows) {
        RENDER(.pDepthAttachment =
                   ONE_ATTACHMENT(samples, LAYOUT(ATTACHMENT), (*row)[0], resolved, VK_IMAGE_LAYOUT_GENERAL),
               ONE_ATTACHMENT(samples, LAYOUT(ATTACHMENT), (*row)[1], resolved, VK_IMAGE_LAYOUT_GENERAL));
        const VkSubpassDescriptionDepthStencilResolve *resolve = GOT_PASS->pSubpasses->pNext;
        EXPECT(resolve->depthResolveMode, (*row)[0]);
        EXPECT(resolve->stencilResolveMode, (*row)[1]);
        expect_layout(resolve->pDepthStencilResolveAttachment, VK_IMAGE_LAYOUT_GENERAL, 0);
        const VkAttachmentDescription2 *target = &GOT_PASS->pAttachments[1];
        EXPECT(target->samples, 1);
        EXPECT(target->loadOp, (*row)[0] ? LOAD_OP(DONT_CARE) : LOAD_OP(LOAD));
        EXPECT(target->stencilLoadOp, (*row)[1] ? LOAD_OP(DONT_CARE) : LOAD_OP(LOAD));
        EXPECT(target->storeOp | target->stencilStoreOp, STORE_OP(STORE));
    }
    EXPECT_SUCCESS(vkEndCommandBuffer(rig.cmd));
}

TEST(store_op_none_stores_where_the_driver_lacks_it)
{
    const char *const rows[] = {NULL, STORE_OP_EXTENSION, "VK_EXT_load_store_op_none",
                                "VK_KHR_load_store_op_none"};
    FOR_EACH(row, rows) {
        open_instance(&(struct pose){.extensions = *row});
        EXPECT_SUCCESS(rig_create_device(&rig));
        const VkDeviceCreateInfo *device = call_named("vkCreateDevice")->info;
        EXPECT(device->enabledExtensionCount, *row ? 2 : 1);
        assert_string_equal(device->ppEnabledExtensionNames[device->enabledExtensionCount - 1],
                            *row ? *row : "VK_KHR_swapchain");
        rig_create_command_buffers(&rig);

        const VkAttachmentStoreOp expected = *row ? STORE_OP(NONE) : STORE_OP(STORE);
        RENDER(COLORS(
            ATTACHMENT(target_view(COLOR_FORMAT, 1), VK_IMAGE_LAYOUT_GENERAL, .storeOp = STORE_OP(NONE))));
        EXPECT(GOT_PASS->pAttachments->storeOp, expected);

        /* The extension brings the operation to the application's own render passes too. */
        VkRenderPass passes[2];
        EXPECT_SUCCESS(create_pass(2, STORE_OP(NONE), false, &passes[0]));
        EXPECT(LAST_INFO(VkRenderPassCreateInfo, "vkCreateRenderPass")->pAttachments[1].storeOp, expected);
        EXPECT_SUCCESS(create_pass(2, STORE_OP(NONE), true, &passes[1]));
        EXPECT(GOT_PASS->pAttachments[1].storeOp, expected);
        for (size_t i = 0; i < LENGTH(passes); i++)
            vkDestroyRenderPass(rig.device, passes[i], NULL);
    }
}

TEST(a_suspension_stores_and_a_resumption_loads_behind_a_barrier)
{
    OPEN(.resolves_depth = true);
    const VkRenderingAttachmentInfo color =
        ATTACHMENT(target_view(COLOR_FORMAT, 4), LAYOUT(ATTACHMENT), AVERAGE, target_view(COLOR_FORMAT, 1),
                   LAYOUT(ATTACHMENT), LOAD_OP(CLEAR), STORE_OP(DONT_CARE));
    const VkRenderingAttachmentInfo depth =
        ATTACHMENT(target_view(DEPTH_FORMAT, 4), LAYOUT(ATTACHMENT), SAMPLE_ZERO,
                   target_view(DEPTH_FORMAT, 1), LAYOUT(ATTACHMENT), LOAD_OP(CLEAR), STORE_OP(DONT_CARE));
    const struct {
        VkRenderingFlags flags;
        VkAttachmentLoadOp load;
        VkAttachmentStoreOp store;
        uint32_t attachment_count;
        const char *calls;
    } rows[] = {
        {SUSPENDING, LOAD_OP(CLEAR), STORE_OP(STORE), 2, COLD WARM},
        {RESUMING | SUSPENDING, LOAD_OP(LOAD), STORE_OP(STORE), 2,
         "CreateRenderPass2 CmdPipelineBarrier " WARM},
        {RESUMING, LOAD_OP(LOAD), STORE_OP(DONT_CARE), 4, COLD "CmdPipelineBarrier " WARM},
    };
    FOR_EACH(row, rows) {
        /* Nothing is carried from one recording to the next. */
        restart_recording();
        RENDER(.flags = row->flags, COLORS(color), &depth);
        EXPECT_CALLS(row->calls);
        EXPECT(GOT_PASS->attachmentCount, row->attachment_count);
        for (uint32_t i = 0; i < 2; i++) {
            EXPECT(GOT_PASS->pAttachments[i].loadOp, row->load);
            EXPECT(GOT_PASS->pAttachments[i].storeOp, row->store);
        }
    }
}

static void expect_barrier(VkPipelineStageFlags2 stages, VkAccessFlags2 writes, VkAccessFlags2 more)
{
    const struct recorder_call *barrier = call_named("vkCmdPipelineBarrier");
    EXPECT(barrier->src_stages, stages);
    EXPECT(barrier->dst_stages, stages);
    EXPECT(barrier->memory_count, 1);
    EXPECT(barrier->memory->srcAccessMask, writes);
    EXPECT(barrier->memory->dstAccessMask, writes | more);
}

TEST(a_resumption_orders_only_the_attachments_that_it_has)
{
    OPEN(.resolves_depth = true);
    const VkPipelineStageFlags2 output = STAGE(COLOR_ATTACHMENT_OUTPUT);
    VkImageView depth = target_view(DEPTH_FORMAT, 4), resolved = target_view(DEPTH_FORMAT, 1);
    RENDER(.flags = RESUMING, COLORS(COLOR(target_view(COLOR_FORMAT, 1))));
    expect_barrier(output, ACCESS(COLOR_ATTACHMENT_WRITE), ACCESS(COLOR_ATTACHMENT_READ));
    RENDER(.flags = RESUMING, .pDepthAttachment = DEPTH_STENCIL(depth));
    expect_barrier(DEPTH_STAGES, ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE),
                   ACCESS(DEPTH_STENCIL_ATTACHMENT_READ));
    RENDER(.flags = RESUMING, .pDepthAttachment = ONE_ATTACHMENT(depth, LAYOUT(ATTACHMENT), SAMPLE_ZERO,
                                                                 resolved, LAYOUT(ATTACHMENT)));
    expect_barrier(DEPTH_STAGES | output, ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE),
                   ACCESS(DEPTH_STENCIL_ATTACHMENT_READ) | ACCESS(COLOR_ATTACHMENT_READ));
    RENDER(.flags = RESUMING);
    EXPECT_CALLS(COLD WARM);
}

TEST(a_suspension_keeps_what_was_neither_loaded_nor_stored)
{
    OPEN(.extensions = "VK_EXT_load_store_op_none");
    VkImageView view = target_view(DEPTH_FORMAT, 1);
    RENDER(.flags = SUSPENDING, .pDepthAttachment = ONE_ATTACHMENT(
                                    view, LAYOUT(ATTACHMENT), .loadOp = LOAD_OP(NONE_EXT), STORE_OP(NONE)));
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[0], LOAD, STORE, DONT_CARE, DONT_CARE);
    RENDER(.flags = SUSPENDING,
           .pDepthAttachment = ONE_ATTACHMENT(view, LAYOUT(READ_ONLY), .storeOp = STORE_OP(NONE)));
    EXPECT_OPERATIONS(GOT_PASS->pAttachments[0], LOAD, NONE, DONT_CARE, DONT_CARE);
}

TEST(multiview_and_layers)
{
    OPEN();
    VkImageView view = target_view(COLOR_FORMAT, 1);
    RENDER(.layerCount = 3, COLORS(COLOR(view)));
    EXPECT(GOT_PASS->pSubpasses->viewMask, 0);
    EXPECT(GOT_FRAMEBUFFER->layers, 3);
    RENDER(.layerCount = 2, COLORS(COLOR(view)));
    EXPECT_CALLS("CreateFramebuffer " WARM);
    RENDER(.layerCount = 3, .viewMask = 5, COLORS(COLOR(view)));
    EXPECT(GOT_PASS->pSubpasses->viewMask, 5);
    EXPECT(GOT_FRAMEBUFFER->layers, 1);
    RENDER(.viewMask = 5, COLORS(COLOR(view)));
    EXPECT_CALLS(WARM);
    RENDER(.pNext = SEALED(VkMultiviewPerViewAttributesInfoNVX,
                           {TYPE(MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX), NULL, VK_TRUE, VK_TRUE}),
           .viewMask = 5, COLORS(COLOR(view)));
    EXPECT_CALLS(COLD WARM);
    EXPECT(GOT_PASS->pSubpasses->flags, VK_SUBPASS_DESCRIPTION_PER_VIEW_ATTRIBUTES_BIT_NVX |
                                            VK_SUBPASS_DESCRIPTION_PER_VIEW_POSITION_X_ONLY_BIT_NVX);
    EXPECT_NO_CHAIN(GOT_BEGIN);
}

TEST(a_device_group_keeps_its_mask_and_areas)
{
    OPEN(.group_size = 2);
    const VkRect2D *areas = SEALED(VkRect2D, {{0, 0}, {10, 200}}, {{100, 0}, {400, 10}});
    RENDER(.pNext = future_struct(
               SEALED(VkDeviceGroupRenderPassBeginInfo,
                      {TYPE(DEVICE_GROUP_RENDER_PASS_BEGIN_INFO), future_struct(NULL), 3, 2, areas})));
    EXPECT_CHAIN(GOT_BEGIN, TYPE(DEVICE_GROUP_RENDER_PASS_BEGIN_INFO));
    const VkDeviceGroupRenderPassBeginInfo *group = GOT_BEGIN->pNext;
    EXPECT(group->deviceMask, 3);
    assert_memory_equal(group->pDeviceRenderAreas, areas, 2 * sizeof(*areas));
    EXPECT(GOT_FRAMEBUFFER->width, 512);
    EXPECT(GOT_FRAMEBUFFER->height, 256);
}

TEST(a_bare_vulkan_1_0_driver_gets_the_first_version)
{
    OPEN(.version = VULKAN(0));
    VkImageView color = target_view(COLOR_FORMAT, 1), depth = target_view(DEPTH_FORMAT, 1);
    recorder_clear();
    render_to(rig.cmd, color, depth, LOAD_OP(CLEAR));
    EXPECT_CALLS("CreateRenderPass CreateFramebuffer " WARM);
    const VkRenderPassCreateInfo *pass = recorder_call_at(0)->info;
    EXPECT_NO_CHAIN(pass);
    EXPECT(pass->dependencyCount, 0);
    EXPECT(pass->pAttachments[1].loadOp, LOAD_OP(CLEAR));
    EXPECT(pass->pSubpasses->pDepthStencilAttachment->layout, LAYOUT(DEPTH_STENCIL_ATTACHMENT));
}

TEST(the_drivers_own_dependencies_are_enabled)
{
    open_instance(&(struct pose){
        VULKAN(0),
        "VK_KHR_multiview VK_KHR_maintenance2 VK_KHR_create_renderpass2 VK_KHR_depth_stencil_resolve"});
    EXPECT_SUCCESS(rig_create_device(&rig));
    const VkDeviceCreateInfo *device = call_named("vkCreateDevice")->info;
    EXPECT(device->enabledExtensionCount, 5);
    EXPECT_NO_CHAIN(device);
}

RUN_TESTS(CASE(a_rendering_costs_what_a_hand_written_render_pass_costs),
          CASE(areas_clear_values_and_contents_need_no_new_object),
          CASE(gaps_keep_their_places_and_only_resolved_colours_get_a_resolve),
          CASE(an_aspect_that_is_not_attached_is_kept), CASE(an_aspect_that_is_not_attached_is_not_cleared),
          CASE(depth_and_stencil_layouts_become_those_that_the_device_has),
          CASE(generic_layouts_stay_only_above_the_drivers_own_synchronization2),
          CASE(depth_and_stencil_resolve_together_or_alone),
          CASE(store_op_none_stores_where_the_driver_lacks_it),
          CASE(a_suspension_stores_and_a_resumption_loads_behind_a_barrier),
          CASE(a_resumption_orders_only_the_attachments_that_it_has),
          CASE(a_suspension_keeps_what_was_neither_loaded_nor_stored), CASE(multiview_and_layers),
          CASE(a_device_group_keeps_its_mask_and_areas),
          CASE(a_bare_vulkan_1_0_driver_gets_the_first_version),
          CASE(the_drivers_own_dependencies_are_enabled))
