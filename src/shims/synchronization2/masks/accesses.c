#include "shims/synchronization2/masks/accesses.h"

/* The accesses that have no legacy twin, by value like the stages. */
static const struct {
    uint8_t bit;
    VkAccessFlags legacy;
} rows[] = {
    {32 /* SHADER_SAMPLED_READ */, VK_ACCESS_SHADER_READ_BIT},
    {33 /* SHADER_STORAGE_READ */, VK_ACCESS_SHADER_READ_BIT},
    {34 /* SHADER_STORAGE_WRITE */, VK_ACCESS_SHADER_WRITE_BIT},
    {35 /* VIDEO_DECODE_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {36 /* VIDEO_DECODE_WRITE */, VK_ACCESS_MEMORY_WRITE_BIT},
    {37 /* VIDEO_ENCODE_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {38 /* VIDEO_ENCODE_WRITE */, VK_ACCESS_MEMORY_WRITE_BIT},
    {39 /* INVOCATION_MASK_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {40 /* SHADER_BINDING_TABLE_READ */, VK_ACCESS_SHADER_READ_BIT},
    {41 /* DESCRIPTOR_BUFFER_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {42 /* OPTICAL_FLOW_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {43 /* OPTICAL_FLOW_WRITE */, VK_ACCESS_MEMORY_WRITE_BIT},
    {44 /* MICROMAP_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {45 /* MICROMAP_WRITE */, VK_ACCESS_MEMORY_WRITE_BIT},
    {47 /* DATA_GRAPH_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {48 /* DATA_GRAPH_WRITE */, VK_ACCESS_MEMORY_WRITE_BIT},
    {51 /* SHADER_TILE_ATTACHMENT_READ */, VK_ACCESS_SHADER_READ_BIT},
    {52 /* SHADER_TILE_ATTACHMENT_WRITE */, VK_ACCESS_SHADER_WRITE_BIT},
    {55 /* MEMORY_DECOMPRESSION_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {56 /* MEMORY_DECOMPRESSION_WRITE */, VK_ACCESS_MEMORY_WRITE_BIT},
    {57 /* SAMPLER_HEAP_READ */, VK_ACCESS_MEMORY_READ_BIT},
    {58 /* RESOURCE_HEAP_READ */, VK_ACCESS_MEMORY_READ_BIT},
};

/* Which legacy stages perform which legacy accesses (VUIDs 02815 to 02820). */
static const struct {
    VkPipelineStageFlags stages;
    VkAccessFlags accesses;
    uint32_t feature;
} pairings[] = {
    {VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
     VK_ACCESS_INDIRECT_COMMAND_READ_BIT | VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT, 0},
    {VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, VK_ACCESS_INDEX_READ_BIT | VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT, 0},
    {ORDINARY_SHADER_STAGES | VK_PIPELINE_STAGE_RAY_TRACING_SHADER_BIT_KHR,
     VK_ACCESS_UNIFORM_READ_BIT | VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT, 0},
    {ORDINARY_SHADER_STAGES, VK_ACCESS_ACCELERATION_STRUCTURE_READ_BIT_KHR, FEATURE_RAY_QUERY},
    {VK_PIPELINE_STAGE_RAY_TRACING_SHADER_BIT_KHR, VK_ACCESS_ACCELERATION_STRUCTURE_READ_BIT_KHR, 0},
    {VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_ACCESS_INPUT_ATTACHMENT_READ_BIT, 0},
    {VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
     VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT, 0},
    {VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
     VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT |
         VK_ACCESS_COLOR_ATTACHMENT_READ_NONCOHERENT_BIT_EXT,
     0},
    {VK_PIPELINE_STAGE_TRANSFER_BIT, TRANSFER_ACCESSES, 0},
    {VK_PIPELINE_STAGE_HOST_BIT, HOST_ACCESSES, 0},
    {VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT, TRANSFORM_FEEDBACK_ACCESSES, 0},
    {VK_PIPELINE_STAGE_CONDITIONAL_RENDERING_BIT_EXT, VK_ACCESS_CONDITIONAL_RENDERING_READ_BIT_EXT, 0},
    {VK_PIPELINE_STAGE_FRAGMENT_DENSITY_PROCESS_BIT_EXT, VK_ACCESS_FRAGMENT_DENSITY_MAP_READ_BIT_EXT, 0},
    {VK_PIPELINE_STAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR,
     VK_ACCESS_FRAGMENT_SHADING_RATE_ATTACHMENT_READ_BIT_KHR, 0},
    {VK_PIPELINE_STAGE_COMMAND_PREPROCESS_BIT_NV, COMMAND_PREPROCESS_ACCESSES, 0},
    {VK_PIPELINE_STAGE_ACCELERATION_STRUCTURE_BUILD_BIT_KHR,
     ACCELERATION_STRUCTURE_ACCESSES | TRANSFER_ACCESSES | VK_ACCESS_INDIRECT_COMMAND_READ_BIT |
         VK_ACCESS_SHADER_READ_BIT,
     0},
};

static VkAccessFlags look_up(VkAccessFlags2 accesses)
{
    VkAccessFlags legacy = 0;
    VkAccessFlags2 unknown = accesses;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        unknown &= ~BIT(rows[i].bit);
        if (accesses & BIT(rows[i].bit))
            legacy |= rows[i].legacy;
    }
    return unknown ? legacy | MEMORY_ACCESSES : legacy;
}

