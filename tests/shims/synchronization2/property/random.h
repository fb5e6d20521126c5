/* Random stage and access masks. */
#ifndef SYNC2_PROPERTY_RANDOM_H
#define SYNC2_PROPERTY_RANDOM_H

#include "model/scope.h"
#include "seeded_random.h"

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
