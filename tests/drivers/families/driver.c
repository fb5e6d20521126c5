/*
 * lavapipe with a compute and a transfer queue family besides its own, so that validation can judge what
 * depends on the family. All work goes to lavapipe's one queue: submit from one thread, in the order of use.
 */
#include <dlfcn.h>
#include <string.h>
#include <vulkan/vk_icd.h>

#include "support/compiler.h"

#define HOOKS(X)                               \
    X(CreateDevice)                            \
    X(GetDeviceProcAddr)                       \
    X(GetDeviceQueue)                          \
    X(GetPhysicalDeviceQueueFamilyProperties)  \
    X(GetPhysicalDeviceQueueFamilyProperties2) \
    X(QueueSubmit)

#define DECLARE_REAL(name) static PFN_vkVoidFunction real_##name;
HOOKS(DECLARE_REAL)
#define REAL(name) ((PFN_vk##name)real_##name)

static const VkQueueFlags family_flags[] = {
    VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT,
    VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT,
    VK_QUEUE_TRANSFER_BIT,
};
#define FAMILY_COUNT ((uint32_t)COUNT_OF(family_flags))

/* Of the one device that may exist at a time. They can only be submitted to. */
static VK_LOADER_DATA queues[FAMILY_COUNT];
static VkQueue real_queue;

static VkQueueFamilyProperties describe_family(VkPhysicalDevice physical_device, uint32_t family)
{
    VkQueueFamilyProperties properties;
    REAL(GetPhysicalDeviceQueueFamilyProperties)(physical_device, &(uint32_t){1}, &properties);
    properties.queueFlags = family_flags[family];
    return properties;
}

static VKAPI_ATTR void VKAPI_CALL GetPhysicalDeviceQueueFamilyProperties(VkPhysicalDevice physical_device,
                                                                         uint32_t *count,
                                                                         VkQueueFamilyProperties *families)
{
    if (!families || *count > FAMILY_COUNT)
        *count = FAMILY_COUNT;
    for (uint32_t i = 0; families && i < *count; i++)
        families[i] = describe_family(physical_device, i);
}

static VKAPI_ATTR void VKAPI_CALL GetPhysicalDeviceQueueFamilyProperties2(VkPhysicalDevice physical_device,
                                                                          uint32_t *count,
                                                                          VkQueueFamilyProperties2 *families)
{
    if (!families || *count > FAMILY_COUNT)
        *count = FAMILY_COUNT;
    for (uint32_t i = 0; families && i < *count; i++)
        families[i].queueFamilyProperties = describe_family(physical_device, i);
}

/* The first queue must be of the first family. */
static VKAPI_ATTR VkResult VKAPI_CALL CreateDevice(VkPhysicalDevice physical_device,
                                                   const VkDeviceCreateInfo *info,
                                                   const VkAllocationCallbacks *allocator, VkDevice *device)
{
    VkDeviceCreateInfo one_queue = *info;
    one_queue.queueCreateInfoCount = 1;
    for (uint32_t i = 0; i < FAMILY_COUNT; i++)
        set_loader_magic_value(&queues[i]);
    return REAL(CreateDevice)(physical_device, &one_queue, allocator, device);
}

static VKAPI_ATTR void VKAPI_CALL GetDeviceQueue(VkDevice device, uint32_t family, uint32_t index,
                                                 VkQueue *queue)
{
    REAL(GetDeviceQueue)(device, 0, index, &real_queue);
    *queue = (VkQueue)&queues[family];
}

static VKAPI_ATTR VkResult VKAPI_CALL QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *batches,
                                                  VkFence fence)
{
    (void)queue;
    return REAL(QueueSubmit)(real_queue, count, batches, fence);
}

static PFN_vkVoidFunction hook_command(const char *name, PFN_vkVoidFunction real);

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL GetDeviceProcAddr(VkDevice device, const char *name)
{
    return hook_command(name, REAL(GetDeviceProcAddr)(device, name));
}

static PFN_vkVoidFunction hook_command(const char *name, PFN_vkVoidFunction real)
{
#define TRY_HOOK(hook)                                                                    \
    if (real && (strcmp(name, "vk" #hook) == 0 || strcmp(name, "vk" #hook "KHR") == 0)) { \
        real_##hook = real;                                                               \
        return (PFN_vkVoidFunction)(hook);                                                \
    }
    HOOKS(TRY_HOOK)
    return real;
}

static union {
    void *object;
    PFN_vk_icdGetInstanceProcAddr function;
} lavapipe_look_up;

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *pVersion)
{
    void *lavapipe = dlopen("libvulkan_lvp.so", RTLD_NOW | RTLD_LOCAL);
    if (!lavapipe)
        return VK_ERROR_INCOMPATIBLE_DRIVER;
    const union {
        void *object;
        PFN_vk_icdNegotiateLoaderICDInterfaceVersion function;
    } negotiate = {dlsym(lavapipe, "vk_icdNegotiateLoaderICDInterfaceVersion")};
    lavapipe_look_up.object = dlsym(lavapipe, "vk_icdGetInstanceProcAddr");
    return negotiate.function ? negotiate.function(pVersion) : VK_ERROR_INCOMPATIBLE_DRIVER;
}

EXPORTED VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vk_icdGetInstanceProcAddr(VkInstance instance,
                                                                            const char *pName)
{
    return hook_command(pName, lavapipe_look_up.function(instance, pName));
}
