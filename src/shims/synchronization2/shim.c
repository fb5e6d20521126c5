/* VK_KHR_synchronization2: whether to translate on a device, and what that takes. */
#include "layer/device_request.h"
#include "layer/driver.h"
#include "layer/queues.h"
#include "shims/synchronization2/device.h"
#include "support/names.h"

DEFINE_INSTANCE_COMMANDS(instance_commands, INSTANCE_COMMANDS);
DEFINE_DEVICE_COMMANDS(device_commands, DEVICE_COMMANDS, SLOT_synchronization2);

/* The extension adds these two commands to vendors' extensions. */
static const struct companion companions[] = {
    {"vkCmdWriteBufferMarker2AMD", "vkCmdWriteBufferMarkerAMD"},
    {"vkGetQueueCheckpointData2NV", "vkGetQueueCheckpointDataNV"},
    {0},
};

static const struct extension extension = {
    .name = VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME,
    .spec_version = VK_KHR_SYNCHRONIZATION_2_SPEC_VERSION,
    .core_version = VK_API_VERSION_1_3,
    .feature_type = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES,
};

static uint32_t instance_roles(const struct instance *instance)
{
    return ALWAYS | (instance->settings.force_enable ? FORCED : 0);
}

static VkResult plan_device(struct device_request *request, struct shim_plan *plan)
{
    if (request->device->settings.force_enable)
        plan->roles = plan->requested;
    if (request->device->family_count > 1) {
        struct features features = sync2_read_features(&plan->asked);
        /* Of all stages in a submit, only acceleration structure copies translate by queue. */
        plan->needs = NEED_COMMAND_BUFFERS |
                      (has_feature(&features, FEATURE_RAY_TRACING_MAINTENANCE1) ? NEED_QUEUE_FAMILIES : 0);
    }
    return VK_SUCCESS;
}

static VkResult start(void *state, struct device *base, const struct shim_plan *plan)
{
    struct sync2_device *device = state;
    device->base = base;
    device->features = sync2_read_features(&plan->asked);
    atomic_init(&device->has_timelines, has_feature(&device->features, FEATURE_TIMELINE_SEMAPHORE));
    /* A program that is shown Vulkan 1.2 may use those layouts without their feature. */
    bool knows_aspect_layouts =
        base->driver->version >= VK_API_VERSION_1_2 ||
        has_feature(&device->features, FEATURE_SEPARATE_DEPTH_STENCIL_LAYOUTS) ||
        ENABLES_EXTENSION(&plan->asked, VK_KHR_SEPARATE_DEPTH_STENCIL_LAYOUTS_EXTENSION_NAME);
    device->depth_kind =
        knows_aspect_layouts ? IMAGE_KIND_DEPTH_STENCIL : IMAGE_KIND_INSEPARABLE_DEPTH_STENCIL;
    device->driver_enabled = plan->passed_on != 0;
    sync2_init_stage_rules(&device->masks.stages, &device->features, sync2_shared_queue_flags(base, 0));
    sync2_init_access_rules(&device->masks.accesses, &device->features);
    /* Dynamic rendering has no self-dependencies, and allows what this one would (VUID 09556). */
    if (has_feature(&device->features, FEATURE_BARRIERS_IN_DYNAMIC_RENDERING))
        sync2_note_self_dependency(&device->self_dependencies,
                                   (struct stage_pair){FRAMEBUFFER_STAGES, FRAMEBUFFER_STAGES}, false);
    for (unsigned i = 0; i < TRACKED_COUNT; i++)
        sync2_map_init(&device->tracked[i], &base->allocator);
    sync2_swapchain_map_init(&device->concurrent_swapchains, &base->allocator);
    return VK_SUCCESS;
}

static void stop(void *state)
{
    struct sync2_device *device = state;
    for (unsigned i = 0; i < TRACKED_COUNT; i++)
        sync2_map_clear(&device->tracked[i]);
    sync2_swapchain_map_clear(&device->concurrent_swapchains);
}

static const char *describe(const struct shim_plan *plan)
{
    if (!plan->requested)
        return "stepping aside: the application did not enable synchronization2";
    if (!plan->roles)
        return "stepping aside: the driver has synchronization2";
    return plan->passed_on ? "translating: force_enable is set"
                           : "translating: the driver lacks synchronization2";
}

const struct shim sync2_synchronization2_shim = {
    .name = "synchronization2",
    .slot = SLOT_synchronization2,
    .level = PROVIDE_SYNCHRONIZATION2,
    .extensions = &extension,
    .extension_count = 1,
    .instance_commands = COMMAND_SET(instance_commands),
    .instance_roles = instance_roles,
    .device_commands = {device_commands, COUNT_OF(device_commands), companions},
    .plan = plan_device,
    .state_size = sizeof(struct sync2_device),
    .start = start,
    .stop = stop,
    .describe = describe,
};
