/* What a physical device lacks, and which value of the setting `provide` would add it. */
#ifndef SYNC2_LAYER_REPORTS_REMEDIES_H
#define SYNC2_LAYER_REPORTS_REMEDIES_H

#include "layer/driver.h"

/* Where the application gets a thing from. */
enum source {
    SOURCE_DRIVER,
    SOURCE_LAYER,
    /* It lacks the thing, but would have it with that value. */
    SOURCE_PROVIDE_EXTENSIONS,
    SOURCE_PROVIDE_VULKAN_1_3,
    SOURCE_NONE,
};

static inline bool is_lacking(enum source source)
{
    return source > SOURCE_LAYER;
}

/* For the extension number `index` of any shim in this build, on or off. */
enum source sync2_source_of_shims_extension(const struct driver *driver, const struct shim *shim,
                                            uint32_t index);

enum source sync2_source_of_extension(const struct driver *driver, const char *name);

/* For Vulkan 1.`minor`. */
enum source sync2_source_of_version(const struct driver *driver, uint32_t minor);

/* For a thing that is lacking: the end of a sentence that says what would help. */
const char *sync2_remedy_text(enum source source);

#endif
