/* The layer's settings, gathered from the environment, the settings file and VK_EXT_layer_settings. */
#ifndef SYNC2_SETTINGS_SETTINGS_H
#define SYNC2_SETTINGS_SETTINGS_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

#include "support/log.h"
#include "support/memory.h"

/* What the layer adds where the driver lacks it. Each value includes the ones before it. */
enum provide {
    PROVIDE_SYNCHRONIZATION2,
    PROVIDE_EXTENSIONS,
    PROVIDE_VULKAN_1_3,
};

struct settings {
    enum provide provide;
    bool force_enable;
    bool merge_barriers;
    enum log_level log;
};

/* As a user spells it. */
const char *sync2_provide_name(enum provide provide);

/* `instance_chain` is VkInstanceCreateInfo::pNext. Fails only for lack of memory. */
VkResult sync2_settings_load(struct settings *settings, const void *instance_chain,
                             const struct allocator *allocator);

#endif
