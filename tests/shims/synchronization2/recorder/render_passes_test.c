/* Layouts and dependencies in both versions of render pass creation. */
#include "fixtures.h"

#define A LAYOUT(ATTACHMENT)
#define R LAYOUT(READ_ONLY)
#define UNUSED VK_ATTACHMENT_UNUSED
#define OUTSIDE VK_SUBPASS_EXTERNAL
#define OUTPUT STAGE(COLOR_ATTACHMENT_OUTPUT)
#define BY_REGION VK_DEPENDENCY_BY_REGION_BIT
#define REFERENCE2(attachment, layout, next)                   \
    {                                                          \
        TYPE(ATTACHMENT_REFERENCE_2), next, attachment, layout \
    }

enum attachment {
    COLOR_TARGET,
    DEPTH_TARGET
};

static const void *created(const char *command, VkResult result)
{
    EXPECT_SUCCESS(result);
    return last_call(command)->info;
}

static const VkRenderPassCreateInfo *create(VkRenderPassCreateInfo info)
{
    info.sType = TYPE(RENDER_PASS_CREATE_INFO);
    VkRenderPass pass;
    return created("vkCreateRenderPass",
                   vkCreateRenderPass(rig.device, SEALED(VkRenderPassCreateInfo, info), NULL, &pass));
}

static const VkRenderPassCreateInfo2 *create2(VkRenderPassCreateInfo2 info)
{
    info.sType = TYPE(RENDER_PASS_CREATE_INFO_2);
    VkRenderPass pass;
    PFN_vkCreateRenderPass2 command = vkCreateRenderPass2 ? vkCreateRenderPass2 : vkCreateRenderPass2KHR;
    return created("vkCreateRenderPass2",
                   command(rig.device, SEALED(VkRenderPassCreateInfo2, info), NULL, &pass));
}

static VkAttachmentDescription2 attachment2(VkFormat format, const void *next)
{
    return (VkAttachmentDescription2){TYPE(ATTACHMENT_DESCRIPTION_2), next, .format = format,
                                      .initialLayout = A, .finalLayout = R};
}

TEST(the_format_decides)
{
    const struct {
        VkFormat format;
        bool is_color;
    } rows[] = {
        {COLOR_FORMAT, true},           {VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, true},
        {VK_FORMAT_UNDEFINED, true},    {VK_FORMAT_E5B9G9R9_UFLOAT_PACK32, true},
        {VK_FORMAT_D16_UNORM},          {VK_FORMAT_X8_D24_UNORM_PACK32},
        {VK_FORMAT_D32_SFLOAT},         {VK_FORMAT_S8_UINT},
        {VK_FORMAT_D16_UNORM_S8_UINT},  {VK_FORMAT_D24_UNORM_S8_UINT},
        {VK_FORMAT_D32_SFLOAT_S8_UINT},
    };
    START(.gpu = {VULKAN(1), "VK_KHR_create_renderpass2"});
    FOR_EACH(row, rows) {
        VkImageLayout attached = row->is_color ? LAYOUT(COLOR_ATTACHMENT) : LAYOUT(DEPTH_STENCIL_ATTACHMENT);
        VkImageLayout read = row->is_color ? LAYOUT(SHADER_READ_ONLY) : LAYOUT(DEPTH_STENCIL_READ_ONLY);
        const VkSubpassDescription subpass = {
            .inputAttachmentCount = 1, SEALED(VkAttachmentReference, {0, R}), 0, GARBAGE, GARBAGE};
        const VkRenderPassCreateInfo *got = create((VkRenderPassCreateInfo){
            .attachmentCount = 1,
            SEALED(VkAttachmentDescription, {.format = row->format, .initialLayout = A, .finalLayout = R}),
            1,
            SEALED(VkSubpassDescription, subpass),
            0,
            GARBAGE});
        EXPECT(got->pAttachments->initialLayout, attached);
        EXPECT(got->pAttachments->finalLayout, read);
        EXPECT(got->pSubpasses->pInputAttachments->layout, read);

        const VkSubpassDescription2 subpass2 = {TYPE(SUBPASS_DESCRIPTION_2),
                                                .inputAttachmentCount = 1,
                                                SEALED(VkAttachmentReference2, REFERENCE2(0, R, NULL)),
                                                0,
                                                GARBAGE,
                                                GARBAGE};
        const VkRenderPassCreateInfo2 *got2 = create2(
            (VkRenderPassCreateInfo2){.attachmentCount = 1,
                                      SEALED(VkAttachmentDescription2, attachment2(row->format, NULL)),
                                      1,
                                      SEALED(VkSubpassDescription2, subpass2),
                                      0,
                                      GARBAGE});
        EXPECT(got2->pAttachments->initialLayout, attached);
        EXPECT(got2->pAttachments->finalLayout, read);
        EXPECT(got2->pSubpasses->pInputAttachments->layout, read);
    }
}

