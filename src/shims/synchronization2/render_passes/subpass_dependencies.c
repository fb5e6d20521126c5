#include "shims/synchronization2/render_passes/subpass_dependencies.h"

#include "support/chain.h"

static VkAccessFlags translate_accesses(const struct render_pass_translation *translation, uint32_t subpass,
                                        VkAccessFlags2 accesses, VkPipelineStageFlags stages)
{
    /* Within a subpass ALL_COMMANDS reaches the graphics stages alone, so spell out no other accesses. */
    if (subpass != VK_SUBPASS_EXTERNAL && stages & VK_PIPELINE_STAGE_ALL_COMMANDS_BIT)
        stages = VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT;
    return sync2_translate_accesses(&translation->rules->accesses, accesses, stages, translation->queue);
}

static void set_masks(struct render_pass_translation *translation, VkSubpassDependency *dependency,
                      struct scope_pair2 scopes)
{
    const struct stage_rules *rules = &translation->rules->stages;
    struct stage_pair stages = {translate_stages(rules, scopes.src.stages, translation->queue),
                                translate_stages(rules, scopes.dst.stages, translation->queue)};
    dependency->srcAccessMask =
        translate_accesses(translation, dependency->srcSubpass, scopes.src.accesses, stages.src);
    dependency->dstAccessMask =
        translate_accesses(translation, dependency->dstSubpass, scopes.dst.accesses, stages.dst);
    bool is_self_dependency = dependency->srcSubpass == dependency->dstSubpass;
    VkDependencyFlags given_flags = dependency->dependencyFlags;
    /* BOTTOM may not follow a framebuffer stage (VUIDs 06810, 02243). By itself this orders nothing. */
    if (is_self_dependency && !stages.dst &&
        stages.src &
            (FRAMEBUFFER_STAGES | VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT | VK_PIPELINE_STAGE_ALL_COMMANDS_BIT)) {
        stages.dst = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
        dependency->dependencyFlags |= VK_DEPENDENCY_BY_REGION_BIT;
    }
    stages = legal_stage_pair(stages);
    if (is_self_dependency)
        sync2_note_self_dependency(translation->self_dependencies, stages,
                                   dependency->dependencyFlags != given_flags);
    translation->changed |= stages.src != scopes.src.stages || stages.dst != scopes.dst.stages;
    dependency->srcStageMask = stages.src;
    dependency->dstStageMask = stages.dst;
}

void sync2_translate_subpass_dependency(struct render_pass_translation *translation,
                                        VkSubpassDependency *dependency)
{
    set_masks(translation, dependency, SCOPES_OF(dependency));
}

void sync2_translate_subpass_dependency2(struct render_pass_translation *translation,
                                         VkSubpassDependency2 *dependency)
{
    /* A chained barrier overrides the four masks, which may then hold anything. */
    const VkMemoryBarrier2 *chained = sync2_chain_find(dependency->pNext, VK_STRUCTURE_TYPE_MEMORY_BARRIER_2);
    struct scope_pair2 scopes = chained ? SCOPES_OF(chained) : SCOPES_OF(dependency);
    sync2_add_chained_accesses(&scopes, dependency->pNext);
    translation->changed |= chained != NULL;
    VkSubpassDependency legacy = {.srcSubpass = dependency->srcSubpass,
                                  .dstSubpass = dependency->dstSubpass,
                                  .dependencyFlags = dependency->dependencyFlags};
    set_masks(translation, &legacy, scopes);

    dependency->srcStageMask = legacy.srcStageMask;
    dependency->dstStageMask = legacy.dstStageMask;
    dependency->srcAccessMask = legacy.srcAccessMask;
    dependency->dstAccessMask = legacy.dstAccessMask;
    dependency->dependencyFlags = legacy.dependencyFlags;
    sync2_chain_remove(translation->scratch, &dependency->pNext, VK_STRUCTURE_TYPE_MEMORY_BARRIER_2);
    sync2_chain_remove(translation->scratch, &dependency->pNext, TYPE_ACCESS_FLAGS_3);
}
