#include "support/swapchain_map.h"

/* One insertion into `images`. A device has a few swapchains of a few images, so a list will do. */
struct swapchain_member {
    struct swapchain_member *next;
    VkSwapchainKHR swapchain;
    VkImage image;
};

void sync2_swapchain_map_init(struct swapchain_map *map, const struct allocator *allocator)
{
    *map = (struct swapchain_map){.lock = LOCK_INITIALIZER};
    sync2_map_init(&map->swapchains, allocator);
    sync2_map_init(&map->images, allocator);
}

static void remove_member(struct swapchain_map *map, struct swapchain_member **link)
{
    struct swapchain_member *member = *link;
    *link = member->next;
    sync2_map_remove(&map->images, HANDLE_KEY(member->image));
    sync2_free(map->images.allocator, member);
}

void sync2_swapchain_map_clear(struct swapchain_map *map)
{
    while (map->members)
        remove_member(map, &map->members);
    sync2_map_clear(&map->swapchains);
    sync2_map_clear(&map->images);
}

static bool add_member(struct swapchain_map *map, VkSwapchainKHR swapchain, VkImage image, uint64_t value)
{
    for (const struct swapchain_member *known = map->members; known; known = known->next) {
        if (known->swapchain == swapchain && known->image == image)
            return true;
    }
    struct swapchain_member *member = sync2_map_reserve_record(
        &map->images, map->images.allocator, sizeof(*member), VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!member)
        return false;
    sync2_map_insert(&map->images, HANDLE_KEY(image), value);
    *member = (struct swapchain_member){map->members, swapchain, image};
    map->members = member;
    return true;
}

bool sync2_note_swapchain_images(struct swapchain_map *map, VkSwapchainKHR swapchain, uint32_t count,
                                 const VkImage *images)
{
    uint64_t value = sync2_map_find(&map->swapchains, HANDLE_KEY(swapchain));
    if (!value)
        return true;
    bool has_memory = true;
    sync2_lock(&map->lock);
    for (uint32_t i = 0; has_memory && i < count; i++)
        has_memory = add_member(map, swapchain, images[i], value);
    sync2_unlock(&map->lock);
    return has_memory;
}

void sync2_forget_swapchain(struct swapchain_map *map, VkSwapchainKHR swapchain)
{
    if (!sync2_map_remove(&map->swapchains, HANDLE_KEY(swapchain)))
        return;
    sync2_lock(&map->lock);
    for (struct swapchain_member **link = &map->members; *link;) {
        if ((*link)->swapchain == swapchain)
            remove_member(map, link);
        else
            link = &(*link)->next;
    }
    sync2_unlock(&map->lock);
}
