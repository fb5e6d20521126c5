#ifndef SYNC2_STATE_DEVICE_H
#define SYNC2_STATE_DEVICE_H

#include "state/dispatch.h"
#include "state/registry.h"
#include "support/call_log.h"
#include "support/handle_map.h"
#include "support/settings.h"
#include "translate/masks.h"

struct queue_family {
    uint32_t index;
    VkQueueFlags flags;
};

/* Only the exceptions are remembered: an EXCLUSIVE colour image, and its views, are in none of these. */
enum tracked {
    TRACKED_DEPTH_TEXTURES,
    TRACKED_DEPTH_STENCIL_VIEWS, /* But not the views of depth textures. */
    TRACKED_CONCURRENT_BUFFERS,
    TRACKED_CONCURRENT_IMAGES,
    TRACKED_CONCURRENT_SWAPCHAINS,
    TRACKED_CONCURRENT_SWAPCHAIN_IMAGES, /* To their swapchain. */
    TRACKED_TEMPLATES,                   /* To a struct update_template. */
    TRACKED_COMMAND_POOLS,               /* To a struct command_pool. */
    TRACKED_COMMAND_BUFFERS,             /* To a struct command_buffer. */
    TRACKED_QUEUES,                      /* To a struct queue_family. */
    TRACKED_COUNT,
};

struct device {
    struct mask_rules masks;
    union device_dispatch next;
    PFN_vkGetDeviceProcAddr next_proc_addr;
    uint32_t roles;
    struct features features;
    /* The application asked for synchronization2, by the extension or the feature. */
    bool requested;
    bool offers_suffixed_names;
    /* The driver's own synchronization2 commands may be called, for what has no legacy form. */
    bool driver_enabled;
    /* Until this is set, no barrier can be inside a render pass. */
    atomic_bool allows_barriers_in_render_passes;
    struct settings settings;
    struct allocator allocator;
    struct call_log *call_log;
    struct handle_map tracked[TRACKED_COUNT];
    uint32_t family_count;
    struct queue_family families[]; /* Those that the device has queues of. */
};

/* `handle` is a VkDevice, a VkQueue or a VkCommandBuffer. */
static inline struct device *device_of(const void *handle)
{
    return find_owner(handle);
}

/* Whether device_of needs no call. Hooks that mostly pass a command on leave the rest to their slow way. */
static inline bool is_quick_to_find(const void *handle)
{
    return is_in_direct_slot(first_word(handle));
}

static inline struct device *quick_device_of(const void *handle)
{
    return direct_owner(first_word(handle));
}

static inline bool may_record_in_render_pass(const struct device *device)
{
    return atomic_load_explicit(&device->allows_barriers_in_render_passes, memory_order_relaxed);
}

#endif
