#include "unit.h"

#include <pthread.h>
#include <string.h>

#include "support/cache.h"

static struct ledger heap;
static struct allocator allocator;
static struct cache cache;

static int open_cache(void **state)
{
    (void)state;
    heap = (struct ledger){0};
    allocator = allocator_of(&heap);
    sync2_cache_init(&cache, &allocator);
    return 0;
}

static int close_cache(void **state)
{
    (void)state;
    sync2_cache_clear(&cache, NULL, NULL);
    return heap.live_blocks != 0;
}

static struct cache_entry *insert(uint64_t number)
{
    return sync2_cache_insert(&cache, &number, sizeof(number), number);
}

static uint64_t find(uint64_t number)
{
    return sync2_cache_find(&cache, &number, sizeof(number));
}

TEST(keys_differ_by_their_length_and_by_each_byte)
{
    enum {
        LONGEST = 40
    };
    for (int round = 0; round < 2; round++) {
        for (uint32_t size = 0; size <= LONGEST; size++) {
            for (uint32_t marked = 0; marked <= size; marked++) {
                unsigned char key[LONGEST + 1] = {0};
                key[marked] = 0x80;
                uint64_t value = size * 100 + marked + 1;
                assert_int_equal(sync2_cache_find(&cache, key, size), round ? value : 0);
                assert_non_null(sync2_cache_insert(&cache, key, size, value));
            }
        }
    }
}

TEST(the_first_value_of_a_key_stays)
{
    struct cache_entry *first = sync2_cache_insert(&cache, "key", 3, 1);
    assert_ptr_equal(sync2_cache_insert(&cache, "key", 3, 2), first);
    assert_int_equal(sync2_cache_value(first), 1);
}

TEST(removed_entries_are_gone_and_their_memory_is_used_again)
{
    struct cache_entry *live[100] = {0};
    size_t bytes = 0;
    for (uint64_t number = 1; number < 20000; number++) {
        if (live[number % 100]) {
            assert_int_equal(find(number - 100), number - 100);
            sync2_cache_remove(&cache, live[number % 100]);
            assert_int_equal(find(number - 100), 0);
        }
        live[number % 100] = insert(number);
        bytes = number == 100 ? heap.live_bytes : bytes;
    }
    assert_int_equal(heap.live_bytes, bytes);
}

TEST(a_failed_insertion_changes_nothing)
{
    for (uint64_t number = 1; number < 50; number++) {
        ledger_refuse(&heap, 0, SIZE_MAX);
        assert_null(insert(number));
        assert_int_equal(find(number), 0);
        ledger_refuse(&heap, 0, 0);
        assert_non_null(insert(number));
        assert_int_equal(find(1), 1);
    }
}

static void add_to(void *sum, uint64_t value)
{
    *(uint64_t *)sum += value;
}

TEST(clearing_releases_each_live_value)
{
    insert(1);
    sync2_cache_remove(&cache, insert(2));
    insert(4);
    uint64_t sum = 0;
    sync2_cache_clear(&cache, add_to, &sum);
    assert_int_equal(sum, 5);
}

enum {
    STEADY_KEYS = 64
};
static atomic_bool writer_is_done;

static void *read_steady_keys(void *mistakes)
{
    for (uint64_t i = 0; !writer_is_done; i++)
        *(size_t *)mistakes += find(i % STEADY_KEYS + 1) != i % STEADY_KEYS + 1;
    return NULL;
}

TEST(a_reader_finds_its_keys_while_others_come_and_go)
{
    for (uint64_t number = 1; number <= STEADY_KEYS; number++)
        insert(number);
    size_t mistakes = 0;
    pthread_t reader;
    assert_int_equal(pthread_create(&reader, NULL, read_steady_keys, &mistakes), 0);
    for (uint64_t number = STEADY_KEYS + 1; number < 100000; number++) {
        struct cache_entry *entry = insert(number);
        if (number % 64)
            sync2_cache_remove(&cache, entry);
    }
    writer_is_done = true;
    pthread_join(reader, NULL);
    assert_int_equal(mistakes, 0);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, open_cache, close_cache)

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(keys_differ_by_their_length_and_by_each_byte),
        CASE(the_first_value_of_a_key_stays),
        CASE(removed_entries_are_gone_and_their_memory_is_used_again),
        CASE(a_failed_insertion_changes_nothing),
        CASE(clearing_releases_each_live_value),
        CASE(a_reader_finds_its_keys_while_others_come_and_go),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
