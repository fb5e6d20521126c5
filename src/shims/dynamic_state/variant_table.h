/*
 * The variants of one pipeline, by their keys. Unlike a struct cache it only grows, so an entry never changes
 * once it is linked, and a search is a walk along one list with no lock and no second look.
 */
#ifndef SYNC2_DYNAMIC_STATE_VARIANT_TABLE_H
#define SYNC2_DYNAMIC_STATE_VARIANT_TABLE_H

#include <stdatomic.h>

#include "shims/dynamic_state/variation.h"
#include "support/hash.h"
#include "support/memory.h"

/* Each variant costs a compile, so few pipelines can afford to have more than there are lists. */
#define VARIANT_LIST_BITS 6

struct variant {
    struct variant *next;
    VkPipeline handle;
    uint64_t values;
    uint32_t strides[];
};

/* It starts as zeros. Each function takes the number of strides in a key, which never changes. */
struct variant_table {
    _Atomic(struct variant *) lists[1 << VARIANT_LIST_BITS];
};

/* With no handle yet. Null for lack of memory. */
struct variant *sync2_new_variant(const struct allocator *allocator, const struct variant_key *key,
                                  uint32_t stride_count);

/* Returns the key's variant: this one, or one that another thread has linked first. */
struct variant *sync2_link_variant(struct variant_table *table, struct variant *variant,
                                   uint32_t stride_count);

/* Takes them all out, as one list. Nobody may be using the table. */
struct variant *sync2_unlink_variants(struct variant_table *table);

static inline uint32_t list_of_key(uint64_t values, const uint32_t *strides, uint32_t stride_count)
{
    for (uint32_t i = 0; i < stride_count; i++)
        values = values * 33 + strides[i];
    return hash_to_bits(values, VARIANT_LIST_BITS);
}

static inline struct variant *search_list(struct variant *variant, uint64_t values, const uint32_t *strides,
                                          uint32_t stride_count)
{
    for (; variant; variant = variant->next) {
        uint32_t equal = 0;
        while (equal < stride_count && variant->strides[equal] == strides[equal])
            equal++;
        if (equal == stride_count && variant->values == values)
            break;
    }
    return variant;
}

static inline const struct variant *find_variant(struct variant_table *table, const struct variant_key *key,
                                                 uint32_t stride_count)
{
    uint32_t list = list_of_key(key->values, key->strides, stride_count);
    return search_list(atomic_load_explicit(&table->lists[list], memory_order_acquire), key->values,
                       key->strides, stride_count);
}

#endif
