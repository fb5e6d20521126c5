/* Whether a device needs its modules lowered, and to what. */
#include "layer/device_request.h"
#include "layer/discovery.h"
#include "layer/feature_structs.h"
#include "shims/spirv/device.h"
#include "support/chain.h"
#include "support/names.h"

#define FEATURES(NAME) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##NAME##_FEATURES

DEFINE_DEVICE_COMMANDS(device_commands, DEVICE_COMMANDS, SLOT_spirv);

static bool reports_1_3(const struct instance *instance, const struct driver *driver)
{
    return raises_version(instance, driver->properties.apiVersion);
}

/* Whether the application may use a newer SPIR-V than the driver takes. */
static bool is_raised(const struct driver *driver)
{
    return sync2_usable_version(driver) > driver->version;
}

static const struct extension extensions[] = {
    {"VK_EXT_shader_demote_to_helper_invocation", 1, VK_API_VERSION_1_3,
     FEATURES(SHADER_DEMOTE_TO_HELPER_INVOCATION), reports_1_3},
    {"VK_KHR_shader_terminate_invocation", 1, VK_API_VERSION_1_3, FEATURES(SHADER_TERMINATE_INVOCATION),
     reports_1_3},
    {"VK_KHR_shader_non_semantic_info", 1, VK_API_VERSION_1_3, 0, reports_1_3},
    /* Many programs that need Vulkan 1.3 require this by name as well. */
    {"VK_KHR_spirv_1_4", 1, VK_API_VERSION_1_2, 0, reports_1_3},
};
/* The last extension brings a version, and no ability. */
static const uint32_t abilities_of_extensions[] = {SPIRV_DEMOTE, SPIRV_TERMINATE, SPIRV_NON_SEMANTIC};
#define PROVIDES_SPIRV_1_4 EXTENSION_ROLE(COUNT_OF(abilities_of_extensions))

/*
 * The other extensions that let a module use more. One with a feature is there if the application wants it.
 */
static const struct source {
    const char *extension;
    uint32_t abilities;
    bool in_vulkan_1_2, is_always_wanted;
} sources[] = {
    {"VK_KHR_shader_float_controls", SPIRV_FLOAT_CONTROLS, true, true},
    {"VK_KHR_spirv_1_4", 0, true, true},
    {"VK_EXT_shader_viewport_index_layer", SPIRV_VIEWPORT_INDEX_LAYER, true, true},
    {"VK_KHR_8bit_storage", SPIRV_8BIT_STORAGE, true, false},
    {"VK_EXT_descriptor_indexing", SPIRV_DESCRIPTOR_INDEXING, true, false},
    {"VK_KHR_vulkan_memory_model", SPIRV_MEMORY_MODEL, true, false},
    {"VK_KHR_buffer_device_address", SPIRV_BUFFER_ADDRESS_KHR, true, false},
    {"VK_EXT_buffer_device_address", SPIRV_BUFFER_ADDRESS_EXT, false, false},
    {"VK_KHR_shader_integer_dot_product", SPIRV_DOT_PRODUCT, false, false},
    {"VK_KHR_format_feature_flags2", SPIRV_READ_WITHOUT_FORMAT | SPIRV_WRITE_WITHOUT_FORMAT, false, false},
};

/*
 * The more the driver takes, the less is rewritten. That includes demotion that nobody asked for: compilers
 * turn `discard` into it, and many programs forget the feature.
 */
static void enable_what_helps(struct device_request *request)
{
    const struct driver *driver = request->device->driver;
    for (size_t i = 0; i < COUNT_OF(sources) && driver->version < VK_API_VERSION_1_2; i++) {
        if (sources[i].is_always_wanted && sync2_driver_lists(driver, sources[i].extension))
            sync2_request_extension(request, sources[i].extension, true);
    }
    for (size_t i = 0; i < COUNT_OF(abilities_of_extensions); i++) {
        if (!(driver->native[SLOT_spirv] & EXTENSION_ROLE(i)))
            continue;
        sync2_request_extension(request, extensions[i].name, true);
        if (extensions[i].feature_type)
            sync2_request_feature(request, extensions[i].feature_type, 0, true);
    }
}

