/* An instance with our layer above the validation layer, and a new device for each test. */
#ifndef SYNC2_LAVAPIPE_RIG_H
#define SYNC2_LAVAPIPE_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "gpu/pipeline.h"
#include "gpu/sync.h"
#include "validation.h"

/* What a test needs besides synchronization2. Nothing else is enabled, as on the poorest driver. */
enum need {
    NEED_RENDER_PASS_2 = 1 << 0,
    NEED_DEPTH_RESOLVE = 1 << 1 | NEED_RENDER_PASS_2,
    NEED_DYNAMIC_RENDERING = 1 << 2 | NEED_DEPTH_RESOLVE,
    NEED_SEPARATE_LAYOUTS = 1 << 3 | NEED_RENDER_PASS_2,
    NEED_PUSH_DESCRIPTORS = 1 << 4,
    NEED_TEMPLATES = 1 << 5,
    NEED_TIMELINES = 1 << 6,
    NEED_SWAPCHAIN = 1 << 7,
    NEED_EXTERNAL_MEMORY = 1 << 8,
    NEED_IMAGELESS = 1 << 9 | NEED_RENDER_PASS_2,
    NEED_STENCIL_USAGE = 1 << 10,
    NEED_FAMILIES = 1 << 11,         /* a queue in each of three */
    WISH_OPTIONAL_SHADERS = 1 << 12, /* geometry and tessellation, where the driver has them */
    NEED_DYNAMIC_STATE = 1 << 13,    /* both extensions, and several viewports */
};

struct rig {
    uint32_t minor_version;
    bool is_native; /* the layer is expected to step aside */
    VkInstance instance;
    VkDebugUtilsMessengerEXT messenger;
    VkPhysicalDeviceFeatures features;
    VkCommandBuffer commands; /* always recording */
};

extern struct rig rig;
extern struct gpu *const gpu;

/* TEST(name, needs) { ... } defines a case, and CASE(name) lists it. A driver that lacks a need skips it. */
#define TEST(name, needs)          \
    static void name##_body(void); \
    static void name(void **state) \
    {                              \
        (void)state;               \
        rig_open_device(needs);    \
        name##_body();             \
    }                              \
    static void name##_body(void)
#define CASE(name) cmocka_unit_test_teardown(name, rig_close_device)

/* GROUP(name, CASE(a), CASE(b)) defines the function name_tests, which main.c calls. */
#define GROUP(name, ...)                                              \
    int name##_tests(void)                                            \
    {                                                                 \
        const struct CMUnitTest cases[] = {__VA_ARGS__};              \
        return cmocka_run_group_tests_name(#name, cases, NULL, NULL); \
    }

void rig_open_instance(void);
void rig_close_instance(void);
void rig_open_device(unsigned needs);
int rig_close_device(void **state);

/* Leaves rig.commands as it is, and starts another. */
void rig_restart(void);

/* Runs rig.commands to the end, shows its writes to the host, and starts another. */
void rig_run(void);

#endif
