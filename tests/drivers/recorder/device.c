/* Devices and the dispatchable objects that belong to them. */
#include <stdlib.h>

#include "driver.h"

/* A pool is the head of a ring of its command buffers. */
struct VkCommandBuffer_T {
    VK_LOADER_DATA loader;
    VkCommandBuffer previous, next;
};

COMMAND(VkResult)
create_device(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator,
              VkDevice *created)
{
    VkResult result = RECORD_INFO(CreateDevice, gpu, info, .count = 1, .allocator = allocator);
    if (result != VK_SUCCESS)
        return result;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        if (!recorder_has_names(gpu->pose.extensions, info->ppEnabledExtensionNames[i]))
            return VK_ERROR_EXTENSION_NOT_PRESENT;
    }
    VkDevice device = recorder_new_object(sizeof(*device));
    device->version = gpu->usable_version;
    device->extensions = recorder_join_names(info->ppEnabledExtensionNames, info->enabledExtensionCount);
    for (uint32_t i = 0; i < RECORDER_MAX_FAMILIES; i++) {
        set_loader_magic_value(&device->queues[false][i]);
        set_loader_magic_value(&device->queues[true][i]);
    }
    *created = device;
    return VK_SUCCESS;
}

COMMAND(void) destroy_device(VkDevice device, const VkAllocationCallbacks *allocator)
{
    (void)RECORD(DestroyDevice, device, .allocator = allocator);
    if (device)
        free(device->extensions);
    recorder_free_object(device);
}

COMMAND(void) get_queue(VkDevice device, uint32_t family, uint32_t index, VkQueue *queue)
{
    *queue = &device->queues[false][family];
}

COMMAND(void) get_queue2(VkDevice device, const VkDeviceQueueInfo2 *info, VkQueue *queue)
{
    *queue = &device->queues[info->flags != 0][info->queueFamilyIndex];
}

COMMAND(VkResult)
create_pool(VkDevice device, const VkCommandPoolCreateInfo *info, const VkAllocationCallbacks *allocator,
            VkCommandPool *pool)
{
    VkResult result = RECORD_INFO(CreateCommandPool, device, info, .count = 1, .allocator = allocator);
    if (result != VK_SUCCESS)
        return result;
    VkCommandBuffer head = recorder_new_object(sizeof(*head));
    head->previous = head->next = head;
    *pool = RECORDER_HANDLE(VkCommandPool, recorder_acquire_handle(head));
    return VK_SUCCESS;
}

COMMAND(void) destroy_pool(VkDevice device, VkCommandPool pool, const VkAllocationCallbacks *allocator)
{
    VkCommandBuffer buffer = recorder_release_handle(RECORDER_NUMBER(pool));
    if (buffer)
        buffer->previous->next = NULL;
    while (buffer) {
        VkCommandBuffer next = buffer->next;
        recorder_free_object(buffer);
        buffer = next;
    }
    (void)RECORD(DestroyCommandPool, device, .handle = RECORDER_NUMBER(pool), .allocator = allocator);
}

COMMAND(VkResult)
allocate_buffers(VkDevice device, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *buffers)
{
    VkResult result = RECORD_INFO(AllocateCommandBuffers, device, info, .count = 1);
    VkCommandBuffer head = recorder_payload(RECORDER_NUMBER(info->commandPool));
    for (uint32_t i = 0; i < info->commandBufferCount; i++) {
        VkCommandBuffer buffer = result == VK_SUCCESS ? recorder_new_object(sizeof(*buffer)) : NULL;
        if (buffer) {
            buffer->previous = head;
            buffer->next = head->next;
            buffer->next->previous = head->next = buffer;
        }
        buffers[i] = buffer;
    }
    return result;
}

COMMAND(void)
free_buffers(VkDevice device, VkCommandPool pool, uint32_t count, const VkCommandBuffer *buffers)
{
    for (uint32_t i = 0; i < count; i++) {
        if (!buffers[i])
            continue;
        buffers[i]->previous->next = buffers[i]->next;
        buffers[i]->next->previous = buffers[i]->previous;
        recorder_free_object(buffers[i]);
    }
    (void)RECORD(FreeCommandBuffers, device, .handle = RECORDER_NUMBER(pool), .values = {count});
}

COMMAND(VkResult) begin_buffer(VkCommandBuffer buffer, const VkCommandBufferBeginInfo *info)
{
    return RECORD_INFO(BeginCommandBuffer, buffer, info, .count = 1);
}

COMMAND(VkResult) end_buffer(VkCommandBuffer buffer)
{
    return RECORD(EndCommandBuffer, buffer, .count = 0);
}

COMMAND(void)
draw(VkCommandBuffer buffer, uint32_t vertices, uint32_t instances, uint32_t first_vertex,
     uint32_t first_instance)
{
    (void)RECORD(CmdDraw, buffer, .values = {vertices, instances, first_vertex});
}

const struct command recorder_device_commands[] = {
    CORE(CreateDevice, create_device, 0),
    CORE(DestroyDevice, destroy_device, 0),
    CORE(GetDeviceQueue, get_queue, 0),
    CORE(GetDeviceQueue2, get_queue2, 1),
    CORE(CreateCommandPool, create_pool, 0),
    CORE(DestroyCommandPool, destroy_pool, 0),
    CORE(AllocateCommandBuffers, allocate_buffers, 0),
    CORE(FreeCommandBuffers, free_buffers, 0),
    CORE(BeginCommandBuffer, begin_buffer, 0),
    CORE(EndCommandBuffer, end_buffer, 0),
    CORE(CmdDraw, draw, 0),
    {0},
};
