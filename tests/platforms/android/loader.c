#include "loader.h"

#include <string.h>
#include <vulkan/vk_layer.h>

#include "sealed.h"

#ifdef _WIN32
#include <windows.h>
#define dlopen(path, flags) LoadLibraryA(path)
#define dlsym(library, name) (void *)GetProcAddress(library, name)
#define dlclose(library) !FreeLibrary(library)
#define dlerror() "LoadLibrary failed"
#else
#include <dlfcn.h>
#endif

#define DRIVER_COMMAND(name) ((PFN_##name)recorder_get_instance_proc_addr(driver_instance, #name))
#define EXPORT(library, name) ((PFN_##name)find_export(library, #name))

/* Two members, where the desktop's has three. */
struct short_instance_link {
    const void *pNext;
    PFN_vkGetInstanceProcAddr pfnNextGetInstanceProcAddr;
};

static VkInstance driver_instance;
/* Their addresses are what the loader stores at the start of each dispatchable object. */
static char instance_table, device_table;

static PFN_vkVoidFunction find_export(void *library, const char *name)
{
    PFN_vkVoidFunction function;
    *(void **)&function = dlsym(library, name);
    assert_non_null(function);
    return function;
}

static void *open_layer(const char *path)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        fail_msg("%s", dlerror());
    return library;
}

static void close_layer(void *library)
{
    assert_int_equal(dlclose(library), 0);
}

struct discovered_layer android_discover(const char *path)
{
    void *library = open_layer(path);
    struct discovered_layer layer = {0};
    VkLayerProperties device_layer;
    memset(&device_layer, 0xFF, sizeof(device_layer));
    uint32_t count = 0;

    PFN_vkEnumerateInstanceLayerProperties instance_layers =
        EXPORT(library, vkEnumerateInstanceLayerProperties);
    assert_int_equal(instance_layers(&count, NULL), VK_SUCCESS);
    assert_int_equal(count, 1);
    assert_int_equal(instance_layers(&count, &layer.properties), VK_SUCCESS);

    PFN_vkEnumerateDeviceLayerProperties device_layers = EXPORT(library, vkEnumerateDeviceLayerProperties);
    assert_int_equal(device_layers(VK_NULL_HANDLE, &count, NULL), VK_SUCCESS);
    assert_int_equal(count, 1);
    assert_int_equal(device_layers(VK_NULL_HANDLE, &count, &device_layer), VK_SUCCESS);
    /* A difference in any byte keeps the layer out of the device chain. */
    assert_memory_equal(&layer.properties, &device_layer, sizeof(device_layer));

    const char *name = layer.properties.layerName;
    PFN_vkEnumerateInstanceExtensionProperties instance_extensions =
        EXPORT(library, vkEnumerateInstanceExtensionProperties);
    PFN_vkEnumerateDeviceExtensionProperties device_extensions =
        EXPORT(library, vkEnumerateDeviceExtensionProperties);
    struct extension_list *list = &layer.instance_extensions;
    assert_int_equal(instance_extensions(name, &list->count, NULL), VK_SUCCESS);
    assert_int_equal(instance_extensions(name, &list->count, list->items), VK_SUCCESS);
    list = &layer.device_extensions;
    assert_int_equal(device_extensions(VK_NULL_HANDLE, name, &list->count, NULL), VK_SUCCESS);
    assert_int_equal(device_extensions(VK_NULL_HANDLE, name, &list->count, list->items), VK_SUCCESS);

    close_layer(library);
    return layer;
}

