/* Feature structs, which are all a header and then a row of VkBool32. */
#ifndef SYNC2_LAYER_FEATURE_STRUCTS_H
#define SYNC2_LAYER_FEATURE_STRUCTS_H

#include <stdbool.h>
#include <stddef.h>
#include <vulkan/vulkan_core.h>

#include "support/chain.h"

#define GATHERED_1_3 VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES

/* It has room for the largest. */
struct any_features {
    VkStructureType sType;
    void *pNext;
    VkBool32 members[64];
};

/* Like strchr, it serves const and writable structs alike. */
static inline VkBool32 *members_of(const void *features)
{
    return (VkBool32 *)((const char *)features + offsetof(struct any_features, members));
}

/* Makes every member false. */
void sync2_clear_features(void *features, VkStructureType type);

/* Whether the chain has a struct of this type in which that member is true. */
bool sync2_chain_enables(const void *chain, VkStructureType type, unsigned member);

/* A member of a struct that gathers a version's features, and the same feature in its extension's struct. */
struct gathered_feature {
    const char *name;
    const char *extension;
    VkStructureType gathered_type;
    VkStructureType own_type;
    uint8_t gathered_member;
    uint8_t own_member;
};

/* Those of Vulkan 1.3, and the older ones that a shim provides. A null name ends them. */
extern const struct gathered_feature sync2_gathered_features[];

/* The row for the first member of an extension's struct, or null. */
const struct gathered_feature *sync2_gathered_twin(VkStructureType own_type);

/* Whether the request enables the first member of an extension's struct, there or in a gathered struct. */
bool sync2_enables_feature(const VkDeviceCreateInfo *info, VkStructureType own_type);

/* The structs that are kept out of a query's chain while the driver, which does not know them, answers it. */
struct withheld_structs {
    struct unlinked_struct *links; /* The caller gives room for all that it may withhold. */
    size_t count;
};

/* Unlinks and zeroes a struct of features or properties, and returns it. Null if the chain has none. */
void *sync2_withhold_struct(struct withheld_structs *withheld, void *head, VkStructureType type);
void sync2_give_back_structs(struct withheld_structs *withheld);

#endif
