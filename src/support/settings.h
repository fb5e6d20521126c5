/* The layer's settings, gathered from the environment, the settings file and VK_EXT_layer_settings. */
#ifndef SYNC2_SUPPORT_SETTINGS_H
#define SYNC2_SUPPORT_SETTINGS_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

#include "support/log.h"
#include "support/memory.h"

struct settings {
    bool force_enable;
    bool merge_barriers;
    enum log_level log;
};

/* `instance_chain` is VkInstanceCreateInfo::pNext. Fails only for lack of memory. */
VkResult sync2_settings_load(struct settings *settings, const void *instance_chain,
                             const struct allocator *allocator);

#endif
