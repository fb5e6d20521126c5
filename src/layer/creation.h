/* Creating instances and devices, once a way in has found what lies below the layer. */
#ifndef SYNC2_LAYER_CREATION_H
#define SYNC2_LAYER_CREATION_H

#include "layer/shim.h"

/* `shims` lists the top one first, and ends with null. */
VkResult sync2_create_instance(const struct shim *const *shims, PFN_vkGetInstanceProcAddr next,
                               const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks,
                               VkInstance *created);

VkResult sync2_create_device(PFN_vkCreateDevice create, PFN_vkGetDeviceProcAddr next,
                             VkPhysicalDevice physical_device, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *callbacks, VkDevice *created);

HOOKED(void) sync2_destroy_device(VkDevice handle, const VkAllocationCallbacks *callbacks);

#endif
