#include "gpu/resources.h"

static VkDeviceMemory allocate(struct gpu *gpu, const VkMemoryRequirements *needs,
                               VkMemoryPropertyFlags flags)
{
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &memory);
    uint32_t type = 0;
    while (type < memory.memoryTypeCount && !((needs->memoryTypeBits >> type & 1) &&
                                              (memory.memoryTypes[type].propertyFlags & flags) == flags))
        type++;
    CHECK(type < memory.memoryTypeCount ? VK_SUCCESS : VK_ERROR_OUT_OF_DEVICE_MEMORY);

    const VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, needs->size, type};
    VkDeviceMemory *handle = OWN(gpu, DeviceMemory);
    CHECK(vkAllocateMemory(gpu->device, &info, NULL, handle));
    return *handle;
}

struct buffer gpu_back_buffer(struct gpu *gpu, VkBuffer handle)
{
    struct buffer buffer = {.handle = handle};
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(gpu->device, buffer.handle, &needs);
    VkDeviceMemory memory =
        allocate(gpu, &needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(gpu->device, buffer.handle, memory, 0));
    CHECK(vkMapMemory(gpu->device, memory, 0, VK_WHOLE_SIZE, 0, &buffer.data));
    return buffer;
}

void gpu_back_image(struct gpu *gpu, VkImage handle)
{
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(gpu->device, handle, &needs);
    CHECK(vkBindImageMemory(gpu->device, handle, allocate(gpu, &needs, 0), 0));
}

struct buffer gpu_buffer(struct gpu *gpu, VkDeviceSize size, VkBufferUsageFlags usage)
{
    return gpu_back_buffer(gpu, CREATE(gpu, Buffer, .size = size, .usage = usage));
}

static VkImageAspectFlags aspects_of(VkFormat format)
{
    if (format < VK_FORMAT_D16_UNORM || format > VK_FORMAT_D32_SFLOAT_S8_UINT)
        return VK_IMAGE_ASPECT_COLOR_BIT;
    return (format != VK_FORMAT_S8_UINT ? VK_IMAGE_ASPECT_DEPTH_BIT : 0) |
           (format >= VK_FORMAT_S8_UINT ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
}

struct image gpu_image(struct gpu *gpu, VkFormat format, uint32_t size, VkSampleCountFlagBits samples,
                       VkImageUsageFlags usage)
{
    struct image image = {.format = format, .aspects = aspects_of(format), .samples = samples, .size = size};
    image.handle =
        CREATE(gpu, Image, .imageType = VK_IMAGE_TYPE_2D, .format = format, .extent = {size, size, 1},
               .mipLevels = 1, .arrayLayers = 1, .samples = samples, .usage = usage);
    gpu_back_image(gpu, image.handle);
    if (usage & ~(VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT))
        image.view = gpu_view(gpu, &image, image.aspects);
    return image;
}

VkImageView gpu_view(struct gpu *gpu, const struct image *image, VkImageAspectFlags aspects)
{
    return CREATE(gpu, ImageView, .image = image->handle, .viewType = VK_IMAGE_VIEW_TYPE_2D,
                  .format = image->format, .subresourceRange = {aspects, 0, 1, 0, 1});
}

VkImageSubresourceRange whole_image(const struct image *image)
{
    return (VkImageSubresourceRange){image->aspects, 0, 1, 0, 1};
}

static VkBufferImageCopy all_texels(const struct image *image, VkImageAspectFlags aspect)
{
    return (VkBufferImageCopy){.imageSubresource = {aspect, 0, 0, 1},
                               .imageExtent = {image->size, image->size, 1}};
}

void copy_to_image(VkCommandBuffer commands, const struct buffer *source, const struct image *target)
{
    const VkBufferImageCopy region = all_texels(target, target->aspects);
    vkCmdCopyBufferToImage(commands, source->handle, target->handle, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1,
                           &region);
}

void copy_from_image(VkCommandBuffer commands, const struct image *source, VkImageAspectFlags aspect,
                     const struct buffer *target)
{
    const VkBufferImageCopy region = all_texels(source, aspect);
    vkCmdCopyImageToBuffer(commands, source->handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, target->handle, 1,
                           &region);
}

void blit_image(VkCommandBuffer commands, const struct image *source, const struct image *target)
{
    const VkImageBlit region = {
        .srcSubresource = {source->aspects, 0, 0, 1},
        .srcOffsets[1] = {(int32_t)source->size, (int32_t)source->size, 1},
        .dstSubresource = {target->aspects, 0, 0, 1},
        .dstOffsets[1] = {(int32_t)target->size, (int32_t)target->size, 1},
    };
    vkCmdBlitImage(commands, source->handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, target->handle,
                   VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region, VK_FILTER_NEAREST);
}
