/* Deep copies that follow only the pointers which a driver may follow. */
#include <stdlib.h>
#include <string.h>

#include "shapes.h"

struct block {
    struct block *previous;
    uint64_t bytes[];
};

enum descriptor_kind {
    DESCRIPTOR_IMAGE,
    DESCRIPTOR_BUFFER,
    DESCRIPTOR_TEXEL_BUFFER,
    DESCRIPTOR_INLINE_BYTES,
    DESCRIPTOR_OTHER_HANDLE,
};

static struct block *last_block;

static void *allocate_copy(size_t size)
{
    struct block *block = recorder_allocate(sizeof(*block) + size);
    block->previous = last_block;
    last_block = block;
    return block->bytes;
}

void recorder_free_copies(void)
{
    while (last_block) {
        struct block *block = last_block;
        last_block = block->previous;
        free(block);
    }
}

void *recorder_copy_bytes(const void *bytes, size_t size)
{
    return bytes && size ? memcpy(allocate_copy(size), bytes, size) : NULL;
}

static enum descriptor_kind descriptor_kind(VkDescriptorType type)
{
    if (type <= VK_DESCRIPTOR_TYPE_STORAGE_IMAGE || type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT ||
        type == VK_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM ||
        type == VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM)
        return DESCRIPTOR_IMAGE;
    if (type <= VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER)
        return DESCRIPTOR_TEXEL_BUFFER;
    if (type <= VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC)
        return DESCRIPTOR_BUFFER;
    return type == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK ? DESCRIPTOR_INLINE_BYTES
                                                           : DESCRIPTOR_OTHER_HANDLE;
}

static bool names_a_view(VkDescriptorType type)
{
    return type != VK_DESCRIPTOR_TYPE_SAMPLER && descriptor_kind(type) == DESCRIPTOR_IMAGE;
}

/* Whether the pointer is ignored, or is another member of its union. It then stays as it was given. */
static bool is_skipped(const void *owner, VkStructureType type, size_t member_index)
{
    switch (type) {
    case VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET:
        return member_index != descriptor_kind(((const VkWriteDescriptorSet *)owner)->descriptorType);
    case VK_STRUCTURE_TYPE_DESCRIPTOR_GET_INFO_EXT:
        return !names_a_view(((const VkDescriptorGetInfoEXT *)owner)->type);
#ifdef VK_EXT_descriptor_heap
    case VK_STRUCTURE_TYPE_RESOURCE_DESCRIPTOR_INFO_EXT:
        return !names_a_view(((const VkResourceDescriptorInfoEXT *)owner)->type);
#endif
    case VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO:
        return ((const VkFramebufferCreateInfo *)owner)->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT;
    case VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO:
        return ((const VkBufferCreateInfo *)owner)->sharingMode != VK_SHARING_MODE_CONCURRENT;
    case VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO:
        return ((const VkImageCreateInfo *)owner)->sharingMode != VK_SHARING_MODE_CONCURRENT;
    case VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR:
        return ((const VkSwapchainCreateInfoKHR *)owner)->imageSharingMode != VK_SHARING_MODE_CONCURRENT;
    default:
        return false;
    }
}

/* NOLINTBEGIN(misc-no-recursion): as deep as Vulkan's structs nest. */
static void copy_members(char *owner, const struct shape *shape);

static void *copy_array(const struct member *member, const void *elements, uint32_t count)
{
    if (member->kind == MEMBER_STRUCTS)
        return recorder_copy_structs(elements, count, member->element_size);
    char *copy = recorder_copy_bytes(elements, count * member->element_size);
    for (uint32_t i = 0; copy && i < count; i++) {
        char **strings = (char **)copy;
        if (member->kind == MEMBER_STRINGS)
            strings[i] = recorder_copy_bytes(strings[i], strlen(strings[i]) + 1);
        else if (member->kind == MEMBER_SUBPASSES)
            copy_members(copy + i * member->element_size, &recorder_subpass_shape);
    }
    return copy;
}

static void copy_members(char *owner, const struct shape *shape)
{
    for (size_t i = 0; shape && shape->members[i].kind != MEMBER_END; i++) {
        const struct member *member = &shape->members[i];
        if (is_skipped(owner, shape->type, i))
            continue;
        uint32_t count = 1;
        if (member->count_offset)
            memcpy(&count, owner + member->count_offset, sizeof(count));
        void *pointer;
        memcpy(&pointer, owner + member->offset, sizeof(pointer));
        pointer = copy_array(member, pointer, count);
        memcpy(owner + member->offset, &pointer, sizeof(pointer));
    }
}

void *recorder_copy_structs(const void *structs, uint32_t count, size_t size)
{
    char *copy = recorder_copy_bytes(structs, count * size);
    for (uint32_t i = 0; copy && i < count; i++) {
        VkBaseOutStructure *link = (VkBaseOutStructure *)(copy + i * size);
        const struct shape *shape = recorder_shape(link->sType);
        copy_members((char *)link, shape && shape->size == size ? shape : NULL);
        for (; link->pNext; link = link->pNext) {
            shape = recorder_shape(link->pNext->sType);
            link->pNext = recorder_copy_bytes(link->pNext, shape ? shape->size : sizeof(*link));
            copy_members((char *)link->pNext, shape);
        }
    }
    return copy;
}
/* NOLINTEND(misc-no-recursion) */

/* Copies the entry's descriptors unless `copy` is null, and returns where the last one ends. */
static size_t copy_entry(const VkDescriptorUpdateTemplateEntry *entry, const char *data, char *copy)
{
    static const size_t sizes[] = {sizeof(VkDescriptorImageInfo), sizeof(VkDescriptorBufferInfo),
                                   sizeof(uint64_t), 1, sizeof(uint64_t)};
    enum descriptor_kind kind = descriptor_kind(entry->descriptorType);
    size_t stride = kind == DESCRIPTOR_INLINE_BYTES ? 1 : entry->stride;
    size_t end = 0;
    for (uint32_t i = 0; i < entry->descriptorCount; i++) {
        size_t offset = entry->offset + i * stride;
        if (copy)
            memcpy(copy + offset, data + offset, sizes[kind]);
        end = offset + sizes[kind];
    }
    return end;
}

void *recorder_copy_template_data(const VkDescriptorUpdateTemplateCreateInfo *info, const void *data)
{
    size_t size = 0;
    for (uint32_t i = 0; i < info->descriptorUpdateEntryCount; i++) {
        size_t end = copy_entry(&info->pDescriptorUpdateEntries[i], data, NULL);
        size = end > size ? end : size;
    }
    char *copy = allocate_copy(size);
    for (uint32_t i = 0; i < info->descriptorUpdateEntryCount; i++)
        copy_entry(&info->pDescriptorUpdateEntries[i], data, copy);
    return copy;
}
