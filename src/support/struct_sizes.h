/* The sizes of the structs that can stand in a pNext chain. */
#ifndef SYNC2_SUPPORT_STRUCT_SIZES_H
#define SYNC2_SUPPORT_STRUCT_SIZES_H

#include <stddef.h>
#include <vulkan/vulkan_core.h>

/* Zero for a type that is not in the table. */
size_t sync2_struct_size(VkStructureType type);

#endif
