/*
 * With maintenance4, a pipeline layout may be destroyed as soon as a pipeline or a template was made from it.
 * An older driver may still point at it, so its destruction waits for the last of those users.
 */
#ifndef SYNC2_CORE_VERSIONS_OBJECTS_KEPT_LAYOUTS_H
#define SYNC2_CORE_VERSIONS_OBJECTS_KEPT_LAYOUTS_H

#include "support/keeper.h"

struct core_device;

struct kept_layouts {
    struct keeper keeper;
    /* The users, each to the struct kept_object that it holds. */
    struct handle_map pipelines;
    struct handle_map templates;
};

void sync2_init_kept_layouts(struct core_device *device);
void sync2_clear_kept_layouts(struct kept_layouts *layouts);

/* Uses up one reservation in `users`. `user` is zero if its creation failed, and `layout` may be null. */
void sync2_add_layout_user(struct kept_layouts *layouts, struct handle_map *users, uint64_t user,
                           VkPipelineLayout layout);

#endif
