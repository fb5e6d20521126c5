/* Answering a call that needs a feature which is off. */
#ifndef SYNC2_CORE_VERSIONS_REFUSALS_H
#define SYNC2_CORE_VERSIONS_REFUSALS_H

#include <vulkan/vulkan_core.h>

/* Logs both names, and returns the command's error. */
VkResult sync2_refuse_without_feature(VkDevice handle, const char *command, const char *feature);

#endif
