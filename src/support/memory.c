#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

struct allocator sync2_allocator_choose(const VkAllocationCallbacks *given, const struct allocator *parent)
{
    if (given)
        return (struct allocator){*given};
    return parent ? *parent : (struct allocator){{0}};
}

void *sync2_allocate(const struct allocator *allocator, size_t size, VkSystemAllocationScope scope)
{
    const VkAllocationCallbacks *callbacks = &allocator->callbacks;
    if (callbacks->pfnAllocation)
        return callbacks->pfnAllocation(callbacks->pUserData, size, MEMORY_ALIGNMENT, scope);
    return malloc(size);
}

void *sync2_allocate_zeroed(const struct allocator *allocator, size_t size, VkSystemAllocationScope scope)
{
    void *memory = sync2_allocate(allocator, size, scope);
    return memory ? memset(memory, 0, size) : NULL;
}

void sync2_free(const struct allocator *allocator, void *memory)
{
    if (!memory)
        return;
    if (allocator->callbacks.pfnFree)
        allocator->callbacks.pfnFree(allocator->callbacks.pUserData, memory);
    else
        free(memory);
}
