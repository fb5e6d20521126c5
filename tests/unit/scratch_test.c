#include "unit.h"

#include <string.h>

#include "support/scratch.h"

TEST(the_heap_is_used_only_when_the_stack_is_full)
{
    struct ledger heap = {0};
    struct allocator allocator = allocator_of(&heap);
    SCRATCH(scratch, 64, &allocator);
    assert_ptr_equal(scratch_take(&scratch, 1), scratch_stack);
    assert_ptr_equal(scratch_take(&scratch, 56), scratch_stack + MEMORY_ALIGNMENT);
    assert_int_equal(heap.live_blocks, 0);

    char *first = scratch_take(&scratch, 100000);
    char *second = scratch_take(&scratch, 100);
    memset(first, 1, 100000);
    memset(second, 2, 100);
    assert_int_equal(first[99999], 1);
    assert_int_equal((uintptr_t)first % MEMORY_ALIGNMENT, 0);
    assert_int_equal(heap.live_blocks, 1);
    scratch_release(&scratch);
    assert_int_equal(heap.live_blocks, 0);
}

TEST(a_failure_is_remembered)
{
    struct ledger heap = FULL_HEAP;
    struct allocator allocator = allocator_of(&heap);
    SCRATCH(scratch, 64, &allocator);
    assert_null(scratch_take(&scratch, 65));
    assert_non_null(scratch_take(&scratch, 8));
    assert_true(scratch.exhausted);
}

TEST(a_size_that_does_not_fit_a_size_t_fails)
{
    struct ledger heap = {0};
    struct allocator allocator = allocator_of(&heap);
    SCRATCH(scratch, 64, &allocator);
    assert_null(scratch_take(&scratch, (uint64_t)SIZE_MAX / 2 + 9));
    assert_int_equal(heap.live_blocks, 0);
}

TEST(without_a_heap_the_count_is_lowered)
{
    struct ledger heap = FULL_HEAP;
    struct allocator allocator = allocator_of(&heap);
    SCRATCH(scratch, 64, &allocator);
    uint32_t count = UINT32_MAX;
    assert_ptr_equal(scratch_take_at_most(&scratch, &count, 24), scratch_stack);
    assert_int_equal(count, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_heap_is_used_only_when_the_stack_is_full),
        cmocka_unit_test(a_failure_is_remembered),
        cmocka_unit_test(a_size_that_does_not_fit_a_size_t_fails),
        cmocka_unit_test(without_a_heap_the_count_is_lowered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
