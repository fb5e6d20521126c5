/* The life of an instance. */
#include "layer/creation.h"
#include "layer/driver.h"
#include "layer/own_commands.h"
#include "layer/reports/diagnosis.h"
#include "support/names.h"

/* What a chain needs to know while the dispatch tables are loaded. */
struct new_instance {
    const struct instance *instance;
    const VkInstanceCreateInfo *info;
};

static PFN_vkVoidFunction find_below_instance(const void *owner, const char *name)
{
    const struct instance *instance = owner;
    return instance->next_proc_addr(instance->handle, name);
}

static PFN_vkVoidFunction find_below_new_instance(const void *owner, const char *name)
{
    return find_below_instance(((const struct new_instance *)owner)->instance, name);
}

/* Layers and the loader's end of the chain offer instance commands whether or not they may be called. */
static bool may_use_suffix(const void *owner, const char *name)
{
    static const struct {
        const char *command;
        const char *extension;
    } others[] = {
        {"vkEnumeratePhysicalDeviceGroups", VK_KHR_DEVICE_GROUP_CREATION_EXTENSION_NAME},
        {"vkGetPhysicalDeviceExternalBufferProperties", VK_KHR_EXTERNAL_MEMORY_CAPABILITIES_EXTENSION_NAME},
        {"vkGetPhysicalDeviceExternalSemaphoreProperties",
         VK_KHR_EXTERNAL_SEMAPHORE_CAPABILITIES_EXTENSION_NAME},
        /* It belongs to a device extension, which a physical device's commands need not enable. */
        {"vkGetPhysicalDeviceToolProperties", NULL},
    };
    const char *extension = VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (same_name(name, others[i].command))
            extension = others[i].extension;
    }
    return !extension || ENABLES_EXTENSION(((const struct new_instance *)owner)->info, extension);
}

static void add_link(struct instance *instance, const struct shim *shim)
{
    instance->links.top_down[instance->links.count++] = (struct link){
        .shim = shim,
        .commands = &shim->instance_commands,
        .roles = shim->instance_roles ? shim->instance_roles(instance) : ANY_ROLE,
        .suffixed = ANY_ROLE,
    };
}

static void link_shims(struct instance *instance, const VkInstanceCreateInfo *info)
{
    if (instance->diagnosis)
        add_link(instance, &sync2_diagnosis_shim);
    for (const struct shim *const *shim = instance->shims; *shim; shim++)
        add_link(instance, *shim);
    add_link(instance, &sync2_layer_itself);

    /* Now or never: later, loader 1.3.239 answers with the layer's own hooks. */
    struct new_instance owner = {instance, info};
    struct links loading = instance->links;
    loading.find_at_bottom = find_below_new_instance;
    loading.may_use_suffix = may_use_suffix;
    loading.owner = &owner;
    PFN_vkVoidFunction *table = instance->dispatch_memory;
    for (uint32_t i = 0; i < loading.count; i++) {
        instance->dispatch[loading.top_down[i].shim->slot] = table;
        sync2_load_dispatch(&loading, i, table);
        table += loading.top_down[i].commands->count;
    }
}

bool sync2_has_extras(const struct instance *instance)
{
    for (const struct shim *const *shim = instance->all_shims; *shim; shim++) {
        if ((*shim)->level > PROVIDE_SYNCHRONIZATION2)
            return true;
    }
    return false;
}

static void choose_shims(struct instance *instance)
{
    uint32_t count = 0;
    for (const struct shim *const *shim = instance->all_shims; *shim; shim++) {
        if ((*shim)->level <= instance->settings.provide)
            instance->shims[count++] = *shim;
    }
    if (instance->settings.provide > PROVIDE_SYNCHRONIZATION2 && !sync2_has_extras(instance)) {
        sync2_log(instance->settings.log, LOG_LEVEL_WARN,
                  "ignoring provide = %s: this build has SYNC2_COMPAT_EXTRAS off",
                  sync2_provide_name(instance->settings.provide));
        instance->settings.provide = PROVIDE_SYNCHRONIZATION2;
    }
}

