#include "translate/masks.h"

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

struct legacy_masks sync2_translate_masks(const struct mask_rules *rules, const struct scope_pair2 *scopes,
                                          VkQueueFlags queue)
{
    struct stage_pair stages = {translate_stages(&rules->stages, scopes->src.stages, queue),
                                translate_stages(&rules->stages, scopes->dst.stages, queue)};
    return (struct legacy_masks){
        stages,
        {sync2_translate_accesses(&rules->accesses, scopes->src.accesses, stages.src, queue),
         sync2_translate_accesses(&rules->accesses, scopes->dst.accesses, stages.dst, queue)}};
}
