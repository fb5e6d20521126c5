/*
 * The resources of a random stream, and the work that it can do on them. All contents stay zero, which is
 * harmless as indices and as indirect arguments.
 */
#ifndef SYNC2_LAVAPIPE_STREAM_WORK_H
#define SYNC2_LAVAPIPE_STREAM_WORK_H

#include "probe.h"

#define MAX_USES 7

/* Resources are numbered: buffers, then colour attachments, depth attachments and textures. */
enum {
    FIRST_COLOR = 8,
    FIRST_DEPTH = FIRST_COLOR + 4,
    FIRST_TEXTURE = FIRST_DEPTH + 2,
    RESOURCE_COUNT = FIRST_TEXTURE + 2,
};

struct workshop {
    struct resource {
        struct buffer buffer;
        struct image image;
    } resources[RESOURCE_COUNT];
    struct probe probe;
    struct bindings draw_bindings;
    VkRenderPass render_pass;
    VkPipeline draw_pipeline;
};

struct use {
    uint32_t first, end; /* the resources that fit */
    struct scope scope;
    bool writes;
};

struct work {
    /* `resources` has one for each use, all different. */
    void (*record)(const struct workshop *workshop, const struct resource *const *resources);
    uint32_t use_count;
    struct use uses[MAX_USES];
};

void workshop_open(struct workshop *workshop);

/* Any number gives some work. */
struct work pick_work(uint32_t number);

#endif
