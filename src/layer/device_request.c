#include "layer/device_request.h"

#include "layer/feature_structs.h"
#include "support/chain.h"
#include "support/names.h"
#include "support/struct_sizes.h"

void sync2_request_extension(struct device_request *request, const char *name, bool enabled)
{
    VkDeviceCreateInfo *info = &request->info;
    if (ENABLES_EXTENSION(info, name) == enabled)
        return;
    const char **names =
        SCRATCH_ARRAY(request->scratch, const char *, (uint64_t)info->enabledExtensionCount + 1);
    if (!names)
        return;
    uint32_t count = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        if (!same_name(info->ppEnabledExtensionNames[i], name))
            names[count++] = info->ppEnabledExtensionNames[i];
    }
    if (enabled)
        names[count++] = name;
    info->ppEnabledExtensionNames = names;
    info->enabledExtensionCount = count;
}

static void *add_feature_struct(struct device_request *request, VkStructureType type)
{
    void *features = scratch_take(request->scratch, sync2_struct_size(type));
    if (!features)
        return NULL;
    memcpy(features, &type, sizeof(type));
    sync2_clear_features(features, type);
    /* Android's loader strips its own structs only from the head of the chain. */
    sync2_chain_insert(request->scratch, &request->info.pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO,
                       features);
    return features;
}

void sync2_request_feature(struct device_request *request, VkStructureType type, unsigned member,
                           bool enabled)
{
    if (sync2_chain_enables(request->info.pNext, type, member) == enabled)
        return;
    void *features = sync2_chain_find(request->info.pNext, type)
                         ? sync2_chain_edit(request->scratch, &request->info.pNext, type)
                         : add_feature_struct(request, type);
    if (features)
        members_of(features)[member] = enabled;
}
