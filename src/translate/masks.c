#include "translate/masks.h"

#include <string.h>

#include "support/chain.h"

struct scope_pair2 sync2_with_chained_accesses(struct scope_pair2 scopes, const void *chain)
{
    struct {
        VkBaseInStructure header;
        VkFlags64 src;
        VkFlags64 dst;
    } accesses;
    const void *found = sync2_chain_find(chain, TYPE_ACCESS_FLAGS_3);
    if (!found)
        return scopes;
    memcpy(&accesses, found, sizeof(accesses));
    /* No bit of these masks has a legacy name. */
    if (accesses.src)
        scopes.src.accesses |= MEMORY_ACCESSES;
    if (accesses.dst)
        scopes.dst.accesses |= MEMORY_ACCESSES;
    return scopes;
}
