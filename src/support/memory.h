/* Heap memory, through the application's callbacks where it gave some. */
#ifndef SYNC2_SUPPORT_MEMORY_H
#define SYNC2_SUPPORT_MEMORY_H

#include <stddef.h>
#include <vulkan/vulkan_core.h>

/* Enough for every Vulkan struct, and no more than any malloc gives. */
#define MEMORY_ALIGNMENT 8

static inline size_t aligned_size(size_t size)
{
    return (size + MEMORY_ALIGNMENT - 1) / MEMORY_ALIGNMENT * MEMORY_ALIGNMENT;
}

/* A copy of the callbacks, since the application's struct need not outlive its call. All zero: malloc. */
struct allocator {
    VkAllocationCallbacks callbacks;
};

/* The callbacks given to a command, or else those of the parent object, which may be null too. */
struct allocator sync2_allocator_choose(const VkAllocationCallbacks *given, const struct allocator *parent);

/* Uninitialised memory, or null. */
void *sync2_allocate(const struct allocator *allocator, size_t size, VkSystemAllocationScope scope);

/* The same, filled with zeros. */
void *sync2_allocate_zeroed(const struct allocator *allocator, size_t size, VkSystemAllocationScope scope);

/* `allocator` may lie inside `memory`. */
void sync2_free(const struct allocator *allocator, void *memory);

/* What to give the driver for an object that the layer makes for itself. Null stands for malloc. */
static inline const VkAllocationCallbacks *callbacks_of(const struct allocator *allocator)
{
    return allocator->callbacks.pfnAllocation ? &allocator->callbacks : NULL;
}

#endif
