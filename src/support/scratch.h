/* Memory for the length of one command: a buffer on the stack first, and the heap only for large calls. */
#ifndef SYNC2_SUPPORT_SCRATCH_H
#define SYNC2_SUPPORT_SCRATCH_H

#include <stdbool.h>
#include <stdint.h>

#include "support/compiler.h"
#include "support/memory.h"

struct scratch {
    unsigned char *next;
    size_t left;
    const struct allocator *allocator;
    struct scratch_block *blocks;
    /* Set by any failed request, so that a deep copy needs one check at its end. */
    bool exhausted;
};

/* Declares `name`, with `bytes` of stack behind it. End it with scratch_release. */
#define SCRATCH(name, bytes, heap_allocator)                      \
    _Alignas(MEMORY_ALIGNMENT) unsigned char name##_stack[bytes]; \
    struct scratch name = {.next = name##_stack, .left = sizeof(name##_stack), .allocator = (heap_allocator)}

#define SCRATCH_ARRAY(scratch, type, count) ((type *)scratch_take(scratch, (uint64_t)(count) * sizeof(type)))
#define SCRATCH_COPY(scratch, type, array, count) \
    ((type *)sync2_scratch_copy(scratch, array, (uint64_t)(count) * sizeof(type)))

void *sync2_scratch_take_from_heap(struct scratch *scratch, uint64_t bytes);
void sync2_scratch_free_blocks(struct scratch *scratch);

/* A writable copy, or null. With no bytes, `source` may be garbage. */
void *sync2_scratch_copy(struct scratch *scratch, const void *source, uint64_t bytes);

/* Uninitialised memory, or null. */
static inline void *scratch_take(struct scratch *scratch, uint64_t bytes)
{
    bytes = (bytes + MEMORY_ALIGNMENT - 1) & ~(uint64_t)(MEMORY_ALIGNMENT - 1);
    if (bytes > scratch->left)
        return sync2_scratch_take_from_heap(scratch, bytes);
    void *memory = scratch->next;
    scratch->next += bytes;
    scratch->left -= (size_t)bytes;
    return memory;
}

/* Never fails: if the heap does, it lowers `*count` to the elements that the stack has room for. */
static inline void *scratch_take_at_most(struct scratch *scratch, uint32_t *count, size_t element_size)
{
    void *memory = scratch_take(scratch, (uint64_t)*count * element_size);
    if (!memory) {
        memory = scratch->next;
        *count = (uint32_t)(scratch->left / element_size);
        scratch->left = 0;
    }
    return memory;
}

/* For working in slices when the heap has failed: deducts from both counts what fits, and returns that. */
static inline uint32_t take_up_to(uint32_t *available, uint32_t *room)
{
    uint32_t taken = *available < *room ? *available : *room;
    *available -= taken;
    *room -= taken;
    return taken;
}

static inline void scratch_release(struct scratch *scratch)
{
    if (scratch->blocks)
        sync2_scratch_free_blocks(scratch);
}

#endif
