/* Scraps of SPIR-V, which are enough for a driver that compiles nothing. */
#ifndef SYNC2_TESTS_SPIRV_MODULES_H
#define SYNC2_TESTS_SPIRV_MODULES_H

#include "fixtures.h"

#define CAPABILITY(number) 2 << 16 | 17, number
#define SHADER CAPABILITY(1)
#define DEMOTE CAPABILITY(5379)
#define DOT_PRODUCT CAPABILITY(6019)
#define LOCAL_SIZE_ID 6 << 16 | 331, 1, 38, 2, 2, 2, 4 << 16 | 43, 3, 2, 8
#define TERMINATE_INVOCATION (1 << 16 | 4416)

/* A sealed create info for SPIR-V 1.`minor` with these instructions. */
#define CODE(minor, ...) WORDS(0x07230203, 0x10000 | (minor) << 8, 0, 9, 0, __VA_ARGS__)
#define WORDS(...) sealed_code((const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}))
const VkShaderModuleCreateInfo *sealed_code(const uint32_t *words, size_t size);

#define MAINTENANCE_4 FEATURES(MAINTENANCE_4_FEATURES, Maintenance4Features, NULL, VK_TRUE)
#define POSED(chain) FEATURES(FEATURES_2, Features2, (void *)(chain))

/* A Vulkan 1.3 application that enables nothing, unless further members say so. */
#define START_RAISED(minor, offered, ...)                                                     \
    START(.gpu = {VULKAN(minor), offered}, .app_version = VULKAN(3), .provide = "vulkan_1_3", \
          .request = REQUEST_NOTHING, __VA_ARGS__)

/* Creates and destroys a module. Returns what reached the driver, or null if it was refused. */
const VkShaderModuleCreateInfo *sent_for(const VkShaderModuleCreateInfo *code);

uint32_t minor_version_of(const VkShaderModuleCreateInfo *code);
bool holds_word(const VkShaderModuleCreateInfo *code, uint32_t word);
bool holds_text(const VkShaderModuleCreateInfo *code, const char *text);

#endif
