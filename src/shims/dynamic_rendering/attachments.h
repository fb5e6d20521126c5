/* The description of a render pass, and how the attachments of a rendering become its attachments. */
#ifndef SYNC2_DYNAMIC_RENDERING_ATTACHMENTS_H
#define SYNC2_DYNAMIC_RENDERING_ATTACHMENTS_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

/* Drivers allow four to eight. */
#define MOST_COLORS 16
#define MOST_ATTACHMENTS (2 * (MOST_COLORS + 1))

/* What the driver's render passes can do. */
struct pass_rules {
    bool has_multiview;
    bool separate_layouts;
    bool has_store_op_none;
    bool resolves_one_aspect;
    VkResolveModeFlags depth_resolve_modes;
    VkResolveModeFlags stencil_resolve_modes;
};

struct operations {
    VkAttachmentLoadOp load;
    VkAttachmentStoreOp store;
};

/* All zeros if it is unused. */
struct attachment {
    VkFormat format;
    VkSampleCountFlagBits samples;
    VkImageLayout layout;
    VkImageLayout stencil_layout; /* UNDEFINED if `layout` speaks for both aspects. */
    struct operations main;       /* For colour or depth. */
    struct operations stencil;
};

struct pass_slot {
    struct attachment target;
    struct attachment resolve;
};

/* A render pass with one subpass. Up to its last colour it is a key, so it has no padding. */
struct pass {
    uint32_t view_mask;
    VkSubpassDescriptionFlags flags;
    VkResolveModeFlagBits depth_resolve_mode;
    VkResolveModeFlagBits stencil_resolve_mode;
    uint32_t color_count;
    struct pass_slot depth_stencil;
    struct pass_slot colors[MOST_COLORS];
};

/* The attachment, or null if it has no view. Its other members are then ignored. */
static inline const VkRenderingAttachmentInfo *if_attached(const VkRenderingAttachmentInfo *attachment)
{
    return attachment && attachment->imageView ? attachment : NULL;
}

/* A rendering that will be resumed resolves nothing yet. */
static inline bool is_resolved(const VkRenderingAttachmentInfo *attached, VkRenderingFlags flags)
{
    return attached && attached->resolveMode && attached->resolveImageView &&
           !(flags & VK_RENDERING_SUSPENDING_BIT);
}

/* For these two, the target already has its format and samples. */
void sync2_describe_color(const struct pass_rules *rules, const VkRenderingAttachmentInfo *color,
                          VkRenderingFlags flags, struct pass_slot *slot);
void sync2_describe_depth_stencil(const struct pass_rules *rules, const VkRenderingInfo *info,
                                  struct pass *pass);

/* Why the driver cannot resolve the depth and stencil of this rendering, or null. */
const char *sync2_refusal_of_resolve(const struct pass_rules *rules, const VkRenderingInfo *info,
                                     VkFormat format);

/* Why there can be no such subpass, or null. */
static inline const char *refusal_of_subpass(const struct pass_rules *rules, uint32_t color_count,
                                             uint32_t view_mask)
{
    if (color_count > MOST_COLORS)
        return "too many colour attachments";
    /* The extension depends on multiview, but is offered without it too. */
    return view_mask && !rules->has_multiview ? "a view mask needs multiview, which the driver lacks" : NULL;
}

/* The subpass flags that a chain asks for. Renderings, pipelines and inheritance all use the same struct. */
VkSubpassDescriptionFlags sync2_subpass_flags_of(const void *chain);

/*
 * Describes a render pass that is compatible with every rendering to these formats. `chain` may give each
 * attachment samples of its own. There are at most MOST_COLORS.
 */
void sync2_describe_compatible_pass(const VkPipelineRenderingCreateInfo *formats,
                                    VkSampleCountFlagBits samples, const void *chain, struct pass *pass);

static inline VkImageAspectFlags unattached_aspects(bool attaches_depth, bool attaches_stencil)
{
    return (attaches_depth ? 0U : VK_IMAGE_ASPECT_DEPTH_BIT) |
           (attaches_stencil ? 0U : VK_IMAGE_ASPECT_STENCIL_BIT);
}

#endif
