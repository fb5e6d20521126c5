/* Between the model's dependencies and Vulkan's structs. */
#ifndef SYNC2_PROPERTY_WIRE_H
#define SYNC2_PROPERTY_WIRE_H

#include "world.h"

struct new_structs {
    VkDependencyInfo info;
    VkMemoryBarrier2 memory[MOST_BARRIERS];
    VkBufferMemoryBarrier2 buffers[MOST_BARRIERS];
    VkImageMemoryBarrier2 images[MOST_BARRIERS];
};

struct legacy_structs {
    VkPipelineStageFlags stages[SIDE_COUNT];
    uint32_t memory_count, buffer_count, image_count;
    VkMemoryBarrier memory[MOST_BARRIERS];
    VkBufferMemoryBarrier buffers[MOST_BARRIERS];
    VkImageMemoryBarrier images[MOST_BARRIERS];
};

/* The last six arguments of vkCmdPipelineBarrier and vkCmdWaitEvents. */
#define BARRIER_ARGUMENTS(structs)                                                       \
    (structs).memory_count, (structs).memory, (structs).buffer_count, (structs).buffers, \
        (structs).image_count, (structs).images

void encode_new(const struct dependency *dependency, struct new_structs *structs);
void encode_legacy(const struct dependency *dependency, struct legacy_structs *structs);

/* A legacy barrier or wait as the driver received it. */
void decode_call(const struct world *world, const struct recorder_call *call, struct dependency *dependency);

/* A subpass dependency's masks in the shape of a legacy command with one global barrier. */
void decode_masks(struct half source, struct half destination, VkDependencyFlags flags,
                  struct dependency *dependency);

#endif
