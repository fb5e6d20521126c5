#include "support/struct_sizes.h"

#include <stdint.h>
#include <vulkan/vk_layer.h>

#include "support/compiler.h"

struct aligned_integer {
    char padding;
    uint64_t integer;
};

/* Sizes are numbers, not sizeof, so that a build against old headers knows the new structs too. */
#define STRUCT_SIZE(type, on_64_bit, on_32_bit, on_32_bit_packed)         \
    {type, sizeof(void *) == 8                              ? (on_64_bit) \
           : offsetof(struct aligned_integer, integer) == 8 ? (on_32_bit) \
                                                            : (on_32_bit_packed)},

static const struct {
    uint32_t type;
    uint32_t size;
} sizes[] = {
    {VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO, sizeof(VkLayerDeviceCreateInfo)},
// NOLINTBEGIN(bugprone-branch-clone): most structs have one size on both kinds of 32-bit target
#include "support/struct_sizes.inc"
    // NOLINTEND(bugprone-branch-clone)
};

size_t sync2_struct_size(VkStructureType type)
{
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        if (sizes[i].type == (uint32_t)type)
            return sizes[i].size;
    }
    return 0;
}
