#include "translate/masks.h"

#include <string.h>

#include "support/chain.h"

void sync2_add_chained_accesses(VkMemoryBarrier2 *barrier, const void *chain)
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
        barrier->srcAccessMask |= MEMORY_ACCESSES;
    if (accesses.dst)
        barrier->dstAccessMask |= MEMORY_ACCESSES;
}

struct scope sync2_translate_scope(const struct mask_rules *rules, struct scope2 scope, VkQueueFlags queue)
{
    VkPipelineStageFlags stages = translate_stages(&rules->stages, scope.stages, queue);
    return (struct scope){stages, sync2_translate_accesses(&rules->accesses, scope.accesses, stages, queue)};
}
