/*
 * A hash map from Vulkan handles to non-zero values. Writers take its lock; readers take none and write
 * nothing. That is safe because entries never move, and because Vulkan forbids using an object while it is
 * being created or destroyed: the entry that a reader asks for is never the one that is changing.
 */
#ifndef SYNC2_SUPPORT_HANDLE_MAP_H
#define SYNC2_SUPPORT_HANDLE_MAP_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "support/hash.h"
#include "support/lock.h"
#include "support/memory.h"

/* Non-dispatchable handles are pointers on 64-bit targets and integers on the others. */
#define HANDLE_KEY(handle) ((uint64_t)(handle))
#if VK_USE_64_BIT_PTR_DEFINES
#define HANDLE_OF_KEY(Handle, key) ((Handle)value_to_pointer(key))
#else
#define HANDLE_OF_KEY(Handle, key) ((Handle)(key))
#endif
/* The key of what a create command wrote, or zero if it failed. */
#define CREATED_KEY(result, created) ((result) == VK_SUCCESS ? HANDLE_KEY(*(created)) : 0)

struct handle_slot {
    _Atomic uint64_t key; /* Zero: free. */
    _Atomic uint64_t value;
    /* How many keys probed past this slot. A search ends where none did, so removal leaves no tombstone. */
    _Atomic uint32_t passed;
    uint32_t insertions;
};

struct handle_table {
    /* A reader may still be in an outgrown table. Together those are smaller than the current one. */
    struct handle_table *outgrown;
    unsigned bits;
    uint32_t last_index;
    struct handle_slot slots[];
};

struct handle_map {
    _Atomic(struct handle_table *) table;
    _Atomic uint32_t count;
    uint32_t reserved;
    const struct allocator *allocator;
    struct lock lock;
};

/* `allocator` must outlive the map. */
void sync2_map_init(struct handle_map *map, const struct allocator *allocator);

/* Empties the map and frees its memory. Nobody may be reading it. */
void sync2_map_clear(struct handle_map *map);

/* The same, after giving each value to `release`, which must not add to the map. */
void sync2_map_drain(struct handle_map *map, void (*release)(uint64_t value));

/* Makes room, so that a command can fail for lack of memory before it calls the driver. */
bool sync2_map_reserve(struct handle_map *map, uint32_t count);

/* Zeroed memory for a record that is to be a value, and one reservation. With null, nothing is reserved. */
void *sync2_map_reserve_record(struct handle_map *map, const struct allocator *allocator, size_t size,
                               VkSystemAllocationScope scope);

/*
 * Uses up one reservation, and returns whether the map took the value. It ignores the key zero. A driver may
 * give equal objects the same handle, so keys are counted: inserting one again keeps its first value.
 */
bool sync2_map_insert(struct handle_map *map, uint64_t key, uint64_t value);

/* Undoes one insertion. Returns the value if that was the key's last, and otherwise zero. */
uint64_t sync2_map_remove(struct handle_map *map, uint64_t key);

/* Removes every key that has this value, however often it was inserted. */
void sync2_map_remove_value(struct handle_map *map, uint64_t value);

/* The key's value, or zero. */
uint64_t sync2_map_find(const struct handle_map *map, uint64_t key);

/* The same for a key that is not zero. Most keys lie in their first slot, and those need no call. */
static inline uint64_t map_find(const struct handle_map *map, uint64_t key)
{
    const struct handle_table *table = atomic_load_explicit(&map->table, memory_order_acquire);
    if (!table)
        return 0;
    const struct handle_slot *slot = &table->slots[hash_to_bits(key, table->bits)];
    if (atomic_load_explicit(&slot->key, memory_order_relaxed) == key)
        return atomic_load_explicit(&slot->value, memory_order_relaxed);
    return atomic_load_explicit(&slot->passed, memory_order_relaxed) ? sync2_map_find(map, key) : 0;
}

static inline bool map_is_empty(const struct handle_map *map)
{
    return atomic_load_explicit(&map->count, memory_order_relaxed) == 0;
}

static inline bool map_contains(const struct handle_map *map, uint64_t key)
{
    return !map_is_empty(map) && sync2_map_find(map, key);
}

static inline uint64_t pointer_to_value(const void *pointer)
{
    return (uintptr_t)pointer;
}

static inline void *value_to_pointer(uint64_t value)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): values hold handles and pointers alike
    return (void *)(uintptr_t)value;
}

#endif
