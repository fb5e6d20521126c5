/* cmocka, with the headers that it wants first, and an allocator that counts and fails on demand. */
#ifndef SYNC2_UNIT_H
#define SYNC2_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "ledger.h"
#include "support/memory.h"

#define TEST(name)                 \
    static void name##_body(void); \
    static void name(void **state) \
    {                              \
        (void)state;               \
        name##_body();             \
    }                              \
    static void name##_body(void)

static inline struct allocator allocator_of(struct ledger *heap)
{
    return (struct allocator){ledger_callbacks(heap)};
}

#define FULL_HEAP                                    \
    {                                                \
        .first_refused = 1, .last_refused = SIZE_MAX \
    }

#endif
