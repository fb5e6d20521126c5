/*
 * A hash map from strings of bytes to non-zero values. Finding a key that is there takes no lock and writes
 * nothing, while other threads insert and remove other keys.
 *
 * A reader may be looking at an entry as it is removed. So the memory of an entry is kept for the next one of
 * its size, and a version number tells the reader that it changed. A cache therefore holds as much memory as
 * it did when it had the most entries.
 */
#ifndef SYNC2_SUPPORT_CACHE_H
#define SYNC2_SUPPORT_CACHE_H

#include <stdatomic.h>
#include <stdint.h>

#include "support/lock.h"
#include "support/memory.h"

#define CACHE_SIZE_CLASSES 30

struct cache_entry;

struct cache {
    _Atomic(struct cache_table *) table;
    uint32_t count;
    const struct allocator *allocator;
    struct lock lock;
    /* Removed entries, whose room for a key is 8 << index bytes. */
    struct cache_entry *spare[CACHE_SIZE_CLASSES];
};

/* `allocator` must outlive the cache. */
void sync2_cache_init(struct cache *cache, const struct allocator *allocator);

/* Frees all memory, and gives each value to `release` unless that is null. Nobody may be using the cache. */
void sync2_cache_clear(struct cache *cache, void (*release)(void *context, uint64_t value), void *context);

/* The key's value, or zero. Padding is compared like any other byte. Only a miss takes the lock. */
uint64_t sync2_cache_find(struct cache *cache, const void *key, uint32_t size);

/*
 * Returns the key's entry, or null for lack of memory. If another thread inserted the key first, the entry is
 * that thread's, and has its value.
 */
struct cache_entry *sync2_cache_insert(struct cache *cache, const void *key, uint32_t size, uint64_t value);

uint64_t sync2_cache_value(const struct cache_entry *entry);

void sync2_cache_remove(struct cache *cache, struct cache_entry *entry);

#endif
