/* The driver that we pose as, and what that one does not know. */
#ifndef SYNC2_LEGACY_DRIVER_DISGUISE_H
#define SYNC2_LEGACY_DRIVER_DISGUISE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <vulkan/vulkan_core.h>

struct disguise {
    uint32_t minor_version; /* of Vulkan 1.x: 0, 1 or 2 */
    /* All that a class of real drivers offers. Null for a plain version, which lacks only synchronization2.
     */
    const char *class_extensions;
    char *users_hidden_extensions;
    /* For each of the registry's extensions. */
    bool *is_hidden;
    atomic_bool *is_real; /* the real driver lists it for one of its devices */
};

/* `name` is a version or a class, and `hidden_extensions` a list. On failure it says why. */
bool disguise_init(struct disguise *disguise, const char *name, const char *hidden_extensions);

uint32_t disguise_api_version(const struct disguise *disguise, uint32_t real_version);

/* As in a module's header. */
uint32_t disguise_spirv_version(const struct disguise *disguise);

/* For each extension of the real driver, before any of the questions below. */
void disguise_note_real_extension(const struct disguise *disguise, const char *name);

/*
 * `needs` is a condition of the registry. What has it is offered if the version and the listed extensions
 * meet it. What the real driver never had is not offered, but neither need it be hidden.
 */
bool disguise_offers(const struct disguise *disguise, const char *needs);
bool disguise_hides(const struct disguise *disguise, const char *needs);

bool disguise_hides_extension(const struct disguise *disguise, const char *name);
bool disguise_hides_command(const struct disguise *disguise, const char *name);

/* For the structs that queries of a physical device fill. */
bool disguise_hides_struct(const struct disguise *disguise, VkStructureType type);

#endif
