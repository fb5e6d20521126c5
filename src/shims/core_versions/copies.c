/*
 * VK_KHR_copy_commands2. A newer region is the older one behind an sType and a pNext, and what may be chained
 * there belongs to extensions that need this one in the driver.
 */
#include "shims/core_versions/device.h"

/* The regions of one command are not ordered among themselves, so a long list can go in several calls. */
#define STACK_BYTES 4096

// NOLINTBEGIN(bugprone-macro-parentheses): Region is a type
/*
 * `first` is a region's first member. The arguments after it follow the command buffer in the older command.
 */
#define DEFINE_COPY(name, Region, first, ...)                                                          \
    _Static_assert(sizeof(Region##2) - offsetof(Region##2, first) - sizeof(Region) < MEMORY_ALIGNMENT, \
                   "the two forms of " #Region " differ");                                             \
    HOOKED(void) sync2_core_Cmd##name##2(VkCommandBuffer handle, const Vk##name##Info2 *info)          \
    {                                                                                                  \
        Region regions[STACK_BYTES / sizeof(Region)];                                                  \
        PFN_vkCmd##name record = core_device_of(handle)->next.Cmd##name;                               \
        for (uint32_t done = 0, count; done < info->regionCount; done += count) {                      \
            for (count = 0; count < COUNT_OF(regions) && done + count < info->regionCount; count++)    \
                memcpy(&regions[count],                                                                \
                       (const char *)&info->pRegions[done + count] + offsetof(Region##2, first),       \
                       sizeof(Region));                                                                \
            record(handle, __VA_ARGS__);                                                               \
        }                                                                                              \
    }
// NOLINTEND(bugprone-macro-parentheses)

#define SOURCE_IMAGE info->srcImage, info->srcImageLayout
#define TARGET_IMAGE info->dstImage, info->dstImageLayout

DEFINE_COPY(CopyBuffer, VkBufferCopy, srcOffset, info->srcBuffer, info->dstBuffer, count, regions)
DEFINE_COPY(CopyImage, VkImageCopy, srcSubresource, SOURCE_IMAGE, TARGET_IMAGE, count, regions)
DEFINE_COPY(CopyBufferToImage, VkBufferImageCopy, bufferOffset, info->srcBuffer, TARGET_IMAGE, count, regions)
DEFINE_COPY(CopyImageToBuffer, VkBufferImageCopy, bufferOffset, SOURCE_IMAGE, info->dstBuffer, count, regions)
DEFINE_COPY(BlitImage, VkImageBlit, srcSubresource, SOURCE_IMAGE, TARGET_IMAGE, count, regions, info->filter)
DEFINE_COPY(ResolveImage, VkImageResolve, srcSubresource, SOURCE_IMAGE, TARGET_IMAGE, count, regions)
