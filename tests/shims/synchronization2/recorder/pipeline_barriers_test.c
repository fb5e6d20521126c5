/* How the barriers of one vkCmdPipelineBarrier2 are shared among legacy calls. */
#include "barriers.h"

#define IN_RENDER_PASS (VK_DEPENDENCY_BY_REGION_BIT | VK_DEPENDENCY_VIEW_LOCAL_BIT)

TEST(barriers_share_a_call_when_their_stage_pairs_are_equal)
{
    const struct barrier_row rows[] = {
        {{{END_OF_BARRIERS}}, {{END_OF_BARRIERS}}},
        {{{GLOBAL, INDICES}}, {{GLOBAL, LEGACY_INDICES}}},
        {{{BUFFER, INDICES}}, {{BUFFER, LEGACY_INDICES}}},
        {{{GLOBAL, UPLOAD}, {BUFFER, UPLOAD}, {IMAGE, UPLOAD, TO_GENERAL}},
         {{GLOBAL, LEGACY_UPLOAD}, {BUFFER, LEGACY_UPLOAD}, {IMAGE, LEGACY_UPLOAD, TO_GENERAL}}},
        {{{BUFFER, INDICES}, {BUFFER, STAGE(CLEAR), 0, STAGE(VERTEX_ATTRIBUTE_INPUT), 0, .resource = 2}},
         {{BUFFER, LEGACY_INDICES}, {BUFFER, .resource = 2}}},
        {{{GLOBAL, RENDERED}, {GLOBAL, INDICES}}, {{GLOBAL, RENDERED}, {GLOBAL, LEGACY_INDICES, .call = 1}}},
        {{{BUFFER, UPLOAD, .resource = 1}, {BUFFER, INDICES, .resource = 2}, {BUFFER, UPLOAD, .resource = 3}},
         {{BUFFER, LEGACY_UPLOAD, .resource = 1},
          {BUFFER, LEGACY_UPLOAD, .resource = 3},
          {BUFFER, LEGACY_INDICES, .resource = 2, .call = 1}}},
        {{{GLOBAL, RENDERED}, {BUFFER, INDICES}, {IMAGE, UPLOAD, TO_GENERAL}},
         {{GLOBAL, RENDERED},
          {BUFFER, LEGACY_INDICES, .call = 1},
          {IMAGE, LEGACY_UPLOAD, TO_GENERAL, .call = 2}}},
        /* Stages without accesses are an execution dependency. */
        {{{GLOBAL, FRAGMENT, 0, STAGE(COPY), 0}}, {{GLOBAL, FRAGMENT, 0, STAGE(TRANSFER), 0}}},
        {{{IMAGE, 0, 0, FRAGMENT, 0, TO_GENERAL}, {IMAGE, STAGE(BLIT), 0, 0, 0, TO_GENERAL, .resource = 2}},
         {{IMAGE, TOP, 0, FRAGMENT, 0, TO_GENERAL},
          {IMAGE, STAGE(TRANSFER), 0, BOTTOM, 0, TO_GENERAL, .resource = 2, .call = 1}}},
    };
    START(0);
    CHECK_ROWS(send_barriers, rows);
}

TEST(a_transition_never_overtakes_the_one_it_continues)
{
#define FIRST_STEP RENDERED, VK_IMAGE_LAYOUT_UNDEFINED, LAYOUT(TRANSFER_DST)
    const struct barrier_row rows[] = {
        {{{BUFFER, UPLOAD}, {IMAGE, FIRST_STEP}, {IMAGE, UPLOAD, TO_READ_ONLY}},
         {{BUFFER, LEGACY_UPLOAD},
          {IMAGE, FIRST_STEP, .call = 1},
          {IMAGE, LEGACY_UPLOAD, TO_SHADER_READ, .call = 2}}},
        {{{BUFFER, UPLOAD}, {IMAGE, FIRST_STEP, .resource = 2}, {IMAGE, UPLOAD, TO_READ_ONLY}},
         {{BUFFER, LEGACY_UPLOAD},
          {IMAGE, LEGACY_UPLOAD, TO_SHADER_READ},
          {IMAGE, FIRST_STEP, .resource = 2, .call = 1}}},
    };
    START(0);
    CHECK_ROWS(send_barriers, rows);
}

