/* A random device behind the layer, with one resource of each kind that translation tells apart. */
#ifndef SYNC2_PROPERTY_WORLD_H
#define SYNC2_PROPERTY_WORLD_H

#include "generate.h"
#include "harness.h"
#include "ledger.h"

enum {
    IMAGE_KINDS = 9,
    RESOURCE_COUNT = 2 * (1 + IMAGE_KINDS),
    EVENT_COUNT = 3
};

struct world {
    uint64_t capabilities;
    uint64_t dormant;
    uint32_t family_count;
    uint32_t resource_count;
    struct resource resources[RESOURCE_COUNT];
    VkImageView views[RESOURCE_COUNT];
    VkEvent events[EVENT_COUNT];
    VkRenderPass self_dependent_pass; /* Or null. */
    /* Unless it is zero, all render passes of the device come from it, and so have one self-dependency. */
    uint64_t pass_seed;
};

/* The heap of every world. It outlives a failed test, whose rig is closed later. */
extern struct ledger world_heap;

/* Opens the harness's rig. */
void world_open(struct world *world, struct random *random);
void world_close(struct world *world);
struct place world_place(const struct world *world, uint32_t family);

/* In offers.c: fills the version, extensions and features of `setup`, which last until the next call. */
void choose_capabilities(struct random *random, struct setup *setup, struct world *world);

#endif
