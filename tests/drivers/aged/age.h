/* What a driver of a given age, without synchronization2, does not know. */
#ifndef SYNC2_AGED_AGE_H
#define SYNC2_AGED_AGE_H

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

struct age {
    uint32_t minor_version;        /* of Vulkan 1.x: 0, 1 or 2 */
    const char *hidden_extensions; /* the user's own, separated by commas; never null */
};

uint32_t age_api_version(const struct age *age, uint32_t real_version);
bool age_hides_extension(const struct age *age, const char *name);
bool age_hides_command(const struct age *age, const char *name);

/* For the structs that feature and property queries fill. */
bool age_hides_struct(const struct age *age, VkStructureType type);

#endif