static VkAccessFlags look_up_performed(const struct features *features, VkPipelineStageFlags stages)
{
    if (stages & VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT)
        stages |= GRAPHICS_STAGES;
    VkAccessFlags accesses = 0;
    for (size_t i = 0; i < COUNT_OF(pairings); i++) {
        if (stages & pairings[i].stages && (features->enabled & pairings[i].feature) == pairings[i].feature)
            accesses |= pairings[i].accesses;
    }
    return accesses & features->accesses;
}

void sync2_init_access_rules(struct access_rules *rules, const struct features *features)
{
    for (uint64_t high_bits = 0; high_bits < COUNT_OF(rules->folded); high_bits++)
        rules->folded[high_bits] = look_up(high_bits << 32);
    for (unsigned stage = 0; stage < LEGACY_STAGE_COUNT; stage++)
        rules->performed_by_stage[stage] = look_up_performed(features, 1U << stage);
    for (VkQueueFlags queue = 0; queue <= QUEUE_KINDS; queue++) {
        /* ALL_COMMANDS never stands for HOST (VUIDs 03916, 03917). */
        VkAccessFlags performed = look_up_performed(features, without_host(sync2_stages_of_queue(queue)));
        if (!(queue & VK_QUEUE_GRAPHICS_BIT))
            performed &= ~(VkAccessFlags)TRANSFORM_FEEDBACK_ACCESSES;
        rules->performed_by_queue[queue] = performed;
    }
    rules->ray_query = has_feature(features, FEATURE_RAY_QUERY);
    for (VkQueueFlags queue = 0; queue <= QUEUE_KINDS; queue++) {
        for (VkAccessFlags i = 0; i < COUNT_OF(rules->of_all_commands[queue]); i++)
            rules->of_all_commands[queue][i] = sync2_translate_accesses(
                rules, i * VK_ACCESS_MEMORY_READ_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, queue);
    }
}

static VkAccessFlags performed_by(const struct access_rules *rules, VkPipelineStageFlags stages,
                                  VkQueueFlags queue)
{
    VkAccessFlags performed =
        stages & VK_PIPELINE_STAGE_ALL_COMMANDS_BIT ? rules->performed_by_queue[queue & QUEUE_KINDS] : 0;
    for (; stages; stages &= stages - 1)
        performed |= rules->performed_by_stage[lowest_bit(stages)];
    return performed;
}

/* MEMORY_READ and MEMORY_WRITE cover every access and pair with every stage. */
static VkAccessFlags generalise(VkAccessFlags accesses, VkAccessFlags unwanted)
{
    unwanted &= accesses;
    accesses &= ~unwanted;
    if (unwanted & WRITE_ACCESSES)
        accesses |= VK_ACCESS_MEMORY_WRITE_BIT;
    if (unwanted & ~(VkAccessFlags)WRITE_ACCESSES)
        accesses |= VK_ACCESS_MEMORY_READ_BIT;
    return accesses;
}

/* Older editions of VUID 06257 look at the whole mask, whichever of its stages does the reading. */
static VkAccessFlags respect_ray_query(const struct access_rules *rules, VkAccessFlags accesses,
                                       VkPipelineStageFlags stages)
{
    if (accesses & VK_ACCESS_ACCELERATION_STRUCTURE_READ_BIT_KHR && stages & ORDINARY_SHADER_STAGES &&
        !rules->ray_query)
        return generalise(accesses, VK_ACCESS_ACCELERATION_STRUCTURE_READ_BIT_KHR);
    return accesses;
}

VkAccessFlags sync2_translate_accesses(const struct access_rules *rules, VkAccessFlags2 accesses,
                                       VkPipelineStageFlags stages, VkQueueFlags queue)
{
    VkAccessFlags legacy = fold_accesses(rules, accesses & (LEGACY_ACCESSES | FOLDED_ACCESSES));
    if (accesses & ~(LEGACY_ACCESSES | FOLDED_ACCESSES))
        legacy |= look_up(accesses & ~LEGACY_ACCESSES);

    VkAccessFlags performed = performed_by(rules, stages, queue);
    /* Synchronization2 pairs any access with ALL_COMMANDS; legacy Vulkan only those of the queue. */
    if (stages & VK_PIPELINE_STAGE_ALL_COMMANDS_BIT && legacy & ~(performed | MEMORY_ACCESSES))
        legacy = generalise(legacy, ~(performed | MEMORY_ACCESSES));

    /* Some drivers from before 2021 ignore the two MEMORY bits, so they are spelled out too. */
    if (legacy & VK_ACCESS_MEMORY_READ_BIT)
        legacy |= performed & ~(VkAccessFlags)WRITE_ACCESSES;
    if (legacy & VK_ACCESS_MEMORY_WRITE_BIT)
        legacy |= performed & WRITE_ACCESSES;
    return respect_ray_query(rules, legacy, stages);
}

VkAccessFlags sync2_refit_accesses(const struct access_rules *rules, VkAccessFlags accesses,
                                   VkPipelineStageFlags stages)
{
    if (!(stages & VK_PIPELINE_STAGE_HOST_BIT))
        accesses &= ~(VkAccessFlags)HOST_ACCESSES;
    return respect_ray_query(rules, accesses, stages);
}
