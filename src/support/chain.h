/* Reading and editing pNext chains without writing to the application's input. */
#ifndef SYNC2_SUPPORT_CHAIN_H
#define SYNC2_SUPPORT_CHAIN_H

#include "support/scratch.h"

/* The first struct of this type, or null. Like strchr, it serves const and writable chains alike. */
void *sync2_chain_find(const void *chain, VkStructureType type);

/*
 * Points `*chain` at copies of its structs up to the one of this type, and returns that copy for editing.
 * Returns null, with the chain as it was, if there is no such struct, if a struct of unknown size stands
 * before it, or if `scratch` is exhausted.
 */
void *sync2_chain_edit(struct scratch *scratch, const void **chain, VkStructureType type);

/* Leaves the struct of this type out of `*chain`, within the same limits. Drivers skip what must stay. */
void sync2_chain_remove(struct scratch *scratch, const void **chain, VkStructureType type);

/* Puts `added` into `*chain`, behind copies of the structs of type `leading` that stand at its head. */
void sync2_chain_insert(struct scratch *scratch, const void **chain, VkStructureType leading, void *added);

/* A struct taken out of an output chain for the length of one call to the driver. */
struct unlinked_struct {
    void *previous;
    void *unlinked; /* Null if the chain had none. */
};

/* `head` is the struct that owns the chain. Relink in the reverse order of unlinking. */
struct unlinked_struct sync2_chain_unlink(void *head, VkStructureType type);
void sync2_chain_relink(struct unlinked_struct link);

#endif
