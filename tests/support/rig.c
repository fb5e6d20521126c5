#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness.h"
#include "sealed.h"

#define MAX_EXTENSIONS 512
#define MAX_TEXT 8192

struct rig rig;

struct name_list {
    uint32_t count;
    const char *names[MAX_EXTENSIONS];
    size_t used;
    char text[MAX_TEXT];
};

static void add_names(struct name_list *list, const char *names, const char *except)
{
    for (int length; names && sscanf(names, "%255s%n", list->text + list->used, &length) == 1;
         names += length) {
        const char *name = list->names[list->count] = list->text + list->used;
        list->used += strlen(name) + 1;
        list->count += strcmp(name, except) != 0;
        assert_true(list->count < MAX_EXTENSIONS && list->used + VK_MAX_EXTENSION_NAME_SIZE <= MAX_TEXT);
    }
}

static uint32_t family_count(const struct recorder_gpu *gpu)
{
    uint32_t count = 1;
    while (count < RECORDER_MAX_FAMILIES && gpu->families[count])
        count++;
    return count;
}

VkResult rig_create_instance(struct rig *target, const struct setup *setup)
{
    *target = (struct rig){.setup = *setup};
    uint32_t gpu_count = setup->group_size ? setup->group_size : 1;
    struct recorder_gpu gpus[RECORDER_MAX_GPUS];
    for (uint32_t i = 0; i < gpu_count; i++) {
        gpus[i] = setup->gpu;
        gpus[i].joins_group = true;
    }
    if (setup->last_gpu)
        gpus[gpu_count++] = *setup->last_gpu;
    recorder_pose(gpus, gpu_count);
    harness_set_variable("VK_SYNCHRONIZATION2_FORCE_ENABLE", setup->force_enable ? "true" : NULL);
    harness_set_variable("VK_SYNCHRONIZATION2_MERGE_BARRIERS", setup->merge_barriers ? "true" : NULL);
    harness_set_variable("VK_SYNCHRONIZATION2_PROVIDE", setup->provide);

    VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                     .apiVersion =
                                         setup->app_version ? setup->app_version : setup->gpu.api_version};
    struct name_list extensions = {0};
    add_names(&extensions, "VK_KHR_surface VK_EXT_headless_surface", "");
    add_names(&extensions, setup->instance_extensions, "");
    if (setup->no_application_info || application.apiVersion < VULKAN(1) ||
        setup->gpu.api_version < VULKAN(1))
        add_names(&extensions, "VK_KHR_get_physical_device_properties2 VK_KHR_device_group_creation", "");
    const VkInstanceCreateInfo info = {
        VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo = setup->no_application_info ? NULL : &application,
        .enabledLayerCount = !harness_is_linked,
        .ppEnabledLayerNames = (const char *const[]){HARNESS_LAYER_NAME},
        .enabledExtensionCount = extensions.count,
        .ppEnabledExtensionNames = extensions.names,
    };
    VkInstance instance;
    VkResult result = vkCreateInstance(&info, setup->allocator, &instance);
    if (result != VK_SUCCESS)
        return result;
    target->instance = instance;
    rig_use(target);
    return setup->no_enumeration ? VK_SUCCESS
                                 : vkEnumeratePhysicalDevices(instance, &gpu_count, target->gpus);
}

static const void *request_chain(const struct setup *setup)
{
    void *tail = (void *)setup->features;
    if (setup->request == REQUEST_EXTENSION_AND_FEATURE)
        return SEALED(VkPhysicalDeviceSynchronization2Features,
                      {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES, tail, VK_TRUE});
    if (setup->request == REQUEST_VULKAN_1_3_FEATURE)
        return SEALED(
            VkPhysicalDeviceVulkan13Features,
            {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, tail, .synchronization2 = VK_TRUE});
    return tail;
}

