/* Vulkan 1.2 and 1.3, and their small extensions: what a device needs of them. */
#include "layer/discovery.h"
#include "layer/store_ops.h"
#include "shims/core_versions/device.h"
#include "shims/core_versions/request.h"
#include "support/names.h"

DEFINE_INSTANCE_COMMANDS(instance_commands, INSTANCE_COMMANDS);
DEFINE_DEVICE_COMMANDS(device_commands, DEVICE_COMMANDS, SLOT_core_versions);

static bool has_vulkan_1_1(const struct instance *instance, const struct driver *driver)
{
    (void)instance;
    return driver->version >= VK_API_VERSION_1_1;
}

#define DESCRIBE(NAME, version)                                                   \
    .name = VK_##NAME##_EXTENSION_NAME, .spec_version = VK_##NAME##_SPEC_VERSION, \
    .core_version = VK_API_VERSION_##version

static const struct extension extensions[OWN_EXTENSION_COUNT] = {
    [OWN_COPY_COMMANDS2] = {DESCRIBE(KHR_COPY_COMMANDS_2, 1_3)},
    [OWN_MAINTENANCE4] = {DESCRIBE(KHR_MAINTENANCE_4, 1_3),
                          .feature_type = DEVICE_STRUCT(MAINTENANCE_4_FEATURES),
                          .can_provide = has_vulkan_1_1},
    [OWN_FORMAT_FEATURE_FLAGS2] = {DESCRIBE(KHR_FORMAT_FEATURE_FLAGS_2, 1_3)},
    [OWN_PRIVATE_DATA] = {DESCRIBE(EXT_PRIVATE_DATA, 1_3),
                          .feature_type = DEVICE_STRUCT(PRIVATE_DATA_FEATURES)},
    [OWN_CREATION_FEEDBACK] = {DESCRIBE(EXT_PIPELINE_CREATION_FEEDBACK, 1_3)},
    [OWN_CACHE_CONTROL] = {DESCRIBE(EXT_PIPELINE_CREATION_CACHE_CONTROL, 1_3),
                           .feature_type = DEVICE_STRUCT(PIPELINE_CREATION_CACHE_CONTROL_FEATURES)},
    [OWN_IMAGE_FORMAT_LIST] = {DESCRIBE(KHR_IMAGE_FORMAT_LIST, 1_2)},
    [OWN_DRIVER_PROPERTIES] = {DESCRIBE(KHR_DRIVER_PROPERTIES, 1_2)},
};

/* The role that each extension gives the shim where the application may use it, and nothing below has it. */
static const struct {
    uint32_t role;
    enum promotion extension;
} stand_ins[] = {
    {COPY_COMMANDS2, PROMOTED_KHR_copy_commands2},
    {MAINTENANCE4, PROMOTED_KHR_maintenance4},
    {FORMAT_FEATURE_FLAGS2, PROMOTED_KHR_format_feature_flags2},
    {PRIVATE_DATA, PROMOTED_EXT_private_data},
    {CREATION_FEEDBACK, PROMOTED_EXT_pipeline_creation_feedback},
    {CACHE_CONTROL, PROMOTED_EXT_pipeline_creation_cache_control},
    {IMAGE_FORMAT_LIST, PROMOTED_KHR_image_format_list},
    {NO_STENCIL_USAGE, PROMOTED_EXT_separate_stencil_usage},
    {NO_MINMAX, PROMOTED_EXT_sampler_filter_minmax},
    {NO_INDEXING, PROMOTED_EXT_descriptor_indexing},
    {NO_INLINE_BLOCKS, PROMOTED_EXT_inline_uniform_block},
    {NO_ADDRESSES, PROMOTED_KHR_buffer_device_address},
    {NO_TIMELINES, PROMOTED_KHR_timeline_semaphore},
    {NO_IMAGELESS, PROMOTED_KHR_imageless_framebuffer},
    {NO_STENCIL_LAYOUTS, PROMOTED_KHR_separate_depth_stencil_layouts},
    {NO_RENDERING, PROMOTED_KHR_dynamic_rendering},
};

static uint32_t roles_for(promotion_set missing)
{
    uint32_t roles = 0;
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        if (missing & PROMOTION_BIT(stand_ins[i].extension))
            roles |= stand_ins[i].role;
    }
    return roles;
}

static promotion_set missing_for(uint32_t roles)
{
    promotion_set missing = 0;
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        if (roles & stand_ins[i].role)
            missing |= PROMOTION_BIT(stand_ins[i].extension);
    }
    return missing;
}

/* What the application's version includes, and the driver's does not. */
static promotion_set gained_promotions(const struct driver *driver)
{
    return sync2_promotions_in(sync2_usable_version(driver)) & ~sync2_promotions_in(driver->version);
}

static uint32_t instance_roles(const struct instance *instance)
{
    return ALWAYS | (instance->settings.provide == PROVIDE_VULKAN_1_3 ? MAY_RAISE : 0);
}

