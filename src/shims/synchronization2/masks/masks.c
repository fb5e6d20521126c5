#include "shims/synchronization2/masks/masks.h"

#include <string.h>

#include "support/chain.h"

void sync2_add_chained_accesses(struct scope_pair2 *scopes, const void *chain)
{
    struct {
        VkBaseInStructure header;
        VkFlags64 src;
        VkFlags64 dst;
    } accesses;
    const void *found = sync2_chain_find(chain, TYPE_ACCESS_FLAGS_3);
    if (!found)
        return;
    memcpy(&accesses, found, sizeof(accesses));
    /* No bit of these masks has a legacy name. */
    if (accesses.src)
        scopes->src.accesses |= MEMORY_ACCESSES;
    if (accesses.dst)
        scopes->dst.accesses |= MEMORY_ACCESSES;
}

static VkAccessFlags translate_accesses(const struct mask_rules *rules, struct scope2 scope,
                                        VkPipelineStageFlags legacy_stages, VkQueueFlags queue)
{
    /* Many programs say no more than this in any barrier, so the device has a table for it. */
    if (legacy_stages == VK_PIPELINE_STAGE_ALL_COMMANDS_BIT &&
        !(scope.accesses & ~(VkAccessFlags2)MEMORY_ACCESSES))
        return rules->accesses
            .of_all_commands[queue & QUEUE_KINDS][scope.accesses / VK_ACCESS_MEMORY_READ_BIT];
    return sync2_translate_accesses(&rules->accesses, scope.accesses, legacy_stages, queue);
}

struct legacy_masks sync2_translate_masks(const struct mask_rules *rules, const struct scope_pair2 *scopes,
                                          VkQueueFlags queue)
{
    struct stage_pair stages = {translate_stages(&rules->stages, scopes->src.stages, queue),
                                translate_stages(&rules->stages, scopes->dst.stages, queue)};
    return (struct legacy_masks){stages,
                                 {translate_accesses(rules, scopes->src, stages.src, queue),
                                  translate_accesses(rules, scopes->dst, stages.dst, queue)}};
}
