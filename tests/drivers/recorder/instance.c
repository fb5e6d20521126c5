/* Instances, and the physical devices that they find. */
#include <stdlib.h>
#include <string.h>

#include "driver.h"

static const char instance_extensions[] =
    "VK_KHR_external_memory_capabilities "
    "VK_KHR_get_physical_device_properties2 VK_KHR_device_group_creation "
    "VK_KHR_surface VK_EXT_headless_surface";

static struct recorder_gpu poses[RECORDER_MAX_GPUS];
static uint32_t pose_count = 1;

void recorder_pose(const struct recorder_gpu *gpus, uint32_t count)
{
    if (count > RECORDER_MAX_GPUS)
        abort();
    memcpy(poses, gpus, count * sizeof(*gpus));
    pose_count = count;
}

static uint32_t at_least_1_0(uint32_t version)
{
    return version ? version : VERSION(0);
}

COMMAND(VkResult) enumerate_version(uint32_t *version)
{
    *version = VERSION(0);
    for (uint32_t i = 0; i < pose_count; i++) {
        if (poses[i].api_version > *version)
            *version = poses[i].api_version;
    }
    return VK_SUCCESS;
}

COMMAND(VkResult) enumerate_extensions(const char *layer, uint32_t *count, VkExtensionProperties *properties)
{
    return layer ? VK_ERROR_LAYER_NOT_PRESENT
                 : recorder_list_extensions(instance_extensions, count, properties);
}

COMMAND(VkResult)
create_instance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator, VkInstance *created)
{
    VkResult result = RECORD_INFO(CreateInstance, NULL, info, .count = 1, .allocator = allocator);
    if (result != VK_SUCCESS)
        return result;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        if (!recorder_has_names(instance_extensions, info->ppEnabledExtensionNames[i]))
            return VK_ERROR_EXTENSION_NOT_PRESENT;
    }
    uint32_t asked = at_least_1_0(info->pApplicationInfo ? info->pApplicationInfo->apiVersion : 0);
    VkInstance instance = recorder_new_object(sizeof(*instance));
    enumerate_version(&instance->version);
    if (asked < instance->version)
        instance->version = asked;
    instance->extensions = recorder_join_names(info->ppEnabledExtensionNames, info->enabledExtensionCount);
    instance->gpu_count = pose_count;
    for (uint32_t i = 0; i < pose_count; i++) {
        VkPhysicalDevice gpu = &instance->gpus[i];
        set_loader_magic_value(gpu);
        gpu->index = i;
        gpu->pose = poses[i];
        gpu->pose.api_version = at_least_1_0(poses[i].api_version);
        gpu->usable_version = asked < gpu->pose.api_version ? asked : gpu->pose.api_version;
        if (!gpu->pose.families[0])
            gpu->pose.families[0] = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT;
    }
    *created = instance;
    return VK_SUCCESS;
}

COMMAND(void) destroy_instance(VkInstance instance, const VkAllocationCallbacks *allocator)
{
    (void)RECORD(DestroyInstance, instance, .allocator = allocator);
    if (instance)
        free(instance->extensions);
    recorder_free_object(instance);
}

COMMAND(VkResult) enumerate_gpus(VkInstance instance, uint32_t *count, VkPhysicalDevice *gpus)
{
    VkResult result = recorder_enumerate(instance->gpu_count, count, gpus);
    for (uint32_t i = 0; gpus && i < *count; i++)
        gpus[i] = &instance->gpus[i];
    return result;
}

COMMAND(VkResult)
enumerate_groups(VkInstance instance, uint32_t *count, VkPhysicalDeviceGroupProperties *groups)
{
    uint32_t available = 0;
    for (uint32_t i = 0; i < instance->gpu_count; i++) {
        bool starts_group = i == 0 || !instance->gpus[i].pose.joins_group;
        available += starts_group;
        if (!groups || available > *count)
            continue;
        VkPhysicalDeviceGroupProperties *group = &groups[available - 1];
        if (starts_group)
            group->physicalDeviceCount = 0;
        group->physicalDevices[group->physicalDeviceCount++] = &instance->gpus[i];
        group->subsetAllocation = VK_FALSE;
    }
    return recorder_enumerate(available, count, groups);
}

COMMAND(VkResult)
create_surface(VkInstance instance, const VkHeadlessSurfaceCreateInfoEXT *info,
               const VkAllocationCallbacks *allocator, VkSurfaceKHR *surface)
{
    *surface = RECORDER_HANDLE(VkSurfaceKHR, recorder_acquire_handle(NULL));
    return VK_SUCCESS;
}

COMMAND(void)
destroy_surface(VkInstance instance, VkSurfaceKHR surface, const VkAllocationCallbacks *allocator)
{
    recorder_release_handle(RECORDER_NUMBER(surface));
}

const struct command recorder_global_commands[] = {
    CORE(EnumerateInstanceVersion, enumerate_version, 0),
    CORE(EnumerateInstanceExtensionProperties, enumerate_extensions, 0),
    CORE(CreateInstance, create_instance, 0),
    {0},
};

const struct command recorder_instance_commands[] = {
    CORE(DestroyInstance, destroy_instance, 0),
    CORE(EnumeratePhysicalDevices, enumerate_gpus, 0),
    PROMOTED(EnumeratePhysicalDeviceGroups, KHR, enumerate_groups, 1, "VK_KHR_device_group_creation"),
    EXTENSION(CreateHeadlessSurfaceEXT, create_surface, "VK_EXT_headless_surface"),
    EXTENSION(DestroySurfaceKHR, destroy_surface, "VK_KHR_surface"),
    {0},
};
