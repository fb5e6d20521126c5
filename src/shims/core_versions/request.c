#include "shims/core_versions/request.h"

#include "layer/discovery.h"
#include "layer/feature_structs.h"
#include "shims/core_versions/device.h"
#include "support/chain.h"
#include "support/names.h"

/* With no bit in a gathered struct, a version has these on wherever they are supported. */
static const struct {
    enum promotion extension;
    VkStructureType type;
    unsigned member;
} implied_features[] = {
    {PROMOTED_EXT_extended_dynamic_state, DEVICE_STRUCT(EXTENDED_DYNAMIC_STATE_FEATURES_EXT), 0},
    {PROMOTED_EXT_extended_dynamic_state2, DEVICE_STRUCT(EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT), 0},
    {PROMOTED_EXT_texel_buffer_alignment, DEVICE_STRUCT(TEXEL_BUFFER_ALIGNMENT_FEATURES_EXT), 0},
    {PROMOTED_EXT_ycbcr_2plane_444_formats, DEVICE_STRUCT(YCBCR_2_PLANE_444_FORMATS_FEATURES_EXT), 0},
    {PROMOTED_EXT_4444_formats, DEVICE_STRUCT(4444_FORMATS_FEATURES_EXT), 0},
    {PROMOTED_EXT_4444_formats, DEVICE_STRUCT(4444_FORMATS_FEATURES_EXT), 1},
};

/*
 * A version has these whatever the application enables, so they are worth a shim: synchronization2 for event
 * flags and for barriers in subpass dependencies. Any other shim waits for its feature.
 */
#define WITHOUT_A_FEATURE                                                       \
    (PROMOTION(KHR_create_renderpass2) | PROMOTION(KHR_depth_stencil_resolve) | \
     PROMOTION(KHR_synchronization2) | PROMOTION(EXT_extended_dynamic_state) |  \
     PROMOTION(EXT_extended_dynamic_state2))

/* What a driver's extension with a feature needs beyond Vulkan 1.1 (VUID 01387). */
static const struct {
    enum promotion extension;
    promotion_set needed;
} dependencies[] = {
    {PROMOTED_KHR_dynamic_rendering,
     PROMOTION(KHR_depth_stencil_resolve) | PROMOTION(KHR_create_renderpass2)},
    {PROMOTED_KHR_imageless_framebuffer, PROMOTION(KHR_image_format_list)},
    {PROMOTED_KHR_separate_depth_stencil_layouts, PROMOTION(KHR_create_renderpass2)},
};

static unsigned member_at(size_t offset)
{
    return (unsigned)((offset - offsetof(struct any_features, members)) / sizeof(VkBool32));
}

static bool enables_gathered(const void *chain, const struct gathered_member *row)
{
    return sync2_chain_enables(chain, row->gathered_type, member_at(row->gathered_offset));
}

static bool enables_either(const void *chain, const struct gathered_member *row)
{
    return enables_gathered(chain, row) ||
           (row->own_type && sync2_chain_enables(chain, row->own_type, member_at(row->own_offset)));
}

promotion_set sync2_promotions_with_features(const VkDeviceCreateInfo *info)
{
    promotion_set found = 0;
    for (size_t i = 0; i < GATHERED_FEATURE_COUNT; i++) {
        if (enables_either(info->pNext, &sync2_feature_members[i]))
            found |= PROMOTION_BIT(sync2_feature_members[i].extension);
    }
    return found & ~PROMOTION(NO_EXTENSION);
}

/*
 * Whether a struct of the request enables this member although it reads false. Each struct is compared with
 * the answer to its own type, in case a driver's answers disagree. `offered` keeps the latest answer.
 */
static bool asks_in_vain(const struct device_request *request, VkStructureType type, size_t offset,
                         struct any_features *offered)
{
    if (!type || !sync2_chain_enables(request->original->pNext, type, member_at(offset)))
        return false;
    if (offered->sType != type) {
        *offered = (struct any_features){.sType = type};
        VkPhysicalDeviceFeatures2 head = {.sType = DEVICE_STRUCT(FEATURES_2), .pNext = offered};
        sync2_core_GetPhysicalDeviceFeatures2(request->device->physical_device, &head);
    }
    return !offered->members[member_at(offset)];
}

VkResult sync2_check_features(const struct device_request *request)
{
    struct any_features gathered = {0}, own = {0};
    VkResult result = VK_SUCCESS;
    for (size_t i = 0; i < GATHERED_FEATURE_COUNT; i++) {
        const struct gathered_member *row = &sync2_feature_members[i];
        if (asks_in_vain(request, row->gathered_type, row->gathered_offset, &gathered) ||
            asks_in_vain(request, row->own_type, row->own_offset, &own)) {
            sync2_log(request->device->settings.log, LOG_LEVEL_ERROR,
                      "vkCreateDevice: neither the driver nor the layer has the feature %s",
                      sync2_feature_names[i]);
            result = VK_ERROR_FEATURE_NOT_PRESENT;
        }
    }
    return result;
}

