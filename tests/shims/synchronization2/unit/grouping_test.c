#include "unit.h"

#include <string.h>

#include "shims/synchronization2/barriers/grouping.h"

#define MOST_BARRIERS 16

static const struct stage_pair uploaded = {VK_PIPELINE_STAGE_TRANSFER_BIT,
                                           VK_PIPELINE_STAGE_VERTEX_INPUT_BIT};
static const struct stage_pair drawn = {VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                                        VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT};

static VkImageMemoryBarrier structs[MOST_BARRIERS];
static struct run runs[MOST_BARRIERS];
static struct plan plan;

static void begin(void)
{
    plan = (struct plan){.runs = runs, .end = runs, .next_struct = structs};
}

static void add(struct stage_pair stages, uint64_t image, VkImageLayout from, VkImageLayout to)
{
    VkImageMemoryBarrier *barrier = plan.next_struct;
    *barrier = (VkImageMemoryBarrier){.oldLayout = from, .newLayout = to};
    memcpy(&barrier->image, &image, sizeof(image));
    add_to_plan(&plan, FORM_IMAGE, 1, stages, false);
}

static void add_upload(struct stage_pair stages, uint64_t image)
{
    add(stages, image, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
}

/* The barriers' indices in the order of their calls, with a dot after each call. */
static const char *calls(void)
{
    static uint32_t memory[MOST_BARRIERS * GROUPING_BYTES_PER_BARRIER / sizeof(uint32_t)];
    static char text[2 * MOST_BARRIERS + 1];
    sync2_group_runs(&plan, memory);
    char *end = text;
    for (const struct run *first = plan.runs; first < plan.end; first++) {
        if (first->first_in_call != first)
            continue;
        for (const struct run *run = first; run; run = run->next_in_call) {
            for (uint32_t i = 0; i < run->count; i++)
                *end++ = (char)('0' + ((VkImageMemoryBarrier *)run->structs - structs) + i);
        }
        *end++ = '.';
    }
    *end = '\0';
    return text;
}

TEST(each_stage_pair_has_one_call)
{
    begin();
    add_upload(uploaded, 1);
    add_upload(uploaded, 2);
    add_upload(drawn, 3);
    add_upload(uploaded, 4);
    add_upload(drawn, 5);
    assert_int_equal(plan.end - plan.runs, 4);
    assert_string_equal(calls(), "013.24.");
}

TEST(none_shares_a_call_with_what_stands_in_for_it)
{
    begin();
    add_upload((struct stage_pair){0, 0}, 1);
    add_upload(drawn, 2);
    add_upload((struct stage_pair){VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT},
               3);
    assert_string_equal(calls(), "02.1.");
}

TEST(a_transition_does_not_overtake_the_one_that_it_continues)
{
    for (uint64_t image = 2; image <= 3; image++) {
        begin();
        add_upload(uploaded, 1);
        add_upload(drawn, 2);
        add_upload(uploaded, 4);
        add(uploaded, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_IMAGE_LAYOUT_GENERAL);
        assert_string_equal(calls(), image == 2 ? "0.1.23." : "023.1.");
    }
}

TEST(merging_keeps_the_host_from_an_ownership_transfer)
{
    for (int transfers = 0; transfers <= 1; transfers++) {
        begin();
        add_upload(uploaded, 1);
        add_upload((struct stage_pair){VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT}, 2);
        add_upload(drawn, 3);
        runs[2].transfers_ownership = transfers;
        sync2_merge_barriers(&plan);
        assert_string_equal(calls(), transfers ? "02.1." : "012.");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_stage_pair_has_one_call),
        cmocka_unit_test(none_shares_a_call_with_what_stands_in_for_it),
        cmocka_unit_test(a_transition_does_not_overtake_the_one_that_it_continues),
        cmocka_unit_test(merging_keeps_the_host_from_an_ownership_transfer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
