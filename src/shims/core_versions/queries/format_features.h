/* The 64-bit format features of VK_KHR_format_feature_flags2, from the older ones. */
#ifndef SYNC2_CORE_VERSIONS_QUERIES_FORMAT_FEATURES_H
#define SYNC2_CORE_VERSIONS_QUERIES_FORMAT_FEATURES_H

#include <vulkan/vulkan_core.h>

VkFormatFeatureFlags2 sync2_widen_format_features(VkPhysicalDevice handle, VkFormat format,
                                                  VkFormatFeatureFlags features);

#endif
