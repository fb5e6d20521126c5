#include "shims/synchronization2/barriers/self_dependencies.h"

#define LOAD(mask) atomic_load_explicit(&(mask), memory_order_relaxed)
#define ADD(mask, bits) atomic_fetch_or_explicit(&(mask), bits, memory_order_relaxed)

/* In their logical order. The earliest source and the latest destination order the least. */
static const VkPipelineStageFlags pipeline[] = {
    VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
    VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
    VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
    VK_PIPELINE_STAGE_VERTEX_SHADER_BIT,
    VK_PIPELINE_STAGE_TESSELLATION_CONTROL_SHADER_BIT,
    VK_PIPELINE_STAGE_TESSELLATION_EVALUATION_SHADER_BIT,
    VK_PIPELINE_STAGE_GEOMETRY_SHADER_BIT,
    VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT,
    VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
    VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
    VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
    VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT,
};

static VkPipelineStageFlags spelled_out(VkPipelineStageFlags stages)
{
    if (stages & (VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT | VK_PIPELINE_STAGE_ALL_COMMANDS_BIT))
        return GRAPHICS_STAGES | PIPE_END_STAGES;
    return stages & (VkPipelineStageFlags)LEGACY_STAGES;
}

static void note_side(struct self_dependency_side *side, VkPipelineStageFlags stages,
                      VkPipelineStageFlags opposite)
{
    for (VkPipelineStageFlags rest = stages; rest; rest &= rest - 1)
        ADD(side->opposite_lacks[lowest_bit(rest)], ~opposite);
    ADD(side->named, stages);
}

void sync2_note_self_dependency(struct self_dependencies *known, struct stage_pair stages,
                                bool made_by_region)
{
    VkPipelineStageFlags src = spelled_out(stages.src);
    VkPipelineStageFlags dst = spelled_out(stages.dst);
    note_side(&known->src, src, dst);
    note_side(&known->dst, dst, src);
    if (made_by_region)
        ADD(known->made_by_region, src);
}

/* A self-dependency that allows the barrier names each of its stages, so any one narrows the choice. */
static VkPipelineStageFlags allowed_opposite(const struct self_dependency_side *side,
                                             VkPipelineStageFlags stages)
{
    VkPipelineStageFlags allowed = 0;
    for (VkPipelineStageFlags rest = stages & LOAD(side->named); rest; rest &= rest - 1)
        allowed |= ~LOAD(side->opposite_lacks[lowest_bit(rest)]);
    return allowed;
}

static VkPipelineStageFlags source_for(const struct self_dependencies *known, VkPipelineStageFlags dst,
                                       VkDependencyFlags flags)
{
    VkPipelineStageFlags allowed = allowed_opposite(&known->dst, dst);
    /* A framebuffer stage may lead only to others of its kind, and only BY_REGION (VUIDs 07890, 07891). */
    if (dst & ~(VkPipelineStageFlags)FRAMEBUFFER_STAGES || !(flags & VK_DEPENDENCY_BY_REGION_BIT))
        allowed &= ~(VkPipelineStageFlags)FRAMEBUFFER_STAGES;
    /* As a source, BOTTOM would wait for everything. */
    for (size_t i = 0; i < COUNT_OF(pipeline) - 1; i++) {
        if (allowed & pipeline[i])
            return pipeline[i];
    }
    return VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
}

static VkPipelineStageFlags destination_for(const struct self_dependencies *known, VkPipelineStageFlags src)
{
    VkPipelineStageFlags allowed = allowed_opposite(&known->src, src);
    /* BOTTOM may not follow a framebuffer stage (VUID 07890). */
    bool stays_in_framebuffer = src & FRAMEBUFFER_STAGES && src & LOAD(known->src.named);
    if (stays_in_framebuffer)
        allowed &= FRAMEBUFFER_STAGES;
    /* As a destination, TOP would make everything wait. */
    for (size_t i = COUNT_OF(pipeline) - 1; i > 0; i--) {
        if (allowed & pipeline[i])
            return pipeline[i];
    }
    return stays_in_framebuffer ? VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT
                                : VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;
}

struct stage_pair sync2_complete_stages(const struct self_dependencies *known, struct stage_pair stages,
                                        VkDependencyFlags flags)
{
    return (struct stage_pair){stages.src ? stages.src : source_for(known, stages.dst, flags),
                               stages.dst ? stages.dst : destination_for(known, stages.src)};
}

VkDependencyFlags sync2_flags_without_destination(const struct self_dependencies *known,
                                                  VkPipelineStageFlags src, VkDependencyFlags flags)
{
    return src & LOAD(known->made_by_region) ? flags | VK_DEPENDENCY_BY_REGION_BIT : flags;
}
