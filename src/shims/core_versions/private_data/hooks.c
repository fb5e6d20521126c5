/* VK_EXT_private_data, and the commands that begin and end the lives of the objects that hold it. */
#include "shims/core_versions/device.h"
#include "shims/core_versions/refusals.h"

#define OBJECT_TYPE(KIND) VK_OBJECT_TYPE_##KIND,
static const VkObjectType object_types[KIND_COUNT] = {OBJECT_KINDS(OBJECT_TYPE)};

/* KIND_COUNT for an object whose end the layer would not see. */
static enum object_kind kind_of(VkObjectType type)
{
    unsigned kind = 0;
    while (kind < KIND_COUNT && object_types[kind] != type)
        kind++;
    return (enum object_kind)kind;
}

/* A 32-bit application may have widened a dispatchable handle with its sign. */
static uint64_t key_of(enum object_kind kind, uint64_t object)
{
    return kind == KIND_DEVICE || kind == KIND_QUEUE || kind == KIND_COMMAND_BUFFER ? (uintptr_t)object
                                                                                    : object;
}

static struct private_store *store_of(VkDevice handle)
{
    return &core_device_of(handle)->private_data;
}

/* A slot is only a number, so there is nothing to allocate through its callbacks. */
HOOKED(VkResult) sync2_core_CreatePrivateDataSlot(VkDevice handle, const VkPrivateDataSlotCreateInfo *info,
                                                  const VkAllocationCallbacks *callbacks,
                                                  VkPrivateDataSlot *created)
{
    (void)info, (void)callbacks;
    if (!(core_device_of(handle)->roles & KEEPS_PRIVATE_DATA))
        return sync2_refuse_without_feature(handle, "vkCreatePrivateDataSlot", "privateData");
    uint64_t slot = sync2_add_slot(store_of(handle));
    memcpy(created, &slot, sizeof(slot));
    return slot ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

HOOKED(void) sync2_core_DestroyPrivateDataSlot(VkDevice handle, VkPrivateDataSlot object,
                                               const VkAllocationCallbacks *callbacks)
{
    (void)callbacks;
    sync2_remove_slot(store_of(handle), HANDLE_KEY(object));
}

HOOKED(VkResult) sync2_core_SetPrivateData(VkDevice handle, VkObjectType type, uint64_t object,
                                           VkPrivateDataSlot slot, uint64_t data)
{
    enum object_kind kind = kind_of(type);
    if (kind == KIND_COUNT) {
        sync2_log(device_of(handle)->settings.log, LOG_LEVEL_ERROR,
                  "vkSetPrivateData: the layer keeps no data for objects of type %d", (int)type);
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    return sync2_set_private_value(store_of(handle), kind, key_of(kind, object), HANDLE_KEY(slot), data)
               ? VK_SUCCESS
               : VK_ERROR_OUT_OF_HOST_MEMORY;
}

HOOKED(void) sync2_core_GetPrivateData(VkDevice handle, VkObjectType type, uint64_t object,
                                       VkPrivateDataSlot slot, uint64_t *data)
{
    enum object_kind kind = kind_of(type);
    *data = kind == KIND_COUNT
                ? 0
                : sync2_get_private_value(store_of(handle), kind, key_of(kind, object), HANDLE_KEY(slot));
}

/* Nothing below knows our slots. */
HOOKED(VkResult) sync2_core_SetDebugUtilsObjectNameEXT(VkDevice handle,
                                                       const VkDebugUtilsObjectNameInfoEXT *info)
{
    return info->objectType == VK_OBJECT_TYPE_PRIVATE_DATA_SLOT
               ? VK_SUCCESS
               : core_device_of(handle)->next.SetDebugUtilsObjectNameEXT(handle, info);
}

HOOKED(VkResult) sync2_core_SetDebugUtilsObjectTagEXT(VkDevice handle,
                                                      const VkDebugUtilsObjectTagInfoEXT *info)
{
    return info->objectType == VK_OBJECT_TYPE_PRIVATE_DATA_SLOT
               ? VK_SUCCESS
               : core_device_of(handle)->next.SetDebugUtilsObjectTagEXT(handle, info);
}

#define DEFINE_DESTROY(unused, KIND, name, suffix, Handle)                                                 \
    HOOKED(void) sync2_core_##name(VkDevice handle, Handle object, const VkAllocationCallbacks *callbacks) \
    {                                                                                                      \
        struct core_device *device = core_device_of(handle);                                               \
        sync2_forget_object(&device->private_data, KIND_##KIND, HANDLE_KEY(object));                       \
        device->next.name(handle, object, callbacks);                                                      \
    }
PLAIN_OBJECTS(DEFINE_DESTROY, )

HOOKED(VkResult) sync2_core_AllocateCommandBuffers(VkDevice handle, const VkCommandBufferAllocateInfo *info,
                                                   VkCommandBuffer *buffers)
{
    struct core_device *device = core_device_of(handle);
    struct newborns newborns = {.kind = KIND_COMMAND_BUFFER};
    VkResult result = sync2_expect_children(&device->private_data, &newborns, KIND_COMMAND_POOL,
                                            HANDLE_KEY(info->commandPool), info->commandBufferCount)
                          ? device->next.AllocateCommandBuffers(handle, info, buffers)
                          : VK_ERROR_OUT_OF_HOST_MEMORY;
    for (uint32_t i = 0; i < info->commandBufferCount; i++) {
        if (result != VK_SUCCESS)
            buffers[i] = VK_NULL_HANDLE;
        sync2_adopt_child(&device->private_data, &newborns, pointer_to_value(buffers[i]));
    }
    return result;
}

HOOKED(void) sync2_core_FreeCommandBuffers(VkDevice handle, VkCommandPool pool, uint32_t count,
                                           const VkCommandBuffer *buffers)
{
    for (uint32_t i = 0; i < count; i++)
        sync2_forget_object(store_of(handle), KIND_COMMAND_BUFFER, pointer_to_value(buffers[i]));
    core_device_of(handle)->next.FreeCommandBuffers(handle, pool, count, buffers);
}

HOOKED(VkResult) sync2_core_FreeDescriptorSets(VkDevice handle, VkDescriptorPool pool, uint32_t count,
                                               const VkDescriptorSet *sets)
{
    for (uint32_t i = 0; i < count; i++)
        sync2_forget_object(store_of(handle), KIND_DESCRIPTOR_SET, HANDLE_KEY(sets[i]));
    return core_device_of(handle)->next.FreeDescriptorSets(handle, pool, count, sets);
}

HOOKED(VkResult) sync2_core_ResetDescriptorPool(VkDevice handle, VkDescriptorPool pool,
                                                VkDescriptorPoolResetFlags flags)
{
    sync2_forget_children(store_of(handle), KIND_DESCRIPTOR_POOL, HANDLE_KEY(pool));
    return core_device_of(handle)->next.ResetDescriptorPool(handle, pool, flags);
}

HOOKED(VkResult) sync2_core_GetSwapchainImagesKHR(VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count,
                                                  VkImage *images)
{
    struct core_device *device = core_device_of(handle);
    VkResult result = device->next.GetSwapchainImagesKHR(handle, swapchain, count, images);
    if (result < VK_SUCCESS || !images)
        return result;
    struct newborns newborns = {.kind = KIND_IMAGE};
    bool has_memory = sync2_expect_children(&device->private_data, &newborns, KIND_SWAPCHAIN_KHR,
                                            HANDLE_KEY(swapchain), *count);
    for (uint32_t i = 0; i < *count; i++)
        sync2_adopt_child(&device->private_data, &newborns, HANDLE_KEY(images[i]));
    return has_memory ? result : VK_ERROR_OUT_OF_HOST_MEMORY;
}