VkResult rig_create_device(struct rig *target)
{
    const struct setup *setup = &target->setup;
    struct name_list extensions = {0};
    if (setup->request <= REQUEST_EXTENSION_ONLY)
        add_names(&extensions, SYNC2_EXTENSION, "");
    add_names(&extensions, setup->extensions ? setup->extensions : setup->gpu.extensions, SYNC2_EXTENSION);

    static const float priority = 1;
    VkDeviceQueueCreateInfo queues[RECORDER_MAX_FAMILIES];
    for (uint32_t i = 0; i < RECORDER_MAX_FAMILIES; i++)
        queues[i] =
            (VkDeviceQueueCreateInfo){VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .flags = setup->queue_flags,
                                      .queueFamilyIndex = i, .queueCount = 1, .pQueuePriorities = &priority};
    VkDeviceGroupDeviceCreateInfo group = {VK_STRUCTURE_TYPE_DEVICE_GROUP_DEVICE_CREATE_INFO,
                                           request_chain(setup), setup->group_size, target->gpus};
    const VkDeviceCreateInfo *info =
        SEALED(VkDeviceCreateInfo,
               {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, setup->group_size ? &group : group.pNext,
                .queueCreateInfoCount = family_count(&setup->gpu), .pQueueCreateInfos = queues,
                .enabledExtensionCount = extensions.count,
                .ppEnabledExtensionNames = sealed_copy(extensions.names, extensions.count * sizeof(char *)),
                .pEnabledFeatures = setup->core_features});
    VkDevice device;
    VkResult result = vkCreateDevice(target->gpus[0], info, setup->allocator, &device);
    if (result == VK_SUCCESS) {
        target->device = device;
        rig_use(target);
        if (setup->queue_flags)
            vkGetDeviceQueue2(
                device,
                &(VkDeviceQueueInfo2){VK_STRUCTURE_TYPE_DEVICE_QUEUE_INFO_2, .flags = setup->queue_flags},
                &target->queue);
        else
            vkGetDeviceQueue(device, 0, 0, &target->queue);
    }
    return result;
}

void rig_create_command_buffers(struct rig *target)
{
    for (uint32_t i = 0; i < family_count(&target->setup.gpu); i++) {
        const VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                              .queueFamilyIndex = i};
        assert_int_equal(vkCreateCommandPool(target->device, &pool, NULL, &target->pools[i]), VK_SUCCESS);
        const VkCommandBufferAllocateInfo buffer = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                    .commandPool = target->pools[i], .commandBufferCount = 1};
        assert_int_equal(vkAllocateCommandBuffers(target->device, &buffer, &target->cmds[i]), VK_SUCCESS);
    }
    target->cmd = target->cmds[0];
}

void rig_use(const struct rig *target)
{
    volkLoadInstanceOnly(target->instance);
    if (getenv("HARNESS_INSTANCE_COMMANDS"))
        volkLoadInstance(target->instance);
    else if (target->device)
        volkLoadDevice(target->device);
}

void rig_destroy_device(struct rig *target)
{
    if (!target->device)
        return;
    rig_use(target);
    for (uint32_t i = 0; i < RECORDER_MAX_FAMILIES && target->pools[i]; i++) {
        vkDestroyCommandPool(target->device, target->pools[i], NULL);
        target->pools[i] = VK_NULL_HANDLE;
    }
    vkDestroyDevice(target->device, target->setup.allocator);
    target->device = NULL;
}

void rig_close(struct rig *target)
{
    if (!target->instance)
        return;
    rig_destroy_device(target);
    rig_use(target);
    vkDestroyInstance(target->instance, target->setup.allocator);
    target->instance = NULL;
}

void rig_start_instance(const struct setup *setup)
{
    rig_close(&rig);
    assert_int_equal(rig_create_instance(&rig, setup), VK_SUCCESS);
    recorder_clear();
}

void rig_start(const struct setup *setup)
{
    rig_start_instance(setup);
    assert_int_equal(rig_create_device(&rig), VK_SUCCESS);
    rig_create_command_buffers(&rig);
    recorder_clear();
}
