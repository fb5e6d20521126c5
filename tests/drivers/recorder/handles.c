/* Objects. Non-dispatchable handles look like heap addresses and come back, as real ones do. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "driver.h"

/* Above 32 bits, so that a handle cut to the size of a 32-bit pointer is noticed. */
#define FIRST_HANDLE UINT64_C(0x7f3a00001000)
#define HANDLE_SPACING 208
#define NO_SLOT UINT32_MAX

struct slot {
    void *payload;
    uint32_t next_free;
    uint32_t users;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct slot *slots;
static uint32_t slot_count, slot_capacity, first_free = NO_SLOT;
static bool reuses_handles = true;
static uint64_t repeated_handle;
static atomic_int live_objects;

/* Relaxed, so that the count does not hide a race from a sanitizer. */
static void count_objects(int change)
{
    atomic_fetch_add_explicit(&live_objects, change, memory_order_relaxed);
}

int recorder_live_objects(void)
{
    return live_objects;
}

void recorder_set_handle_reuse(bool on)
{
    reuses_handles = on;
}

void *recorder_new_object(size_t size)
{
    void *object = recorder_allocate(size);
    set_loader_magic_value(object);
    count_objects(1);
    return object;
}

void recorder_free_object(void *object)
{
    count_objects(object ? -1 : 0);
    free(object);
}

/* A handle that is not live is a fault of the caller's, and a real driver would crash too. */
static struct slot *live_slot(uint64_t handle)
{
    uint64_t index = (handle - FIRST_HANDLE) / HANDLE_SPACING;
    if (index >= slot_count || !slots[index].users)
        abort();
    return &slots[index];
}

void recorder_repeat_handle(uint64_t handle)
{
    repeated_handle = handle;
}

uint64_t recorder_acquire_handle(void *payload)
{
    if (repeated_handle) {
        uint64_t handle = repeated_handle;
        repeated_handle = 0;
        live_slot(handle)->users++;
        count_objects(1);
        free(payload);
        return handle;
    }
    pthread_mutex_lock(&lock);
    uint32_t index = reuses_handles ? first_free : NO_SLOT;
    if (index != NO_SLOT) {
        first_free = slots[index].next_free;
    } else {
        if (slot_count == slot_capacity) {
            slot_capacity = slot_capacity ? 2 * slot_capacity : 64;
            struct slot *grown = realloc(slots, slot_capacity * sizeof(*slots));
            if (!grown)
                abort();
            slots = grown;
        }
        index = slot_count++;
    }
    slots[index] = (struct slot){.payload = payload, .users = 1};
    count_objects(1);
    pthread_mutex_unlock(&lock);
    return FIRST_HANDLE + (uint64_t)index * HANDLE_SPACING;
}

void *recorder_payload(uint64_t handle)
{
    pthread_mutex_lock(&lock);
    void *payload = live_slot(handle)->payload;
    pthread_mutex_unlock(&lock);
    return payload;
}

void *recorder_release_handle(uint64_t handle)
{
    if (!handle)
        return NULL;
    pthread_mutex_lock(&lock);
    struct slot *slot = live_slot(handle);
    void *payload = NULL;
    if (--slot->users == 0) {
        payload = slot->payload;
        *slot = (struct slot){.next_free = first_free};
        first_free = (uint32_t)(slot - slots);
    }
    count_objects(-1);
    pthread_mutex_unlock(&lock);
    return payload;
}
