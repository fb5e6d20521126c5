#include "unit.h"

#include "support/handle_map.h"

static struct ledger heap;
static struct allocator allocator;
static struct handle_map map;

static int open_map(void **state)
{
    (void)state;
    heap = (struct ledger){0};
    allocator = allocator_of(&heap);
    sync2_map_init(&map, &allocator);
    return 0;
}

static int close_map(void **state)
{
    (void)state;
    sync2_map_clear(&map);
    return heap.live_blocks != 0;
}

static bool insert(uint64_t key, uint64_t value)
{
    assert_true(sync2_map_reserve(&map, 1));
    return sync2_map_insert(&map, key, value);
}

TEST(agrees_with_an_array_through_random_changes)
{
    enum {
        KEYS = 700
    };
    static uint64_t expected[KEYS];
    uint32_t random = 1;
    for (uint64_t step = 1; step < 50000; step++) {
        random = random * 1664525 + 1013904223;
        uint32_t index = (random >> 8) % KEYS;
        /* Handles that differ in their high word alone must stay apart on 32-bit targets. */
        uint64_t key = (uint64_t)(index / 2) << 32 | (index % 2 + 1);
        assert_int_equal(sync2_map_find(&map, key), expected[index]);
        if (expected[index])
            assert_int_equal(sync2_map_remove(&map, key), expected[index]);
        else
            assert_true(insert(key, step << 33));
        expected[index] = expected[index] ? 0 : step << 33;
    }
}

TEST(a_key_stays_until_its_last_removal)
{
    assert_true(insert(7, 1));
    assert_false(insert(7, 2));
    assert_int_equal(sync2_map_remove(&map, 7), 0);
    assert_int_equal(sync2_map_find(&map, 7), 1);
    assert_int_equal(sync2_map_remove(&map, 7), 1);
    assert_true(map_is_empty(&map));
}

TEST(the_null_handle_is_never_a_key)
{
    assert_true(insert(1, 1));
    assert_false(insert(0, 2));
    assert_int_equal(sync2_map_find(&map, 0), 0);
}

TEST(removing_a_value_removes_all_of_its_keys)
{
    for (uint64_t key = 1; key <= 100; key++)
        insert(key, key % 2 + 1);
    sync2_map_remove_value(&map, 2);
    for (uint64_t key = 1; key <= 100; key++)
        assert_int_equal(sync2_map_find(&map, key), key % 2 ? 0 : 1);
}

TEST(a_reservation_needs_no_more_memory)
{
    assert_true(sync2_map_reserve(&map, 1000));
    ledger_refuse(&heap, 0, SIZE_MAX);
    assert_false(sync2_map_reserve(&map, 1000));
    for (uint64_t key = 1; key <= 1000; key++)
        assert_true(sync2_map_insert(&map, key, key));
    assert_int_equal(sync2_map_find(&map, 1000), 1000);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, open_map, close_map)

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(agrees_with_an_array_through_random_changes),
        CASE(a_key_stays_until_its_last_removal),
        CASE(the_null_handle_is_never_a_key),
        CASE(removing_a_value_removes_all_of_its_keys),
        CASE(a_reservation_needs_no_more_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
