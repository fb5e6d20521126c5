/* Descriptor update templates. Their data is untyped, so those with image entries are remembered. */
#include "shims/synchronization2/layouts/templates.h"
#include "shims/synchronization2/device.h"
#include "shims/synchronization2/layouts/descriptor_types.h"

static bool has_image_entry(const VkDescriptorUpdateTemplateCreateInfo *info)
{
    for (uint32_t i = 0; i < info->descriptorUpdateEntryCount; i++) {
        if (may_hold_generic_layout(info->pDescriptorUpdateEntries[i].descriptorType))
            return true;
    }
    return false;
}

static struct update_template *describe_template(const VkDescriptorUpdateTemplateCreateInfo *info,
                                                 struct allocator allocator)
{
    struct update_template *update = sync2_allocate(
        &allocator, sizeof(*update) + info->descriptorUpdateEntryCount * sizeof(struct data_range),
        VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!update)
        return NULL;
    *update = (struct update_template){.allocator = allocator, .begin = SIZE_MAX};
    for (uint32_t i = 0; i < info->descriptorUpdateEntryCount; i++) {
        const VkDescriptorUpdateTemplateEntry *entry = &info->pDescriptorUpdateEntries[i];
        if (!entry->descriptorCount)
            continue;
        struct data_range range = {
            .offset = entry->offset,
            .stride = entry->descriptorType == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK ? 1 : entry->stride,
            .count = entry->descriptorCount,
            .element_size = (uint16_t)template_element_size(entry->descriptorType),
            .has_layouts = may_hold_generic_layout(entry->descriptorType),
        };
        size_t end = range.offset + (range.count - 1) * range.stride + range.element_size;
        if (end > update->end)
            update->end = end;
        if (range.offset < update->begin)
            update->begin = range.offset - range.offset % MEMORY_ALIGNMENT;
        update->ranges[update->range_count++] = range;
    }
    return update;
}

HOOKED(VkResult) sync2_CreateDescriptorUpdateTemplate(VkDevice handle,
                                                      const VkDescriptorUpdateTemplateCreateInfo *info,
                                                      const VkAllocationCallbacks *callbacks,
                                                      VkDescriptorUpdateTemplate *created)
{
    struct sync2_device *device = sync2_device_of(handle);
    if (!has_image_entry(info))
        return device->next.CreateDescriptorUpdateTemplate(handle, info, callbacks, created);

    struct handle_map *templates = &device->tracked[TRACKED_TEMPLATES];
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    struct update_template *update = describe_template(info, allocator);
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (update && sync2_map_reserve(templates, 1)) {
        result = device->next.CreateDescriptorUpdateTemplate(handle, info, callbacks, created);
        if (sync2_map_insert(templates, CREATED_KEY(result, created), pointer_to_value(update)))
            return result;
    }
    sync2_free(&allocator, update);
    return result;
}

HOOKED(void) sync2_DestroyDescriptorUpdateTemplate(VkDevice handle, VkDescriptorUpdateTemplate object,
                                                   const VkAllocationCallbacks *callbacks)
{
    struct sync2_device *device = sync2_device_of(handle);
    struct update_template *update =
        value_to_pointer(sync2_map_remove(&device->tracked[TRACKED_TEMPLATES], HANDLE_KEY(object)));
    if (update)
        sync2_free(&update->allocator, update);
    device->next.DestroyDescriptorUpdateTemplate(handle, object, callbacks);
}