static void claim(void *object, const char *table)
{
    *(const char **)object = table;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                                      const VkAllocationCallbacks *allocator,
                                                      VkInstance *instance)
{
    driver_instance = VK_NULL_HANDLE;
    assert_int_equal(DRIVER_COMMAND(vkCreateInstance)(info, allocator, instance), VK_SUCCESS);
    driver_instance = *instance;
    claim(*instance, &instance_table);
    VkPhysicalDevice gpu;
    VkResult result = DRIVER_COMMAND(vkEnumeratePhysicalDevices)(*instance, &(uint32_t){1}, &gpu);
    claim(gpu, &instance_table);
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info,
                                                    const VkAllocationCallbacks *allocator, VkDevice *device)
{
    /* The loader strips its struct only from the head of the chain. */
    const VkBaseInStructure *head = info->pNext;
    assert_int_equal(head->sType, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    VkDeviceCreateInfo stripped = *info;
    stripped.pNext = head->pNext;
    assert_int_equal(DRIVER_COMMAND(vkCreateDevice)(gpu, &stripped, allocator, device), VK_SUCCESS);
    claim(*device, &device_table);
    return VK_SUCCESS;
}

static VKAPI_ATTR VkResult VKAPI_CALL allocate_command_buffers(VkDevice device,
                                                               const VkCommandBufferAllocateInfo *info,
                                                               VkCommandBuffer *buffers)
{
    VkResult result = DRIVER_COMMAND(vkAllocateCommandBuffers)(device, info, buffers);
    for (uint32_t i = 0; result == VK_SUCCESS && i < info->commandBufferCount; i++)
        claim(buffers[i], &device_table);
    return result;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL bottom_device_proc_addr(VkDevice device, const char *name)
{
    if (!strcmp(name, "vkGetDeviceProcAddr"))
        return (PFN_vkVoidFunction)bottom_device_proc_addr;
    if (!strcmp(name, "vkAllocateCommandBuffers"))
        return (PFN_vkVoidFunction)allocate_command_buffers;
    return DRIVER_COMMAND(vkGetDeviceProcAddr)(device, name);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL bottom_instance_proc_addr(VkInstance instance,
                                                                          const char *name)
{
    if (!strcmp(name, "vkCreateInstance"))
        return (PFN_vkVoidFunction)create_instance;
    /* Without an instance, Android's loader knows no other command. */
    if (!instance)
        return NULL;
    if (!strcmp(name, "vkGetInstanceProcAddr"))
        return (PFN_vkVoidFunction)bottom_instance_proc_addr;
    if (!strcmp(name, "vkCreateDevice"))
        return (PFN_vkVoidFunction)create_device;
    return recorder_get_instance_proc_addr(instance, name);
}

static void start_instance(struct android_app *app)
{
    VkLayerInstanceCreateInfo chain = {
        .sType = VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO,
        .function = VK_LAYER_LINK_INFO,
        .u.pLayerInfo =
            (VkLayerInstanceLink *)SEALED(struct short_instance_link, {NULL, bottom_instance_proc_addr}),
    };
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_1};
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pNext = &chain, .pApplicationInfo = &application};
    assert_int_equal(INSTANCE_COMMAND(app, vkCreateInstance)(&info, NULL, &app->instance), VK_SUCCESS);
    assert_null(chain.u.pLayerInfo);

    /* From here on, the loader uses what the chain answers, not the exports. */
    app->get_instance_proc_addr = INSTANCE_COMMAND(app, vkGetInstanceProcAddr);
    assert_int_equal(
        INSTANCE_COMMAND(app, vkEnumeratePhysicalDevices)(app->instance, &(uint32_t){1}, &app->gpu),
        VK_SUCCESS);
}

static void start_device(struct android_app *app)
{
    const VkPhysicalDeviceSynchronization2Features feature = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES,
        .synchronization2 = VK_TRUE,
    };
    VkLayerDeviceCreateInfo chain = {
        .sType = VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO,
        .pNext = &feature,
        .function = VK_LAYER_LINK_INFO,
        .u.pLayerInfo = &(VkLayerDeviceLink){NULL, bottom_instance_proc_addr, bottom_device_proc_addr},
    };
    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueCount = 1,
                                           .pQueuePriorities = &(float){1}};
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &chain,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = &(const char *){VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME},
    };
    assert_int_equal(INSTANCE_COMMAND(app, vkCreateDevice)(app->gpu, &info, NULL, &app->device), VK_SUCCESS);
    app->get_device_proc_addr = DEVICE_COMMAND(app, vkGetDeviceProcAddr);
}

struct android_app android_start(const char *path)
{
    struct android_app app = {.library = open_layer(path)};
    app.get_instance_proc_addr = EXPORT(app.library, vkGetInstanceProcAddr);
    app.get_device_proc_addr = EXPORT(app.library, vkGetDeviceProcAddr);
    start_instance(&app);
    start_device(&app);
    return app;
}

void android_stop(const struct android_app *app)
{
    DEVICE_COMMAND(app, vkDestroyDevice)(app->device, NULL);
    INSTANCE_COMMAND(app, vkDestroyInstance)(app->instance, NULL);
    close_layer(app->library);
    sealed_release_all();
    recorder_clear();
}
