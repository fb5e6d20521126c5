/* Calls that outgrow the stack, with a heap that works and with one that fails. */
#include "ledger.h"
#include "workloads/workloads.h"

/* Past the size at which any command's stack is full. */
#define STACK_FILLING_SIZE 300

static void check_at_size(const struct workload *workload, uint32_t size)
{
    prepare_workload(workload, size);
    EXPECT_SUCCESS(send_workload(workload));
    workload->check(size);
    release_workload(workload);
}

/* From 128 on, every third size is enough: it still meets each count of barriers of a type. */
TEST(no_size_falls_between_stack_and_heap)
{
    start_for_workloads(NULL);
    FOR_EACH(workload, workloads) {
        for (uint32_t size = 2; size <= STACK_FILLING_SIZE; size += size < 128 ? 1 : 3)
            check_at_size(*workload, size);
    }
}

TEST(two_hundred_thousand_barriers_with_thousands_of_stage_pairs)
{
    start_for_workloads(NULL);
    check_at_size(&sync2_barriers, 200000);
    EXPECT(recorder_call_count(), 4096);
    const struct workload *rows[] = {&sync2_wait, &legacy_barriers, &legacy_wait};
    FOR_EACH(workload, rows) {
        check_at_size(*workload, 200000);
        EXPECT(recorder_call_count(), 1);
    }
}

TEST(a_hundred_thousand_batches)
{
    start_for_workloads(NULL);
    check_at_size(&sync2_submit, 100000);
    check_at_size(&legacy_submit, 100000);
}

static struct ledger ledger;

/* Returns whether an allocation was refused. */
static bool check_with_refusals(const struct workload *workload, uint32_t size, size_t granted,
                                size_t refused)
{
    size_t live = ledger.live_blocks;
    recorder_clear();
    ledger_refuse(&ledger, granted, refused);
    VkResult result = send_workload(workload);
    bool starved = ledger.refusals;
    ledger_refuse(&ledger, 0, 0);

    EXPECT(ledger.live_blocks, live);
    EXPECT(result,
           starved && workload->without_heap == RETURNS_AN_ERROR ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS);
    if (!starved || workload->without_heap == DELIVERS_ALL)
        workload->check(size);
    else
        EXPECT(recorder_call_count(), workload->without_heap == ARRIVES_UNTRANSLATED);
    return starved;
}

TEST(each_allocation_of_a_command_fails_in_turn)
{
    const uint32_t size = 1000;
    static VkAllocationCallbacks callbacks;
    callbacks = ledger_callbacks(&ledger);
    start_for_workloads(&callbacks);
    FOR_EACH(workload, workloads) {
        prepare_workload(*workload, size);
        size_t granted = 0;
        for (; check_with_refusals(*workload, size, granted, 1); granted++)
            check_with_refusals(*workload, size, granted, SIZE_MAX);
        assert_int_not_equal(granted, 0);
        release_workload(*workload);
    }
    rig_close(&rig);
    EXPECT(ledger.live_blocks, 0);
}

RUN_TESTS(CASE(no_size_falls_between_stack_and_heap),
          CASE(two_hundred_thousand_barriers_with_thousands_of_stage_pairs), CASE(a_hundred_thousand_batches),
          CASE(each_allocation_of_a_command_fails_in_turn))
