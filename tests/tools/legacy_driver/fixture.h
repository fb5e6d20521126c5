/* The legacy driver alone, with no loader or layer between. CTest sets its variables. */
#ifndef SYNC2_TESTS_LEGACY_DRIVER_FIXTURE_H
#define SYNC2_TESTS_LEGACY_DRIVER_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdbool.h>
#include <vulkan/vk_icd.h>

/* What a member holds before a query that must leave it alone. */
#define UNTOUCHED 77

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define TYPE(NAME) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##NAME
#define CALL_OF(driver, name) ((PFN_vk##name)(driver)->look_up((driver)->instance, "vk" #name))
#define CALL(name) CALL_OF(&legacy, name)

struct open_driver {
    PFN_vk_icdGetInstanceProcAddr look_up;
    VkInstance instance;
    VkPhysicalDevice physical_device;
};

/* The driver under test, and lavapipe as it is. */
extern struct open_driver legacy, lavapipe;

/* As CTest gives them: the value of SYNC2_AGED_VERSION, and the version that it stands for. */
extern const char *posed_as;
extern uint32_t minor_version;

bool lists(const struct open_driver *driver, const char *extension);
void query_features(void *chain);
void query_properties(void *chain);

/* Both may be null. */
VkResult create_device(const void *features, const char *extension, VkDevice *device);

/* The same, for a device that is not wanted. */
VkResult try_device(const void *features, const char *extension);

/* Each runs one file's cases. */
int versions_tests(void);
int classes_tests(void);
int hiding_tests(void);
int leaks_tests(void);

#endif
