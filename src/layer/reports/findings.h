/* The sentences of a diagnosis. Each is said once, however often the application asks. */
#ifndef SYNC2_LAYER_REPORTS_FINDINGS_H
#define SYNC2_LAYER_REPORTS_FINDINGS_H

#include "layer/driver.h"
#include "layer/reports/log_files.h"

#define MOST_FINDINGS 256

struct diagnosis {
    FILE *file; /* may be null */
    struct lock lock;
    /* Hashes of what has been said. When there is no more room, the rest is left unsaid. */
    uint32_t said_count;
    uint32_t said[MOST_FINDINGS];
};

/* `kind` heads the line in the file. docs/regression.md lists the kinds. */
PRINTF_LIKE(3, 4)
void sync2_say(const struct instance *instance, const char *kind, const char *format, ...);

/* The version and the shims' extensions: what the driver has, what the layer adds, and what is lacking. */
void sync2_describe_driver(const struct driver *driver);

/* What is lacking of the feature structs that a query names. `chain` holds the answer. */
void sync2_describe_feature_query(const struct driver *driver, const void *chain);

/* What is lacking of the extensions and features that it enables. */
void sync2_describe_device_request(const struct driver *driver, const VkDeviceCreateInfo *info);

#endif
