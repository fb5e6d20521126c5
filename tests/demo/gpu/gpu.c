#include "gpu/gpu.h"

#include <stdio.h>
#include <stdlib.h>

void gpu_check(VkResult result, const char *call, const char *file, int line)
{
    if (result == VK_SUCCESS)
        return;
    fprintf(stderr, "%s:%d: VkResult %d from %s\n", file, line, result, call);
    exit(EXIT_FAILURE);
}

VkPhysicalDevice gpu_find_device(VkInstance instance)
{
    uint32_t count = 1;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    vkEnumeratePhysicalDevices(instance, &count, &physical_device);
    CHECK(physical_device ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED);
    return physical_device;
}

static uint32_t find_graphics_family(VkPhysicalDevice physical_device)
{
    VkQueueFamilyProperties families[16];
    uint32_t count = LENGTH(families), family = 0;
    vkGetPhysicalDeviceQueueFamilyProperties(physical_device, &count, families);
    while (family < count && !(families[family].queueFlags & VK_QUEUE_GRAPHICS_BIT))
        family++;
    CHECK(family < count ? VK_SUCCESS : VK_ERROR_FEATURE_NOT_PRESENT);
    return family;
}

VkResult gpu_open(struct gpu *gpu, VkPhysicalDevice physical_device, VkDeviceCreateInfo info)
{
    *gpu = (struct gpu){.physical_device = physical_device,
                        .queue_family = find_graphics_family(physical_device)};
    const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueFamilyIndex = gpu->queue_family,
        .queueCount = 1,
        .pQueuePriorities = &(float){1},
    };
    if (info.queueCreateInfoCount == 0) {
        info.queueCreateInfoCount = 1;
        info.pQueueCreateInfos = &queue;
    }
    const VkResult result = vkCreateDevice(physical_device, &info, NULL, &gpu->device);
    if (result != VK_SUCCESS)
        return result;

    volkLoadDevice(gpu->device);
    gpu_use_family(gpu, gpu->queue_family);
    return VK_SUCCESS;
}

void gpu_use_family(struct gpu *gpu, uint32_t family)
{
    gpu->queue_family = family;
    vkGetDeviceQueue(gpu->device, family, 0, &gpu->queue);
    gpu->command_pool = CREATE(gpu, CommandPool, .queueFamilyIndex = family);
}

void gpu_close(struct gpu *gpu)
{
    CHECK(vkDeviceWaitIdle(gpu->device));
    gpu_release(gpu, 0);
    vkDestroyDevice(gpu->device, NULL);
    gpu->device = VK_NULL_HANDLE;
}

union gpu_handle *gpu_own(struct gpu *gpu, enum gpu_type type)
{
    CHECK(gpu->object_count < LENGTH(gpu->objects) ? VK_SUCCESS : VK_ERROR_TOO_MANY_OBJECTS);
    gpu->objects[gpu->object_count].type = type;
    return &gpu->objects[gpu->object_count++].handle;
}

#define vkDestroyDeviceMemory vkFreeMemory
#define DESTROY_CASE(Type, STEM)                         \
    case GPU_##Type:                                     \
        vkDestroy##Type(gpu->device, handle.Type, NULL); \
        break;

void gpu_release(struct gpu *gpu, uint32_t object_count)
{
    while (gpu->object_count > object_count) {
        const union gpu_handle handle = gpu->objects[--gpu->object_count].handle;
        switch (gpu->objects[gpu->object_count].type) {
            GPU_OWNED_TYPES(DESTROY_CASE)
        }
    }
}

#define DEFINE_CREATE(Type, STEM)                                          \
    Vk##Type gpu_create_##Type(struct gpu *gpu, Vk##Type##CreateInfo info) \
    {                                                                      \
        Vk##Type *handle = OWN(gpu, Type);                                 \
        info.sType = VK_STRUCTURE_TYPE_##STEM##_CREATE_INFO;               \
        CHECK(vkCreate##Type(gpu->device, &info, NULL, handle));           \
        return *handle;                                                    \
    }
GPU_PLAIN_TYPES(DEFINE_CREATE)

VkCommandBuffer gpu_begin_commands(struct gpu *gpu, VkCommandBufferLevel level)
{
    const VkCommandBufferAllocateInfo allocation = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = gpu->command_pool,
        .level = level,
        .commandBufferCount = 1,
    };
    const VkCommandBufferInheritanceInfo nothing = {.sType =
                                                        VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO};
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                            .pInheritanceInfo = &nothing};
    VkCommandBuffer commands;
    CHECK(vkAllocateCommandBuffers(gpu->device, &allocation, &commands));
    CHECK(vkBeginCommandBuffer(commands, &begin));
    return commands;
}
