/* Pipeline barriers that might be inside a render pass. */
#include "barriers.h"

#define BY_REGION VK_DEPENDENCY_BY_REGION_BIT
#define OUTPUT STAGE(COLOR_ATTACHMENT_OUTPUT)
#define VERTEX STAGE(VERTEX_SHADER)
#define WRITE ACCESS(SHADER_WRITE)
#define READ ACCESS(SHADER_READ)
#define GENERAL VK_IMAGE_LAYOUT_GENERAL, VK_IMAGE_LAYOUT_GENERAL

static void create_self_dependency(VkPipelineStageFlags src, VkPipelineStageFlags dst,
                                   VkDependencyFlags flags)
{
    const VkSubpassDependency self = {0, 0, src, dst, .dependencyFlags = flags};
    const VkRenderPassCreateInfo info = {TYPE(RENDER_PASS_CREATE_INFO), .subpassCount = 1,
                                         .pSubpasses = &(VkSubpassDescription){0}, .dependencyCount = 1,
                                         .pDependencies = &self};
    VkRenderPass pass;
    EXPECT_SUCCESS(vkCreateRenderPass(rig.device, &info, NULL, &pass));
}

static void check_both_generations(VkCommandBuffer cmd, VkDependencyFlags flags, struct barrier sent,
                                   VkDependencyFlags expected_flags, struct barrier expected)
{
    send_barriers(cmd, flags, BARRIERS(sent));
    expect_barriers(cmd, expected_flags, BARRIERS(expected));
    send_legacy_barriers(cmd, flags, BARRIERS(sent));
    expect_barriers(cmd, expected_flags, BARRIERS(expected));
}

struct row {
    VkDependencyFlags flags;
    struct barrier sent, expected;
};

#define CHECK(...)                                                                             \
    do {                                                                                       \
        const struct row rows[] = {__VA_ARGS__};                                               \
        FOR_EACH(row, rows)                                                                    \
            check_both_generations(rig.cmd, row->flags, row->sent, row->flags, row->expected); \
    } while (0)

TEST(barriers_with_both_sides_keep_their_stages)
{
    START(.gpu = {VULKAN(1)});
    create_self_dependency(OUTPUT, FRAGMENT, BY_REGION);
    CHECK({BY_REGION, {GLOBAL, RENDERED}, {GLOBAL, RENDERED}},
          /* The legacy command would need the true layout (10758). */
          {BY_REGION, {IMAGE, RENDERED, LAYOUT(ATTACHMENT), LAYOUT(ATTACHMENT)}, {GLOBAL, RENDERED}});
}

TEST(a_one_sided_barrier_without_accesses_is_left_out)
{
    START(0);
    create_self_dependency(VERTEX, VERTEX, 0);
    CHECK({0, {GLOBAL, 0, 0, VERTEX, 0}, {END_OF_BARRIERS}},
          {0, {GLOBAL, VERTEX, 0, 0, 0}, {END_OF_BARRIERS}}, {0, {GLOBAL, 0, 0, 0, 0}, {END_OF_BARRIERS}},
          {0, {GLOBAL, 0, ANY_ACCESS, 0, ANY_ACCESS}, {END_OF_BARRIERS}},
          {BY_REGION, {IMAGE, FRAGMENT, 0, 0, 0, GENERAL}, {END_OF_BARRIERS}});
    send_barriers(rig.cmd, BY_REGION, BARRIERS({GLOBAL, 0, 0, FRAGMENT, 0}, {GLOBAL, RENDERED}));
    expect_barriers(rig.cmd, BY_REGION, BARRIERS({GLOBAL, RENDERED}));
}

TEST(one_with_accesses_takes_the_least_stage_of_the_self_dependency)
{
    START(0);
    create_self_dependency(VERTEX | STAGE(VERTEX_INPUT), VERTEX, 0);
    create_self_dependency(FRAGMENT | OUTPUT, FRAGMENT | STAGE(EARLY_FRAGMENT_TESTS), BY_REGION);
    CHECK({0, {GLOBAL, 0, 0, VERTEX, READ}, {GLOBAL, STAGE(VERTEX_INPUT), 0, VERTEX, READ}},
          {0, {GLOBAL, VERTEX, WRITE, 0, 0}, {GLOBAL, VERTEX, WRITE, VERTEX, 0}},
          {BY_REGION, {GLOBAL, 0, 0, FRAGMENT, READ}, {GLOBAL, FRAGMENT, 0, FRAGMENT, READ}},
          {BY_REGION, {IMAGE, FRAGMENT, WRITE, 0, 0, GENERAL}, {GLOBAL, FRAGMENT, WRITE, FRAGMENT, 0}},
          /* Beside no stage those bits mean nothing, and the self-dependency need not have them. */
          {0, {GLOBAL, VERTEX, WRITE, 0, ANY_ACCESS}, {GLOBAL, VERTEX, WRITE, VERTEX, 0}});
}

