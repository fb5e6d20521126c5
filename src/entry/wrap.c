/* The way in for programs that link the static library. */
#include "sync2_compat.h"

#include "entry/shims.h"
#include "layer/creation.h"
#include "layer/discovery.h"
#include "layer/lookup.h"
#include "support/names.h"

static _Atomic(PFN_vkGetInstanceProcAddr) wrapped;

static VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                                      const VkAllocationCallbacks *callbacks,
                                                      VkInstance *created)
{
    return sync2_create_instance(sync2_shims, atomic_load(&wrapped), info, callbacks, created);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice physical_device,
                                                    const VkDeviceCreateInfo *info,
                                                    const VkAllocationCallbacks *callbacks, VkDevice *created)
{
    const struct instance *instance = instance_of(physical_device);
    return sync2_create_device(
        (PFN_vkCreateDevice)instance->next_proc_addr(instance->handle, "vkCreateDevice"),
        (PFN_vkGetDeviceProcAddr)instance->next_proc_addr(instance->handle, "vkGetDeviceProcAddr"),
        physical_device, info, callbacks, created);
}

/* There is no instance yet, so only the environment and the settings file can raise the version. */
static VKAPI_ATTR VkResult VKAPI_CALL enumerate_instance_version(uint32_t *version)
{
    VkResult result =
        ((PFN_vkEnumerateInstanceVersion)atomic_load(&wrapped)(NULL, "vkEnumerateInstanceVersion"))(version);
    if (result != VK_SUCCESS || !is_raisable(*version) || sync2_shims[0]->level == PROVIDE_SYNCHRONIZATION2)
        return result;
    struct settings settings;
    result = sync2_settings_load(&settings, NULL, &(struct allocator){0});
    if (result == VK_SUCCESS && settings.provide == PROVIDE_VULKAN_1_3)
        *version = VK_API_VERSION_1_3;
    return result;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL get_instance_proc_addr(VkInstance handle, const char *name)
{
    if (same_name(name, "vkGetInstanceProcAddr"))
        return (PFN_vkVoidFunction)get_instance_proc_addr;
    if (same_name(name, "vkCreateInstance"))
        return (PFN_vkVoidFunction)create_instance;
    if (same_name(name, "vkEnumerateInstanceVersion") && atomic_load(&wrapped)(handle, name))
        return (PFN_vkVoidFunction)enumerate_instance_version;
    /* Other global commands, and instances that were created without the wrapper, are left alone. */
    const struct instance *instance = handle ? instance_of(handle) : NULL;
    if (!instance)
        return atomic_load(&wrapped)(handle, name);
    if (same_name(name, "vkCreateDevice"))
        return (PFN_vkVoidFunction)create_device;
    return sync2_look_up_in_instance(instance, name);
}

PFN_vkGetInstanceProcAddr sync2CompatWrap(PFN_vkGetInstanceProcAddr next)
{
    if (!next)
        return NULL;
    /* Wrapping the wrapper would make it call itself. */
    if (next != get_instance_proc_addr)
        atomic_store(&wrapped, next);
    return get_instance_proc_addr;
}
