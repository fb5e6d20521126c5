/* Answering for the feature and property structs that the driver does not know. */
#ifndef SYNC2_CORE_VERSIONS_QUERIES_GATHERING_H
#define SYNC2_CORE_VERSIONS_QUERIES_GATHERING_H

#include "shims/core_versions/device.h"

/*
 * Of the `asked` extensions, those that the application may ask about and that nothing below this shim knows.
 */
promotion_set sync2_unknown_promotions(VkPhysicalDevice handle, promotion_set asked);

/* One query about one physical device. */
struct query {
    VkPhysicalDevice handle;
    const struct core_instance_commands *next;
    VkPhysicalDeviceProperties driver_properties;
    bool is_raised;
    promotion_set unknown;
};

struct query sync2_begin_query(VkPhysicalDevice handle);

void sync2_query_features(const struct query *query, VkPhysicalDeviceFeatures2 *features);
void sync2_query_properties(const struct query *query, VkPhysicalDeviceProperties2 *properties);

/* Asks the shims below and the driver for one property struct that they know. Its pNext must be null. */
void sync2_ask_for_properties(const struct query *query, void *properties);

#endif