TEST(legacy_barriers_may_have_empty_masks)
{
    const struct barrier_row rows[] = {
        {{{GLOBAL, 0, 0, 0, 0}}, {{GLOBAL, TOP, 0, BOTTOM, 0}}},
        {{{BUFFER, 0, 0, STAGE(TRANSFER), 0}}, {{BUFFER, TOP, 0, STAGE(TRANSFER), 0}}},
        {{{IMAGE, FRAGMENT, 0, 0, 0, TO_GENERAL}}, {{IMAGE, FRAGMENT, 0, BOTTOM, 0, TO_GENERAL}}},
        {{{GLOBAL, STAGE(ALL_COMMANDS), ANY_ACCESS, FRAGMENT, ANY_ACCESS}},
         {{GLOBAL, STAGE(ALL_COMMANDS), ANY_ACCESS, FRAGMENT, ANY_ACCESS}}},
    };
    START(0);
    CHECK_ROWS(send_legacy_barriers, rows);
}

TEST(merge_barriers_makes_one_call)
{
    const struct barrier_row rows[] = {
        {{{END_OF_BARRIERS}}, {{END_OF_BARRIERS}}},
        {{{BUFFER, INDICES}, {IMAGE, RENDERED, TO_GENERAL}},
         {{BUFFER, STAGE(TRANSFER) | STAGE(COLOR_ATTACHMENT_OUTPUT), ACCESS(TRANSFER_WRITE),
           STAGE(VERTEX_INPUT) | FRAGMENT, ACCESS(INDEX_READ)},
          {IMAGE, RENDERED, TO_GENERAL}}},
        /* TOP_OF_PIPE and BOTTOM_OF_PIPE stand in only for a union that is empty. */
        {{{IMAGE, 0, 0, FRAGMENT, 0, TO_GENERAL}, {IMAGE, STAGE(BLIT), 0, 0, 0, TO_GENERAL, .resource = 2}},
         {{IMAGE, STAGE(TRANSFER), 0, FRAGMENT, 0, TO_GENERAL},
          {IMAGE, 0, 0, 0, 0, TO_GENERAL, .resource = 2}}},
        {{{IMAGE, 0, 0, 0, 0, TO_GENERAL}}, {{IMAGE, TOP, 0, BOTTOM, 0, TO_GENERAL}}},
    };
    START(.merge_barriers = true);
    CHECK_ROWS(send_barriers, rows);
}

TEST(every_call_carries_the_dependency_flags)
{
    const VkDependencyFlags rows[] = {VK_DEPENDENCY_BY_REGION_BIT, IN_RENDER_PASS,
                                      VK_DEPENDENCY_DEVICE_GROUP_BIT, VK_DEPENDENCY_FEEDBACK_LOOP_BIT_EXT};
    START(.gpu = {VULKAN(1), "VK_EXT_attachment_feedback_loop_layout"});
    FOR_EACH(flags, rows) {
        send_barriers(rig.cmd, *flags, BARRIERS({GLOBAL, RENDERED}, {BUFFER, INDICES}));
        expect_barriers(rig.cmd, *flags, BARRIERS({GLOBAL, RENDERED}, {BUFFER, LEGACY_INDICES, .call = 1}));
    }
}

TEST(chains_are_kept)
{
    const void *future = future_struct(NULL), *both = sample_locations(future);
    START(.gpu.extensions = "VK_EXT_sample_locations");
    send_barriers(rig.cmd, 0,
                  BARRIERS({BUFFER, UPLOAD, .next = future}, {IMAGE, UPLOAD, TO_GENERAL, .next = both}));
    expect_barriers(
        rig.cmd, 0,
        BARRIERS({BUFFER, LEGACY_UPLOAD, .next = future}, {IMAGE, LEGACY_UPLOAD, TO_GENERAL, .next = both}));
    expect_future_struct(last_call("vkCmdPipelineBarrier")->images);

    /* Sample locations do not extend VkMemoryBarrier. */
    send_barriers(rig.cmd, 0, BARRIERS({IMAGE, UPLOAD, .next = sample_locations(NULL)}));
    expect_barriers(rig.cmd, 0, BARRIERS({GLOBAL, LEGACY_UPLOAD}));
}

RUN_TESTS(CASE(barriers_share_a_call_when_their_stage_pairs_are_equal), CASE(merge_barriers_makes_one_call),
          CASE(every_call_carries_the_dependency_flags), CASE(chains_are_kept),
          CASE(a_transition_never_overtakes_the_one_it_continues), CASE(legacy_barriers_may_have_empty_masks))
