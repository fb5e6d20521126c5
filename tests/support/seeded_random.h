/* SplitMix64: a seed gives the same cases on every platform. Draw at most once per expression, since C leaves
 * the order of operands and initializers open. */
#ifndef SYNC2_TESTS_SEEDED_RANDOM_H
#define SYNC2_TESTS_SEEDED_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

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

#endif
