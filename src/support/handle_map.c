#include "support/handle_map.h"

#define FIRST_TABLE_BITS 4
#define LARGEST_TABLE_BITS 26

#define LOAD(field) atomic_load_explicit(&(field), memory_order_relaxed)
#define STORE(field, value) atomic_store_explicit(&(field), value, memory_order_relaxed)

static struct handle_slot *find_slot(struct handle_table *table, uint64_t key)
{
    if (!table || !key)
        return NULL;
    uint32_t index = hash_to_bits(key, table->bits);
    for (uint32_t probes = 0; probes <= table->last_index; probes++) {
        struct handle_slot *slot = &table->slots[(index + probes) & table->last_index];
        if (LOAD(slot->key) == key)
            return slot;
        if (!LOAD(slot->passed))
            break;
    }
    return NULL;
}

static void fill_slot(struct handle_table *table, uint64_t key, uint64_t value, uint32_t insertions)
{
    for (uint32_t index = hash_to_bits(key, table->bits);; index++) {
        struct handle_slot *slot = &table->slots[index & table->last_index];
        if (!LOAD(slot->key)) {
            slot->insertions = insertions;
            STORE(slot->value, value);
            STORE(slot->key, key);
            return;
        }
        STORE(slot->passed, LOAD(slot->passed) + 1);
    }
}

static void free_slot(struct handle_map *map, struct handle_slot *slot)
{
    struct handle_table *table = LOAD(map->table);
    for (uint32_t index = hash_to_bits(LOAD(slot->key), table->bits);; index++) {
        struct handle_slot *passed = &table->slots[index & table->last_index];
        if (passed == slot)
            break;
        STORE(passed->passed, LOAD(passed->passed) - 1);
    }
    STORE(slot->key, 0);
    STORE(map->count, LOAD(map->count) - 1);
}

/* Keeps the table at most three quarters full. */
static bool make_room(struct handle_map *map, uint64_t entries)
{
    struct handle_table *old = LOAD(map->table);
    unsigned bits = old ? old->bits : FIRST_TABLE_BITS;
    while (entries * 4 > (uint64_t)3 << bits)
        bits++;
    if (old && bits == old->bits)
        return true;
    if (bits > LARGEST_TABLE_BITS)
        return false;

    size_t size = sizeof(struct handle_table) + (sizeof(struct handle_slot) << bits);
    struct handle_table *table =
        sync2_allocate_zeroed(map->allocator, size, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!table)
        return false;
    table->outgrown = old;
    table->bits = bits;
    table->last_index = (1U << bits) - 1;
    for (uint32_t index = 0; old && index <= old->last_index; index++) {
        struct handle_slot *slot = &old->slots[index];
        if (LOAD(slot->key))
            fill_slot(table, LOAD(slot->key), LOAD(slot->value), slot->insertions);
    }
    atomic_store_explicit(&map->table, table, memory_order_release);
    return true;
}

void sync2_map_init(struct handle_map *map, const struct allocator *allocator)
{
    *map = (struct handle_map){.allocator = allocator, .lock = LOCK_INITIALIZER};
}

void sync2_map_clear(struct handle_map *map)
{
    struct handle_table *table = LOAD(map->table);
    STORE(map->table, NULL);
    STORE(map->count, 0);
    while (table) {
        struct handle_table *outgrown = table->outgrown;
        sync2_free(map->allocator, table);
        table = outgrown;
    }
}

void sync2_map_drain(struct handle_map *map, void (*release)(uint64_t value))
{
    struct handle_table *table = LOAD(map->table);
    for (uint32_t index = 0; table && index <= table->last_index; index++) {
        if (LOAD(table->slots[index].key))
            release(LOAD(table->slots[index].value));
    }
    sync2_map_clear(map);
}

bool sync2_map_reserve(struct handle_map *map, uint32_t count)
{
    sync2_lock(&map->lock);
    bool has_room = make_room(map, (uint64_t)LOAD(map->count) + map->reserved + count);
    if (has_room)
        map->reserved += count;
    sync2_unlock(&map->lock);
    return has_room;
}

void *sync2_map_reserve_record(struct handle_map *map, const struct allocator *allocator, size_t size,
                               VkSystemAllocationScope scope)
{
    void *record = sync2_allocate_zeroed(allocator, size, scope);
    if (record && sync2_map_reserve(map, 1))
        return record;
    sync2_free(allocator, record);
    return NULL;
}

bool sync2_map_insert(struct handle_map *map, uint64_t key, uint64_t value)
{
    sync2_lock(&map->lock);
    map->reserved--;
    struct handle_slot *known = find_slot(LOAD(map->table), key);
    bool is_new = key && !known;
    if (known)
        known->insertions++;
    if (is_new) {
        fill_slot(LOAD(map->table), key, value, 1);
        STORE(map->count, LOAD(map->count) + 1);
    }
    sync2_unlock(&map->lock);
    return is_new;
}

uint64_t sync2_map_remove(struct handle_map *map, uint64_t key)
{
    /* Most objects are not tracked, and destroying those should take no lock. */
    if (!map_contains(map, key))
        return 0;
    uint64_t value = 0;
    sync2_lock(&map->lock);
    struct handle_slot *slot = find_slot(LOAD(map->table), key);
    if (slot && --slot->insertions == 0) {
        value = LOAD(slot->value);
        free_slot(map, slot);
    }
    sync2_unlock(&map->lock);
    return value;
}

void sync2_map_remove_value(struct handle_map *map, uint64_t value)
{
    sync2_lock(&map->lock);
    struct handle_table *table = LOAD(map->table);
    for (uint32_t index = 0; table && index <= table->last_index; index++) {
        struct handle_slot *slot = &table->slots[index];
        if (LOAD(slot->key) && LOAD(slot->value) == value)
            free_slot(map, slot);
    }
    sync2_unlock(&map->lock);
}

uint64_t sync2_map_find(const struct handle_map *map, uint64_t key)
{
    struct handle_slot *slot = find_slot(atomic_load_explicit(&map->table, memory_order_acquire), key);
    return slot ? LOAD(slot->value) : 0;
}
