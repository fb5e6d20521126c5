/* The life of an instance, and of its physical devices where there is no loader. */
#include "commands/creation.h"
#include "commands/hooks.h"
#include "state/instance.h"
#include "support/names.h"

static VkResult adopt_instance(struct instance *instance, const VkInstanceCreateInfo *info, VkInstance handle)
{
    instance->handle = handle;
    instance->api_version = info->pApplicationInfo ? info->pApplicationInfo->apiVersion : VK_API_VERSION_1_0;
    instance->enabled_properties2 =
        ENABLES_EXTENSION(info, VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
    instance->roles = ROLE_ALWAYS;
    if (instance->settings.force_enable)
        instance->roles |= ROLE_FORCE;
    if (sync2_lacks_loader(handle))
        instance->roles |= ROLE_STAND_IN_FOR_LOADER;
    /* Now or never: later, loader 1.3.239 answers with the layer's own hooks. */
    sync2_load_instance_dispatch(&instance->next, instance->next_proc_addr, info, handle);
    return sync2_register(handle, instance) ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

VkResult sync2_create_instance(PFN_vkGetInstanceProcAddr next, const VkInstanceCreateInfo *info,
                               const VkAllocationCallbacks *callbacks, VkInstance *created)
{
    PFN_vkCreateInstance create = (PFN_vkCreateInstance)next(NULL, "vkCreateInstance");
    if (!create)
        return VK_ERROR_INITIALIZATION_FAILED;
    struct allocator allocator = sync2_allocator_choose(callbacks, NULL);
    struct instance *instance =
        sync2_allocate(&allocator, sizeof(*instance), VK_SYSTEM_ALLOCATION_SCOPE_INSTANCE);
    if (!instance)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *instance = (struct instance){.next_proc_addr = next, .allocator = allocator};

    VkResult result = sync2_settings_load(&instance->settings, info->pNext, &allocator);
    if (result == VK_SUCCESS)
        result = create(info, callbacks, created);
    if (result == VK_SUCCESS) {
        result = adopt_instance(instance, info, *created);
        if (result == VK_SUCCESS)
            return VK_SUCCESS;
        instance->next.DestroyInstance(*created, callbacks);
    }
    sync2_free(&allocator, instance);
    return result;
}

HOOKED(void) sync2_DestroyInstance(VkInstance handle, const VkAllocationCallbacks *callbacks)
{
    if (!handle)
        return;
    struct instance *instance = instance_of(handle);
    sync2_unregister_owner(instance);
    instance->next.DestroyInstance(handle, callbacks);
    sync2_free(&instance->allocator, instance);
}

static bool register_physical_devices(struct instance *instance, uint32_t count,
                                      const VkPhysicalDevice *handles)
{
    for (uint32_t i = 0; i < count; i++) {
        if (!instance_of(handles[i]) && !sync2_register(handles[i], instance))
            return false;
    }
    return true;
}

HOOKED(VkResult) sync2_EnumeratePhysicalDevices(VkInstance handle, uint32_t *count,
                                                VkPhysicalDevice *physical_devices)
{
    struct instance *instance = instance_of(handle);
    VkResult result = instance->next.EnumeratePhysicalDevices(handle, count, physical_devices);
    if (result >= 0 && physical_devices && !register_physical_devices(instance, *count, physical_devices))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    return result;
}

HOOKED(VkResult) sync2_EnumeratePhysicalDeviceGroups(VkInstance handle, uint32_t *count,
                                                     VkPhysicalDeviceGroupProperties *groups)
{
    struct instance *instance = instance_of(handle);
    VkResult result = instance->next.EnumeratePhysicalDeviceGroups(handle, count, groups);
    for (uint32_t i = 0; result >= 0 && groups && i < *count; i++) {
        if (!register_physical_devices(instance, groups[i].physicalDeviceCount, groups[i].physicalDevices))
            return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    return result;
}
