#include "layer/feature_structs.h"

#include <string.h>

#include "support/struct_sizes.h"

#define MEMBER_INDEX(Struct, member) \
    ((offsetof(VkPhysicalDevice##Struct, member) - offsetof(struct any_features, members)) / sizeof(VkBool32))
#define FEATURE(member, extension, Gathered, GATHERED, Own, OWN) \
    {#member,                                                    \
     extension,                                                  \
     VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##GATHERED,               \
     VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##OWN,                    \
     MEMBER_INDEX(Gathered, member),                             \
     MEMBER_INDEX(Own, member)},

const struct gathered_feature sync2_gathered_features[] = {
#include "layer/gathered_features.inc"
    {0},
};

void sync2_clear_features(void *features, VkStructureType type)
{
    memset(members_of(features), 0, sync2_struct_size(type) - offsetof(struct any_features, members));
}

bool sync2_chain_enables(const void *chain, VkStructureType type, unsigned member)
{
    const void *features = sync2_chain_find(chain, type);
    return features && members_of(features)[member];
}

const struct gathered_feature *sync2_gathered_twin(VkStructureType own_type)
{
    for (const struct gathered_feature *row = sync2_gathered_features; row->name; row++) {
        if (row->own_type == own_type && row->own_member == 0)
            return row;
    }
    return NULL;
}

bool sync2_enables_feature(const VkDeviceCreateInfo *info, VkStructureType own_type)
{
    const struct gathered_feature *twin = sync2_gathered_twin(own_type);
    return sync2_chain_enables(info->pNext, own_type, 0) ||
           (twin && sync2_chain_enables(info->pNext, twin->gathered_type, twin->gathered_member));
}

void *sync2_withhold_struct(struct withheld_structs *withheld, void *head, VkStructureType type)
{
    struct unlinked_struct link = sync2_chain_unlink(head, type);
    if (link.unlinked) {
        /* Property structs have the same header. */
        sync2_clear_features(link.unlinked, type);
        withheld->links[withheld->count++] = link;
    }
    return link.unlinked;
}

void sync2_give_back_structs(struct withheld_structs *withheld)
{
    while (withheld->count)
        sync2_chain_relink(withheld->links[--withheld->count]);
}
