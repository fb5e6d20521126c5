/* Exporting and importing semaphores, which only binary ones allow. */
#ifndef SYNC2_TIMELINE_SEMAPHORE_HOOKS_SHARING_H
#define SYNC2_TIMELINE_SEMAPHORE_HOOKS_SHARING_H

#include "shims/timeline_semaphore/device.h"

#define SYNC_FILE VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_SYNC_FD_BIT

/* Logs that a timeline cannot be shared, and returns `error`. */
VkResult sync2_timeline_refuse_sharing(const struct timeline_device *device, const char *command,
                                       VkResult error);

#endif
