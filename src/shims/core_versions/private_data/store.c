#include "shims/core_versions/private_data/store.h"

#include "support/compiler.h"

struct private_value {
    struct private_value *next;
    uint64_t slot;
    uint64_t data;
};

struct private_object {
    uint64_t handle;
    enum object_kind kind;
    struct private_value *values;
    struct private_object *children;
    struct private_object *sibling;
    struct private_object **link_here;
};

void sync2_init_private_store(struct private_store *store, const struct allocator *allocator)
{
    store->lock = (struct lock)LOCK_INITIALIZER;
    store->allocator = allocator;
    sync2_map_init(&store->live_slots, allocator);
    for (unsigned kind = 0; kind < KIND_COUNT; kind++)
        sync2_map_init(&store->objects[kind], allocator);
}

static struct private_object *find_object(const struct private_store *store, enum object_kind kind,
                                          uint64_t handle)
{
    return value_to_pointer(sync2_map_find(&store->objects[kind], handle));
}

/* It comes with room in its map. */
static struct private_object *new_object(struct private_store *store, enum object_kind kind)
{
    struct private_object *object = sync2_map_reserve_record(
        &store->objects[kind], store->allocator, sizeof(*object), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (object)
        object->kind = kind;
    return object;
}

static void insert_object(struct private_store *store, struct private_object *object, uint64_t handle,
                          struct private_object **list)
{
    object->handle = handle;
    object->sibling = *list;
    object->link_here = list;
    if (*list)
        (*list)->link_here = &object->sibling;
    *list = object;
    sync2_map_insert(&store->objects[object->kind], handle, pointer_to_value(object));
}

static struct private_object *find_or_add_object(struct private_store *store, enum object_kind kind,
                                                 uint64_t handle)
{
    struct private_object *object = find_object(store, kind, handle);
    if (!object && (object = new_object(store, kind)))
        insert_object(store, object, handle, &store->roots);
    return object;
}

static void free_childless(struct private_store *store, struct private_object *object)
{
    sync2_map_remove(&store->objects[object->kind], object->handle);
    while (object->values) {
        struct private_value *value = object->values;
        object->values = value->next;
        sync2_free(store->allocator, value);
    }
    *object->link_here = object->sibling;
    if (object->sibling)
        object->sibling->link_here = object->link_here;
    sync2_free(store->allocator, object);
}

/* A child has no children of its own. */
static void free_children(struct private_store *store, struct private_object *object)
{
    for (struct private_object *child = object->children, *next; child; child = next) {
        next = child->sibling;
        free_childless(store, child);
    }
}

void sync2_clear_private_store(struct private_store *store)
{
    for (struct private_object *object = store->roots, *next; object; object = next) {
        next = object->sibling;
        free_children(store, object);
        free_childless(store, object);
    }
    sync2_map_clear(&store->live_slots);
    for (unsigned kind = 0; kind < KIND_COUNT; kind++)
        sync2_map_clear(&store->objects[kind]);
}

static void forget(struct private_store *store, enum object_kind kind, uint64_t handle, bool itself)
{
    if (!map_contains(&store->objects[kind], handle))
        return;
    sync2_lock(&store->lock);
    struct private_object *object = find_object(store, kind, handle);
    if (object)
        free_children(store, object);
    if (object && itself)
        free_childless(store, object);
    sync2_unlock(&store->lock);
}

void sync2_forget_object(struct private_store *store, enum object_kind kind, uint64_t handle)
{
    forget(store, kind, handle, true);
}

void sync2_forget_children(struct private_store *store, enum object_kind kind, uint64_t handle)
{
    forget(store, kind, handle, false);
}

uint64_t sync2_add_slot(struct private_store *store)
{
    if (!sync2_map_reserve(&store->live_slots, 1))
        return 0;
    sync2_lock(&store->lock);
    uint64_t slot = ++store->last_slot;
    sync2_map_insert(&store->live_slots, slot, true);
    sync2_unlock(&store->lock);
    return slot;
}

/* Its values stay until their objects die, or until another slot's values take their place. */
void sync2_remove_slot(struct private_store *store, uint64_t slot)
{
    sync2_lock(&store->lock);
    sync2_map_remove(&store->live_slots, slot);
    sync2_unlock(&store->lock);
    sync2_forget_object(store, KIND_PRIVATE_DATA_SLOT, slot);
}

static struct private_value *find_value(const struct private_object *object, uint64_t slot)
{
    struct private_value *value = object ? object->values : NULL;
    while (value && value->slot != slot)
        value = value->next;
    return value;
}

static struct private_value *vacant_value(struct private_store *store, struct private_object *object)
{
    struct private_value *value = object->values;
    while (value && map_contains(&store->live_slots, value->slot))
        value = value->next;
    if (!value &&
        (value = sync2_allocate(store->allocator, sizeof(*value), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT))) {
        value->next = object->values;
        object->values = value;
    }
    return value;
}

bool sync2_set_private_value(struct private_store *store, enum object_kind kind, uint64_t handle,
                             uint64_t slot, uint64_t data)
{
    sync2_lock(&store->lock);
    struct private_object *object = find_or_add_object(store, kind, handle);
    struct private_value *value = find_value(object, slot);
    if (object && !value)
        value = vacant_value(store, object);
    if (value) {
        value->slot = slot;
        value->data = data;
    }
    sync2_unlock(&store->lock);
    return value != NULL;
}

uint64_t sync2_get_private_value(struct private_store *store, enum object_kind kind, uint64_t handle,
                                 uint64_t slot)
{
    sync2_lock(&store->lock);
    const struct private_value *value = find_value(find_object(store, kind, handle), slot);
    uint64_t data = value ? value->data : 0;
    sync2_unlock(&store->lock);
    return data;
}

bool sync2_expect_children(struct private_store *store, struct newborns *newborns,
                           enum object_kind parent_kind, uint64_t parent, uint32_t count)
{
    sync2_lock(&store->lock);
    newborns->parent = find_or_add_object(store, parent_kind, parent);
    sync2_unlock(&store->lock);
    for (uint32_t i = 0; newborns->parent && i < count; i++) {
        struct private_object *object = new_object(store, newborns->kind);
        if (!object)
            return false;
        object->sibling = newborns->spare;
        newborns->spare = object;
    }
    return newborns->parent != NULL;
}

void sync2_adopt_child(struct private_store *store, struct newborns *newborns, uint64_t handle)
{
    struct private_object *object = newborns->spare;
    if (!object)
        return;
    newborns->spare = object->sibling;
    sync2_lock(&store->lock);
    /* A swapchain's images may be asked for again. */
    if (handle && !find_object(store, object->kind, handle)) {
        insert_object(store, object, handle, &newborns->parent->children);
    } else {
        sync2_map_insert(&store->objects[object->kind], 0, 0);
        sync2_free(store->allocator, object);
    }
    sync2_unlock(&store->lock);
}
