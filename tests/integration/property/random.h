/* SplitMix64: a seed gives the same cases on every platform. Draw at most once per expression, since C leaves
 * the order of operands and initializers open. */
#ifndef SYNC2_PROPERTY_RANDOM_H
#define SYNC2_PROPERTY_RANDOM_H

#include "model/scope.h"

struct random {
    uint64_t state;
};

static inline uint64_t random_bits(struct random *random)
{
    uint64_t value = random->state += UINT64_C(0x9E3779B97F4A7C15);
    value = (value ^ value >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    value = (value ^ value >> 27) * UINT64_C(0x94D049BB133111EB);
    return value ^ value >> 31;
}

static inline uint32_t random_below(struct random *random, uint32_t limit)
{
    return limit ? (uint32_t)(random_bits(random) % limit) : 0;
}

static inline bool one_in(struct random *random, uint32_t odds)
{
    return random_below(random, odds) == 0;
}

/* One of the bits of `mask`, or zero if it has none. */
static inline uint64_t random_bit(struct random *random, uint64_t mask)
{
    for (uint32_t skipped = random_below(random, bit_count(mask)); skipped; skipped--)
        mask &= mask - 1;
    return mask & (0 - mask);
}

/* Mostly one or two bits, as in real programs; sometimes none or many. */
static inline uint64_t random_subset(struct random *random, uint64_t mask)
{
    if (one_in(random, 10))
        return one_in(random, 3) ? mask & random_bits(random) : 0;
    uint64_t subset = random_bit(random, mask);
    while (one_in(random, 3))
        subset |= random_bit(random, mask);
    return subset;
}

#endif
