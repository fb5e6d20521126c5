/* The driver's framebuffers. Each is made on first use, and dies with the first of its ingredients. */
#ifndef SYNC2_DYNAMIC_RENDERING_FRAMEBUFFERS_H
#define SYNC2_DYNAMIC_RENDERING_FRAMEBUFFERS_H

#include "shims/dynamic_rendering/device.h"

/* An object of the application's that framebuffers are made from: a view, for the most part. */
struct ingredient {
    VkFormat format;
    VkSampleCountFlagBits samples; /* Zero for a view whose image the shim has not seen. */
    VkExtent3D size;               /* Its depth counts the layers of an imageless framebuffer. */
    struct ingredient_use *uses;
    struct allocator allocator;
};

struct ingredient_use {
    struct framebuffer *framebuffer;
    struct ingredient_use *next;
    struct ingredient_use **link_here;
};

/* All that it takes to begin a rendering again. It dies with its framebuffer. */
struct rendering {
    VkRenderPass pass;
    VkFramebuffer framebuffer;
    VkSampleCountFlagBits samples;
    VkImageAspectFlags unattached;
    bool has_color;
    bool has_depth_stencil;
    bool resolves_depth_stencil;
    /* Why the command buffer must fail, or null. The render pass then does the rest of the rendering. */
    const char *refusal;
    struct cache_entry *entry;
    struct rendering *next;
};

struct framebuffer {
    VkFramebuffer handle;
    struct cache_entry *entry;
    struct rendering *renderings;
    uint32_t use_count;
    struct ingredient_use uses[];
};

/* The first word of a key, since both kinds share the cache. */
enum framebuffer_kind {
    FRAMEBUFFER_OF_RENDERING,
    FRAMEBUFFER_OF_IMAGELESS,
};

struct framebuffer_recipe {
    const uint64_t *key;
    uint32_t key_size;
    VkFramebufferCreateInfo info;
    /* The ingredients beside the views, or null. */
    struct ingredient *pass;
    struct ingredient *imageless;
};

static inline struct ingredient *find_ingredient(const struct rendering_device *device, enum object_kind kind,
                                                 uint64_t key)
{
    return value_to_pointer(sync2_map_find(&device->objects[kind], key));
}

/*
 * The two steps around the driver's create command. The first returns zeros to fill in, or null for lack of
 * memory. The second takes the CREATED_KEY.
 */
struct ingredient *sync2_prepare_ingredient(struct rendering_device *device, enum object_kind kind,
                                            const VkAllocationCallbacks *callbacks);
void sync2_add_ingredient(struct rendering_device *device, enum object_kind kind, uint64_t key,
                          struct ingredient *ingredient);

/* Destroys its framebuffers. */
void sync2_remove_ingredient(struct rendering_device *device, enum object_kind kind, uint64_t key);

/* Finds or makes the framebuffer. The caller holds framebuffers_lock. */
VkResult sync2_find_framebuffer(struct rendering_device *device, const struct framebuffer_recipe *recipe,
                                struct framebuffer **found);

void sync2_destroy_framebuffers(struct rendering_device *device);

#endif
