#ifndef SYNC2_SUPPORT_HASH_H
#define SYNC2_SUPPORT_HASH_H

#include <stdint.h>

/* Fibonacci hashing, to `bits` bits (1 to 32). The top bits of the product depend on all of the key. */
static inline uint32_t hash_to_bits(uint64_t key, unsigned bits)
{
    return (uint32_t)((key * UINT64_C(0x9E3779B97F4A7C15)) >> 32) >> (32 - bits);
}

#endif