void sync2_split_features(struct device_request *request)
{
    const void *given = request->info.pNext;
    for (size_t i = 0; i < GATHERED_FEATURE_COUNT; i++) {
        const struct gathered_member *row = &sync2_feature_members[i];
        if (version_of_gathered(row->gathered_type) <= request->device->driver->version)
            continue;
        sync2_chain_remove(request->scratch, &request->info.pNext, row->gathered_type);
        if (row->own_type && enables_gathered(given, row))
            sync2_request_feature(request, row->own_type, member_at(row->own_offset), true);
    }
}

static promotion_set promotions_to_name(const struct device_request *request, promotion_set wanted)
{
    const struct driver *driver = request->device->driver;
    promotion_set worth_a_shim = WITHOUT_A_FEATURE | sync2_promotions_with_features(request->original);
    /* Tools are listed without a device. The two address extensions exclude each other (VUID 03328). */
    wanted &= ~PROMOTION(EXT_tooling_info);
    if (ENABLES_EXTENSION(&request->info, VK_EXT_BUFFER_DEVICE_ADDRESS_EXTENSION_NAME))
        wanted &= ~PROMOTION(KHR_buffer_device_address);

    promotion_set found = 0;
    for (unsigned i = 0; i < PROMOTION_COUNT; i++) {
        const char *name = sync2_promoted_extensions[i].name;
        if (wanted & PROMOTION_BIT(i) && sync2_is_offered(driver, name) &&
            (worth_a_shim & PROMOTION_BIT(i) || !sync2_is_emulated(driver, name)))
            found |= PROMOTION_BIT(i);
    }
    return found;
}

/* A whole version includes them already, but a Vulkan 1.1 program may ask for a single feature. */
static promotion_set with_dependencies(const struct driver *driver, promotion_set wanted)
{
    for (size_t i = 0; driver->version < VK_API_VERSION_1_2 && i < COUNT_OF(dependencies); i++) {
        enum promotion extension = dependencies[i].extension;
        if (wanted & PROMOTION_BIT(extension) &&
            !sync2_is_emulated(driver, sync2_promoted_extensions[extension].name))
            wanted |= dependencies[i].needed;
    }
    return wanted;
}

void sync2_request_promotions(struct device_request *request, promotion_set wanted)
{
    VkPhysicalDevice handle = request->device->physical_device;
    promotion_set named = promotions_to_name(request, with_dependencies(request->device->driver, wanted));
    for (unsigned i = 0; i < PROMOTION_COUNT; i++) {
        if (named & PROMOTION_BIT(i))
            sync2_request_extension(request, sync2_promoted_extensions[i].name, true);
    }
    for (size_t i = 0; i < COUNT_OF(implied_features); i++) {
        if (!(named & PROMOTION_BIT(implied_features[i].extension)))
            continue;
        struct any_features offered = {.sType = implied_features[i].type};
        VkPhysicalDeviceFeatures2 query = {.sType = DEVICE_STRUCT(FEATURES_2), .pNext = &offered};
        below_physical_device(handle)->GetPhysicalDeviceFeatures2(handle, &query);
        if (offered.members[implied_features[i].member])
            sync2_request_feature(request, offered.sType, implied_features[i].member, true);
    }
}

/* The Vulkan 1.0 features of the request, to be edited. They stand in one of two places (VUID 00373). */
static VkPhysicalDeviceFeatures *edit_core_features(struct device_request *request)
{
    VkDeviceCreateInfo *info = &request->info;
    if (sync2_chain_find(info->pNext, DEVICE_STRUCT(FEATURES_2))) {
        VkPhysicalDeviceFeatures2 *chained =
            sync2_chain_edit(request->scratch, &info->pNext, DEVICE_STRUCT(FEATURES_2));
        return chained ? &chained->features : NULL;
    }
    VkPhysicalDeviceFeatures *features = SCRATCH_ARRAY(request->scratch, VkPhysicalDeviceFeatures, 1);
    if (features) {
        *features = info->pEnabledFeatures ? *info->pEnabledFeatures : (VkPhysicalDeviceFeatures){0};
        info->pEnabledFeatures = features;
    }
    return features;
}

void sync2_request_storage_without_format(struct device_request *request)
{
    VkPhysicalDevice handle = request->device->physical_device;
    VkPhysicalDeviceFeatures offered;
    below_physical_device(handle)->GetPhysicalDeviceFeatures(handle, &offered);
    VkPhysicalDeviceFeatures *features = edit_core_features(request);
    if (!features)
        return;
    features->shaderStorageImageReadWithoutFormat |= offered.shaderStorageImageReadWithoutFormat;
    features->shaderStorageImageWriteWithoutFormat |= offered.shaderStorageImageWriteWithoutFormat;
}
