/* Creating instances and devices, once a way in has found what lies below the layer. */
#ifndef SYNC2_COMMANDS_CREATION_H
#define SYNC2_COMMANDS_CREATION_H

#include <vulkan/vulkan_core.h>

VkResult sync2_create_instance(PFN_vkGetInstanceProcAddr next, const VkInstanceCreateInfo *info,
                               const VkAllocationCallbacks *callbacks, VkInstance *created);

VkResult sync2_create_device(PFN_vkCreateDevice create, PFN_vkGetDeviceProcAddr next,
                             VkPhysicalDevice physical_device, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *callbacks, VkDevice *created);

#endif
