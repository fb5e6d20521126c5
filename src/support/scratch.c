#include "support/scratch.h"

#include <string.h>

/* Room after each request, so that the small ones that follow it share its allocation. */
#define SPARE_BYTES 4096

struct scratch_block {
    struct scratch_block *older;
    _Alignas(MEMORY_ALIGNMENT) unsigned char bytes[];
};

void *sync2_scratch_take_from_heap(struct scratch *scratch, uint64_t bytes)
{
    struct scratch_block *block = NULL;
    if (bytes <= SIZE_MAX / 2)
        block = sync2_allocate(scratch->allocator, sizeof(*block) + (size_t)bytes + SPARE_BYTES,
                               VK_SYSTEM_ALLOCATION_SCOPE_COMMAND);
    if (!block) {
        scratch->exhausted = true;
        return NULL;
    }
    block->older = scratch->blocks;
    scratch->blocks = block;
    scratch->next = block->bytes + bytes;
    scratch->left = SPARE_BYTES;
    return block->bytes;
}

void sync2_scratch_free_blocks(struct scratch *scratch)
{
    while (scratch->blocks) {
        struct scratch_block *block = scratch->blocks;
        scratch->blocks = block->older;
        sync2_free(scratch->allocator, block);
    }
}

void *sync2_scratch_copy(struct scratch *scratch, const void *source, uint64_t bytes)
{
    void *copy = scratch_take(scratch, bytes);
    if (copy && bytes)
        memcpy(copy, source, (size_t)bytes);
    return copy;
}
