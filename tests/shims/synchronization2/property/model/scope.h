/* What masks mean. Every question is answered in sets of elementary stages, never by mapping a new bit to a
 * legacy one: even the folding that the legacy API forces is found by search. */
#ifndef SYNC2_MODEL_SCOPE_H
#define SYNC2_MODEL_SCOPE_H

#include "vocabulary.h"

#define FOR_EACH_BIT(position, mask)                               \
    for (uint32_t position = lowest_bit(mask, 0); (position) < 64; \
         (position) = lowest_bit(mask, (position) + 1))

enum side {
    SOURCE,
    DESTINATION,
    SIDE_COUNT
};

/* Where a command runs. */
struct place {
    uint64_t capabilities; /* Those enabled on the device. */
    uint64_t dormant;      /* Those whose extension is enabled without its feature. */
    VkQueueFlags queue;
    uint32_t family;
    uint32_t family_count;
};

struct half {
    uint64_t stages;
    uint64_t accesses;
};

static inline bool within(uint64_t part, uint64_t whole)
{
    return (part & ~whole) == 0;
}

/* The lowest set position from `start` on, or 64. */
static inline uint32_t lowest_bit(uint64_t mask, uint32_t start)
{
    return start < 64 && mask >> start ? start + (uint32_t)__builtin_ctzll(mask >> start) : 64;
}

static inline uint32_t bit_count(uint64_t mask)
{
    return (uint32_t)__builtin_popcountll(mask);
}

/* The bits that a new command may name here. */
uint64_t usable_stages(const struct place *place);
uint64_t usable_accesses(const struct place *place, uint64_t stages);

/* The access bits that a legacy command may pair with these legacy stages. */
uint64_t usable_legacy_accesses(const struct place *place, uint64_t stages);

/* The bits of graphics pipelines, with TOP and BOTTOM. */
uint64_t graphics_stages(const struct place *place);

/* A new command's mask, with what its ALL_TRANSFER holds beyond the legacy TRANSFER. */
uint64_t spelled_stages(const struct place *place, uint64_t stages);

/* The elementary stages that a mask names, and its synchronization scope: those and the earlier or later
 * ones. */
uint64_t named_work(const struct place *place, uint64_t stages);
uint64_t ordered_work(const struct place *place, enum side side, uint64_t stages);

/* Whether the access scope of `outer` holds that of `inner`. */
bool accesses_cover(const struct place *place, struct half outer, struct half inner);

/* The core accesses that MEMORY_READ and MEMORY_WRITE stand for here. Old drivers ignore those two bits. */
uint64_t implied_core_accesses(const struct place *place, struct half half);

/* The narrowest legacy stages that hold `stages`. */
uint64_t folded_stages(const struct place *place, uint64_t stages);

/* Every legacy access bit that a translation of `half` has a reason to send. */
uint64_t justified_accesses(const struct place *place, struct half half);

#endif
