/* VK_KHR_create_renderpass2, and VK_KHR_depth_stencil_resolve with no resolve modes. */
#include "layer/driver.h"
#include "shims/render_pass2/commands.h"
#include "support/names.h"

DEFINE_INSTANCE_COMMANDS(instance_commands, INSTANCE_COMMANDS);
DEFINE_DEVICE_COMMANDS(device_commands, DEVICE_COMMANDS, SLOT_render_pass2);

static const struct extension extensions[] = {
    [CREATE_RENDERPASS2] = {.name = VK_KHR_CREATE_RENDERPASS_2_EXTENSION_NAME,
                            .spec_version = VK_KHR_CREATE_RENDERPASS_2_SPEC_VERSION,
                            .core_version = VK_API_VERSION_1_2},
    /* Dynamic rendering depends on it, so programs enable it whether or not they resolve depth. */
    [DEPTH_STENCIL_RESOLVE] = {.name = VK_KHR_DEPTH_STENCIL_RESOLVE_EXTENSION_NAME,
                               .spec_version = VK_KHR_DEPTH_STENCIL_RESOLVE_SPEC_VERSION,
                               .core_version = VK_API_VERSION_1_2},
};

static VkResult start(void *state, struct device *base, const struct shim_plan *plan)
{
    struct render_pass2_device *device = state;
    device->base = base;
    device->roles = plan->roles;
    device->has_maintenance2 = base->driver->version >= VK_API_VERSION_1_1 ||
                               ENABLES_EXTENSION(&plan->asked, VK_KHR_MAINTENANCE_2_EXTENSION_NAME);
    device->has_multiview = base->driver->version >= VK_API_VERSION_1_1 ||
                            ENABLES_EXTENSION(&plan->asked, VK_KHR_MULTIVIEW_EXTENSION_NAME);
    return VK_SUCCESS;
}

const struct shim sync2_render_pass2_shim = {
    .name = "render_pass2",
    .slot = SLOT_render_pass2,
    .level = PROVIDE_EXTENSIONS,
    .extensions = extensions,
    .extension_count = COUNT_OF(extensions),
    .instance_commands = COMMAND_SET(instance_commands),
    .device_commands = COMMAND_SET(device_commands),
    .state_size = sizeof(struct render_pass2_device),
    .start = start,
};
