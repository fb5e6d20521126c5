/* What the shim keeps for a device that it translates on. */
#ifndef SYNC2_SYNCHRONIZATION2_DEVICE_H
#define SYNC2_SYNCHRONIZATION2_DEVICE_H

#include "layer/command_buffers.h"
#include "layer/instance.h"
#include "layer/reports/reports.h"
#include "shim_list.h"
#include "shims/synchronization2/barriers/self_dependencies.h"
#include "shims/synchronization2/commands.h"
#include "shims/synchronization2/layouts/layouts.h"
#include "shims/synchronization2/masks/masks.h"
#include "support/swapchain_map.h"

/* Only the exceptions are remembered: an EXCLUSIVE colour image, and its views, are in none of these. */
enum tracked {
    TRACKED_DEPTH_TEXTURES,
    TRACKED_DEPTH_STENCIL_VIEWS, /* But not the views of depth textures. */
    TRACKED_CONCURRENT_BUFFERS,
    TRACKED_CONCURRENT_IMAGES,
    TRACKED_EVENTS_SET_WITHOUT_STAGES,
    TRACKED_TEMPLATES, /* To a struct update_template. */
    TRACKED_COUNT,
};

struct sync2_device {
    struct sync2_device_commands next;
    const struct device *base;
    struct mask_rules masks;
    struct features features;
    /* The driver's own synchronization2 commands may be called, for what has no legacy form. */
    bool driver_enabled;
    /* Of the depth and stencil images that can be attachments. */
    enum image_kind depth_kind;
    /* Whether submits carry their semaphores' values. */
    atomic_bool has_timelines;
    struct self_dependencies self_dependencies;
    struct handle_map tracked[TRACKED_COUNT];
    struct swapchain_map concurrent_swapchains;
};

/* `handle` is a VkDevice, a VkQueue or a VkCommandBuffer. */
static inline struct sync2_device *sync2_device_of(const void *handle)
{
    return device_of(handle)->states[SLOT_synchronization2];
}

static inline const struct sync2_instance_commands *next_of_instance(const struct instance *instance)
{
    return instance->dispatch[SLOT_synchronization2];
}

static inline bool may_record_in_render_pass(const struct sync2_device *device, VkCommandBuffer handle)
{
    return has_self_dependency(&device->self_dependencies) &&
           family_of_command_buffer(device->base, handle).flags & VK_QUEUE_GRAPHICS_BIT;
}

/* For sync2-run's summary: a command that is not synchronization2's own had to be changed. */
static inline void note_translation(const struct sync2_device *device, const char *command)
{
    note_work(device->base, SLOT_synchronization2, command);
}

#endif
