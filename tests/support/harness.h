/* An application over the layer over the recorder, for cmocka tests. */
#ifndef SYNC2_TESTS_HARNESS_H
#define SYNC2_TESTS_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <volk.h>

#include "recorder.h"

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define VULKAN(minor) VK_MAKE_API_VERSION(0, 1, minor, 0)
#define SYNC2_EXTENSION "VK_KHR_synchronization2"

/* How the application asks for synchronization2. */
enum request {
    REQUEST_EXTENSION_AND_FEATURE,
    REQUEST_EXTENSION_ONLY,
    REQUEST_VULKAN_1_3_FEATURE,
    REQUEST_NOTHING,
};

/* All zero: a Vulkan 1.0 application that enables synchronization2 on a Vulkan 1.0 driver without it. */
struct setup {
    struct recorder_gpu gpu;
    uint32_t group_size;                 /* More than one: the device is made from a group of such GPUs. */
    uint32_t app_version;                /* Zero: the GPU's. */
    const struct recorder_gpu *last_gpu; /* One more, in a group of its own. */
    bool no_application_info;
    bool no_enumeration; /* Leaves the rig's `gpus` for the test to fill. */
    enum request request;
    const char *extensions; /* To enable besides the request. Null: all that the GPU has. */
    const VkPhysicalDeviceFeatures *core_features;
    const void *features; /* The device's pNext chain, behind the request's own struct. */
    VkDeviceQueueCreateFlags queue_flags;
    const VkAllocationCallbacks *allocator;
    bool force_enable, merge_barriers;
    const char *provide;             /* The setting's value. Null: unset. */
    const char *instance_extensions; /* To enable besides those that the rig needs. */
};

struct rig {
    struct setup setup;
    VkInstance instance;
    VkPhysicalDevice gpus[RECORDER_MAX_GPUS];
    VkDevice device;
    VkQueue queue; /* Of family 0, as is `cmd`. */
    VkCommandBuffer cmd;
    VkCommandPool pools[RECORDER_MAX_FAMILIES];
    VkCommandBuffer cmds[RECORDER_MAX_FAMILIES];
};

/* The rig of START. It is closed by the next START and at the end of each test. */
extern struct rig rig;

#define START(...) rig_start(&(struct setup){__VA_ARGS__})
#define START_INSTANCE(...) rig_start_instance(&(struct setup){__VA_ARGS__})

/* Opens `rig` with a command buffer per queue family, points volk at it and clears the recorder. */
void rig_start(const struct setup *setup);
void rig_start_instance(const struct setup *setup);

/* The steps of that, for other rigs and for failures. Each points volk at what it made. */
VkResult rig_create_instance(struct rig *target, const struct setup *setup);
VkResult rig_create_device(struct rig *target);
void rig_create_command_buffers(struct rig *target);
void rig_destroy_device(struct rig *target);
void rig_close(struct rig *target);

/* With HARNESS_INSTANCE_COMMANDS in the environment, device commands come from vkGetInstanceProcAddr. */
void rig_use(const struct rig *target);

/* For commands that are newer than volk. */
#define DEVICE_COMMAND(name) ((PFN_##name)vkGetDeviceProcAddr(rig.device, #name))

/* True when the layer is linked in and there is no loader. */
extern const bool harness_is_linked;

/* A null value unsets. */
void harness_set_variable(const char *name, const char *value);

int harness_set_up(void **state);
int harness_tear_down(void **state);

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define CASE(name) cmocka_unit_test_teardown(name, harness_tear_down)
#define RUN_TESTS(...)                                                   \
    int main(void)                                                       \
    {                                                                    \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                 \
        return cmocka_run_group_tests(tests, harness_set_up, NULL) != 0; \
    }

#endif
