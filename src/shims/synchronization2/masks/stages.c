#include "shims/synchronization2/masks/stages.h"

#include "shims/synchronization2/newer_values.h"

#define FOLDED_STAGES ((BIT(FOLDED_STAGE_COUNT) - 1) << 32)
#define ACCELERATION_STRUCTURE_COPY BIT(28)
#define GRAPHICS VK_QUEUE_GRAPHICS_BIT
#define COMPUTE VK_QUEUE_COMPUTE_BIT

/*
 * The stages that have no legacy twin. A row counts if the device has its feature, and rows of one stage add
 * up. Bits are given by value, so that the headers' age does not change the result.
 */
static const struct {
    uint8_t bit;
    uint16_t queues; /* Any of them has the stage. */
    uint16_t feature;
    VkPipelineStageFlags legacy;
} rows[] = {
    {26 /* VIDEO_DECODE */, QUEUE_VIDEO_DECODE, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {27 /* VIDEO_ENCODE */, QUEUE_VIDEO_ENCODE, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {28 /* ACCELERATION_STRUCTURE_COPY */, QUEUE_KINDS, 0,
     VK_PIPELINE_STAGE_ACCELERATION_STRUCTURE_BUILD_BIT_KHR},
    {29 /* OPTICAL_FLOW */, QUEUE_OPTICAL_FLOW, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {30 /* MICROMAP_BUILD */, COMPUTE, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {32 /* COPY */, QUEUE_KINDS, 0, VK_PIPELINE_STAGE_TRANSFER_BIT},
    {33 /* RESOLVE */, QUEUE_KINDS, 0, VK_PIPELINE_STAGE_TRANSFER_BIT},
    {34 /* BLIT */, QUEUE_KINDS, 0, VK_PIPELINE_STAGE_TRANSFER_BIT},
    {35 /* CLEAR */, QUEUE_KINDS, 0, VK_PIPELINE_STAGE_TRANSFER_BIT},
    {36 /* INDEX_INPUT */, GRAPHICS, 0, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT},
    {37 /* VERTEX_ATTRIBUTE_INPUT */, GRAPHICS, 0, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT},
    /* PRE_RASTERIZATION_SHADERS: a legacy stage needs its feature (VUIDs 04090, 04091, 04095, 04096). */
    {38, GRAPHICS, 0, VK_PIPELINE_STAGE_VERTEX_SHADER_BIT},
    {38, GRAPHICS, FEATURE_TESSELLATION, VK_PIPELINE_STAGE_TESSELLATION_CONTROL_SHADER_BIT},
    {38, GRAPHICS, FEATURE_TESSELLATION, VK_PIPELINE_STAGE_TESSELLATION_EVALUATION_SHADER_BIT},
    {38, GRAPHICS, FEATURE_GEOMETRY, VK_PIPELINE_STAGE_GEOMETRY_SHADER_BIT},
    {38, GRAPHICS, FEATURE_TASK_SHADER, VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT},
    {38, GRAPHICS, FEATURE_MESH_SHADER, VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT},
    {38, GRAPHICS, FEATURE_CLUSTER_CULLING, VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT},
    {39 /* SUBPASS_SHADER */, GRAPHICS, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {40 /* INVOCATION_MASK */, GRAPHICS, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {41 /* CLUSTER_CULLING_SHADER */, GRAPHICS, 0, VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT},
    {42 /* DATA_GRAPH */, QUEUE_DATA_GRAPH, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {44 /* CONVERT_COOPERATIVE_VECTOR_MATRIX */, QUEUE_KINDS, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {45 /* MEMORY_DECOMPRESSION */, GRAPHICS | COMPUTE, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
    {46 /* COPY_INDIRECT */, QUEUE_KINDS, 0, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
};

static VkPipelineStageFlags look_up(VkPipelineStageFlags2 stages, uint32_t features)
{
    VkPipelineStageFlags legacy = 0;
    VkPipelineStageFlags2 unknown = stages;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        unknown &= ~BIT(rows[i].bit);
        if (stages & BIT(rows[i].bit) && (features & rows[i].feature) == rows[i].feature)
            legacy |= rows[i].legacy;
    }
    return unknown ? legacy | VK_PIPELINE_STAGE_ALL_COMMANDS_BIT : legacy;
}

void sync2_init_stage_rules(struct stage_rules *rules, const struct features *features,
                            VkQueueFlags shared_queue_flags)
{
    for (uint64_t high_bits = 0; high_bits < COUNT_OF(rules->folded); high_bits++)
        rules->folded[high_bits] = look_up(high_bits << 32, features->enabled);
    for (VkQueueFlags queue = 0; queue <= QUEUE_KINDS; queue++)
        rules->of_queue[queue] = sync2_stages_of_queue(queue);

    rules->uncommon = ~(LEGACY_STAGES | FOLDED_STAGES);
    rules->builds_acceleration_structures = has_feature(features, FEATURE_ACCELERATION_STRUCTURE);
    rules->transfer_copies_acceleration_structures =
        rules->builds_acceleration_structures && has_feature(features, FEATURE_RAY_TRACING_MAINTENANCE1);
    if (rules->transfer_copies_acceleration_structures)
        rules->uncommon |= VK_PIPELINE_STAGE_TRANSFER_BIT;
    rules->uncommon_in_barriers = rules->uncommon;
    if (~shared_queue_flags & (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT))
        rules->uncommon_in_barriers |= VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
}

VkPipelineStageFlags sync2_translate_uncommon_stages(const struct stage_rules *rules,
                                                     VkPipelineStageFlags2 stages, VkQueueFlags queue)
{
    VkPipelineStageFlags legacy = fold_stages(rules, stages & (LEGACY_STAGES | FOLDED_STAGES));
    VkPipelineStageFlags2 rest = stages & ~(LEGACY_STAGES | FOLDED_STAGES);
    /* ALL_TRANSFER includes the copy stage, which legacy Vulkan counts as part of the build stage. */
    if (stages & VK_PIPELINE_STAGE_TRANSFER_BIT && rules->transfer_copies_acceleration_structures)
        rest |= ACCELERATION_STRUCTURE_COPY;
    /* The build stage needs its feature (VUID 10754) and a compute queue. */
    if (rest & ACCELERATION_STRUCTURE_COPY &&
        !(rules->builds_acceleration_structures && queue & VK_QUEUE_COMPUTE_BIT)) {
        rest &= ~ACCELERATION_STRUCTURE_COPY;
        legacy |= VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    }
    return rest ? legacy | look_up(rest, 0) : legacy;
}

VkPipelineStageFlags sync2_stages_of_queue(VkQueueFlags queue)
{
    VkPipelineStageFlags stages =
        PIPE_END_STAGES | VK_PIPELINE_STAGE_HOST_BIT | VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    if (queue & (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT))
        stages |= VK_PIPELINE_STAGE_TRANSFER_BIT;
    if (queue & VK_QUEUE_GRAPHICS_BIT)
        stages |= GRAPHICS_STAGES | VK_PIPELINE_STAGE_COMMAND_PREPROCESS_BIT_NV;
    if (queue & VK_QUEUE_COMPUTE_BIT)
        stages |= COMPUTE_STAGES | VK_PIPELINE_STAGE_COMMAND_PREPROCESS_BIT_NV;
    return stages;
}

VkPipelineStageFlags2 sync2_keep_stages_of_queue(VkPipelineStageFlags2 stages, VkQueueFlags queue)
{
    stages &= ~LEGACY_STAGES | sync2_stages_of_queue(queue);
    for (size_t i = 0; stages & ~LEGACY_STAGES && i < COUNT_OF(rows); i++) {
        if (!(queue & rows[i].queues))
            stages &= ~BIT(rows[i].bit);
    }
    return stages;
}