static uint32_t abilities_of_features(const VkDeviceCreateInfo *info)
{
    const VkPhysicalDeviceFeatures2 *chained =
        sync2_chain_find(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    const VkPhysicalDeviceFeatures *features = chained ? &chained->features : info->pEnabledFeatures;
    uint32_t abilities = 0;
    if (features && features->shaderStorageImageReadWithoutFormat)
        abilities |= SPIRV_READ_WITHOUT_FORMAT;
    if (features && features->shaderStorageImageWriteWithoutFormat)
        abilities |= SPIRV_WRITE_WITHOUT_FORMAT;
    if (ENABLES_EXTENSION(info, "VK_KHR_maintenance4") &&
        sync2_enables_feature(info, FEATURES(MAINTENANCE_4)))
        abilities |= SPIRV_LOCAL_SIZE_ID;
    return abilities;
}

static struct spirv_target target_below(const struct driver *driver, const VkDeviceCreateInfo *info)
{
    bool is_1_2 = driver->version >= VK_API_VERSION_1_2;
    uint32_t minor = is_1_2 ? 5 : ENABLES_EXTENSION(info, "VK_KHR_spirv_1_4") ? 4 : 3;
    struct spirv_target target = {SPIRV_1(minor), abilities_of_features(info)};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        if ((is_1_2 && sources[i].in_vulkan_1_2) || ENABLES_EXTENSION(info, sources[i].extension))
            target.abilities |= sources[i].abilities;
    }
    for (size_t i = 0; i < COUNT_OF(abilities_of_extensions); i++) {
        if (ENABLES_EXTENSION(info, extensions[i].name) &&
            (!extensions[i].feature_type || sync2_enables_feature(info, extensions[i].feature_type)))
            target.abilities |= abilities_of_extensions[i];
    }
    return target;
}

/* With the version as it is, only what the layer stands in for is taken out of a module. */
static struct spirv_target target_without_provided(uint32_t roles)
{
    struct spirv_target target = {UINT32_MAX, SPIRV_EVERY_ABILITY};
    for (size_t i = 0; i < COUNT_OF(abilities_of_extensions); i++) {
        if (roles & EXTENSION_ROLE(i))
            target.abilities &= ~abilities_of_extensions[i];
    }
    if (roles & PROVIDES_LOCAL_SIZE_ID)
        target.abilities &= ~(uint32_t)SPIRV_LOCAL_SIZE_ID;
    return target;
}

static VkResult plan_device(struct device_request *request, struct shim_plan *plan)
{
    const struct driver *driver = request->device->driver;
    const VkDeviceCreateInfo *info = &request->info;
    if (is_raised(driver) || plan->roles & PROVIDES_SPIRV_1_4) {
        plan->roles |= LOWERS_VERSION;
        enable_what_helps(request);
    }
    if (driver->version < VK_API_VERSION_1_3 &&
        sync2_enables_feature(request->original, FEATURES(MAINTENANCE_4)) &&
        !(abilities_of_features(info) & SPIRV_LOCAL_SIZE_ID))
        plan->roles |= PROVIDES_LOCAL_SIZE_ID;
    if (plan->roles && (ENABLES_EXTENSION(info, "VK_EXT_graphics_pipeline_library") ||
                        ENABLES_EXTENSION(info, "VK_KHR_maintenance5")))
        plan->roles |= LOWERS_STAGES;
    /* `start` needs what the driver is asked for. */
    plan->asked = *info;
    return VK_SUCCESS;
}

static VkResult start(void *state, struct device *base, const struct shim_plan *plan)
{
    struct spirv_device *device = state;
    device->base = base;
    device->target = plan->roles & LOWERS_VERSION ? target_below(base->driver, &plan->asked)
                                                  : target_without_provided(plan->roles);
    return VK_SUCCESS;
}

static const char *describe(const struct shim_plan *plan)
{
    if (plan->roles & LOWERS_VERSION)
        return "lowering shaders to the driver's SPIR-V version";
    return plan->roles ? "lowering shaders that use a provided extension" : NULL;
}

/* Its command takes code too, and is newer than the oldest headers that the layer builds with. */
static bool hides_extension(const struct driver *driver, const char *name)
{
    return same_name(name, "VK_EXT_shader_object") && is_raised(driver);
}

const struct shim sync2_spirv_shim = {
    .name = "spirv",
    .slot = SLOT_spirv,
    .level = PROVIDE_EXTENSIONS,
    .extensions = extensions,
    .extension_count = COUNT_OF(extensions),
    .hides_extension = hides_extension,
    .device_commands = COMMAND_SET(device_commands),
    .plan = plan_device,
    .state_size = sizeof(struct spirv_device),
    .start = start,
    .describe = describe,
};
