#include "shims/dynamic_state/variant_table.h"

#include <string.h>

#include "support/compiler.h"

struct variant *sync2_new_variant(const struct allocator *allocator, const struct variant_key *key,
                                  uint32_t stride_count)
{
    size_t stride_bytes = stride_count * sizeof(key->strides[0]);
    struct variant *variant =
        sync2_allocate(allocator, sizeof(*variant) + stride_bytes, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (variant) {
        *variant = (struct variant){.values = key->values};
        memcpy(variant->strides, key->strides, stride_bytes);
    }
    return variant;
}

struct variant *sync2_link_variant(struct variant_table *table, struct variant *variant,
                                   uint32_t stride_count)
{
    _Atomic(struct variant *) *list =
        &table->lists[list_of_key(variant->values, variant->strides, stride_count)];
    struct variant *head = atomic_load(list);
    do {
        struct variant *known = search_list(head, variant->values, variant->strides, stride_count);
        if (known)
            return known;
        variant->next = head;
    } while (!atomic_compare_exchange_weak(list, &head, variant));
    return variant;
}

struct variant *sync2_unlink_variants(struct variant_table *table)
{
    struct variant *all = NULL;
    for (size_t i = 0; i < COUNT_OF(table->lists); i++) {
        for (struct variant *variant = atomic_exchange(&table->lists[i], NULL), *next; variant;
             variant = next) {
            next = variant->next;
            variant->next = all;
            all = variant;
        }
    }
    return all;
}
