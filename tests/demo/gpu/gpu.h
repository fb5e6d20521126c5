/* A device, the queue in use, and the objects made on it. Any Vulkan error ends the program. */
#ifndef SYNC2_GPU_GPU_H
#define SYNC2_GPU_GPU_H

#include <stdbool.h>
#include <volk.h>

#define LENGTH(array) ((uint32_t)(sizeof(array) / sizeof((array)[0])))
#define CHECK(call) gpu_check(call, #call, __FILE__, __LINE__)

/* The objects that CREATE can make, with the stem of each one's sType. */
#define GPU_PLAIN_TYPES(X)                                  \
    X(Buffer, BUFFER)                                       \
    X(CommandPool, COMMAND_POOL)                            \
    X(DescriptorPool, DESCRIPTOR_POOL)                      \
    X(DescriptorSetLayout, DESCRIPTOR_SET_LAYOUT)           \
    X(DescriptorUpdateTemplate, DESCRIPTOR_UPDATE_TEMPLATE) \
    X(Event, EVENT)                                         \
    X(Fence, FENCE)                                         \
    X(Framebuffer, FRAMEBUFFER)                             \
    X(Image, IMAGE)                                         \
    X(ImageView, IMAGE_VIEW)                                \
    X(PipelineLayout, PIPELINE_LAYOUT)                      \
    X(QueryPool, QUERY_POOL)                                \
    X(RenderPass, RENDER_PASS)                              \
    X(Sampler, SAMPLER)                                     \
    X(Semaphore, SEMAPHORE)                                 \
    X(ShaderModule, SHADER_MODULE)
#define GPU_OWNED_TYPES(X) GPU_PLAIN_TYPES(X) X(DeviceMemory, ) X(Pipeline, )

/* CREATE(gpu, Fence, .flags = 0) gives a VkFence that lives until it is released. */
#define CREATE(gpu, Type, ...) gpu_create_##Type(gpu, (Vk##Type##CreateInfo){__VA_ARGS__})

/* A place for a handle that is made in some other way, to be released like the rest. */
#define OWN(gpu, Type) (&gpu_own(gpu, GPU_##Type)->Type)

#define GPU_TYPE_TAG(Type, STEM) GPU_##Type,
enum gpu_type {
    GPU_OWNED_TYPES(GPU_TYPE_TAG)
};

#define GPU_TYPE_MEMBER(Type, STEM) Vk##Type Type;
union gpu_handle {
    GPU_OWNED_TYPES(GPU_TYPE_MEMBER)
};

struct gpu {
    VkPhysicalDevice physical_device;
    VkDevice device;
    uint32_t queue_family;
    VkQueue queue;
    VkCommandPool command_pool;
    uint32_t object_count;
    struct {
        enum gpu_type type;
        union gpu_handle handle;
    } objects[1024];
};

void gpu_check(VkResult result, const char *call, const char *file, int line);

/* The first device of the instance. */
VkPhysicalDevice gpu_find_device(VkInstance instance);

/* Creates the device from `info`, with one graphics queue if that names none. The one call that may fail. */
VkResult gpu_open(struct gpu *gpu, VkPhysicalDevice physical_device, VkDeviceCreateInfo info);
void gpu_close(struct gpu *gpu);

/* Changes the queue and the command pool. They start in the first graphics family. */
void gpu_use_family(struct gpu *gpu, uint32_t family);

/* Destroys the newest objects, until `object_count` are left. */
void gpu_release(struct gpu *gpu, uint32_t object_count);
union gpu_handle *gpu_own(struct gpu *gpu, enum gpu_type type);

#define GPU_DECLARE_CREATE(Type, STEM) Vk##Type gpu_create_##Type(struct gpu *gpu, Vk##Type##CreateInfo info);
GPU_PLAIN_TYPES(GPU_DECLARE_CREATE)

/* A new command buffer, recording. */
VkCommandBuffer gpu_begin_commands(struct gpu *gpu, VkCommandBufferLevel level);

#endif
