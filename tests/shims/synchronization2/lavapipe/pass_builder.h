/* Describes a render pass once, for vkCreateRenderPass and vkCreateRenderPass2 alike. */
#ifndef SYNC2_LAVAPIPE_PASS_BUILDER_H
#define SYNC2_LAVAPIPE_PASS_BUILDER_H

#include "levels.h"

#define MAX_SUBPASSES 2
#define MAX_DEPENDENCIES 4

/* Absent while its layout is UNDEFINED. */
struct reference {
    uint32_t attachment;
    VkImageLayout layout;
    VkImageLayout stencil_layout; /* version 2; if not UNDEFINED */
};

struct pass {
    uint32_t attachment_count, subpass_count, dependency_count;
    struct pass_attachment {
        struct image image;
        VkImageLayout initial, final; /* cleared if it starts UNDEFINED, otherwise loaded */
        uint8_t clear_level;
        VkImageLayout stencil_initial, stencil_final; /* version 2; if the final one is not UNDEFINED */
    } attachments[GPU_MAX_ATTACHMENTS];
    struct subpass {
        struct reference inputs[2], color, resolve, depth;
        struct reference depth_resolve; /* version 2 */
    } subpasses[MAX_SUBPASSES];
    struct pass_dependency {
        uint32_t from, to;
        struct scope before, after; /* version 2 takes them in a VkMemoryBarrier2 */
        VkDependencyFlags flags;
    } dependencies[MAX_DEPENDENCIES];
};

/* Each creates the render pass and begins it in rig.commands. */
typedef VkRenderPass begin_function(const struct pass *pass);
VkRenderPass begin_pass_1(const struct pass *pass);
VkRenderPass begin_pass_2(const struct pass *pass);

#endif
