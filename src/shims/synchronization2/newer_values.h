/* Values that the oldest supported headers lack. The headers' age must not change a translation. */
#ifndef SYNC2_SYNCHRONIZATION2_NEWER_VALUES_H
#define SYNC2_SYNCHRONIZATION2_NEWER_VALUES_H

#include <vulkan/vulkan_core.h>

#define TYPE_ACCESS_FLAGS_3 ((VkStructureType)1000574002)
#define TYPE_LOCAL_READ_FEATURES ((VkStructureType)1000232000)
#define TYPE_VULKAN_1_4_FEATURES ((VkStructureType)55)

#define QUEUE_VIDEO_DECODE 0x20
#define QUEUE_VIDEO_ENCODE 0x40
#define QUEUE_OPTICAL_FLOW 0x100
#define QUEUE_DATA_GRAPH 0x400

#define DEPENDENCY_USE_ALL_STAGES ((VkDependencyFlags)0x20)
#define DEPENDENCY_ASYMMETRIC_EVENT ((VkDependencyFlags)0x40)

#endif
