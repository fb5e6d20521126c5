// Makes an Android driver of the desktop driver that the test program is linked with.
#include <hardware/hwvulkan.h>

extern "C" PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name);

namespace
{
PFN_vkGetDeviceProcAddr driver_get_device_proc_addr;

// The loader insists on all of Vulkan 1.0 and more, and the recorder has only what tests call.
PFN_vkVoidFunction or_placeholder(PFN_vkVoidFunction command, const std::string &name)
{
    static const std::vector<std::string> required = {
#include "required_commands.inc"
    };
    return command || std::find(required.begin(), required.end(), name) == required.end() ? command : abort;
}

PFN_vkVoidFunction get_device_proc_addr(VkDevice device, const char *name)
{
    if (strcmp(name, "vkGetDeviceProcAddr") == 0)
        return reinterpret_cast<PFN_vkVoidFunction>(get_device_proc_addr);
    return or_placeholder(driver_get_device_proc_addr(device, name), name);
}

PFN_vkVoidFunction get_instance_proc_addr(VkInstance instance, const char *name)
{
    PFN_vkVoidFunction command = vk_icdGetInstanceProcAddr(instance, name);
    if (strcmp(name, "vkGetInstanceProcAddr") == 0)
        return reinterpret_cast<PFN_vkVoidFunction>(get_instance_proc_addr);
    if (strcmp(name, "vkGetDeviceProcAddr") == 0) {
        driver_get_device_proc_addr = reinterpret_cast<PFN_vkGetDeviceProcAddr>(command);
        return reinterpret_cast<PFN_vkVoidFunction>(get_device_proc_addr);
    }
    return or_placeholder(command, name);
}

#define GLOBAL_COMMAND(name) reinterpret_cast<PFN_##name>(vk_icdGetInstanceProcAddr(nullptr, #name))

int open_device(const hw_module_t *, const char *, hw_device_t **opened)
{
    static hwvulkan_device_t device = {{},
                                       GLOBAL_COMMAND(vkEnumerateInstanceExtensionProperties),
                                       GLOBAL_COMMAND(vkCreateInstance),
                                       get_instance_proc_addr};
    *opened = &device.common;
    return 0;
}

const hw_module_methods_t methods = {open_device};
} // namespace

__attribute__((visibility("default"))) hwvulkan_module_t HMI = {{HWVULKAN_HARDWARE_MODULE_ID, &methods}};
