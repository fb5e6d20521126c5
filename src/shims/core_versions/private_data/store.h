/*
 * The values of VK_EXT_private_data. A driver reuses handles, and a new object's values are zero, so values
 * are forgotten with their object. An object that dies with its pool or swapchain is known as its child.
 */
#ifndef SYNC2_CORE_VERSIONS_PRIVATE_DATA_STORE_H
#define SYNC2_CORE_VERSIONS_PRIVATE_DATA_STORE_H

#include "shims/core_versions/private_data/kinds.h"
#include "support/handle_map.h"

struct private_store {
    struct lock lock;
    const struct allocator *allocator;
    /* Slots are numbered from one, and no number comes twice. */
    uint64_t last_slot;
    /* Every object that is not a child of another. */
    struct private_object *roots;
    struct handle_map live_slots;
    struct handle_map objects[KIND_COUNT]; /* To a struct private_object. */
};

void sync2_init_private_store(struct private_store *store, const struct allocator *allocator);
void sync2_clear_private_store(struct private_store *store);

/* Zero for lack of memory. */
uint64_t sync2_add_slot(struct private_store *store);
void sync2_remove_slot(struct private_store *store, uint64_t slot);

/* Setting fails for lack of memory. */
bool sync2_set_private_value(struct private_store *store, enum object_kind kind, uint64_t handle,
                             uint64_t slot, uint64_t data);
uint64_t sync2_get_private_value(struct private_store *store, enum object_kind kind, uint64_t handle,
                                 uint64_t slot);

/* Forgetting an object forgets its children too. Neither takes a lock for an object that is not known. */
void sync2_forget_object(struct private_store *store, enum object_kind kind, uint64_t handle);
void sync2_forget_children(struct private_store *store, enum object_kind kind, uint64_t handle);

/* Records for children that a command is about to make. Only `kind` is the caller's to set. */
struct newborns {
    enum object_kind kind;
    struct private_object *parent;
    struct private_object *spare;
};

/* Fails for lack of memory. In either case, adopt `count` children next. */
bool sync2_expect_children(struct private_store *store, struct newborns *newborns,
                           enum object_kind parent_kind, uint64_t parent, uint32_t count);

/* `handle` is zero for a child that was not made. */
void sync2_adopt_child(struct private_store *store, struct newborns *newborns, uint64_t handle);

#endif
