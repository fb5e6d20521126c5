/*
 * Buffers and images that hold one level, 0 to 255, throughout: in each byte, colour channel and stencil
 * value, and as level / 255 in depth. Everything is recorded in rig.commands.
 */
#ifndef SYNC2_LAVAPIPE_LEVELS_H
#define SYNC2_LAVAPIPE_LEVELS_H

#include "rig.h"

#define SIZE 8
#define BUFFER_SIZE (SIZE * SIZE * 4)

#define COLOR_FORMAT VK_FORMAT_R8G8B8A8_UNORM
#define DEPTH_FORMAT VK_FORMAT_D32_SFLOAT
#define DEPTH_STENCIL_FORMAT VK_FORMAT_D32_SFLOAT_S8_UINT

#define TRANSFER_USAGE (VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT)

/* These two fit legacy commands as well. */
#define TRANSFER_READ SCOPE(ALL_TRANSFER, TRANSFER_READ, TRANSFER_SRC_OPTIMAL)
#define TRANSFER_WRITE SCOPE(ALL_TRANSFER, TRANSFER_WRITE, TRANSFER_DST_OPTIMAL)

#define CLEAR_WRITE SCOPE(CLEAR, TRANSFER_WRITE, TRANSFER_DST_OPTIMAL)

struct scope in_layout(struct scope scope, VkImageLayout layout);
struct scope attachment_scope(const struct image *image);

/* For any use. Its contents are undefined. */
struct buffer new_buffer(void);
struct image new_attachment(VkFormat format, VkSampleCountFlagBits samples);

/* It can be sampled and copied, but cannot be an attachment. */
struct image new_texture(VkFormat format);

/* The host has filled it. */
struct buffer buffer_of(uint8_t level);

void copy_buffer(VkCommandBuffer commands, const struct buffer *source, const struct buffer *target);

VkClearValue clear_value(const struct image *image, uint8_t level);

/* The first expects CLEAR_WRITE; the second takes a new image there. */
void clear_image(const struct image *image, uint8_t level);
void initialize_image(const struct image *image, uint8_t level);

/* Binds a pipeline for `graphics`, and covers the target with one level of colour and depth. */
void draw_level(struct graphics graphics, uint8_t level);

void assert_buffer_level(const struct buffer *buffer, uint8_t level);

/* Runs the commands. `last` is the image's last use; the image is left in COPY_READ. */
void assert_image_level(const struct image *image, struct scope last, uint8_t level);

/* Runs the commands. The image is in COPY_READ. */
void assert_aspect_level(const struct image *image, VkImageAspectFlags aspect, uint8_t level);

#endif
