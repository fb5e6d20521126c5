/* cmocka, with the headers that it wants first, and an allocator that counts and fails on demand. */
#ifndef SYNC2_UNIT_H
#define SYNC2_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "support/memory.h"

#define TEST(name)                 \
    static void name##_body(void); \
    static void name(void **state) \
    {                              \
        (void)state;               \
        name##_body();             \
    }                              \
    static void name##_body(void)

struct test_heap {
    int live;
    bool is_full;
};

static inline VKAPI_ATTR void *VKAPI_CALL test_heap_allocate(void *data, size_t size, size_t alignment,
                                                             VkSystemAllocationScope scope)
{
    (void)alignment;
    (void)scope;
    struct test_heap *heap = data;
    heap->live += !heap->is_full;
    return heap->is_full ? NULL : malloc(size);
}

static inline VKAPI_ATTR void VKAPI_CALL test_heap_free(void *data, void *memory)
{
    ((struct test_heap *)data)->live -= memory != NULL;
    free(memory);
}

static inline struct allocator allocator_of(struct test_heap *heap)
{
    return (struct allocator){
        {.pUserData = heap, .pfnAllocation = test_heap_allocate, .pfnFree = test_heap_free}};
}

#endif
