/* Random dependencies that are valid with synchronization2. */
#ifndef SYNC2_PROPERTY_GENERATE_H
#define SYNC2_PROPERTY_GENERATE_H

#include "model/dependency.h"
#include "random.h"

enum {
    RANGE_STEP = 256,
    MIP_LEVELS = 3
};

struct recipe {
    uint64_t stages[SIDE_COUNT]; /* The bits to choose from. */
    VkDependencyFlags flags;
    bool legacy;
    bool of_event;
    bool transfers;
    bool remote_stages; /* The ignored half of a transfer may name stages of any queue (09675, 09676). */
    const struct resource *resources;
    uint32_t resource_count;
};

struct half random_half(struct random *random, const struct place *place, uint64_t stages);
void random_dependency(struct random *random, const struct place *place, const struct recipe *recipe,
                       struct dependency *dependency);

/* A half whose scopes lie within those of `limit`, of stages from `stages`. */
struct half random_half_within(struct random *random, const struct place *place, uint64_t stages,
                               struct half limit);

#endif
