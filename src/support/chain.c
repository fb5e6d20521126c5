#include "support/chain.h"

#include <stddef.h>
#include <string.h>

#include "support/struct_sizes.h"

/* Headers are read and written as bytes: through VkBaseInStructure they would break the aliasing rules. */
static VkStructureType type_of(const void *link)
{
    VkStructureType type;
    memcpy(&type, link, sizeof(type));
    return type;
}

static void *next_of(const void *link)
{
    void *next;
    memcpy(&next, (const char *)link + offsetof(VkBaseInStructure, pNext), sizeof(next));
    return next;
}

static void set_next(void *link, const void *next)
{
    memcpy((char *)link + offsetof(VkBaseInStructure, pNext), &next, sizeof(next));
}

void *sync2_chain_find(const void *chain, VkStructureType type)
{
    while (chain && type_of(chain) != type)
        chain = next_of(chain);
    return (void *)chain;
}

static void *copy_struct(struct scratch *scratch, const void *link)
{
    size_t size = sync2_struct_size(type_of(link));
    return size ? sync2_scratch_copy(scratch, link, size) : NULL;
}

/* Makes `*chain` a chain that has `replacement` where `target` was. */
static bool replace_tail(struct scratch *scratch, const void **chain, const void *target,
                         const void *replacement)
{
    VkBaseInStructure head;
    void *last = &head;
    for (const void *link = *chain; link != target; link = next_of(link)) {
        void *copy = copy_struct(scratch, link);
        if (!copy)
            return false;
        set_next(last, copy);
        last = copy;
    }
    set_next(last, replacement);
    *chain = next_of(&head);
    return true;
}

void *sync2_chain_edit(struct scratch *scratch, const void **chain, VkStructureType type)
{
    const void *target = sync2_chain_find(*chain, type);
    void *copy = target ? copy_struct(scratch, target) : NULL;
    return copy && replace_tail(scratch, chain, target, copy) ? copy : NULL;
}

void sync2_chain_remove(struct scratch *scratch, const void **chain, VkStructureType type)
{
    const void *target = sync2_chain_find(*chain, type);
    if (target)
        replace_tail(scratch, chain, target, next_of(target));
}

void sync2_chain_insert(struct scratch *scratch, const void **chain, VkStructureType leading, void *added)
{
    const void *rest = *chain;
    while (rest && type_of(rest) == leading)
        rest = next_of(rest);
    set_next(added, rest);
    replace_tail(scratch, chain, rest, added);
}

struct unlinked_struct sync2_chain_unlink(void *head, VkStructureType type)
{
    struct unlinked_struct link = {head, next_of(head)};
    while (link.unlinked && type_of(link.unlinked) != type)
        link = (struct unlinked_struct){link.unlinked, next_of(link.unlinked)};
    if (link.unlinked)
        set_next(link.previous, next_of(link.unlinked));
    return link;
}

void sync2_chain_relink(struct unlinked_struct link)
{
    if (link.unlinked)
        set_next(link.previous, link.unlinked);
}
