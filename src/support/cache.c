#include "support/cache.h"

#include <stdbool.h>
#include <string.h>

#include "support/compiler.h"
#include "support/hash.h"

#define FIRST_TABLE_BITS 4
#define LARGEST_TABLE_BITS 26
#define WORD_BYTES 8

/* With these orders, a reader that saw any part of a change also sees the version that announced it. */
#define LOAD(field) atomic_load_explicit(&(field), memory_order_acquire)
#define STORE(field, value) atomic_store_explicit(&(field), value, memory_order_release)

typedef _Atomic(struct cache_entry *) entry_link;

struct cache_entry {
    entry_link next;
    struct cache_entry *next_spare;
    _Atomic uint32_t version; /* Odd while the entry is in the cache. */
    _Atomic uint32_t size;
    _Atomic uint64_t hash;
    _Atomic uint64_t value;
    _Atomic uint64_t words[];
};

struct cache_table {
    /* A reader may still be in an outgrown table. Together those are smaller than the current one. */
    struct cache_table *outgrown;
    unsigned bits;
    entry_link buckets[];
};

struct key {
    const unsigned char *bytes;
    uint32_t size;
    uint32_t whole_words;
    uint64_t rest; /* The bytes after the whole words. */
    uint64_t hash;
};

static inline uint64_t word_of(const struct key *key, size_t index)
{
    uint64_t word;
    memcpy(&word, key->bytes + index * WORD_BYTES, sizeof(word));
    return word;
}

static inline struct key read_key(const void *bytes, uint32_t size)
{
    struct key key = {.bytes = bytes, .size = size, .whole_words = size / WORD_BYTES};
    for (uint32_t i = key.whole_words * WORD_BYTES; i < size; i++)
        key.rest = key.rest << 8 | key.bytes[i];
    key.hash = key.rest;
    /* A product carries differences upwards only, so the halves are swapped at each step. */
    for (size_t i = 0; i < key.whole_words; i++)
        key.hash = ((key.hash << 32 | key.hash >> 32) ^ word_of(&key, i)) * UINT64_C(0xD6E8FEB86659FD93);
    return key;
}

static inline entry_link *bucket_of(struct cache_table *table, uint64_t hash)
{
    return &table->buckets[hash_to_bits(hash, table->bits)];
}

static inline bool has_key(const struct cache_entry *entry, const struct key *key)
{
    if (LOAD(entry->hash) != key->hash || LOAD(entry->size) != key->size)
        return false;
    for (size_t i = 0; i < key->whole_words; i++) {
        if (LOAD(entry->words[i]) != word_of(key, i))
            return false;
    }
    return LOAD(entry->words[key->whole_words]) == key->rest;
}

/* Without the lock it can miss, when a change leads it into another bucket. It never finds a wrong value. */
static inline struct cache_entry *search(struct cache *cache, const struct key *key, uint64_t *value)
{
    struct cache_table *table = LOAD(cache->table);
    for (struct cache_entry *entry = table ? LOAD(*bucket_of(table, key->hash)) : NULL; entry;
         entry = LOAD(entry->next)) {
        uint32_t version = LOAD(entry->version);
        if (version % 2 && has_key(entry, key)) {
            *value = LOAD(entry->value);
            return LOAD(entry->version) == version ? entry : NULL;
        }
    }
    return NULL;
}

static uint64_t find_under_lock(struct cache *cache, const void *bytes, uint32_t size)
{
    struct key key = read_key(bytes, size);
    uint64_t value = 0;
    sync2_lock(&cache->lock);
    search(cache, &key, &value);
    sync2_unlock(&cache->lock);
    return value;
}

uint64_t sync2_cache_find(struct cache *cache, const void *key, uint32_t size)
{
    struct key wanted = read_key(key, size);
    uint64_t value = 0;
    return search(cache, &wanted, &value) ? value : find_under_lock(cache, key, size);
}

static void link_entry(struct cache_table *table, struct cache_entry *entry)
{
    entry_link *bucket = bucket_of(table, LOAD(entry->hash));
    STORE(entry->next, LOAD(*bucket));
    STORE(*bucket, entry);
}

