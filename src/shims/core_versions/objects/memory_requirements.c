/* The queries of VK_KHR_maintenance4. Each makes the resource, asks about it, and destroys it. */
#include "shims/core_versions/device.h"
#include "support/chain.h"

/* The queries return nothing, so their answer is that no memory will do. */
static void log_failure(VkDevice handle, const char *command, VkResult result)
{
    sync2_log(device_of(handle)->settings.log, LOG_LEVEL_ERROR,
              "%s: cannot create the resource to ask about (VkResult %d)", command, (int)result);
}

static void deny(VkMemoryRequirements2 *requirements)
{
    VkMemoryDedicatedRequirements *dedicated =
        sync2_chain_find(requirements->pNext, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS);
    requirements->memoryRequirements = (VkMemoryRequirements){.alignment = 1};
    if (dedicated)
        dedicated->prefersDedicatedAllocation = dedicated->requiresDedicatedAllocation = VK_FALSE;
}

HOOKED(void) sync2_core_GetDeviceBufferMemoryRequirements(VkDevice handle,
                                                          const VkDeviceBufferMemoryRequirements *info,
                                                          VkMemoryRequirements2 *requirements)
{
    const struct core_device *device = core_device_of(handle);
    VkBufferMemoryRequirementsInfo2 question = {.sType = VK_STRUCTURE_TYPE_BUFFER_MEMORY_REQUIREMENTS_INFO_2};
    VkResult result = sync2_core_CreateBuffer(handle, info->pCreateInfo,
                                              callbacks_of(&device->base->allocator), &question.buffer);
    if (result != VK_SUCCESS) {
        log_failure(handle, "vkGetDeviceBufferMemoryRequirements", result);
        deny(requirements);
        return;
    }
    device->next.GetBufferMemoryRequirements2(handle, &question, requirements);
    device->next.DestroyBuffer(handle, question.buffer, callbacks_of(&device->base->allocator));
}

static bool is_multi_planar(VkFormat format)
{
#define BETWEEN(first, last) (format >= VK_FORMAT_##first && format <= VK_FORMAT_##last)
    return BETWEEN(G8_B8_R8_3PLANE_420_UNORM, G8_B8_R8_3PLANE_444_UNORM) ||
           BETWEEN(G10X6_B10X6_R10X6_3PLANE_420_UNORM_3PACK16, G10X6_B10X6_R10X6_3PLANE_444_UNORM_3PACK16) ||
           BETWEEN(G12X4_B12X4_R12X4_3PLANE_420_UNORM_3PACK16, G12X4_B12X4_R12X4_3PLANE_444_UNORM_3PACK16) ||
           BETWEEN(G16_B16_R16_3PLANE_420_UNORM, G16_B16_R16_3PLANE_444_UNORM) ||
           BETWEEN(G8_B8R8_2PLANE_444_UNORM, G16_B16R16_2PLANE_444_UNORM);
}

/*
 * An image of one plane may be disjoint too, to alias a plane of another. It has none to name (VUID 02280).
 */
static bool is_bound_by_plane(const VkImageCreateInfo *info)
{
    return info->flags & VK_IMAGE_CREATE_DISJOINT_BIT &&
           (is_multi_planar(info->format) || info->tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT);
}

HOOKED(void) sync2_core_GetDeviceImageMemoryRequirements(VkDevice handle,
                                                         const VkDeviceImageMemoryRequirements *info,
                                                         VkMemoryRequirements2 *requirements)
{
    const struct core_device *device = core_device_of(handle);
    const VkImagePlaneMemoryRequirementsInfo plane = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_PLANE_MEMORY_REQUIREMENTS_INFO, .planeAspect = info->planeAspect};
    VkImageMemoryRequirementsInfo2 question = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_REQUIREMENTS_INFO_2,
                                               .pNext = is_bound_by_plane(info->pCreateInfo) ? &plane : NULL};
    VkResult result = sync2_core_CreateImage(handle, info->pCreateInfo,
                                             callbacks_of(&device->base->allocator), &question.image);
    if (result != VK_SUCCESS) {
        log_failure(handle, "vkGetDeviceImageMemoryRequirements", result);
        deny(requirements);
        return;
    }
    device->next.GetImageMemoryRequirements2(handle, &question, requirements);
    device->next.DestroyImage(handle, question.image, callbacks_of(&device->base->allocator));
}

HOOKED(void) sync2_core_GetDeviceImageSparseMemoryRequirements(VkDevice handle,
                                                               const VkDeviceImageMemoryRequirements *info,
                                                               uint32_t *count,
                                                               VkSparseImageMemoryRequirements2 *requirements)
{
    const struct core_device *device = core_device_of(handle);
    VkImageSparseMemoryRequirementsInfo2 question = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_SPARSE_MEMORY_REQUIREMENTS_INFO_2};
    VkResult result = sync2_core_CreateImage(handle, info->pCreateInfo,
                                             callbacks_of(&device->base->allocator), &question.image);
    if (result != VK_SUCCESS) {
        log_failure(handle, "vkGetDeviceImageSparseMemoryRequirements", result);
        *count = 0;
        return;
    }
    device->next.GetImageSparseMemoryRequirements2(handle, &question, count, requirements);
    device->next.DestroyImage(handle, question.image, callbacks_of(&device->base->allocator));
}
