/* A program written for Vulkan 1.3: it names no extension, and is linked against the loader. */
#ifndef SYNC2_TESTS_CORE_VERSIONS_PROGRAM_H
#define SYNC2_TESTS_CORE_VERSIONS_PROGRAM_H

#include "rig.h"

#define TYPE(name) VK_STRUCTURE_TYPE_##name

/* The gathered feature structs, chained behind `head`. */
struct all_features {
    VkPhysicalDeviceFeatures2 head;
    VkPhysicalDeviceVulkan11Features in_1_1;
    VkPhysicalDeviceVulkan12Features in_1_2;
    VkPhysicalDeviceVulkan13Features in_1_3;
};

/* All false, and as the device has them. */
void chain_features(struct all_features *features);
void query_features(struct all_features *features);

/* Opens the rig's device. Its commands of 1.2 and 1.3 are the loader's exports. */
void open_program(const struct all_features *features);

#define PLAIN_TEST(name) static void name(__attribute__((unused)) void **state)

#endif