/* Keeps at least two buckets for each entry. */
static bool make_room(struct cache *cache)
{
    struct cache_table *old = LOAD(cache->table);
    if (old && (cache->count * 2 < 1U << old->bits || old->bits == LARGEST_TABLE_BITS))
        return true;
    unsigned bits = old ? old->bits + 1 : FIRST_TABLE_BITS;
    size_t size = sizeof(struct cache_table) + (sizeof(entry_link) << bits);
    struct cache_table *table =
        sync2_allocate_zeroed(cache->allocator, size, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!table)
        return false;
    table->outgrown = old;
    table->bits = bits;
    for (uint32_t i = 0; old && i < 1U << old->bits; i++) {
        for (struct cache_entry *entry = LOAD(old->buckets[i]), *next; entry; entry = next) {
            next = LOAD(entry->next);
            link_entry(table, entry);
        }
    }
    STORE(cache->table, table);
    return true;
}

/* The class has room for the whole words and one more. */
static unsigned size_class(uint32_t size)
{
    unsigned index = 0;
    while (1U << index <= size / WORD_BYTES)
        index++;
    return index;
}

static struct cache_entry *take_entry(struct cache *cache, unsigned index)
{
    struct cache_entry *entry = cache->spare[index];
    if (entry) {
        cache->spare[index] = entry->next_spare;
        return entry;
    }
    size_t size = sizeof(*entry) + ((size_t)WORD_BYTES << index);
    return sync2_allocate_zeroed(cache->allocator, size, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
}

static struct cache_entry *add_entry(struct cache *cache, const struct key *key, uint64_t value)
{
    struct cache_entry *entry = make_room(cache) ? take_entry(cache, size_class(key->size)) : NULL;
    if (!entry)
        return NULL;
    for (size_t i = 0; i < key->whole_words; i++)
        STORE(entry->words[i], word_of(key, i));
    STORE(entry->words[key->whole_words], key->rest);
    STORE(entry->size, key->size);
    STORE(entry->hash, key->hash);
    STORE(entry->value, value);
    STORE(entry->version, LOAD(entry->version) + 1);
    link_entry(LOAD(cache->table), entry);
    cache->count++;
    return entry;
}

struct cache_entry *sync2_cache_insert(struct cache *cache, const void *key, uint32_t size, uint64_t value)
{
    struct key added = read_key(key, size);
    uint64_t known;
    sync2_lock(&cache->lock);
    struct cache_entry *entry = search(cache, &added, &known);
    if (!entry)
        entry = add_entry(cache, &added, value);
    sync2_unlock(&cache->lock);
    return entry;
}

uint64_t sync2_cache_value(const struct cache_entry *entry)
{
    return LOAD(entry->value);
}

void sync2_cache_remove(struct cache *cache, struct cache_entry *entry)
{
    sync2_lock(&cache->lock);
    entry_link *link = bucket_of(LOAD(cache->table), LOAD(entry->hash));
    while (LOAD(*link) != entry)
        link = &LOAD(*link)->next;
    /* The entry keeps its `next`, for a reader that is passing through it. */
    STORE(*link, LOAD(entry->next));
    STORE(entry->version, LOAD(entry->version) + 1);
    struct cache_entry **spare = &cache->spare[size_class(LOAD(entry->size))];
    entry->next_spare = *spare;
    *spare = entry;
    cache->count--;
    sync2_unlock(&cache->lock);
}

void sync2_cache_init(struct cache *cache, const struct allocator *allocator)
{
    *cache = (struct cache){.allocator = allocator, .lock = LOCK_INITIALIZER};
}

void sync2_cache_clear(struct cache *cache, void (*release)(void *context, uint64_t value), void *context)
{
    struct cache_table *table = LOAD(cache->table);
    for (uint32_t i = 0; table && i < 1U << table->bits; i++) {
        for (struct cache_entry *entry; (entry = LOAD(table->buckets[i])) != NULL;) {
            if (release)
                release(context, LOAD(entry->value));
            sync2_cache_remove(cache, entry);
        }
    }
    for (unsigned i = 0; i < CACHE_SIZE_CLASSES; i++) {
        while (cache->spare[i])
            sync2_free(cache->allocator, take_entry(cache, i));
    }
    STORE(cache->table, NULL);
    while (table) {
        struct cache_table *outgrown = table->outgrown;
        sync2_free(cache->allocator, table);
        table = outgrown;
    }
}
