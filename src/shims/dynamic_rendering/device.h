/* What the shim keeps for a device, and for each of its command buffers. */
#ifndef SYNC2_DYNAMIC_RENDERING_DEVICE_H
#define SYNC2_DYNAMIC_RENDERING_DEVICE_H

#include "layer/command_buffers.h"
#include "layer/instance.h"
#include "shim_list.h"
#include "shims/dynamic_rendering/attachments.h"
#include "shims/dynamic_rendering/commands.h"
#include "support/cache.h"
#include "support/swapchain_map.h"

/* What the shim cannot translate. Every command may return this, and none lists a more telling code. */
#define REFUSED VK_ERROR_UNKNOWN

enum object_kind {
    OBJECT_IMAGE,    /* To a packed struct image_shape. */
    OBJECT_PIPELINE, /* To a struct special_pipeline. Most pipelines have none. */
    /* These lead to a struct ingredient. */
    OBJECT_VIEW,
    OBJECT_RENDER_PASS,
    OBJECT_IMAGELESS_FRAMEBUFFER,
    OBJECT_KIND_COUNT,
};

struct rendering_device {
    struct rendering_device_commands next;
    const struct device *base;
    bool provides_rendering; /* Otherwise only imageless framebuffers. */
    struct pass_rules rules;
    VkRenderPass empty_pass; /* For the placeholders of imageless framebuffers. */
    struct handle_map objects[OBJECT_KIND_COUNT];
    struct swapchain_map swapchain_shapes; /* Like OBJECT_IMAGE. */
    struct cache passes;                   /* From a struct pass to a VkRenderPass. */
    struct cache framebuffers;             /* To a struct framebuffer. */
    struct cache renderings;               /* From what a VkRenderingInfo says to a struct rendering. */
    /* Keeps two threads from making the same render pass. */
    struct lock passes_lock;
    /* Guards the making and destroying of framebuffers and renderings, and the lists that link them. */
    struct lock framebuffers_lock;
};

/* It starts as zeros with each recording. */
struct recording_state {
    /* The render pass that the application began could not be begun in the driver. */
    bool lacks_pass;
    /* Of the current rendering: depth and stencil, as far as the application did not attach them. */
    VkImageAspectFlags unattached;
    VkSampleCountFlagBits samples; /* Zero outside a rendering. */

    /*
     * The application's graphics pipeline if a rendering may have to bind it again, and what the driver has
     * bound.
     */
    VkPipeline pipeline;
    VkPipeline variant;
    /* Masks of enum fragment_test: what the application has switched on, and what the pipeline holds off. */
    uint32_t enabled_tests;
    uint32_t suppressed_tests;
};

/* `handle` is a VkDevice or a VkCommandBuffer. */
static inline struct rendering_device *rendering_device_of(const void *handle)
{
    return device_of(handle)->states[SLOT_dynamic_rendering];
}

static inline const struct rendering_instance_commands *below_physical_device(const struct device *base)
{
    return base->instance->dispatch[SLOT_dynamic_rendering];
}

static inline struct recording_state *state_in(const struct rendering_device *device,
                                               struct command_buffer *buffer)
{
    return command_buffer_state(device->base, buffer, SLOT_dynamic_rendering);
}

static inline struct recording_state *state_of(const struct rendering_device *device, VkCommandBuffer handle)
{
    return state_in(device, find_command_buffer(device->base, handle));
}

/* Returns whether the driver has a render pass to end. */
static inline bool leave_pass(struct recording_state *state)
{
    bool had_pass = !state->lacks_pass;
    state->lacks_pass = false;
    state->unattached = 0;
    state->samples = 0;
    return had_pass;
}

#endif