/* Asks for an extension with STORE_OP_NONE. Returns whether the driver will take that operation. */
static bool request_store_op_none(struct device_request *request)
{
    const struct driver *driver = request->device->driver;
    const char *source = sync2_source_of_store_op_none(driver);
    if (source) {
        sync2_request_extension(request, source, true);
        return true;
    }
    return !sync2_is_emulated(driver, VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME) &&
           ENABLES_EXTENSION(&request->info, VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME);
}

static void raise_version(struct device_request *request, struct shim_plan *plan)
{
    const struct driver *driver = request->device->driver;
    promotion_set gained = gained_promotions(driver);
    sync2_split_features(request);
    sync2_request_promotions(request, gained | (sync2_promotions_with_features(request->original) &
                                                ~sync2_promotions_in(driver->version)));
    /* The request has now named this shim's own extensions too, where their features are on. */
    for (unsigned i = 0; i < OWN_EXTENSION_COUNT; i++) {
        if (is_provided(driver, SLOT_core_versions, i))
            sync2_request_extension(request, extensions[i].name, false);
        if (extensions[i].core_version > driver->version &&
            extensions[i].core_version <= sync2_usable_version(driver))
            plan->requested |= EXTENSION_ROLE(i);
    }
    plan->passed_on = plan->requested & driver->native[SLOT_core_versions];
    if (!gained)
        return;

    promotion_set missing = gained & ~sync2_promotions_named(&request->info);
    sync2_drop_promoted_structs(request->scratch, &request->info.pNext, missing);
    plan->roles |= RAISED_TO_1_2 | roles_for(missing);
    if (sync2_usable_version(driver) >= VK_API_VERSION_1_3)
        plan->roles |= RAISED_TO_1_3 | (request_store_op_none(request) ? 0 : NO_STORE_OP_NONE);
    /*
     * Outside render passes, the layouts of one aspect need no feature. The synchronization2 shim translates
     * them.
     */
    if (plan->roles & NO_STENCIL_LAYOUTS &&
        sync2_is_emulated(driver, VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME))
        sync2_request_extension(request, VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME, true);
    plan->needs = NEED_RECORDING_ERRORS;
}

static VkResult plan_device(struct device_request *request, struct shim_plan *plan)
{
    const struct driver *driver = request->device->driver;
    if (plan->roles & PRIVATE_DATA)
        plan->roles |= KEEPS_PRIVATE_DATA;
    if (raises_version(request->device->instance, driver->properties.apiVersion) && driver->has_properties2) {
        VkResult result = sync2_check_features(request);
        if (result != VK_SUCCESS)
            return result;
        raise_version(request, plan);
    }
    sync2_drop_promoted_structs(request->scratch, &request->info.pNext, missing_for(plan->roles));
    if (plan->passed_on & MAINTENANCE4 && plan->roles & (IMAGE_FORMAT_LIST | NO_STENCIL_USAGE | NO_ADDRESSES))
        plan->roles |= ASKS_BY_CREATING;
    if (plan->roles & FORMAT_FEATURE_FLAGS2)
        sync2_request_storage_without_format(request);
    return VK_SUCCESS;
}

static VkResult start(void *state, struct device *base, const struct shim_plan *plan)
{
    struct core_device *device = state;
    device->base = base;
    device->roles = plan->roles;
    device->missing = missing_for(plan->roles);
    if (plan->roles & RAISED_TO_1_2)
        device->unnamed = ~sync2_promotions_named(&plan->asked);
    device->knows_address_usage =
        !(plan->roles & NO_ADDRESSES) ||
        ENABLES_EXTENSION(&plan->asked, VK_EXT_BUFFER_DEVICE_ADDRESS_EXTENSION_NAME);
    sync2_init_kept_layouts(device);
    sync2_init_private_store(&device->private_data, &base->allocator);
    return VK_SUCCESS;
}

static void stop(void *state)
{
    struct core_device *device = state;
    sync2_clear_kept_layouts(&device->layouts);
    sync2_clear_private_store(&device->private_data);
}

static bool hides_command(const void *state, const char *name)
{
    return sync2_is_command_of(name, ((const struct core_device *)state)->unnamed);
}

static const char *describe(const struct shim_plan *plan)
{
    if (plan->roles & RAISED_TO_1_3)
        return "providing Vulkan 1.3";
    return plan->roles & RAISED_TO_1_2 ? "providing Vulkan 1.2" : NULL;
}

const struct shim sync2_core_versions_shim = {
    .name = "core_versions",
    .slot = SLOT_core_versions,
    .level = PROVIDE_EXTENSIONS,
    .extensions = extensions,
    .extension_count = OWN_EXTENSION_COUNT,
    .instance_commands = COMMAND_SET(instance_commands),
    .instance_roles = instance_roles,
    .device_commands = COMMAND_SET(device_commands),
    .hides_command = hides_command,
    .plan = plan_device,
    .state_size = sizeof(struct core_device),
    .start = start,
    .stop = stop,
    .describe = describe,
};
