/* 64-bit stage masks to legacy ones. A mask's result is the union of its bits' results. */
#ifndef SYNC2_SYNCHRONIZATION2_MASKS_STAGES_H
#define SYNC2_SYNCHRONIZATION2_MASKS_STAGES_H

#include "shims/synchronization2/features.h"
#include "shims/synchronization2/masks/bits.h"
#include "support/compiler.h"

/* Bits 32 to 38, COPY to PRE_RASTERIZATION_SHADERS, are looked up together. */
#define FOLDED_STAGE_COUNT 7

#define QUEUE_KINDS (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT)

/* One device's translation, worked out when it is created. */
struct stage_rules {
    VkPipelineStageFlags folded[1 << FOLDED_STAGE_COUNT];
    /* The bits for which the table is not enough. */
    VkPipelineStageFlags2 uncommon;
    /* Those, and the bits whose accesses depend on the queue. */
    VkPipelineStageFlags2 uncommon_in_barriers;
    VkPipelineStageFlags of_queue[QUEUE_KINDS + 1];
    bool builds_acceleration_structures;
    bool transfer_copies_acceleration_structures;
};

struct stage_pair {
    VkPipelineStageFlags src;
    VkPipelineStageFlags dst;
};

/* `shared_queue_flags` is what every queue family of the device can do. */
void sync2_init_stage_rules(struct stage_rules *rules, const struct features *features,
                            VkQueueFlags shared_queue_flags);

VkPipelineStageFlags sync2_translate_uncommon_stages(const struct stage_rules *rules,
                                                     VkPipelineStageFlags2 stages, VkQueueFlags queue);

/* The legacy stages that commands on such a queue may name. */
VkPipelineStageFlags sync2_stages_of_queue(VkQueueFlags queue);

/* Removes the stages that such a queue is known to lack. */
VkPipelineStageFlags2 sync2_keep_stages_of_queue(VkPipelineStageFlags2 stages, VkQueueFlags queue);

/* For a mask without uncommon bits. */
static inline VkPipelineStageFlags fold_stages(const struct stage_rules *rules, VkPipelineStageFlags2 stages)
{
    return (VkPipelineStageFlags)stages | rules->folded[stages >> 32];
}

/* NONE stays empty, because what stands in for it depends on the scope. */
static inline VkPipelineStageFlags translate_stages(const struct stage_rules *rules,
                                                    VkPipelineStageFlags2 stages, VkQueueFlags queue)
{
    if (stages & rules->uncommon)
        return sync2_translate_uncommon_stages(rules, stages, queue);
    return fold_stages(rules, stages);
}

/* Legacy masks must not be empty (VUID 03937). TOP waits for nothing, and nothing waits in BOTTOM. */
static inline VkPipelineStageFlags first_scope(VkPipelineStageFlags stages)
{
    return stages ? stages : VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
}

static inline VkPipelineStageFlags second_scope(VkPipelineStageFlags stages)
{
    return stages ? stages : VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;
}

static inline struct stage_pair legal_stage_pair(struct stage_pair stages)
{
    return (struct stage_pair){first_scope(stages.src), second_scope(stages.dst)};
}

static inline bool has_both_sides(struct stage_pair stages)
{
    return stages.src && stages.dst;
}

static inline uint64_t key_of_stages(struct stage_pair stages)
{
    return (uint64_t)stages.dst << 32 | stages.src;
}

/* Whether a barrier could be inside a render pass (VUIDs 07891, 07892). */
static inline bool fits_in_subpass(struct stage_pair stages, VkDependencyFlags flags)
{
    if (stages.src & FRAMEBUFFER_STAGES && !(flags & VK_DEPENDENCY_BY_REGION_BIT))
        return false;
    return !((stages.src | stages.dst) & ~(VkPipelineStageFlags)(GRAPHICS_STAGES | PIPE_END_STAGES));
}

static inline VkPipelineStageFlags without_host(VkPipelineStageFlags stages)
{
    return stages & ~(VkPipelineStageFlags)VK_PIPELINE_STAGE_HOST_BIT;
}

/* A legacy semaphore wait must not name HOST (VUID 00078). */
static inline VkPipelineStageFlags semaphore_wait_scope(VkPipelineStageFlags stages)
{
    if (without_host(stages))
        return without_host(stages);
    return stages ? VK_PIPELINE_STAGE_ALL_COMMANDS_BIT : VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;
}

/* Timestamps and markers take one bit. Only BOTTOM is sure to come after each of several. */
static inline VkPipelineStageFlagBits single_stage(VkPipelineStageFlags stages)
{
    return stages & (stages - 1) ? VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT
                                 : (VkPipelineStageFlagBits)first_scope(stages);
}

#endif
