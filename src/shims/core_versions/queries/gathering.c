#include "shims/core_versions/queries/gathering.h"

#include "layer/discovery.h"
#include "layer/feature_structs.h"
#include "shims/core_versions/queries/defaults.h"
#include "support/chain.h"

/*
 * The extensions whose queries this shim answers. The shims below answer for their own structs, and the layer
 * for every shim's features.
 */
#define ANSWERED_HERE                                                                                    \
    (PROMOTION(KHR_driver_properties) | PROMOTION(KHR_maintenance4) | PROMOTION(KHR_image_format_list) | \
     PROMOTION(KHR_format_feature_flags2))

/* Room for any struct that a gathered one takes members from. */
union part {
    struct any_features features;
    VkPhysicalDeviceDriverProperties largest;
    VkDeviceSize alignment;
};

#define CHECK_SIZE(Struct, TYPE, member, from, Own, ...) \
    _Static_assert(sizeof(VkPhysicalDevice##Own) <= sizeof(union part), "union part is too small");
#define NO_CHECK(...)
GATHERED_PROPERTIES(CHECK_SIZE, NO_CHECK)

/* What differs between the query for features and that for properties. */
struct subject {
    const struct gathered_member *members;
    size_t member_count;
    promotion_set unknown;
    void (*ask_below)(const struct query *query, void *part);
    /* Optional. It is given zeros. */
    void (*fill_in)(const struct query *query, VkStructureType type, void *part);
};

promotion_set sync2_unknown_promotions(VkPhysicalDevice handle, promotion_set asked)
{
    const struct driver *driver;
    VkPhysicalDeviceProperties properties = {0};
    /* If the driver cannot be asked for its extensions, the answers are those for a driver with none. */
    if (sync2_find_driver(handle, &driver) != VK_SUCCESS)
        below_physical_device(handle)->GetPhysicalDeviceProperties(handle, &properties);
    uint32_t version = driver ? driver->properties.apiVersion : properties.apiVersion;
    if (!raises_version(instance_of(handle), version))
        asked &= ANSWERED_HERE;
    promotion_set unknown = asked & ~sync2_promotions_in(version) & ~PROMOTION(NO_EXTENSION);
    for (unsigned i = 0; driver && i < PROMOTION_COUNT; i++) {
        const char *name = sync2_promoted_extensions[i].name;
        if (unknown & PROMOTION_BIT(i) && (ANSWERED_HERE & PROMOTION_BIT(i) ? sync2_driver_lists(driver, name)
                                                                            : sync2_is_offered(driver, name)))
            unknown &= ~PROMOTION_BIT(i);
    }
    return unknown;
}

struct query sync2_begin_query(VkPhysicalDevice handle)
{
    struct query query = {.handle = handle,
                          .next = below_physical_device(handle),
                          .unknown = sync2_unknown_promotions(handle, ~(promotion_set)0)};
    query.next->GetPhysicalDeviceProperties(handle, &query.driver_properties);
    query.is_raised = raises_version(instance_of(handle), query.driver_properties.apiVersion);
    return query;
}

static void ask_for_features(const struct query *query, void *part)
{
    VkPhysicalDeviceFeatures2 head = {.sType = DEVICE_STRUCT(FEATURES_2), .pNext = part};
    query->next->GetPhysicalDeviceFeatures2(query->handle, &head);
}

void sync2_ask_for_properties(const struct query *query, void *properties)
{
    VkPhysicalDeviceProperties2 head = {.sType = DEVICE_STRUCT(PROPERTIES_2), .pNext = properties};
    query->next->GetPhysicalDeviceProperties2(query->handle, &head);
}

static void gather(const struct query *query, const struct subject *subject, VkStructureType type,
                   char *gathered)
{
    union part part = {0};
    for (const struct gathered_member *row = subject->members; row < subject->members + subject->member_count;
         row++) {
        bool is_known = !(subject->unknown & PROMOTION_BIT(row->extension));
        if (row->gathered_type != type || (row->extension == PROMOTED_NO_EXTENSION && !row->own_type))
            continue;
        if (!row->own_type) {
            /* A feature that its extension had no struct for. */
            const VkBool32 supported = is_known;
            memcpy(gathered + row->gathered_offset, &supported, sizeof(supported));
            continue;
        }
        if (part.features.sType != row->own_type) {
            memset(&part, 0, sizeof(part));
            part.features.sType = row->own_type;
            if (is_known)
                subject->ask_below(query, &part);
            else if (subject->fill_in)
                subject->fill_in(query, row->own_type, &part);
        }
        memcpy(gathered + row->gathered_offset, (const char *)&part + row->own_offset, row->size);
    }
}

/* Takes each struct that is unknown below out of the chain, and fills it in. */
static void answer(const struct query *query, const struct subject *subject, void *head,
                   struct withheld_structs *withheld)
{
    for (size_t i = 0; i < PROMOTED_STRUCT_COUNT; i++) {
        const struct promoted_struct *row = &sync2_promoted_structs[i];
        void *part = subject->unknown & PROMOTION_BIT(row->extension)
                         ? sync2_withhold_struct(withheld, head, row->type)
                         : NULL;
        if (part && subject->fill_in)
            subject->fill_in(query, row->type, part);
    }
    for (size_t i = 0; query->is_raised && i < subject->member_count; i++) {
        VkStructureType type = subject->members[i].gathered_type;
        void *gathered = version_of_gathered(type) > query->driver_properties.apiVersion
                             ? sync2_withhold_struct(withheld, head, type)
                             : NULL;
        if (!gathered)
            continue;
        gather(query, subject, type, gathered);
        if (subject->fill_in)
            subject->fill_in(query, type, gathered);
    }
}

void sync2_query_features(const struct query *query, VkPhysicalDeviceFeatures2 *features)
{
    const struct subject subject = {sync2_feature_members, GATHERED_FEATURE_COUNT,
                                    query->unknown & ~ANSWERED_HERE, ask_for_features, NULL};
    struct unlinked_struct links[PROMOTED_STRUCT_COUNT];
    struct withheld_structs withheld = {links, 0};
    answer(query, &subject, features, &withheld);
    query->next->GetPhysicalDeviceFeatures2(query->handle, features);
    sync2_give_back_structs(&withheld);
}

void sync2_query_properties(const struct query *query, VkPhysicalDeviceProperties2 *properties)
{
    const struct subject subject = {sync2_property_members, GATHERED_PROPERTY_COUNT, query->unknown,
                                    sync2_ask_for_properties, sync2_default_properties};
    struct unlinked_struct links[PROMOTED_STRUCT_COUNT];
    struct withheld_structs withheld = {links, 0};
    answer(query, &subject, properties, &withheld);
    query->next->GetPhysicalDeviceProperties2(query->handle, properties);
    sync2_give_back_structs(&withheld);
}