/*
 * No call reveals a layer further down, so one that the environment enables stays unknown. The application
 * lists its layers from the top, and all of them lie below ours if it does not list that too.
 */
static bool is_above_khronos_layer(const VkInstanceCreateInfo *info)
{
    for (uint32_t i = info->enabledLayerCount; i-- > 0;) {
        if (same_name(info->ppEnabledLayerNames[i], SYNC2_LAYER_NAME))
            return false;
        if (same_name(info->ppEnabledLayerNames[i], "VK_LAYER_KHRONOS_synchronization2"))
            return true;
    }
    return false;
}

static VkResult adopt_instance(struct instance *instance, const VkInstanceCreateInfo *info, VkInstance handle)
{
    instance->handle = handle;
    instance->enabled_properties2 =
        ENABLES_EXTENSION(info, VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
    instance->lacks_loader = sync2_lacks_loader(handle);
    instance->above_khronos_layer = is_above_khronos_layer(info);
    choose_shims(instance);
    link_shims(instance, info);
    return sync2_register(handle, instance) ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static struct instance *new_instance(const struct shim *const *shims, PFN_vkGetInstanceProcAddr next,
                                     const struct allocator *allocator)
{
    size_t command_count =
        sync2_layer_itself.instance_commands.count + sync2_diagnosis_shim.instance_commands.count;
    for (const struct shim *const *shim = shims; *shim; shim++)
        command_count += (*shim)->instance_commands.count;
    struct instance *instance =
        sync2_allocate(allocator, sizeof(*instance) + command_count * sizeof(PFN_vkVoidFunction),
                       VK_SYSTEM_ALLOCATION_SCOPE_INSTANCE);
    if (instance)
        *instance = (struct instance){
            .next_proc_addr = next,
            .allocator = *allocator,
            .all_shims = shims,
            .links = {.find_at_bottom = find_below_instance, .owner = instance},
            .drivers_lock = LOCK_INITIALIZER,
        };
    return instance;
}

static void free_instance(struct instance *instance)
{
    sync2_forget_drivers(instance);
    sync2_close_diagnosis(instance);
    sync2_free(&instance->allocator, instance);
}

VkResult sync2_create_instance(const struct shim *const *shims, PFN_vkGetInstanceProcAddr next,
                               const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks,
                               VkInstance *created)
{
    PFN_vkCreateInstance create = (PFN_vkCreateInstance)next(NULL, "vkCreateInstance");
    if (!create)
        return VK_ERROR_INITIALIZATION_FAILED;
    struct allocator allocator = sync2_allocator_choose(callbacks, NULL);
    struct instance *instance = new_instance(shims, next, &allocator);
    if (!instance)
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    instance->api_version = info->pApplicationInfo && info->pApplicationInfo->apiVersion
                                ? info->pApplicationInfo->apiVersion
                                : VK_API_VERSION_1_0;
    VkResult result = sync2_settings_load(&instance->settings, info->pNext, &allocator);
    if (result == VK_SUCCESS && !sync2_open_diagnosis(instance))
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result == VK_SUCCESS)
        result = create(info, callbacks, created);
    if (result == VK_SUCCESS) {
        result = adopt_instance(instance, info, *created);
        if (result != VK_SUCCESS)
            below_instance(instance)->DestroyInstance(*created, callbacks);
    }
    sync2_diagnose_instance(instance, result);
    if (result != VK_SUCCESS)
        free_instance(instance);
    return result;
}

HOOKED(void) sync2_layer_DestroyInstance(VkInstance handle, const VkAllocationCallbacks *callbacks)
{
    if (!handle)
        return;
    struct instance *instance = instance_of(handle);
    sync2_unregister_owner(instance);
    below_instance(instance)->DestroyInstance(handle, callbacks);
    free_instance(instance);
}
