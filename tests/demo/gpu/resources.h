/* Buffers, square images, and copies between them. */
#ifndef SYNC2_GPU_RESOURCES_H
#define SYNC2_GPU_RESOURCES_H

#include "gpu/gpu.h"

struct buffer {
    VkBuffer handle;
    void *data; /* mapped and coherent */
};

struct image {
    VkImage handle;
    VkImageView view; /* of all aspects; null if the image is only for transfers */
    VkFormat format;
    VkImageAspectFlags aspects;
    VkSampleCountFlagBits samples;
    uint32_t size;
};

struct buffer gpu_buffer(struct gpu *gpu, VkDeviceSize size, VkBufferUsageFlags usage);
struct image gpu_image(struct gpu *gpu, VkFormat format, uint32_t size, VkSampleCountFlagBits samples,
                       VkImageUsageFlags usage);
VkImageView gpu_view(struct gpu *gpu, const struct image *image, VkImageAspectFlags aspects);

/* These give memory to a resource that was created in some other way. */
struct buffer gpu_back_buffer(struct gpu *gpu, VkBuffer handle);
void gpu_back_image(struct gpu *gpu, VkImage handle);

VkImageSubresourceRange whole_image(const struct image *image);

/* The images are in the transfer layouts. */
void copy_to_image(VkCommandBuffer commands, const struct buffer *source, const struct image *target);
void copy_from_image(VkCommandBuffer commands, const struct image *source, VkImageAspectFlags aspect,
                     const struct buffer *target);
void blit_image(VkCommandBuffer commands, const struct image *source, const struct image *target);

#endif
