/* Finding commands by name, and the exports that a loader looks for. */
#include <string.h>

#include "driver.h"

static const struct command *const instance_tables[] = {recorder_instance_commands, recorder_gpu_commands,
                                                        recorder_format_commands, NULL};
static const struct command *const device_tables[] = {recorder_device_commands,    recorder_object_commands,
                                                      recorder_sync_commands,      recorder_layout_commands,
                                                      recorder_pass_commands,      recorder_state_commands,
                                                      recorder_promoted_commands,  recorder_shader_commands,
                                                      recorder_semaphore_commands, NULL};

static const struct command *find(const struct command *const *tables, const char *name)
{
    for (; *tables; tables++) {
        for (const struct command *command = *tables; command->name; command++) {
            if (strcmp(command->name, name) == 0)
                return command;
        }
    }
    return NULL;
}

static PFN_vkVoidFunction if_enabled(const struct command *command, uint32_t version, const char *extensions)
{
    if (!command)
        return NULL;
    bool enabled = command->extensions ? recorder_has_names(extensions, command->extensions)
                                       : version >= command->version;
    return enabled ? command->function : NULL;
}

COMMAND(PFN_vkVoidFunction) get_device_proc_addr(VkDevice device, const char *name)
{
    if (strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)get_device_proc_addr;
    if (strcmp(name, "vkCreateDevice") == 0)
        return NULL;
    return if_enabled(find(device_tables, name), device->version, device->extensions);
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL recorder_get_instance_proc_addr(VkInstance instance,
                                                                         const char *name)
{
    if (strcmp(name, "vkGetInstanceProcAddr") == 0)
        return (PFN_vkVoidFunction)recorder_get_instance_proc_addr;
    if (!instance)
        return if_enabled(find((const struct command *const[]){recorder_global_commands, NULL}, name),
                          VERSION(0), "");
    if (strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)get_device_proc_addr;

    /* A device command is there when some physical device could offer it. */
    const struct command *command = find(device_tables, name);
    for (uint32_t i = 0; command && i < instance->gpu_count; i++) {
        const struct recorder_gpu *gpu = &instance->gpus[i].pose;
        if (if_enabled(command, gpu->api_version, gpu->extensions))
            return command->function;
    }
    return if_enabled(find(instance_tables, name), instance->version, instance->extensions);
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vk_icdGetInstanceProcAddr(VkInstance instance, const char *name)
{
    return recorder_get_instance_proc_addr(instance, name);
}

VKAPI_ATTR VkResult VKAPI_CALL vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version)
{
    if (*version > 5)
        *version = 5;
    return VK_SUCCESS;
}
