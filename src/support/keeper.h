/*
 * A keeper lets Vulkan objects of one type outlive the application's call to destroy them. Whatever still
 * needs such an object holds it, and the last to let go passes that call on to the driver.
 *
 * The application may end an allocator's life with that of the object. So the driver is given no callbacks
 * for these objects, and falls back on those of the device, as the keeper does.
 */
#ifndef SYNC2_SUPPORT_KEEPER_H
#define SYNC2_SUPPORT_KEEPER_H

#include "support/handle_map.h"

struct keeper {
    struct lock lock;          /* Never held across `destroy`. */
    struct handle_map objects; /* To a struct kept_object. */
    void (*destroy)(void *owner, uint64_t handle);
    void *owner;
};

struct kept_object {
    struct keeper *keeper;
    uint64_t handle;
    uint32_t holds;
    bool is_doomed; /* The application's call is waiting. */
    /* For the owner to fill: the sets of a pipeline layout, say. */
    uint32_t part_count;
    struct kept_part {
        struct kept_object *held; /* Is let go of with this object. */
        uint32_t flags;
    } parts[];
};

/*
 * `allocator` must outlive the keeper. `destroy` gets the key zero where the application gave a null handle.
 */
void sync2_keeper_init(struct keeper *keeper, const struct allocator *allocator,
                       void (*destroy)(void *owner, uint64_t handle), void *owner);

/* Forgets the objects that the application has left, without destroying them. */
void sync2_keeper_clear(struct keeper *keeper);

/* Before the driver creates the object. The parts start as zeros. Null for lack of memory. */
struct kept_object *sync2_prepare_kept_object(struct keeper *keeper, uint32_t part_count);

/* Afterwards, with the handle's key, or with zero if the driver failed. */
void sync2_add_kept_object(struct kept_object *object, uint64_t handle);

/* The application's call. Returns whether it has to wait. */
bool sync2_destroy_kept_object(struct keeper *keeper, uint64_t handle);

/* A null or unknown handle gives null, which may be let go of too. */
struct kept_object *sync2_hold_object(struct keeper *keeper, uint64_t handle);
void sync2_let_go_of_object(struct kept_object *object);

#endif
