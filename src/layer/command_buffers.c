#include "layer/command_buffers.h"

#include "layer/own_commands.h"

struct command_pool {
    struct queue_family family;
    struct allocator allocator;
    /* Vulkan has the application serialise the use of a pool, so the list needs no lock. */
    struct command_buffer *buffers;
};

static struct command_pool *find_pool(const struct device *device, VkCommandPool handle)
{
    return value_to_pointer(sync2_map_find(&device->command_pools, HANDLE_KEY(handle)));
}

/* Puts a record without a handle at the head of the pool's list. */
static bool add_record(const struct device *device, struct command_pool *pool)
{
    struct command_buffer *buffer = sync2_allocate_zeroed(&pool->allocator, device->command_buffer_size,
                                                          VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!buffer)
        return false;
    *buffer =
        (struct command_buffer){.family = pool->family, .next = pool->buffers, .link_here = &pool->buffers};
    if (buffer->next)
        buffer->next->link_here = &buffer->next;
    pool->buffers = buffer;
    return true;
}

static void release_states(const struct device *device, struct command_buffer *buffer)
{
    for (uint32_t i = 0; i < device->links.count; i++) {
        const struct shim *shim = device->links.top_down[i].shim;
        if (device->states[shim->slot] && shim->release_command_buffer)
            shim->release_command_buffer(device->states[shim->slot],
                                         command_buffer_state(device, buffer, shim->slot));
    }
}

static void remove_record(struct device *device, struct command_pool *pool, struct command_buffer *buffer)
{
    release_states(device, buffer);
    sync2_map_remove(&device->command_buffers, pointer_to_value(buffer->handle));
    if (device->instance->lacks_loader)
        sync2_unregister(buffer->handle);
    *buffer->link_here = buffer->next;
    if (buffer->next)
        buffer->next->link_here = buffer->link_here;
    sync2_free(&pool->allocator, buffer);
}

/* Removes the records before `kept`; null keeps none. */
static void remove_newest_records(struct device *device, struct command_pool *pool,
                                  const struct command_buffer *kept)
{
    for (struct command_buffer *buffer = pool->buffers, *next; buffer != kept; buffer = next) {
        next = buffer->next;
        remove_record(device, pool, buffer);
    }
}

HOOKED(VkResult) sync2_layer_CreateCommandPool(VkDevice handle, const VkCommandPoolCreateInfo *info,
                                               const VkAllocationCallbacks *callbacks, VkCommandPool *created)
{
    struct device *device = device_of(handle);
    struct handle_map *pools = &device->command_pools;
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->allocator);
    struct command_pool *pool =
        sync2_map_reserve_record(pools, &allocator, sizeof(*pool), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!pool)
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    *pool = (struct command_pool){sync2_family_by_index(device, info->queueFamilyIndex), allocator, NULL};
    VkResult result = below_device(device)->CreateCommandPool(handle, info, callbacks, created);
    if (!sync2_map_insert(pools, CREATED_KEY(result, created), pointer_to_value(pool)))
        sync2_free(&allocator, pool);
    return result;
}

HOOKED(void) sync2_layer_DestroyCommandPool(VkDevice handle, VkCommandPool object,
                                            const VkAllocationCallbacks *callbacks)
{
    struct device *device = device_of(handle);
    struct command_pool *pool =
        value_to_pointer(sync2_map_remove(&device->command_pools, HANDLE_KEY(object)));
    if (pool) {
        remove_newest_records(device, pool, NULL);
        sync2_free(&pool->allocator, pool);
    }
    below_device(device)->DestroyCommandPool(handle, object, callbacks);
}

static bool prepare_records(struct device *device, struct command_pool *pool, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (!add_record(device, pool))
            return false;
    }
    return sync2_map_reserve(&device->command_buffers, count);
}

/* Gives the prepared records their handles, or with null only uses up the reservations. Can lack memory. */
static bool fill_records(struct device *device, const struct command_pool *pool,
                         const VkCommandBufferAllocateInfo *info, const VkCommandBuffer *handles)
{
    bool registered = true;
    struct command_buffer *buffer = pool->buffers;
    for (uint32_t i = 0; i < info->commandBufferCount; i++, buffer = buffer->next) {
        buffer->handle = handles ? handles[i] : NULL;
        buffer->is_secondary = info->level == VK_COMMAND_BUFFER_LEVEL_SECONDARY;
        sync2_map_insert(&device->command_buffers, pointer_to_value(buffer->handle),
                         pointer_to_value(buffer));
        if (handles && device->instance->lacks_loader)
            registered &= sync2_register(buffer->handle, device);
    }
    return registered;
}

HOOKED(VkResult) sync2_layer_AllocateCommandBuffers(VkDevice handle, const VkCommandBufferAllocateInfo *info,
                                                    VkCommandBuffer *command_buffers)
{
    struct device *device = device_of(handle);
    struct command_pool *pool = find_pool(device, info->commandPool);
    if (!pool)
        return below_device(device)->AllocateCommandBuffers(handle, info, command_buffers);

    uint32_t count = info->commandBufferCount;
    const struct command_buffer *older = pool->buffers;
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    bool allocated = false;
    if (prepare_records(device, pool, count)) {
        result = below_device(device)->AllocateCommandBuffers(handle, info, command_buffers);
        allocated = result == VK_SUCCESS;
        if (fill_records(device, pool, info, allocated ? command_buffers : NULL) && allocated)
            return VK_SUCCESS;
    }
    remove_newest_records(device, pool, older);
    if (allocated)
        below_device(device)->FreeCommandBuffers(handle, info->commandPool, count, command_buffers);
    for (uint32_t i = 0; i < count; i++)
        command_buffers[i] = NULL;
    return allocated ? VK_ERROR_OUT_OF_HOST_MEMORY : result;
}

HOOKED(void) sync2_layer_FreeCommandBuffers(VkDevice handle, VkCommandPool pool, uint32_t count,
                                            const VkCommandBuffer *command_buffers)
{
    struct device *device = device_of(handle);
    struct command_pool *owner = find_pool(device, pool);
    for (uint32_t i = 0; owner && i < count; i++) {
        struct command_buffer *buffer =
            command_buffers[i] ? find_command_buffer(device, command_buffers[i]) : NULL;
        if (buffer)
            remove_record(device, owner, buffer);
    }
    below_device(device)->FreeCommandBuffers(handle, pool, count, command_buffers);
}