TEST(that_stage_suits_every_self_dependency_that_the_barrier_may_belong_to)
{
    START(0);
    create_self_dependency(FRAGMENT, FRAGMENT | STAGE(LATE_FRAGMENT_TESTS), BY_REGION);
    create_self_dependency(FRAGMENT, FRAGMENT | OUTPUT, BY_REGION);
    CHECK({BY_REGION, {GLOBAL, FRAGMENT, WRITE, 0, 0}, {GLOBAL, FRAGMENT, WRITE, FRAGMENT, 0}});
    /* No stage is in all three, but the last one comes after each. */
    create_self_dependency(FRAGMENT, STAGE(EARLY_FRAGMENT_TESTS), BY_REGION);
    CHECK({BY_REGION, {GLOBAL, FRAGMENT, WRITE, 0, 0}, {GLOBAL, FRAGMENT, WRITE, OUTPUT, 0}});
}

TEST(a_barrier_becomes_by_region_with_its_self_dependency)
{
    START(0);
    create_self_dependency(STAGE(ALL_GRAPHICS), 0, 0);
    check_both_generations(rig.cmd, 0, (struct barrier){GLOBAL, VERTEX, WRITE, 0, 0}, BY_REGION,
                           (struct barrier){GLOBAL, VERTEX, WRITE, OUTPUT, 0});
}

static void check_dynamic_rendering(void)
{
    CHECK(
        {BY_REGION, {GLOBAL, 0, 0, FRAGMENT, READ}, {GLOBAL, STAGE(EARLY_FRAGMENT_TESTS), 0, FRAGMENT, READ}},
        {BY_REGION, {BUFFER, FRAGMENT, WRITE, 0, 0}, {BUFFER, FRAGMENT, WRITE, OUTPUT, 0}},
        {BY_REGION, {BUFFER, FRAGMENT, 0, 0, 0}, {END_OF_BARRIERS}});
}

/* It allows framebuffer stages alone (09556). */
TEST(inside_dynamic_rendering)
{
    const struct {
        VkStructureType type;
        const void *next;
        VkBool32 enabled;
    } local_read = {(VkStructureType)1000232000, NULL, VK_TRUE};
    START(.gpu = {VULKAN(2), "VK_KHR_dynamic_rendering VK_KHR_dynamic_rendering_local_read"},
          .features = &local_read);
    check_dynamic_rendering();
    START(FORCED_OVER(3, "VK_EXT_shader_tile_image"));
    check_dynamic_rendering();
}

TEST(top_and_bottom_stand_in_where_no_render_pass_could_hold_the_barrier)
{
    START(.gpu = {THREE_FAMILIES});
    CHECK({BY_REGION, {GLOBAL, FRAGMENT, WRITE, 0, 0}, {GLOBAL, FRAGMENT, WRITE, BOTTOM, 0}});
    create_self_dependency(FRAGMENT, FRAGMENT, BY_REGION);
    create_self_dependency(STAGE(DRAW_INDIRECT), VERTEX, 0);
    CHECK({0, {GLOBAL, STAGE(TRANSFER), ACCESS(TRANSFER_WRITE), 0, 0}, {GLOBAL, RELEASE}},
          {BY_REGION, {IMAGE, 0, 0, FRAGMENT, 0, TO_GENERAL}, {IMAGE, TOP, 0, FRAGMENT, 0, TO_GENERAL}},
          {BY_REGION, {BUFFER, FRAGMENT, WRITE, 0, 0}, {BUFFER, FRAGMENT, WRITE, BOTTOM, 0}},
          /* A framebuffer source needs BY_REGION there (07891). */
          {0, {GLOBAL, FRAGMENT, WRITE, 0, 0}, {GLOBAL, FRAGMENT, WRITE, BOTTOM, 0}},
          {0, {GLOBAL, 0, 0, FRAGMENT, READ}, {GLOBAL, TOP, 0, FRAGMENT, READ}},
          /* No self-dependency names this stage. */
          {BY_REGION,
           {GLOBAL, OUTPUT, ACCESS(COLOR_ATTACHMENT_WRITE), 0, 0},
           {GLOBAL, OUTPUT, ACCESS(COLOR_ATTACHMENT_WRITE), BOTTOM, 0}});
    check_both_generations(
        rig.cmds[COMPUTE_FAMILY], 0,
        (struct barrier){GLOBAL, STAGE(DRAW_INDIRECT), ACCESS(INDIRECT_COMMAND_READ), 0, 0}, 0,
        (struct barrier){GLOBAL, STAGE(DRAW_INDIRECT), ACCESS(INDIRECT_COMMAND_READ), BOTTOM, 0});
}

/* The union of two barriers need not fit any one self-dependency (07889). */
TEST(merge_barriers_keeps_self_dependencies_apart)
{
    START(.merge_barriers = true);
    create_self_dependency(OUTPUT, FRAGMENT, BY_REGION);
    const struct barrier *barriers = BARRIERS({GLOBAL, RENDERED}, {GLOBAL, VERTEX, 0, VERTEX, 0, .call = 1});
    send_barriers(rig.cmd, BY_REGION, barriers);
    expect_barriers(rig.cmd, BY_REGION, barriers);
}

RUN_TESTS(CASE(barriers_with_both_sides_keep_their_stages),
          CASE(a_one_sided_barrier_without_accesses_is_left_out),
          CASE(one_with_accesses_takes_the_least_stage_of_the_self_dependency),
          CASE(that_stage_suits_every_self_dependency_that_the_barrier_may_belong_to),
          CASE(a_barrier_becomes_by_region_with_its_self_dependency), CASE(inside_dynamic_rendering),
          CASE(top_and_bottom_stand_in_where_no_render_pass_could_hold_the_barrier),
          CASE(merge_barriers_keeps_self_dependencies_apart))
