/* A program for sync2-run to run. It prints the driver's name and version, then does what its arguments name.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gpu/pipeline.h"
#include "gpu/sync.h"
#include "store.comp.h"

enum {
    BUFFER_SIZE = 64
};

static VKAPI_ATTR VkBool32 VKAPI_CALL swallow(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                              VkDebugUtilsMessageTypeFlagsEXT types,
                                              const VkDebugUtilsMessengerCallbackDataEXT *data, void *user)
{
    (void)severity, (void)types, (void)data, (void)user;
    return VK_FALSE;
}

static VkInstance create_instance(void)
{
    const char *const extensions[] = {VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME,
                                      VK_EXT_DEBUG_UTILS_EXTENSION_NAME};
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .enabledExtensionCount = LENGTH(extensions),
        .ppEnabledExtensionNames = extensions,
    };
    VkInstance instance;
    CHECK(volkInitialize());
    CHECK(vkCreateInstance(&info, NULL, &instance));
    volkLoadInstanceOnly(instance);
    return instance;
}

/* As engines do. It must not keep the errors from sync2-run. */
static VkDebugUtilsMessengerEXT create_messenger(VkInstance instance)
{
    const VkDebugUtilsMessengerCreateInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = swallow,
    };
    VkDebugUtilsMessengerEXT messenger;
    CHECK(vkCreateDebugUtilsMessengerEXT(instance, &info, NULL, &messenger));
    return messenger;
}

static void open_device(struct gpu *gpu, VkInstance instance)
{
    VkPhysicalDevice physical_device = gpu_find_device(instance);
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(physical_device, &properties);
    printf("%s\nVulkan 1.%u\n", properties.deviceName, VK_API_VERSION_MINOR(properties.apiVersion));

    const VkPhysicalDeviceSynchronization2Features feature = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES, .synchronization2 = VK_TRUE};
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &feature,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = (const char *[]){VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME},
    };
    CHECK(gpu_open(gpu, physical_device, info));
}

static void store_by_shader(struct gpu *gpu, VkCommandBuffer commands, const struct buffer *buffer)
{
    struct bindings bindings = {.count = 1, .types = {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER}};
    gpu_lay_out(gpu, &bindings);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE,
                      gpu_compute_pipeline(gpu, SHADER(gpu, store_comp), bindings.pipeline_layout));
    gpu_bind(gpu, commands, VK_PIPELINE_BIND_POINT_COMPUTE, &bindings,
             &(union descriptor){.buffer = {buffer->handle, 0, BUFFER_SIZE}});
    vkCmdDispatch(commands, 1, 1, 1);
}

static void perform(const char *step, struct gpu *gpu, VkCommandBuffer commands, const struct buffer *buffer)
{
    if (strcmp(step, "fill") == 0) {
        vkCmdFillBuffer(commands, buffer->handle, 0, BUFFER_SIZE, 0);
    } else if (strcmp(step, "empty-fill") == 0) {
        vkCmdFillBuffer(commands, buffer->handle, 0, 0, 0);
    } else if (strcmp(step, "store") == 0) {
        store_by_shader(gpu, commands, buffer);
    } else if (strcmp(step, "barrier") == 0) {
        const struct scope write = SCOPE(ALL_TRANSFER, TRANSFER_WRITE, UNDEFINED);
        order_memory(commands, write, write);
    } else if (strcmp(step, "empty-range") == 0) {
        VkBufferMemoryBarrier2 barrier = buffer_barrier(buffer, COPY_WRITE, COPY_READ);
        barrier.size = 0;
        vkCmdPipelineBarrier2KHR(commands, &DEPENDENCY(Buffer, 1, &barrier));
    } else if (strcmp(step, "submit") == 0) {
        gpu_submit(gpu, commands, NULL, NULL, VK_NULL_HANDLE);
    } else if (strcmp(step, "vanish") == 0) {
        _Exit(EXIT_SUCCESS);
    } else if (strcmp(step, "listen") != 0) {
        abort();
    }
}

int main(int argc, char **argv)
{
    VkInstance instance = create_instance();
    if (argc > 1 && strcmp(argv[1], "give-up") == 0)
        return gpu_find_device(instance) ? EXIT_SUCCESS : EXIT_FAILURE;
    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    if (argc > 1 && strcmp(argv[1], "listen") == 0)
        messenger = create_messenger(instance);

    struct gpu gpu;
    open_device(&gpu, instance);
    const struct buffer buffer =
        gpu_buffer(&gpu, BUFFER_SIZE, VK_BUFFER_USAGE_TRANSFER_DST_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    VkCommandBuffer commands = gpu_begin_commands(&gpu, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    for (int i = 1; i < argc; i++)
        perform(argv[i], &gpu, commands, &buffer);

    CHECK(vkDeviceWaitIdle(gpu.device));
    gpu_close(&gpu);
    vkDestroyDebugUtilsMessengerEXT(instance, messenger, NULL);
    vkDestroyInstance(instance, NULL);
    return EXIT_SUCCESS;
}
