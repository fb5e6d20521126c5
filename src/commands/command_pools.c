/* Notes each command buffer's queue family and, where there is no loader, its device. */
#include "commands/hooks.h"
#include "state/queues.h"

static struct command_pool *find_pool(const struct device *device, VkCommandPool handle)
{
    return value_to_pointer(sync2_map_find(&device->tracked[TRACKED_COMMAND_POOLS], HANDLE_KEY(handle)));
}

/* Puts a record without a handle at the head of the pool's list. */
static bool add_record(struct command_pool *pool)
{
    struct command_buffer *buffer =
        sync2_allocate(&pool->allocator, sizeof(*buffer), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    if (!buffer)
        return false;
    *buffer =
        (struct command_buffer){.family = pool->family, .next = pool->buffers, .link_here = &pool->buffers};
    if (buffer->next)
        buffer->next->link_here = &buffer->next;
    pool->buffers = buffer;
    return true;
}

static void remove_record(struct device *device, struct command_pool *pool, struct command_buffer *buffer)
{
    sync2_map_remove(&device->tracked[TRACKED_COMMAND_BUFFERS], pointer_to_value(buffer->handle));
    if (device->roles & ROLE_STAND_IN_FOR_LOADER)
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

HOOKED(VkResult) sync2_CreateCommandPool(VkDevice handle, const VkCommandPoolCreateInfo *info,
                                         const VkAllocationCallbacks *callbacks, VkCommandPool *created)
{
    struct device *device = device_of(handle);
    struct handle_map *pools = &device->tracked[TRACKED_COMMAND_POOLS];
    struct allocator allocator = sync2_allocator_choose(callbacks, &device->allocator);
    struct command_pool *pool = sync2_allocate(&allocator, sizeof(*pool), VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    if (pool && sync2_map_reserve(pools, 1)) {
        *pool = (struct command_pool){sync2_family_by_index(device, info->queueFamilyIndex), allocator, NULL};
        result = device->next.CreateCommandPool(handle, info, callbacks, created);
        if (sync2_map_insert(pools, CREATED_KEY(result, created), pointer_to_value(pool)))
            return result;
    }
    sync2_free(&allocator, pool);
    return result;
}

HOOKED(void) sync2_DestroyCommandPool(VkDevice handle, VkCommandPool object,
                                      const VkAllocationCallbacks *callbacks)
{
    struct device *device = device_of(handle);
    struct command_pool *pool =
        value_to_pointer(sync2_map_remove(&device->tracked[TRACKED_COMMAND_POOLS], HANDLE_KEY(object)));
    if (pool) {
        remove_newest_records(device, pool, NULL);
        sync2_free(&pool->allocator, pool);
    }
    device->next.DestroyCommandPool(handle, object, callbacks);
}

static bool prepare_records(struct device *device, struct command_pool *pool, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (!add_record(pool))
            return false;
    }
    return sync2_map_reserve(&device->tracked[TRACKED_COMMAND_BUFFERS], count);
}

/* Gives the prepared records their handles, or with null only uses up the reservations. Can lack memory. */
static bool fill_records(struct device *device, const struct command_pool *pool, uint32_t count,
                         const VkCommandBuffer *handles)
{
    bool registered = true;
    struct command_buffer *buffer = pool->buffers;
    for (uint32_t i = 0; i < count; i++, buffer = buffer->next) {
        buffer->handle = handles ? handles[i] : NULL;
        sync2_map_insert(&device->tracked[TRACKED_COMMAND_BUFFERS], pointer_to_value(buffer->handle),
                         pointer_to_value(buffer));
        if (handles && device->roles & ROLE_STAND_IN_FOR_LOADER)
            registered &= sync2_register(buffer->handle, device);
    }
    return registered;
}

HOOKED(VkResult) sync2_AllocateCommandBuffers(VkDevice handle, const VkCommandBufferAllocateInfo *info,
                                              VkCommandBuffer *command_buffers)
{
    struct device *device = device_of(handle);
    struct command_pool *pool = find_pool(device, info->commandPool);
    if (!pool)
        return device->next.AllocateCommandBuffers(handle, info, command_buffers);

    uint32_t count = info->commandBufferCount;
    const struct command_buffer *older = pool->buffers;
    VkResult result = VK_ERROR_OUT_OF_HOST_MEMORY;
    bool allocated = false;
    if (prepare_records(device, pool, count)) {
        result = device->next.AllocateCommandBuffers(handle, info, command_buffers);
        allocated = result == VK_SUCCESS;
        if (fill_records(device, pool, count, allocated ? command_buffers : NULL) && allocated)
            return VK_SUCCESS;
    }
    remove_newest_records(device, pool, older);
    if (allocated)
        device->next.FreeCommandBuffers(handle, info->commandPool, count, command_buffers);
    for (uint32_t i = 0; i < count; i++)
        command_buffers[i] = NULL;
    return allocated ? VK_ERROR_OUT_OF_HOST_MEMORY : result;
}

HOOKED(void) sync2_FreeCommandBuffers(VkDevice handle, VkCommandPool pool, uint32_t count,
                                      const VkCommandBuffer *command_buffers)
{
    struct device *device = device_of(handle);
    struct command_pool *owner = find_pool(device, pool);
    for (uint32_t i = 0; owner && i < count; i++) {
        struct command_buffer *buffer = find_command_buffer(device, command_buffers[i]);
        if (buffer)
            remove_record(device, owner, buffer);
    }
    device->next.FreeCommandBuffers(handle, pool, count, command_buffers);
}
