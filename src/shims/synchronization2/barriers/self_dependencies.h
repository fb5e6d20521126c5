/*
 * A barrier with an empty side, where it might be inside a render pass. Elsewhere TOP or BOTTOM stands in for
 * that side, but there a barrier must keep to the stages of a self-dependency (VUIDs 07889, 07890, 09556).
 * Without accesses it does nothing, and is left out. With accesses it still flushes or invalidates caches, so
 * it gets a stage that the self-dependencies allow.
 *
 * The layer does not follow which render pass is being recorded. It sums up all that the device has created.
 */
#ifndef SYNC2_SYNCHRONIZATION2_BARRIERS_SELF_DEPENDENCIES_H
#define SYNC2_SYNCHRONIZATION2_BARRIERS_SELF_DEPENDENCIES_H

#include <stdatomic.h>

#include "shims/synchronization2/masks/masks.h"

/* Bits are only ever added, before the render pass exists, so recording needs no lock. */
struct self_dependency_side {
    _Atomic VkPipelineStageFlags named;
    /* For each of those, the stages that some self-dependency which names it lacks on its other side. */
    _Atomic VkPipelineStageFlags opposite_lacks[LEGACY_STAGE_COUNT];
};

struct self_dependencies {
    struct self_dependency_side src;
    struct self_dependency_side dst;
    /* The sources of those that the layer had to make BY_REGION. */
    _Atomic VkPipelineStageFlags made_by_region;
};

/* `stages` are those that the driver gets. */
void sync2_note_self_dependency(struct self_dependencies *known, struct stage_pair stages,
                                bool made_by_region);

/* Until there is one, no barrier can be inside a render pass. */
static inline bool has_self_dependency(const struct self_dependencies *known)
{
    return atomic_load_explicit(&known->src.named, memory_order_relaxed) != 0;
}

/*
 * MEMORY_READ and MEMORY_WRITE mean nothing on an empty side, and must not gain a meaning when it is filled.
 */
static inline struct access_pair accesses_with_stages(struct access_pair accesses, struct stage_pair stages)
{
    return (struct access_pair){stages.src ? accesses.src : 0, stages.dst ? accesses.dst : 0};
}

/* Fills the empty side of a barrier that has accesses. */
struct stage_pair sync2_complete_stages(const struct self_dependencies *known, struct stage_pair stages,
                                        VkDependencyFlags flags);

/* The flags for a command that makes nothing wait, and for which BY_REGION therefore changes nothing. */
VkDependencyFlags sync2_flags_without_destination(const struct self_dependencies *known,
                                                  VkPipelineStageFlags src, VkDependencyFlags flags);

#endif
