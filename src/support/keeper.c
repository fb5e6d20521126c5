#include "support/keeper.h"

void sync2_keeper_init(struct keeper *keeper, const struct allocator *allocator,
                       void (*destroy)(void *owner, uint64_t handle), void *owner)
{
    keeper->lock = (struct lock)LOCK_INITIALIZER;
    sync2_map_init(&keeper->objects, allocator);
    keeper->destroy = destroy;
    keeper->owner = owner;
}

static void forget_object(uint64_t value)
{
    struct kept_object *object = value_to_pointer(value);
    sync2_free(object->keeper->objects.allocator, object);
}

void sync2_keeper_clear(struct keeper *keeper)
{
    sync2_map_drain(&keeper->objects, forget_object);
}

static struct kept_object *find_object(const struct keeper *keeper, uint64_t handle)
{
    return value_to_pointer(sync2_map_find(&keeper->objects, handle));
}

struct kept_object *sync2_prepare_kept_object(struct keeper *keeper, uint32_t part_count)
{
    size_t size = sizeof(struct kept_object) + part_count * sizeof(struct kept_part);
    struct kept_object *object = sync2_map_reserve_record(&keeper->objects, keeper->objects.allocator, size,
                                                          VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!object)
        return NULL;
    object->keeper = keeper;
    object->part_count = part_count;
    return object;
}

struct kept_object *sync2_hold_object(struct keeper *keeper, uint64_t handle)
{
    sync2_lock(&keeper->lock);
    struct kept_object *object = find_object(keeper, handle);
    if (object)
        object->holds++;
    sync2_unlock(&keeper->lock);
    return object;
}

/* NOLINTBEGIN(misc-no-recursion): as deep as objects hold each other */
static void free_object(struct kept_object *object)
{
    for (uint32_t i = 0; i < object->part_count; i++)
        sync2_let_go_of_object(object->parts[i].held);
    sync2_free(object->keeper->objects.allocator, object);
}

static void unlock_and_destroy(struct keeper *keeper, uint64_t handle)
{
    struct kept_object *last = value_to_pointer(sync2_map_remove(&keeper->objects, handle));
    sync2_unlock(&keeper->lock);
    keeper->destroy(keeper->owner, handle);
    if (last)
        free_object(last);
}

void sync2_let_go_of_object(struct kept_object *object)
{
    if (!object)
        return;
    struct keeper *keeper = object->keeper;
    sync2_lock(&keeper->lock);
    if (--object->holds || !object->is_doomed) {
        sync2_unlock(&keeper->lock);
        return;
    }
    object->is_doomed = false;
    unlock_and_destroy(keeper, object->handle);
}
/* NOLINTEND(misc-no-recursion) */

void sync2_add_kept_object(struct kept_object *object, uint64_t handle)
{
    struct keeper *keeper = object->keeper;
    object->handle = handle;
    sync2_lock(&keeper->lock);
    bool is_new = sync2_map_insert(&keeper->objects, handle, pointer_to_value(object));
    sync2_unlock(&keeper->lock);
    if (!is_new)
        free_object(object);
}

bool sync2_destroy_kept_object(struct keeper *keeper, uint64_t handle)
{
    sync2_lock(&keeper->lock);
    struct kept_object *object = find_object(keeper, handle);
    /* A handle that the driver gave out several times lives on as long as one of the calls waits. */
    if (!object || !object->holds || object->is_doomed) {
        unlock_and_destroy(keeper, handle);
        return false;
    }
    object->is_doomed = true;
    sync2_unlock(&keeper->lock);
    return true;
}
