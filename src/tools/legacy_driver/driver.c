/*
 * A Vulkan driver that makes another look old. It changes only what can be discovered or enabled. Handles
 * are the real driver's own, and so is the work of every other command.
 */
#include <string.h>

#include "checks.h"
#include "hooks.h"
#include "support/compiler.h"

/* Later versions only add ways to find a driver's exports and adapters. */
#define HIGHEST_INTERFACE_VERSION 5

struct real_commands real_commands;

static PFN_vkVoidFunction filter_command(const char *name, PFN_vkVoidFunction real)
{
#define HOOK_ROW(hook) \
    {"vk" #hook, "vk" #hook "KHR", (PFN_vkVoidFunction)legacy_##hook, &real_commands.vk##hook},
    static const struct {
        const char *name, *alias;
        PFN_vkVoidFunction hook;
        _Atomic(PFN_vkVoidFunction) *real;
    } hooks[] = {HOOKS(HOOK_ROW)};

    if (!real || disguise_hides_command(disguise(), name))
        return NULL;
    if (strcmp(name, "vkGetInstanceProcAddr") == 0)
        return (PFN_vkVoidFunction)vk_icdGetInstanceProcAddr;
    if (disguise()->class_extensions)
        real = add_checks(name, real);
    for (size_t i = 0; i < COUNT_OF(hooks); i++) {
        if (strcmp(name, hooks[i].name) == 0 || strcmp(name, hooks[i].alias) == 0) {
            atomic_store(hooks[i].real, real);
            return hooks[i].hook;
        }
    }
    return real;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL legacy_GetDeviceProcAddr(VkDevice device, const char *pName)
{
    return filter_command(pName, REAL(GetDeviceProcAddr)(device, pName));
}

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *pVersion)
{
    const struct real_driver *driver = real_driver();
    if (!driver)
        return VK_ERROR_INCOMPATIBLE_DRIVER;
    /* A driver that does not negotiate speaks version 1. */
    const uint32_t highest = driver->negotiate ? HIGHEST_INTERFACE_VERSION : 1;
    if (*pVersion > highest)
        *pVersion = highest;
    return driver->negotiate ? driver->negotiate(pVersion) : VK_SUCCESS;
}

EXPORTED VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vk_icdGetInstanceProcAddr(VkInstance instance,
                                                                            const char *pName)
{
    const struct real_driver *driver = real_driver();
    return driver ? filter_command(pName, driver->get_instance_proc_addr(instance, pName)) : NULL;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): vk_icd.h misspells it. */
EXPORTED VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vk_icdGetPhysicalDeviceProcAddr(VkInstance instance,
                                                                                  const char *pName)
{
    const struct real_driver *driver = real_driver();
    if (!driver || !driver->get_physical_device_proc_addr)
        return NULL;
    return filter_command(pName, driver->get_physical_device_proc_addr(instance, pName));
}
