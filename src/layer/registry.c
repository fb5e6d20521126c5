#include "layer/registry.h"

#include "support/handle_map.h"

/* What a driver leaves in the first word for a loader to replace. */
#define DRIVER_MAGIC 0x01CDC0DE

struct direct_slot sync2_direct_slots[DIRECT_SLOT_COUNT];

/* The map outlives any one instance, so it cannot use an instance's callbacks. */
static const struct allocator system_allocator;
static struct handle_map other_keys = {.allocator = &system_allocator, .lock = LOCK_INITIALIZER};
static struct lock writer_lock = LOCK_INITIALIZER;

bool sync2_lacks_loader(const void *handle)
{
    return (uint32_t)first_word(handle) == DRIVER_MAGIC;
}

static uint64_t key_of(const void *handle)
{
    return sync2_lacks_loader(handle) ? pointer_to_value(handle) : first_word(handle);
}

static void set_slot(struct direct_slot *slot, uintptr_t key, void *owner)
{
    slot->owner = owner;
    atomic_store_explicit(&slot->key, key, memory_order_relaxed);
}

bool sync2_register(const void *handle, void *owner)
{
    bool registered = true;
    struct direct_slot *slot = direct_slot_of(first_word(handle));
    sync2_lock(&writer_lock);
    if (!sync2_lacks_loader(handle) && !atomic_load_explicit(&slot->key, memory_order_relaxed))
        set_slot(slot, first_word(handle), owner);
    else if (sync2_map_reserve(&other_keys, 1))
        sync2_map_insert(&other_keys, key_of(handle), pointer_to_value(owner));
    else
        registered = false;
    sync2_unlock(&writer_lock);
    return registered;
}

void sync2_unregister(const void *handle)
{
    sync2_map_remove(&other_keys, pointer_to_value(handle));
}

void sync2_unregister_owner(const void *owner)
{
    bool any_left = false;
    sync2_lock(&writer_lock);
    for (struct direct_slot *slot = sync2_direct_slots; slot < sync2_direct_slots + DIRECT_SLOT_COUNT;
         slot++) {
        if (slot->owner == owner)
            set_slot(slot, 0, NULL);
        any_left |= slot->owner != NULL;
    }
    sync2_map_remove_value(&other_keys, pointer_to_value(owner));
    /* The loader may unload the library next, and with no owner left nobody is reading. */
    if (!any_left && map_is_empty(&other_keys))
        sync2_map_clear(&other_keys);
    sync2_unlock(&writer_lock);
}

void *sync2_find_owner(const void *handle)
{
    if (is_in_direct_slot(first_word(handle)))
        return direct_owner(first_word(handle));
    return value_to_pointer(sync2_map_find(&other_keys, key_of(handle)));
}