/* Barriers translate them too, and the two must agree. */
TEST(layouts_of_one_aspect_reach_only_a_driver_that_knows_them)
{
    const VkImageLayout attached = LAYOUT(DEPTH_ATTACHMENT), read = LAYOUT(DEPTH_READ_ONLY);
    const VkSubpassDescription subpass = {.pDepthStencilAttachment = &(VkAttachmentReference){0, attached}};
    const VkAttachmentDescription2 attachment = {TYPE(ATTACHMENT_DESCRIPTION_2), .format = DEPTH_FORMAT,
                                                 .finalLayout = read};
    for (uint32_t minor = 1; minor <= 2; minor++) {
        START(.gpu = {VULKAN(minor), "VK_KHR_create_renderpass2"});
        const VkRenderPassCreateInfo *got = create((VkRenderPassCreateInfo){
            .attachmentCount = 1,
            SEALED(VkAttachmentDescription, {.format = DEPTH_FORMAT, .finalLayout = read}),
            1,
            &subpass});
        const VkImageLayout expected = minor == 2 ? read : LAYOUT(DEPTH_STENCIL_READ_ONLY);
        EXPECT(got->pAttachments->finalLayout, expected);
        EXPECT(got->pSubpasses->pDepthStencilAttachment->layout,
               minor == 2 ? attached : LAYOUT(DEPTH_STENCIL_ATTACHMENT));
        const VkRenderPassCreateInfo2 *got2 =
            create2((VkRenderPassCreateInfo2){.attachmentCount = 1, &attachment});
        EXPECT(got2->pAttachments->finalLayout, expected);
    }
}

/* The explicit read-only layouts forbid it even there (00836, 02511). */
TEST(a_clear_of_an_aspect_that_the_format_lacks_is_removed)
{
    const VkAttachmentLoadOp clear = VK_ATTACHMENT_LOAD_OP_CLEAR, ignore = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    const struct {
        VkFormat format;
        VkAttachmentLoadOp load, stencil_load;
    } rows[] = {{COLOR_FORMAT, clear, ignore},
                {DEPTH_FORMAT, clear, ignore},
                {VK_FORMAT_S8_UINT, ignore, clear},
                {COMBINED_FORMAT, clear, clear}};
    START(.gpu = {VULKAN(2)});
    FOR_EACH(row, rows) {
        const VkAttachmentDescription *got =
            create((VkRenderPassCreateInfo){
                       .attachmentCount = 1,
                       SEALED(VkAttachmentDescription,
                              {.format = row->format, .loadOp = clear, .stencilLoadOp = clear})})
                ->pAttachments;
        EXPECT(got->loadOp, row->load);
        EXPECT(got->stencilLoadOp, row->stencil_load);

        VkAttachmentDescription2 attachment = attachment2(row->format, NULL);
        attachment.loadOp = attachment.stencilLoadOp = clear;
        const VkAttachmentDescription2 *got2 =
            create2(
                (VkRenderPassCreateInfo2){.attachmentCount = 1, SEALED(VkAttachmentDescription2, attachment)})
                ->pAttachments;
        EXPECT(got2->loadOp, row->load);
        EXPECT(got2->stencilLoadOp, row->stencil_load);
    }
}

/* The second of each pair of references is unused, yet must not keep a generic layout (06910). */
#define EXPECT_REFERENCES(subpass)                                                        \
    (EXPECT((subpass)->pInputAttachments[0].layout, LAYOUT(SHADER_READ_ONLY)),            \
     EXPECT((subpass)->pInputAttachments[1].layout, LAYOUT(SHADER_READ_ONLY)),            \
     EXPECT((subpass)->pColorAttachments[0].layout, LAYOUT(COLOR_ATTACHMENT)),            \
     EXPECT((subpass)->pColorAttachments[1].layout, LAYOUT(COLOR_ATTACHMENT)),            \
     EXPECT((subpass)->pColorAttachments[1].attachment, UNUSED),                          \
     EXPECT((subpass)->pResolveAttachments[0].layout, LAYOUT(COLOR_ATTACHMENT)),          \
     EXPECT((subpass)->pResolveAttachments[1].layout, LAYOUT(COLOR_ATTACHMENT)),          \
     EXPECT((subpass)->pDepthStencilAttachment->layout, LAYOUT(DEPTH_STENCIL_READ_ONLY)), \
     EXPECT((subpass)->pPreserveAttachments[0], 9))

