/* Vulkan's two-call idiom: count, then fill. */
#ifndef SYNC2_SUPPORT_ENUMERATION_H
#define SYNC2_SUPPORT_ENUMERATION_H

#include <stddef.h>
#include <vulkan/vulkan_core.h>

/* Answers with `available` elements of `size` bytes each: their count, or as many as `out` has room for. */
VkResult sync2_enumerate(const void *elements, uint32_t available, size_t size, uint32_t *count, void *out);

VkExtensionProperties sync2_describe_extension(const char *name, uint32_t version);

#endif
