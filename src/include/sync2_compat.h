/* sync2-compat, linked into a program: VK_KHR_synchronization2 with no layer and no manifest. */
#ifndef SYNC2_COMPAT_H
#define SYNC2_COMPAT_H

#include <vulkan/vulkan_core.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Returns a vkGetInstanceProcAddr that adds VK_KHR_synchronization2 to `next`, which may be a loader's or a
 * driver's. Fetch every Vulkan command through the result, vkCreateInstance and vkGetDeviceProcAddr included:
 *
 *     volkInitializeCustom(sync2CompatWrap(next));
 *
 * An instance keeps the `next` of the latest call before its creation. A null `next` gives null.
 */
PFN_vkGetInstanceProcAddr sync2CompatWrap(PFN_vkGetInstanceProcAddr next);

#ifdef __cplusplus
}
#endif

#endif
