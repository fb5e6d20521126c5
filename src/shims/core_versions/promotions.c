#include "shims/core_versions/promotions.h"

#include "support/chain.h"
#include "support/names.h"

#define EXTENSION_ROW(name, version) {"VK_" #name, VK_API_VERSION_##version},
const struct promoted_extension sync2_promoted_extensions[] = {PROMOTED_EXTENSIONS(EXTENSION_ROW)};

#define STRUCT_ROW(type, extension) {type, PROMOTED_##extension},
const struct promoted_struct sync2_promoted_structs[] = {PROMOTED_STRUCTS(STRUCT_ROW)};

#define GATHERED(Struct, TYPE, member, from)                                                             \
    .gathered_type = DEVICE_STRUCT(TYPE), .gathered_offset = offsetof(VkPhysicalDevice##Struct, member), \
    .size = sizeof(((VkPhysicalDevice##Struct *)NULL)->member), .extension = PROMOTED_##from
#define ALONE_ROW(Struct, TYPE, member, from) {GATHERED(Struct, TYPE, member, from)},
#define TWIN_ROW(Struct, TYPE, member, from, Own, OWN_TYPE, own_member)         \
    {GATHERED(Struct, TYPE, member, from), .own_type = DEVICE_STRUCT(OWN_TYPE), \
     .own_offset = offsetof(VkPhysicalDevice##Own, own_member)},
const struct gathered_member sync2_feature_members[] = {GATHERED_FEATURES(TWIN_ROW, ALONE_ROW)};
const struct gathered_member sync2_property_members[] = {GATHERED_PROPERTIES(TWIN_ROW, ALONE_ROW)};

#define MEMBER_NAME(Struct, TYPE, member, ...) #member,
const char *const sync2_feature_names[] = {GATHERED_FEATURES(MEMBER_NAME, MEMBER_NAME)};

promotion_set sync2_promotions_in(uint32_t version)
{
    promotion_set found = 0;
    for (unsigned i = 0; i < PROMOTION_COUNT; i++) {
        if (sync2_promoted_extensions[i].version <= version)
            found |= PROMOTION_BIT(i);
    }
    return found;
}

promotion_set sync2_promotions_named(const VkDeviceCreateInfo *info)
{
    promotion_set found = 0;
    for (unsigned i = 0; i < PROMOTION_COUNT; i++) {
        if (ENABLES_EXTENSION(info, sync2_promoted_extensions[i].name))
            found |= PROMOTION_BIT(i);
    }
    return found;
}

bool sync2_has_promoted_struct(const void *chain, promotion_set extensions)
{
    for (size_t i = 0; chain && i < PROMOTED_STRUCT_COUNT; i++) {
        if (extensions & PROMOTION_BIT(sync2_promoted_structs[i].extension) &&
            sync2_chain_find(chain, sync2_promoted_structs[i].type))
            return true;
    }
    return false;
}

bool sync2_drop_promoted_structs(struct scratch *scratch, const void **chain, promotion_set extensions)
{
    const void *given = *chain;
    for (size_t i = 0; *chain && i < PROMOTED_STRUCT_COUNT; i++) {
        if (!(extensions & PROMOTION_BIT(sync2_promoted_structs[i].extension)))
            continue;
        /* VkDevicePrivateDataCreateInfo may stand in a chain more than once. */
        const void *before;
        do {
            before = *chain;
            sync2_chain_remove(scratch, chain, sync2_promoted_structs[i].type);
        } while (*chain != before);
    }
    return *chain != given;
}

bool sync2_is_command_of(const char *name, promotion_set extensions)
{
#define COMMAND_ROW(command, extension) {command, PROMOTED_##extension},
    static const struct {
        const char *name;
        enum promotion extension;
    } commands[] = {SUFFIXED_COMMANDS(COMMAND_ROW)};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (extensions & PROMOTION_BIT(commands[i].extension) && same_name(name, commands[i].name))
            return true;
    }
    return false;
}
