/* What Vulkan 1.2 and 1.3 took in from extensions. The lists come from vk.xml. */
#ifndef SYNC2_CORE_VERSIONS_PROMOTIONS_H
#define SYNC2_CORE_VERSIONS_PROMOTIONS_H

#include "shims/core_versions/promotions.inc"
#include "support/scratch.h"

#define PROMOTION_ENUMERATOR(name, version) PROMOTED_##name,
enum promotion {
    PROMOTED_EXTENSIONS(PROMOTION_ENUMERATOR) PROMOTION_COUNT,
    /* For what Vulkan 1.1 has, and for what came with no extension. */
    PROMOTED_NO_EXTENSION = PROMOTION_COUNT
};

/* A set of promoted extensions. */
typedef uint64_t promotion_set;
_Static_assert(PROMOTION_COUNT < 64, "a promotion_set is too small");
#define PROMOTION_BIT(promotion) ((promotion_set)1 << (promotion))
#define PROMOTION(name) PROMOTION_BIT(PROMOTED_##name)

struct promoted_extension {
    const char *name;
    uint32_t version;
};

extern const struct promoted_extension sync2_promoted_extensions[PROMOTION_COUNT];

/* Those that this version includes. */
promotion_set sync2_promotions_in(uint32_t version);

/* Those that the create info names. */
promotion_set sync2_promotions_named(const VkDeviceCreateInfo *info);

/* A struct that can stand in a pNext chain. */
struct promoted_struct {
    VkStructureType type;
    enum promotion extension;
};

#define COUNT_ONE(...) +1 /* NOLINT(bugprone-macro-parentheses): a term of a sum */
#define PROMOTED_STRUCT_COUNT (0 PROMOTED_STRUCTS(COUNT_ONE))
extern const struct promoted_struct sync2_promoted_structs[PROMOTED_STRUCT_COUNT];

bool sync2_has_promoted_struct(const void *chain, promotion_set extensions);

/* Leaves the structs of these extensions out of an input chain. Returns whether it had any. */
bool sync2_drop_promoted_structs(struct scratch *scratch, const void **chain, promotion_set extensions);

/* Whether this is the suffixed name of a promoted command of one of the extensions. */
bool sync2_is_command_of(const char *name, promotion_set extensions);

/* A member of a struct that gathers a version's features or properties, and its twin in an older struct. */
struct gathered_member {
    VkStructureType gathered_type;
    VkStructureType own_type; /* Zero if it has no twin. */
    uint16_t gathered_offset;
    uint16_t own_offset;
    uint16_t size;
    uint8_t extension;
};

/* Members that share a twin's struct are neighbours. */
#define GATHERED_FEATURE_COUNT (0 GATHERED_FEATURES(COUNT_ONE, COUNT_ONE))
#define GATHERED_PROPERTY_COUNT (0 GATHERED_PROPERTIES(COUNT_ONE, COUNT_ONE))
extern const struct gathered_member sync2_feature_members[GATHERED_FEATURE_COUNT];
extern const struct gathered_member sync2_property_members[GATHERED_PROPERTY_COUNT];
extern const char *const sync2_feature_names[GATHERED_FEATURE_COUNT];

#define DEVICE_STRUCT(NAME) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##NAME

/* The version that has a gathered struct. Those for 1.1 came with 1.2. */
static inline uint32_t version_of_gathered(VkStructureType type)
{
    return type == DEVICE_STRUCT(VULKAN_1_3_FEATURES) || type == DEVICE_STRUCT(VULKAN_1_3_PROPERTIES)
               ? VK_API_VERSION_1_3
               : VK_API_VERSION_1_2;
}

#endif
