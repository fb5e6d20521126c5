/* The way in for programs that link the static library. */
#include "sync2_compat.h"

#include "commands/creation.h"
#include "entry/lookup.h"
#include "support/names.h"

static _Atomic(PFN_vkGetInstanceProcAddr) wrapped;

static VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                                      const VkAllocationCallbacks *callbacks,
                                                      VkInstance *created)
{
    return sync2_create_instance(atomic_load(&wrapped), info, callbacks, created);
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

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL get_instance_proc_addr(VkInstance handle, const char *name)
{
    if (same_name(name, "vkGetInstanceProcAddr"))
        return (PFN_vkVoidFunction)get_instance_proc_addr;
    if (same_name(name, "vkCreateInstance"))
        return (PFN_vkVoidFunction)create_instance;
    /* Global commands, and instances that were created without the wrapper, are left alone. */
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
