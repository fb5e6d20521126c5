/*
 * Generated tables hold numbers, not sizeof, so that a build against old headers knows the new structs too.
 */
#ifndef SYNC2_SUPPORT_ABI_H
#define SYNC2_SUPPORT_ABI_H

#include <stddef.h>
#include <stdint.h>

struct aligned_integer {
    char padding;
    uint64_t integer;
};

#define IS_64_BIT (sizeof(void *) == 8)
#define IS_PACKED (offsetof(struct aligned_integer, integer) < 8)

/* The last is x86 on Linux and Android, which aligns 64-bit members to four bytes. */
#define FOR_THIS_ABI(on_64_bit, on_32_bit, on_32_bit_packed) \
    (IS_64_BIT ? (on_64_bit) : (on_32_bit) * !IS_PACKED + (on_32_bit_packed)*IS_PACKED)

#endif
