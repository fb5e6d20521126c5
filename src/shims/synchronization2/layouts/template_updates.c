/* The commands that take a descriptor update template's data. */
#include <string.h>

#include "shims/synchronization2/device.h"
#include "shims/synchronization2/layouts/templates.h"
#include "shims/synchronization2/resources/resources.h"
#include "support/scratch.h"

#define STACK_BYTES 6400

/* The data need not be aligned. */
static VkDescriptorImageInfo image_at(const unsigned char *data, size_t offset)
{
    VkDescriptorImageInfo image;
    memcpy(&image, data + offset, sizeof(image));
    return image;
}

static bool needs_translation(const struct sync2_device *device, const struct update_template *update,
                              const unsigned char *data)
{
    for (const struct data_range *range = update->ranges; range < update->ranges + update->range_count;
         range++) {
        for (uint32_t i = 0; range->has_layouts && i < range->count; i++) {
            VkDescriptorImageInfo image = image_at(data, range->offset + i * range->stride);
            if (is_generic_layout(image.imageLayout) ||
                descriptor_layout(device, &image) != image.imageLayout)
                return true;
        }
    }
    return false;
}

/* What lies between the elements may be unmapped, or in use by another thread. */
static void copy_elements(const struct data_range *range, const unsigned char *data, unsigned char *copy)
{
    if (range->stride == range->element_size) {
        memcpy(copy + range->offset, data + range->offset, range->count * range->stride);
        return;
    }
    for (size_t i = 0, offset = range->offset; i < range->count; i++, offset += range->stride)
        memcpy(copy + offset, data + offset, range->element_size);
}

static void patch_layouts(const struct sync2_device *device, const struct data_range *range,
                          const unsigned char *data, unsigned char *copy)
{
    for (size_t i = 0, offset = range->offset; i < range->count; i++, offset += range->stride) {
        VkDescriptorImageInfo image = image_at(data, offset);
        VkImageLayout layout = descriptor_layout(device, &image);
        memcpy(copy + offset + offsetof(VkDescriptorImageInfo, imageLayout), &layout, sizeof(layout));
    }
}

static const void *translate_data(const struct sync2_device *device, struct scratch *scratch,
                                  const char *command, VkDescriptorUpdateTemplate handle, const void *data)
{
    const struct update_template *update =
        value_to_pointer(sync2_map_find(&device->tracked[TRACKED_TEMPLATES], HANDLE_KEY(handle)));
    if (!update || !needs_translation(device, update, data))
        return data;
    note_translation(device, command);
    void *span = scratch_take(scratch, update->end - update->begin);
    if (!span) {
        sync2_log(device->base->settings.log, LOG_LEVEL_ERROR,
                  "out of memory: a descriptor template's data is not translated");
        return data;
    }
    /* Entries may lie deep inside a large struct, and the driver reads nothing before them. */
    unsigned char *copy = value_to_pointer(pointer_to_value(span) - update->begin);
    /* Entries may overlap, so nothing is patched until all is copied. */
    for (uint32_t i = 0; i < update->range_count; i++)
        copy_elements(&update->ranges[i], data, copy);
    for (uint32_t i = 0; i < update->range_count; i++) {
        if (update->ranges[i].has_layouts)
            patch_layouts(device, &update->ranges[i], data, copy);
    }
    return copy;
}

HOOKED(void) sync2_UpdateDescriptorSetWithTemplate(VkDevice handle, VkDescriptorSet set,
                                                   VkDescriptorUpdateTemplate update, const void *data)
{
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    device->next.UpdateDescriptorSetWithTemplate(
        handle, set, update,
        translate_data(device, &scratch, "vkUpdateDescriptorSetWithTemplate", update, data));
    scratch_release(&scratch);
}

HOOKED(void) sync2_CmdPushDescriptorSetWithTemplate(VkCommandBuffer handle, VkDescriptorUpdateTemplate update,
                                                    VkPipelineLayout layout, uint32_t set, const void *data)
{
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    device->next.CmdPushDescriptorSetWithTemplate(
        handle, update, layout, set,
        translate_data(device, &scratch, "vkCmdPushDescriptorSetWithTemplate", update, data));
    scratch_release(&scratch);
}

#ifdef VK_KHR_maintenance6
HOOKED(void) sync2_CmdPushDescriptorSetWithTemplate2(VkCommandBuffer handle,
                                                     const VkPushDescriptorSetWithTemplateInfoKHR *info)
{
    const struct sync2_device *device = sync2_device_of(handle);
    SCRATCH(scratch, STACK_BYTES, &device->base->allocator);
    VkPushDescriptorSetWithTemplateInfoKHR legacy = *info;
    legacy.pData = translate_data(device, &scratch, "vkCmdPushDescriptorSetWithTemplate2",
                                  info->descriptorUpdateTemplate, info->pData);
    device->next.CmdPushDescriptorSetWithTemplate2(handle, &legacy);
    scratch_release(&scratch);
}
#endif
