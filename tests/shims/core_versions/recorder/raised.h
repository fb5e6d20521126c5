/* A Vulkan 1.3 application on an older recorder. */
#ifndef SYNC2_TESTS_CORE_VERSIONS_RAISED_H
#define SYNC2_TESTS_CORE_VERSIONS_RAISED_H

#include "captured_log.h"
#include "fixtures.h"

/* For struct setup. The application names no extension. */
#define RAISED .app_version = VULKAN(3), .provide = "vulkan_1_3", .request = REQUEST_NOTHING, .extensions = ""
/* The version stays, and the application names these. */
#define NAMING(names) .provide = "extensions", .request = REQUEST_NOTHING, .extensions = (names)

#define DEVICE_TYPE(name) TYPE(PHYSICAL_DEVICE_##name)
#define VULKAN_1_3_FEATURES(...) FEATURES(VULKAN_1_3_FEATURES, Vulkan13Features, __VA_ARGS__)
#define POSED(chain) FEATURES(FEATURES_2, Features2, (void *)(chain))

/* Of the calls kept. */
uint32_t count_calls(const char *name);
const struct recorder_call *only_call(const char *name);

VkPipelineLayout create_layout(void);
VkComputePipelineCreateInfo compute_info(VkPipelineLayout layout, VkPipelineCreateFlags flags);
VkDescriptorUpdateTemplateCreateInfo push_template_info(VkPipelineLayout layout);
VkDescriptorPool create_descriptor_pool(void);
VkResult allocate_sets(VkDescriptorPool pool, uint32_t count, VkDescriptorSet *sets);
VkResult create_slot(VkPrivateDataSlot *slot);

#endif
