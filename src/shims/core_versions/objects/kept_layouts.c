#include "shims/core_versions/objects/kept_layouts.h"

#include "layer/reports/reports.h"
#include "shims/core_versions/device.h"

static void destroy_layout(void *owner, uint64_t key)
{
    const struct core_device *device = owner;
    device->next.DestroyPipelineLayout(device->base->handle, HANDLE_OF_KEY(VkPipelineLayout, key), NULL);
}

void sync2_init_kept_layouts(struct core_device *device)
{
    const struct allocator *allocator = &device->base->allocator;
    sync2_keeper_init(&device->layouts.keeper, allocator, destroy_layout, device);
    sync2_map_init(&device->layouts.pipelines, allocator);
    sync2_map_init(&device->layouts.templates, allocator);
}

void sync2_clear_kept_layouts(struct kept_layouts *layouts)
{
    sync2_keeper_clear(&layouts->keeper);
    sync2_map_clear(&layouts->pipelines);
    sync2_map_clear(&layouts->templates);
}

void sync2_add_layout_user(struct kept_layouts *layouts, struct handle_map *users, uint64_t user,
                           VkPipelineLayout layout)
{
    struct kept_object *kept = sync2_hold_object(&layouts->keeper, HANDLE_KEY(layout));
    if (!sync2_map_insert(users, kept ? user : 0, pointer_to_value(kept)))
        sync2_let_go_of_object(kept);
}

HOOKED(VkResult) sync2_core_CreatePipelineLayout(VkDevice handle, const VkPipelineLayoutCreateInfo *info,
                                                 const VkAllocationCallbacks *callbacks,
                                                 VkPipelineLayout *created)
{
    (void)callbacks;
    struct core_device *device = core_device_of(handle);
    struct kept_object *kept = sync2_prepare_kept_object(&device->layouts.keeper, 0);
    if (!kept)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreatePipelineLayout(handle, info, NULL, created);
    sync2_add_kept_object(kept, CREATED_KEY(result, created));
    return result;
}

HOOKED(void) sync2_core_DestroyPipelineLayout(VkDevice handle, VkPipelineLayout object,
                                              const VkAllocationCallbacks *callbacks)
{
    struct core_device *device = core_device_of(handle);
    sync2_forget_object(&device->private_data, KIND_PIPELINE_LAYOUT, HANDLE_KEY(object));
    if (!(device->roles & MAINTENANCE4))
        device->next.DestroyPipelineLayout(handle, object, callbacks);
    else if (sync2_destroy_kept_object(&device->layouts.keeper, HANDLE_KEY(object)))
        note_work(device->base, SLOT_core_versions, "vkDestroyPipelineLayout");
}

HOOKED(void) sync2_core_DestroyPipeline(VkDevice handle, VkPipeline object,
                                        const VkAllocationCallbacks *callbacks)
{
    struct core_device *device = core_device_of(handle);
    sync2_forget_object(&device->private_data, KIND_PIPELINE, HANDLE_KEY(object));
    uint64_t held = sync2_map_remove(&device->layouts.pipelines, HANDLE_KEY(object));
    device->next.DestroyPipeline(handle, object, callbacks);
    sync2_let_go_of_object(value_to_pointer(held));
}

HOOKED(VkResult) sync2_core_CreateDescriptorUpdateTemplate(VkDevice handle,
                                                           const VkDescriptorUpdateTemplateCreateInfo *info,
                                                           const VkAllocationCallbacks *callbacks,
                                                           VkDescriptorUpdateTemplate *created)
{
    struct core_device *device = core_device_of(handle);
    struct kept_layouts *layouts = &device->layouts;
    bool has_layout = info->templateType == VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS_KHR;
    if (has_layout && !sync2_map_reserve(&layouts->templates, 1))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateDescriptorUpdateTemplate(handle, info, callbacks, created);
    if (has_layout)
        sync2_add_layout_user(layouts, &layouts->templates, CREATED_KEY(result, created),
                              info->pipelineLayout);
    return result;
}

HOOKED(void) sync2_core_DestroyDescriptorUpdateTemplate(VkDevice handle, VkDescriptorUpdateTemplate object,
                                                        const VkAllocationCallbacks *callbacks)
{
    struct core_device *device = core_device_of(handle);
    sync2_forget_object(&device->private_data, KIND_DESCRIPTOR_UPDATE_TEMPLATE, HANDLE_KEY(object));
    uint64_t held = sync2_map_remove(&device->layouts.templates, HANDLE_KEY(object));
    device->next.DestroyDescriptorUpdateTemplate(handle, object, callbacks);
    sync2_let_go_of_object(value_to_pointer(held));
}
