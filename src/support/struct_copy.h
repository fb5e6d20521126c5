/*
 * A deep copy of a Vulkan struct, with its chain and everything that it points to, in one block of memory.
 * It knows the structs that tests/scripts/registry/generate_struct_shapes.py lists, and all that they reach.
 *
 * Every pointer that is not null and whose length is not zero is followed. Where the specification says that
 * one is ignored, the caller clears it first, in a shallow copy. Handles are copied as they are.
 */
#ifndef SYNC2_SUPPORT_STRUCT_COPY_H
#define SYNC2_SUPPORT_STRUCT_COPY_H

#include <stddef.h>
#include <vulkan/vulkan_core.h>

/*
 * The bytes that a copy of `source` takes, a multiple of MEMORY_ALIGNMENT. Zero if it holds a struct that
 * cannot be copied, whose type is then in `*refused`.
 */
size_t sync2_struct_copy_size(const void *source, VkStructureType *refused);

/* Fills `memory`, which has that size and MEMORY_ALIGNMENT, and returns it: the struct itself comes first. */
void *sync2_struct_copy(void *memory, const void *source);

#endif
