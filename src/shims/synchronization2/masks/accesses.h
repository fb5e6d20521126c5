/* 64-bit access masks to legacy ones that are valid beside their translated stages. */
#ifndef SYNC2_SYNCHRONIZATION2_MASKS_ACCESSES_H
#define SYNC2_SYNCHRONIZATION2_MASKS_ACCESSES_H

#include "shims/synchronization2/masks/stages.h"

/* Bits 32 to 34, the split shader accesses, are looked up together. */
#define FOLDED_ACCESS_COUNT 3
#define FOLDED_ACCESSES ((BIT(FOLDED_ACCESS_COUNT) - 1) << 32)
/* The bits for which that table is not enough. */
#define UNCOMMON_ACCESSES (~(LEGACY_ACCESSES | FOLDED_ACCESSES) | MEMORY_ACCESSES)

/* One device's translation, worked out when it is created. */
struct access_rules {
    VkAccessFlags folded[1 << FOLDED_ACCESS_COUNT];
    VkAccessFlags performed_by_stage[LEGACY_STAGE_COUNT];
    VkAccessFlags performed_by_queue[QUEUE_KINDS + 1];
    /* What ALL_COMMANDS becomes on each queue with no access, MEMORY_READ, MEMORY_WRITE, or both. */
    VkAccessFlags of_all_commands[QUEUE_KINDS + 1][4];
    bool ray_query;
};

struct access_pair {
    VkAccessFlags src;
    VkAccessFlags dst;
};

void sync2_init_access_rules(struct access_rules *rules, const struct features *features);

/* `stages` is the translated mask of the same scope. */
VkAccessFlags sync2_translate_accesses(const struct access_rules *rules, VkAccessFlags2 accesses,
                                       VkPipelineStageFlags stages, VkQueueFlags queue);

/* Keeps translated accesses valid after their stages were joined with others, or lost HOST. */
#define ACCESSES_TO_REFIT (HOST_ACCESSES | VK_ACCESS_ACCELERATION_STRUCTURE_READ_BIT_KHR)
VkAccessFlags sync2_refit_accesses(const struct access_rules *rules, VkAccessFlags accesses,
                                   VkPipelineStageFlags stages);

/* For a scope without uncommon stages or accesses. */
static inline VkAccessFlags fold_accesses(const struct access_rules *rules, VkAccessFlags2 accesses)
{
    return (VkAccessFlags)accesses | rules->folded[accesses >> 32];
}

#endif