static const void *unused_density_map(void)
{
    return SEALED(VkRenderPassFragmentDensityMapCreateInfoEXT,
                  {TYPE(RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT), future_struct(NULL), {UNUSED, R}});
}

static void expect_density_map(const void *info)
{
    EXPECT(CHAINED(VkRenderPassFragmentDensityMapCreateInfoEXT, info,
                   RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT)
               ->fragmentDensityMapAttachment.layout,
           LAYOUT(SHADER_READ_ONLY));
    expect_future_struct(info);
}

TEST(every_reference_of_version_1)
{
    START(0);
    const VkAttachmentReference *colors = SEALED(VkAttachmentReference, {COLOR_TARGET, A}, {UNUSED, A});
    const VkSubpassDescription full = {.inputAttachmentCount = 2,
                                       SEALED(VkAttachmentReference, {COLOR_TARGET, R}, {UNUSED, R}),
                                       2,
                                       colors,
                                       colors,
                                       SEALED(VkAttachmentReference, {DEPTH_TARGET, R}),
                                       1,
                                       SEALED(uint32_t, 9)};
    const VkSubpassDescription sparse = {
        .colorAttachmentCount = 2, colors, NULL, SEALED(VkAttachmentReference, {UNUSED, A})};
    const VkRenderPassCreateInfo *got = create((VkRenderPassCreateInfo){
        .pNext = unused_density_map(),
        .attachmentCount = 2,
        SEALED(VkAttachmentDescription, {.format = COLOR_FORMAT}, {.format = DEPTH_FORMAT}),
        2,
        SEALED(VkSubpassDescription, sparse, full)});
    assert_null(got->pSubpasses[0].pResolveAttachments);
    EXPECT(got->pSubpasses[0].pDepthStencilAttachment->layout, LAYOUT(DEPTH_STENCIL_ATTACHMENT));
    EXPECT_REFERENCES(&got->pSubpasses[1]);
    expect_density_map(got);
}

TEST(every_reference_of_version_2)
{
    START(.gpu = {VULKAN(2)});
    const VkFragmentShadingRateAttachmentInfoKHR rate = {
        TYPE(FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR), future_struct(NULL),
        SEALED(VkAttachmentReference2, REFERENCE2(UNUSED, R, NULL))};
    const VkSubpassDescriptionDepthStencilResolve resolve = {
        TYPE(SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE), SEALED(VkFragmentShadingRateAttachmentInfoKHR, rate),
        .pDepthStencilResolveAttachment = SEALED(VkAttachmentReference2, REFERENCE2(DEPTH_TARGET, A, NULL))};
    const VkAttachmentReference2 *colors =
        SEALED(VkAttachmentReference2, REFERENCE2(COLOR_TARGET, A, NULL), REFERENCE2(UNUSED, A, NULL));
    const VkSubpassDescription2 full = {
        TYPE(SUBPASS_DESCRIPTION_2),
        SEALED(VkSubpassDescriptionDepthStencilResolve, resolve),
        .inputAttachmentCount = 2,
        SEALED(VkAttachmentReference2, REFERENCE2(COLOR_TARGET, R, NULL), REFERENCE2(UNUSED, R, NULL)),
        2,
        colors,
        colors,
        SEALED(VkAttachmentReference2, REFERENCE2(DEPTH_TARGET, R, NULL)),
        1,
        SEALED(uint32_t, 9)};
    const VkRenderPassCreateInfo2 *got = create2((VkRenderPassCreateInfo2){
        .pNext = unused_density_map(),
        .attachmentCount = 2,
        SEALED(VkAttachmentDescription2, attachment2(COLOR_FORMAT, NULL), attachment2(COMBINED_FORMAT, NULL)),
        2,
        SEALED(VkSubpassDescription2, {TYPE(SUBPASS_DESCRIPTION_2)}, full)});
    const VkSubpassDescription2 *subpass = &got->pSubpasses[1];
    EXPECT_REFERENCES(subpass);
    EXPECT(
        CHAINED(VkSubpassDescriptionDepthStencilResolve, subpass, SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE)
            ->pDepthStencilResolveAttachment->layout,
        LAYOUT(DEPTH_STENCIL_ATTACHMENT));
    EXPECT(CHAINED(VkFragmentShadingRateAttachmentInfoKHR, subpass, FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR)
               ->pFragmentShadingRateAttachment->layout,
           LAYOUT(SHADER_READ_ONLY));
    expect_future_struct(subpass);
    expect_density_map(got);
}

