#include "shims/dynamic_rendering/framebuffers.h"

struct ingredient *sync2_prepare_ingredient(struct rendering_device *device, enum object_kind kind,
                                            const VkAllocationCallbacks *callbacks)
{
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->base->allocator);
    struct ingredient *ingredient = sync2_map_reserve_record(
        &device->objects[kind], &allocator, sizeof(*ingredient), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (ingredient)
        ingredient->allocator = allocator;
    return ingredient;
}

void sync2_add_ingredient(struct rendering_device *device, enum object_kind kind, uint64_t key,
                          struct ingredient *ingredient)
{
    if (!sync2_map_insert(&device->objects[kind], key, pointer_to_value(ingredient)))
        sync2_free(&ingredient->allocator, ingredient);
}

/* Destroys a framebuffer and its renderings. The caller takes it out of the cache of framebuffers. */
static void release_framebuffer(void *context, uint64_t value)
{
    struct rendering_device *device = context;
    struct framebuffer *framebuffer = value_to_pointer(value);
    while (framebuffer->renderings) {
        struct rendering *rendering = framebuffer->renderings;
        framebuffer->renderings = rendering->next;
        sync2_cache_remove(&device->renderings, rendering->entry);
        sync2_free(&device->base->allocator, rendering);
    }
    for (uint32_t i = 0; i < framebuffer->use_count; i++) {
        struct ingredient_use *use = &framebuffer->uses[i];
        *use->link_here = use->next;
        if (use->next)
            use->next->link_here = use->link_here;
    }
    device->next.DestroyFramebuffer(device->base->handle, framebuffer->handle, NULL);
    sync2_free(&device->base->allocator, framebuffer);
}

void sync2_remove_ingredient(struct rendering_device *device, enum object_kind kind, uint64_t key)
{
    struct ingredient *ingredient = value_to_pointer(sync2_map_remove(&device->objects[kind], key));
    if (!ingredient)
        return;
    sync2_lock(&device->framebuffers_lock);
    while (ingredient->uses) {
        struct framebuffer *framebuffer = ingredient->uses->framebuffer;
        sync2_cache_remove(&device->framebuffers, framebuffer->entry);
        release_framebuffer(device, pointer_to_value(framebuffer));
    }
    sync2_unlock(&device->framebuffers_lock);
    sync2_free(&ingredient->allocator, ingredient);
}

static void add_use(struct framebuffer *framebuffer, struct ingredient *ingredient)
{
    if (!ingredient)
        return;
    struct ingredient_use *use = &framebuffer->uses[framebuffer->use_count++];
    *use = (struct ingredient_use){framebuffer, ingredient->uses, &ingredient->uses};
    if (use->next)
        use->next->link_here = &use->next;
    ingredient->uses = use;
}

VkResult sync2_find_framebuffer(struct rendering_device *device, const struct framebuffer_recipe *recipe,
                                struct framebuffer **found)
{
    *found = value_to_pointer(sync2_cache_find(&device->framebuffers, recipe->key, recipe->key_size));
    if (*found)
        return VK_SUCCESS;

    const VkFramebufferCreateInfo *info = &recipe->info;
    size_t size = sizeof(**found) + ((size_t)info->attachmentCount + 2) * sizeof(struct ingredient_use);
    struct framebuffer *made =
        sync2_allocate(&device->base->allocator, size, VK_SYSTEM_ALLOCATION_SCOPE_DEVICE);
    if (!made)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *made = (struct framebuffer){0};
    VkResult result = device->next.CreateFramebuffer(device->base->handle, info, NULL, &made->handle);
    if (result != VK_SUCCESS) {
        sync2_free(&device->base->allocator, made);
        return result;
    }
    made->entry =
        sync2_cache_insert(&device->framebuffers, recipe->key, recipe->key_size, pointer_to_value(made));
    if (!made->entry) {
        release_framebuffer(device, pointer_to_value(made));
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    for (uint32_t i = 0; i < info->attachmentCount; i++)
        add_use(made, find_ingredient(device, OBJECT_VIEW, HANDLE_KEY(info->pAttachments[i])));
    add_use(made, recipe->pass);
    add_use(made, recipe->imageless);
    *found = made;
    return VK_SUCCESS;
}

void sync2_destroy_framebuffers(struct rendering_device *device)
{
    sync2_cache_clear(&device->framebuffers, release_framebuffer, device);
    sync2_cache_clear(&device->renderings, NULL, NULL);
}
