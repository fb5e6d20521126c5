/*
 * Gives the images of a swapchain the value that was noted for the swapchain. They are never created or
 * destroyed by a command of their own, and a driver may pass one on from an old swapchain to its successor,
 * so an image is known for as long as any swapchain has it.
 */
#ifndef SYNC2_SUPPORT_SWAPCHAIN_MAP_H
#define SYNC2_SUPPORT_SWAPCHAIN_MAP_H

#include "support/handle_map.h"

struct swapchain_map {
    /* The user reserves and inserts here, when a swapchain is created. */
    struct handle_map swapchains;
    /* The user only reads this. */
    struct handle_map images;
    struct lock lock;
    struct swapchain_member *members;
};

/* `allocator` must outlive the map. */
void sync2_swapchain_map_init(struct swapchain_map *map, const struct allocator *allocator);
void sync2_swapchain_map_clear(struct swapchain_map *map);

/* For what vkGetSwapchainImagesKHR gave. Ignores a swapchain that was not inserted. Can lack memory. */
bool sync2_note_swapchain_images(struct swapchain_map *map, VkSwapchainKHR swapchain, uint32_t count,
                                 const VkImage *images);

void sync2_forget_swapchain(struct swapchain_map *map, VkSwapchainKHR swapchain);

#endif
