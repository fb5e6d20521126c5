/* How one pipeline's variants differ, and which of them some values call for. */
#ifndef SYNC2_DYNAMIC_STATE_VARIATION_H
#define SYNC2_DYNAMIC_STATE_VARIATION_H

#include "shims/dynamic_state/values.h"

#define BIT_OF(topology) (1U << VK_PRIMITIVE_TOPOLOGY_##topology)

/* No driver without the extension has more. A pipeline that wants a stride for a higher one is refused. */
#define MOST_BINDINGS 64

/* What the layer emulates on a device, and what the device allows. */
struct emulation {
    bool first_states, second_states; /* Those of the two extensions. */
    uint32_t restartable_topologies;  /* A bit for each. */
};

/* The masks and values are of enum field. */
struct variation {
    /* What is taken from the command buffer, and the values of the rest. */
    uint64_t dynamic, fixed;
    /* What a variant's create info gets from its key. */
    uint64_t written;
    uint32_t restartable_topologies;
    /* No shader makes primitives, so the topology says whether they are polygons. */
    bool rasterizes_topology;
    /* The bindings whose strides are dynamic, and that an attribute reads. */
    uint8_t stride_count;
    uint8_t bindings[MOST_BINDINGS];
};

/* It has as many strides as its variation. */
struct variant_key {
    uint64_t values;
    uint32_t strides[MOST_BINDINGS];
};

bool sync2_is_state_emulated(const struct emulation *emulation, VkDynamicState state);
bool sync2_names_emulated_state(const struct emulation *emulation, const VkGraphicsPipelineCreateInfo *info);

/*
 * For an `info` whose ignored pointers are null, and which draws to `aspects`. Also gives the key of the
 * variant to make first. Fails if a binding's number is too high.
 */
bool sync2_find_variation(const struct emulation *emulation, const VkGraphicsPipelineCreateInfo *info,
                          VkImageAspectFlags aspects, struct variation *variation, struct variant_key *first);

/* The values of the key for those that a command buffer has set. Whatever cannot matter is zero. */
uint64_t sync2_values_that_matter(const struct variation *variation, uint64_t set);

#endif
