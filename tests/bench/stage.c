#include "stage.h"

#include <stdio.h>
#include <stdlib.h>

#define MOST_EXTENSIONS 16

void must(VkResult result, const char *call)
{
    if (result != VK_SUCCESS) {
        fprintf(stderr, "%s: VkResult %d\n", call, result);
        exit(1);
    }
}

static void create_instance(struct stage *stage)
{
    static const struct recorder_gpu usual_gpu = {
        .api_version = VK_API_VERSION_1_2,
        .families = {VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT,
                     VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT, VK_QUEUE_TRANSFER_BIT},
    };
    const struct recorder_gpu *gpu = stage->shape.gpu ? stage->shape.gpu : &usual_gpu;
    recorder_pose(gpu, 1);
    recorder_set_recording(false);
    setenv("VK_ICD_FILENAMES", RECORDER_MANIFEST, 1);
    setenv("VK_LOADER_LAYERS_DISABLE", "~implicit~", 1);
    setenv("VK_COMPAT_SYNCHRONIZATION2_PROVIDE", stage->shape.provide ? stage->shape.provide : "", 1);
    MUST(volkInitialize());

    VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                     .apiVersion = gpu->api_version};
    char top[VK_MAX_EXTENSION_NAME_SIZE], bottom[VK_MAX_EXTENSION_NAME_SIZE];
    int layer_count = stage->layer ? sscanf(stage->layer, "%255[^:]:%255s", top, bottom) : 0;
    VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                 .pApplicationInfo = &application,
                                 .enabledLayerCount = (uint32_t)layer_count,
                                 .ppEnabledLayerNames = (const char *const[]){top, bottom}};
    MUST(vkCreateInstance(&info, NULL, &stage->instance));
    volkLoadInstanceOnly(stage->instance);
}

static VkDevice create_device(const struct stage *stage, uint32_t family_count)
{
    uint32_t count = 1;
    VkPhysicalDevice gpu;
    MUST(vkEnumeratePhysicalDevices(stage->instance, &count, &gpu));

    VkPhysicalDeviceSynchronization2Features synchronization2 = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES, stage->shape.features, VK_TRUE};
    VkPhysicalDeviceTimelineSemaphoreFeatures timeline = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES,
        stage->layer ? &synchronization2 : NULL, VK_TRUE};
    static const float priority = 1;
    VkDeviceQueueCreateInfo queues[RECORDER_MAX_FAMILIES];
    for (uint32_t i = 0; i < family_count; i++)
        queues[i] =
            (VkDeviceQueueCreateInfo){VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, NULL, 0, i, 1, &priority};
    const char *extensions[MOST_EXTENSIONS] = {VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME};
    uint32_t extension_count = 1;
    for (const char *const *name = stage->shape.extensions; name && *name; name++)
        extensions[extension_count++] = *name;
    VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                               .pNext = stage->shape.gpu ? timeline.pNext : &timeline,
                               .queueCreateInfoCount = family_count,
                               .pQueueCreateInfos = queues,
                               .enabledExtensionCount = stage->layer ? extension_count : 0,
                               .ppEnabledExtensionNames = extensions};
    VkDevice device;
    MUST(vkCreateDevice(gpu, &info, NULL, &device));
    return device;
}

static VkImage create_image(const struct stage *stage, VkFormat format, VkImageUsageFlags usage)
{
    VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                              .imageType = VK_IMAGE_TYPE_2D,
                              .format = format,
                              .extent = {64, 64, 1},
                              .mipLevels = 1,
                              .arrayLayers = 1,
                              .samples = VK_SAMPLE_COUNT_1_BIT,
                              .usage = usage | VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    VkImage image;
    MUST(vkCreateImage(stage->device, &info, NULL, &image));
    return image;
}

void open_stage(struct stage *stage, const char *layer, struct stage_shape shape)
{
    *stage = (struct stage){.layer = layer, .shape = shape, .device_count = shape.earlier_devices + 1};
    create_instance(stage);
    for (uint32_t i = 0; i < stage->device_count; i++)
        stage->device = stage->devices[i] = create_device(stage, shape.several_families ? 3 : 1);
    volkLoadDevice(stage->device);
    vkGetDeviceQueue(stage->device, 0, 0, &stage->queue);

    for (uint32_t i = 0; i < MOST_THREADS; i++) {
        VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
        MUST(vkCreateCommandPool(stage->device, &pool, NULL, &stage->pools[i]));
        VkCommandBufferAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                            .commandPool = stage->pools[i],
                                            .commandBufferCount = 1};
        MUST(vkAllocateCommandBuffers(stage->device, &info, &stage->commands[i]));
    }
    for (uint32_t i = 0; i < LIVE_IMAGES; i++)
        stage->colors[i] = create_image(stage, VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    stage->depth_attachment =
        create_image(stage, VK_FORMAT_D32_SFLOAT, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    if (shape.depth_texture)
        stage->depth_texture = create_image(stage, VK_FORMAT_D32_SFLOAT, 0);
}

void close_stage(struct stage *stage)
{
    for (uint32_t i = 0; i < LIVE_IMAGES; i++)
        vkDestroyImage(stage->device, stage->colors[i], NULL);
    vkDestroyImage(stage->device, stage->depth_attachment, NULL);
    vkDestroyImage(stage->device, stage->depth_texture, NULL);
    for (uint32_t i = 0; i < MOST_THREADS; i++)
        vkDestroyCommandPool(stage->device, stage->pools[i], NULL);
    for (uint32_t i = 0; i < stage->device_count; i++)
        vkDestroyDevice(stage->devices[i], NULL);
    vkDestroyInstance(stage->instance, NULL);
}
