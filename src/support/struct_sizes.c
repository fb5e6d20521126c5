#include "support/struct_sizes.h"

#include <stdint.h>
#include <vulkan/vk_layer.h>

#include "support/abi.h"
#include "support/compiler.h"

/* The structs of extensions are numbered from here. Without it, a type and its size fit in one word. */
#define FIRST_EXTENSION_TYPE 1000000000U
#define SIZE_BITS 12
#define STRUCT_SIZE(type, on_64_bit, on_32_bit, on_32_bit_packed) \
    ((uint32_t)(type) % FIRST_EXTENSION_TYPE << SIZE_BITS |       \
     FOR_THIS_ABI(on_64_bit, on_32_bit, on_32_bit_packed)),

/* In the order of their types. */
static const uint32_t entries[] = {
#include "support/struct_sizes.inc"
};

static uint32_t type_of_entry(uint32_t entry)
{
    /* Core types are below 1000, and the first extension has none that can be chained. */
    uint32_t number = entry >> SIZE_BITS;
    return number < 1000 ? number : number + FIRST_EXTENSION_TYPE;
}

size_t sync2_struct_size(VkStructureType type)
{
    if (type == VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO)
        return sizeof(VkLayerDeviceCreateInfo);
    size_t low = 0;
    for (size_t high = COUNT_OF(entries); high - low > 1;) {
        size_t middle = (low + high) / 2;
        if (type_of_entry(entries[middle]) <= (uint32_t)type)
            low = middle;
        else
            high = middle;
    }
    return type_of_entry(entries[low]) == (uint32_t)type ? entries[low] & ((1U << SIZE_BITS) - 1) : 0;
}