TEST(stencil_layouts_name_the_stencil_aspect_alone)
{
    const struct {
        VkFormat format;
        const void *features;
        VkImageLayout attached, read;
    } rows[] = {
        {COMBINED_FORMAT, SEPARATE_LAYOUTS, LAYOUT(DEPTH_ATTACHMENT), LAYOUT(DEPTH_READ_ONLY)},
        {COMBINED_FORMAT,
         FEATURES(SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES, SeparateDepthStencilLayoutsFeatures, NULL,
                  VK_TRUE),
         LAYOUT(DEPTH_ATTACHMENT), LAYOUT(DEPTH_READ_ONLY)},
        {VK_FORMAT_S8_UINT, SEPARATE_LAYOUTS, LAYOUT(DEPTH_STENCIL_ATTACHMENT),
         LAYOUT(DEPTH_STENCIL_READ_ONLY)},
        {COMBINED_FORMAT, NULL, LAYOUT(DEPTH_STENCIL_ATTACHMENT), LAYOUT(DEPTH_STENCIL_READ_ONLY)},
    };
    const void *described = SEALED(VkAttachmentDescriptionStencilLayout,
                                   {TYPE(ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT), NULL, R, A});
    const void *referenced =
        SEALED(VkAttachmentReferenceStencilLayout, {TYPE(ATTACHMENT_REFERENCE_STENCIL_LAYOUT), NULL, A});
    const VkSubpassDescription2 subpass = {TYPE(SUBPASS_DESCRIPTION_2),
                                           .pDepthStencilAttachment =
                                               SEALED(VkAttachmentReference2, REFERENCE2(0, R, referenced))};
    FOR_EACH(row, rows) {
        START(.gpu = {VULKAN(2)}, .features = row->features);
        const VkRenderPassCreateInfo2 *got = create2(
            (VkRenderPassCreateInfo2){.attachmentCount = 1,
                                      SEALED(VkAttachmentDescription2, attachment2(row->format, described)),
                                      1,
                                      &subpass});
        const VkAttachmentDescriptionStencilLayout *stencil = got->pAttachments->pNext;
        EXPECT(got->pAttachments->initialLayout, row->attached);
        EXPECT(got->pAttachments->finalLayout, row->read);
        EXPECT(stencil->stencilInitialLayout, LAYOUT(STENCIL_READ_ONLY));
        EXPECT(stencil->stencilFinalLayout, LAYOUT(STENCIL_ATTACHMENT));
        const VkAttachmentReference2 *reference = got->pSubpasses->pDepthStencilAttachment;
        EXPECT(reference->layout, row->read);
        EXPECT(CHAINED(VkAttachmentReferenceStencilLayout, reference, ATTACHMENT_REFERENCE_STENCIL_LAYOUT)
                   ->stencilLayout,
               LAYOUT(STENCIL_ATTACHMENT));
    }
}

static const VkSubpassDependency2 *created_dependency2(VkSubpassDependency2 sent)
{
    return create2((VkRenderPassCreateInfo2){.dependencyCount = 1, SEALED(VkSubpassDependency2, sent)})
        ->pDependencies;
}

static void expect_dependency2(const VkSubpassDependency2 *got, const VkSubpassDependency *expected)
{
    const VkSubpassDependency plain = {got->srcSubpass,     got->dstSubpass,    got->srcStageMask,
                                       got->dstStageMask,   got->srcAccessMask, got->dstAccessMask,
                                       got->dependencyFlags};
    assert_memory_equal(&plain, expected, sizeof(plain));
}

