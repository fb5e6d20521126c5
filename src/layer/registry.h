/*
 * From a dispatchable handle to the instance or device that owns it, without a lock.
 *
 * The key is the handle's first word: a loader's dispatch table, which an owner shares with its children.
 * Without a loader that word is one constant for all, so each handle is its own key and is registered itself.
 */
#ifndef SYNC2_LAYER_REGISTRY_H
#define SYNC2_LAYER_REGISTRY_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "support/compiler.h"

#define DIRECT_SLOT_COUNT 256

/* A key has one such slot. If that is taken, the key goes to a hash map. */
struct direct_slot {
    _Atomic uintptr_t key;
    void *owner; /* Read only for the key in the slot, whose owner is alive and so not changing. */
};

INTERNAL extern struct direct_slot sync2_direct_slots[DIRECT_SLOT_COUNT];

bool sync2_lacks_loader(const void *handle);

/* Fails for lack of memory. */
bool sync2_register(const void *handle, void *owner);
/* For a child that is its own key. */
void sync2_unregister(const void *handle);
/* Removes the owner and whichever of its children are still registered. */
void sync2_unregister_owner(const void *owner);

/* Null for a handle that is not registered. */
void *sync2_find_owner(const void *handle);

static inline uintptr_t first_word(const void *handle)
{
    uintptr_t word;
    memcpy(&word, handle, sizeof(word));
    return word;
}

static inline struct direct_slot *direct_slot_of(uintptr_t key)
{
    /* Heap addresses end in four zero bits. */
    return &sync2_direct_slots[(key >> 4) % DIRECT_SLOT_COUNT];
}

static inline bool is_in_direct_slot(uintptr_t key)
{
    return atomic_load_explicit(&direct_slot_of(key)->key, memory_order_relaxed) == key;
}

static inline void *direct_owner(uintptr_t key)
{
    return direct_slot_of(key)->owner;
}

static inline void *find_owner(const void *handle)
{
    uintptr_t key = first_word(handle);
    return LIKELY(is_in_direct_slot(key)) ? direct_owner(key) : sync2_find_owner(handle);
}

#endif
