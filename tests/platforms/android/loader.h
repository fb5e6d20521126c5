/* Android's Vulkan loader, as far as one layer can tell, over the recorder. It asserts what that demands. */
#ifndef SYNC2_TESTS_ANDROID_LOADER_H
#define SYNC2_TESTS_ANDROID_LOADER_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "recorder.h"

struct extension_list {
    uint32_t count;
    VkExtensionProperties items[16];
};

struct discovered_layer {
    VkLayerProperties properties;
    struct extension_list instance_extensions, device_extensions;
};

/* An instance and a device with the layer on both. */
struct android_app {
    void *library;
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
    PFN_vkGetDeviceProcAddr get_device_proc_addr;
    VkInstance instance;
    VkPhysicalDevice gpu;
    VkDevice device;
};

#define INSTANCE_COMMAND(app, name) ((PFN_##name)(app)->get_instance_proc_addr((app)->instance, #name))
#define DEVICE_COMMAND(app, name) ((PFN_##name)(app)->get_device_proc_addr((app)->device, #name))

/* Opens the library, reads it through its exports with null handles, and closes it. */
struct discovered_layer android_discover(const char *path);

/* Opens the library again. The device has synchronization2 enabled. */
struct android_app android_start(const char *path);
void android_stop(const struct android_app *app);

#endif