TEST(dependencies_in_all_three_forms)
{
    const struct {
        VkSubpassDependency sent, expected;
    } rows[] = {
        {{OUTSIDE, 0, 0, OUTPUT}, {OUTSIDE, 0, TOP, OUTPUT}},
        {{0, OUTSIDE, OUTPUT, 0}, {0, OUTSIDE, OUTPUT, BOTTOM}},
        {{0, 1, STAGE(ALL_COMMANDS), FRAGMENT, .dependencyFlags = BY_REGION},
         {0, 1, STAGE(ALL_COMMANDS), FRAGMENT, .dependencyFlags = BY_REGION}},
        {{0, OUTSIDE, OUTPUT, STAGE(TRANSFER), ACCESS(MEMORY_WRITE), ACCESS(MEMORY_READ)},
         {0, OUTSIDE, OUTPUT, STAGE(TRANSFER), ACCESS(MEMORY_WRITE) | ACCESS(COLOR_ATTACHMENT_WRITE),
          ACCESS(MEMORY_READ) | ACCESS(TRANSFER_READ)}},
        /* A framebuffer stage may be followed only by another (06810), and by region (02243). */
        {{0, 0, FRAGMENT, 0}, {0, 0, FRAGMENT, OUTPUT, .dependencyFlags = BY_REGION}},
        {{0, 0, STAGE(ALL_COMMANDS), 0}, {0, 0, STAGE(ALL_COMMANDS), OUTPUT, .dependencyFlags = BY_REGION}},
        {{0, 0, STAGE(VERTEX_SHADER), 0}, {0, 0, STAGE(VERTEX_SHADER), BOTTOM}},
    };
    START(.gpu = {VULKAN(2)});
    FOR_EACH(row, rows) {
        const VkSubpassDependency *sent = &row->sent;
        assert_memory_equal(
            create((VkRenderPassCreateInfo){.dependencyCount = 1, SEALED(VkSubpassDependency, *sent)})
                ->pDependencies,
            &row->expected, sizeof(*sent));

        VkSubpassDependency2 second = {TYPE(SUBPASS_DEPENDENCY_2), NULL,
                                       sent->srcSubpass,           sent->dstSubpass,
                                       sent->srcStageMask,         sent->dstStageMask,
                                       sent->srcAccessMask,        sent->dstAccessMask,
                                       sent->dependencyFlags};
        expect_dependency2(created_dependency2(second), &row->expected);

        second.pNext =
            SEALED(VkMemoryBarrier2, {TYPE(MEMORY_BARRIER_2), NULL, sent->srcStageMask, sent->srcAccessMask,
                                      sent->dstStageMask, sent->dstAccessMask});
        second.srcStageMask = second.dstStageMask = second.srcAccessMask = second.dstAccessMask = UINT32_MAX;
        expect_dependency2(created_dependency2(second), &row->expected);
    }
}

TEST(a_chained_barrier_is_translated_and_unlinked)
{
    START(.gpu = {VULKAN(2)});
    const VkMemoryBarrier2 barrier = {
        TYPE(MEMORY_BARRIER_2),           future_struct(NULL),        STAGE(COPY), ACCESS(TRANSFER_WRITE),
        STAGE(PRE_RASTERIZATION_SHADERS), ACCESS(SHADER_SAMPLED_READ)};
    const VkSubpassDependency2 *got = created_dependency2((VkSubpassDependency2){
        TYPE(SUBPASS_DEPENDENCY_2), SEALED(VkMemoryBarrier2, barrier), OUTSIDE, 0, .viewOffset = -2});
    expect_dependency2(got, &(VkSubpassDependency){OUTSIDE, 0, STAGE(TRANSFER), STAGE(VERTEX_SHADER),
                                                   ACCESS(TRANSFER_WRITE), ACCESS(SHADER_READ)});
    EXPECT(got->viewOffset, -2);
    EXPECT_CHAIN(got, RECORDER_STRUCTURE_TYPE_FUTURE);
}

RUN_TESTS(CASE(layouts_of_one_aspect_reach_only_a_driver_that_knows_them),
          CASE(a_clear_of_an_aspect_that_the_format_lacks_is_removed), CASE(the_format_decides),
          CASE(every_reference_of_version_1), CASE(every_reference_of_version_2),
          CASE(stencil_layouts_name_the_stencil_aspect_alone), CASE(dependencies_in_all_three_forms),
          CASE(a_chained_barrier_is_translated_and_unlinked))
