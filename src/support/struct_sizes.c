#include "support/struct_sizes.h"

#include <stdint.h>
#include <vulkan/vk_layer.h>

#include "support/compiler.h"

struct aligned_integer {
    char padding;
    uint64_t integer;
};

/* The structs of extensions are numbered from here. Without it, a type and its size fit in one word. */
#define FIRST_EXTENSION_TYPE 1000000000U
#define SIZE_BITS 10
#define ENTRY(type, size) ((uint32_t)(type) % FIRST_EXTENSION_TYPE << SIZE_BITS | (size))

#define IS_64_BIT (sizeof(void *) == 8)
#define IS_PACKED (offsetof(struct aligned_integer, integer) < 8)

/* Sizes are numbers, not sizeof, so that a build against old headers knows the new structs too. */
#define STRUCT_SIZE(type, on_64_bit, on_32_bit, on_32_bit_packed) \
    ENTRY(type, IS_64_BIT ? (on_64_bit) : (on_32_bit) * !IS_PACKED + (on_32_bit_packed)*IS_PACKED),

static const uint32_t entries[] = {
    ENTRY(VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO, sizeof(VkLayerDeviceCreateInfo)),
#include "support/struct_sizes.inc"
};

size_t sync2_struct_size(VkStructureType type)
{
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        uint32_t known = entries[i] >> SIZE_BITS;
        /* Core types are below 1000, and the first extension has none that can be chained. */
        if ((known < 1000 ? known : known + FIRST_EXTENSION_TYPE) == (uint32_t)type)
            return entries[i] & ((1U << SIZE_BITS) - 1);
    }
    return 0;
}
