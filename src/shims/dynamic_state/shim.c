/* VK_EXT_extended_dynamic_state, and the part of its sequel that Vulkan 1.3 has. */
#include "layer/device_request.h"
#include "layer/driver.h"
#include "layer/feature_structs.h"
#include "shims/dynamic_state/pipelines.h"
#include "support/names.h"

#define FEATURES(name) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name##_FEATURES_EXT

DEFINE_DEVICE_COMMANDS(device_commands, DEVICE_COMMANDS, SLOT_dynamic_state);

static const struct extension extensions[] = {
    {
        .name = VK_EXT_EXTENDED_DYNAMIC_STATE_EXTENSION_NAME,
        .spec_version = VK_EXT_EXTENDED_DYNAMIC_STATE_SPEC_VERSION,
        .core_version = VK_API_VERSION_1_3,
        .feature_type = FEATURES(EXTENDED_DYNAMIC_STATE),
    },
    {
        .name = VK_EXT_EXTENDED_DYNAMIC_STATE_2_EXTENSION_NAME,
        .spec_version = VK_EXT_EXTENDED_DYNAMIC_STATE_2_SPEC_VERSION,
        .core_version = VK_API_VERSION_1_3,
        .feature_type = FEATURES(EXTENDED_DYNAMIC_STATE_2),
    },
};

/* The driver's extensions that cannot work while those of these roles are emulated. */
static const struct {
    const char *name;
    uint32_t roles;
} conflicts[] = {
    /* They make pipelines of something that a variant cannot be compiled from. */
    {"VK_EXT_graphics_pipeline_library", ANY_ROLE},
    {"VK_EXT_shader_module_identifier", ANY_ROLE},
    {"VK_KHR_pipeline_binary", ANY_ROLE},
    {"VK_EXT_extended_dynamic_state3", ANY_ROLE},
    /* They bind, draw or inherit state where the layer does not see it. */
    {"VK_EXT_shader_object", ANY_ROLE},
    {"VK_EXT_device_generated_commands", ANY_ROLE},
    {"VK_NV_device_generated_commands", ANY_ROLE},
    {"VK_NV_device_generated_commands_compute", ANY_ROLE},
    {"VK_NV_command_buffer_inheritance", ANY_ROLE},
    {"VK_KHR_device_address_commands", ANY_ROLE},
    {"VK_KHR_opacity_micromap", ANY_ROLE}, /* It depends on the one before. */
    /* They set strides, or the number of viewports, in another way. */
    {"VK_EXT_vertex_input_dynamic_state", STATES_1},
    {"VK_EXT_legacy_vertex_attributes", STATES_1},
    {"VK_NV_inherited_viewport_scissor", STATES_1},
};

static bool hides_extension(const struct driver *driver, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(conflicts); i++) {
        if (driver->provided[SLOT_dynamic_state] & conflicts[i].roles && same_name(conflicts[i].name, name))
            return true;
    }
    return false;
}

static uint32_t restartable_topologies(const VkDeviceCreateInfo *info)
{
    uint32_t topologies = BIT_OF(LINE_STRIP) | BIT_OF(TRIANGLE_STRIP) | BIT_OF(TRIANGLE_FAN) |
                          BIT_OF(LINE_STRIP_WITH_ADJACENCY) | BIT_OF(TRIANGLE_STRIP_WITH_ADJACENCY);
    if (sync2_chain_enables(info->pNext, FEATURES(PRIMITIVE_TOPOLOGY_LIST_RESTART), 0))
        topologies = ~BIT_OF(PATCH_LIST);
    if (sync2_chain_enables(info->pNext, FEATURES(PRIMITIVE_TOPOLOGY_LIST_RESTART), 1))
        topologies |= BIT_OF(PATCH_LIST);
    return topologies;
}

/* Refuses the second extension's optional features. The driver cannot, as it never gets their struct. */
static VkResult plan_device(struct device_request *request, struct shim_plan *plan)
{
    static const char *const lacking[] = {"extendedDynamicState2LogicOp",
                                          "extendedDynamicState2PatchControlPoints"};
    for (unsigned i = 0; is_provided(request->device->driver, SLOT_dynamic_state, 1) && i < COUNT_OF(lacking);
         i++) {
        if (sync2_chain_enables(plan->asked.pNext, FEATURES(EXTENDED_DYNAMIC_STATE_2), i + 1)) {
            sync2_log(request->device->settings.log, LOG_LEVEL_ERROR,
                      "vkCreateDevice: the layer does not provide %s", lacking[i]);
            return VK_ERROR_FEATURE_NOT_PRESENT;
        }
    }
    return VK_SUCCESS;
}

static VkResult start(void *state, struct device *base, const struct shim_plan *plan)
{
    struct state_device *device = state;
    device->base = base;
    device->emulation = (struct emulation){.first_states = (plan->roles & STATES_1) != 0,
                                           .second_states = (plan->roles & STATES_2) != 0,
                                           .restartable_topologies = restartable_topologies(&plan->asked)};
    atomic_init(&device->must_warn_of_sizes,
                sync2_chain_enables(plan->asked.pNext, FEATURES(ROBUSTNESS_2), 0));
    device->lock = (struct lock)LOCK_INITIALIZER;
    for (unsigned i = 0; i < COMPILE_LOCK_COUNT; i++)
        device->compile_locks[i] = (struct lock)LOCK_INITIALIZER;
    sync2_map_init(&device->pipelines, &base->allocator);
    sync2_init_keepers(device);
    return VK_SUCCESS;
}

static void stop(void *state)
{
    struct state_device *device = state;
    sync2_log(device->base->settings.log, LOG_LEVEL_INFO,
              "pipeline variants compiled while recording: %u in all",
              atomic_load(&device->variants_compiled));
    sync2_forget_pipelines(device);
    for (unsigned i = 0; i < KEPT_KIND_COUNT; i++)
        sync2_keeper_clear(&device->keepers[i]);
}

const struct shim sync2_dynamic_state_shim = {
    .name = "dynamic_state",
    .slot = SLOT_dynamic_state,
    .level = PROVIDE_EXTENSIONS,
    .extensions = extensions,
    .extension_count = COUNT_OF(extensions),
    .hides_extension = hides_extension,
    .device_commands = COMMAND_SET(device_commands),
    .plan = plan_device,
    .state_size = sizeof(struct state_device),
    .start = start,
    .stop = stop,
    .needs = NEED_RECORDING_ERRORS,
    .command_buffer_state_size = sizeof(struct draw_state),
};
