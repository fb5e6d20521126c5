#ifndef SYNC2_SYNCHRONIZATION2_LAYOUTS_DESCRIPTOR_TYPES_H
#define SYNC2_SYNCHRONIZATION2_LAYOUTS_DESCRIPTOR_TYPES_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

/* Whether such a descriptor can hold a generic layout. For other types the field may be garbage. */
static inline bool may_hold_generic_layout(VkDescriptorType type)
{
    return type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER || type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE ||
           type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT ||
           type == VK_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM ||
           type == VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM;
}

/* The bytes that one descriptor takes in a template's data. An inline uniform block counts bytes. */
static inline size_t template_element_size(VkDescriptorType type)
{
    switch (type) {
    case VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK:
        return 1;
    case VK_DESCRIPTOR_TYPE_SAMPLER:
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        return sizeof(VkDescriptorImageInfo);
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC:
        return sizeof(VkDescriptorBufferInfo);
    default:
        /* The rest are one handle or address: buffer views, acceleration structures, tensor views. */
        return may_hold_generic_layout(type) ? sizeof(VkDescriptorImageInfo) : sizeof(uint64_t);
    }
}

#endif
