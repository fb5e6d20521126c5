/*
 * A shim provides one capability. This is all that the rest of the layer knows of it: from these declarations
 * the layer lists its extensions, reports their features, takes them out of VkDeviceCreateInfo, and links its
 * hooks into the devices that need them.
 */
#ifndef SYNC2_LAYER_SHIM_H
#define SYNC2_LAYER_SHIM_H

#include <stdbool.h>
#include <stddef.h>

#include "layer/commands.h"
#include "settings/settings.h"

struct device;
struct device_request;
struct driver;
struct instance;

/* Instances and devices keep each shim's state in a slot. The last one is the layer's own. */
#define SLOT_COUNT 10
#define LAYER_SLOT (SLOT_COUNT - 1)

/*
 * A role is a reason for a shim's hooks to be in a chain. Providing its extension number `index` is one, and
 * a shim may define more.
 */
#define EXTENSION_ROLE(index) (1U << (index))
#define OWN_ROLE(index) (1U << (16 + (index)))
#define ANY_ROLE UINT32_MAX

/* A device extension that a shim provides where the driver lacks it. */
struct extension {
    const char *name;
    uint32_t spec_version;
    /* The Vulkan version that includes it. */
    uint32_t core_version;
    /* Its feature struct, or zero. The shim provides the first member; any others read false. */
    VkStructureType feature_type;
    /* Optional: whether the shim can provide it on this driver. */
    bool (*can_provide)(const struct instance *instance, const struct driver *driver);
};

enum shim_need {
    /* A struct command_buffer for each command buffer. */
    NEED_COMMAND_BUFFERS = 1 << 0,
    /* That too, and vkEndCommandBuffer returns what sync2_fail_command_buffer was given. */
    NEED_RECORDING_ERRORS = 1 << 1,
    /* sync2_flags_of_queue knows each queue. */
    NEED_QUEUE_FAMILIES = 1 << 2,
};

/* What a shim is to do on one device. The masks hold EXTENSION_ROLE bits. */
struct shim_plan {
    /* The create info as the application and the shims above left it. It lasts until `start` returns. */
    VkDeviceCreateInfo asked;
    /* The extensions that it enables, by name or by feature; and those that it names. */
    uint32_t requested;
    uint32_t named;
    /* The requested ones that the driver has, and is asked for. */
    uint32_t passed_on;
    /* At first the other requested ones. With no role, the shim is left out of the device. */
    uint32_t roles;
    /* A mask of enum shim_need, at first the shim's own. It counts only beside a role. */
    uint32_t needs;
};

/* Every function is optional. */
struct shim {
    const char *name;
    unsigned slot;
    /* The least value of the setting `provide` that turns the shim on. */
    enum provide level;

    const struct extension *extensions;
    uint32_t extension_count;
    /* Whether one of the driver's extensions cannot work beside the shim, and so is hidden and refused. */
    bool (*hides_extension)(const struct driver *driver, const char *name);

    /* Below these hooks, queries already show the extensions and features of all shims. */
    struct command_set instance_commands;
    /* Without it, all instance hooks are linked. */
    uint32_t (*instance_roles)(const struct instance *instance);

    struct command_set device_commands;
    /* Whether vkGetDeviceProcAddr withholds a name, because only the shim enabled its extension below. */
    bool (*hides_command)(const void *state, const char *name);
    /*
     * Runs before the driver creates the device, from the top shim down. It may change `plan`, ask for more
     * from below through `request`, or refuse the device.
     */
    VkResult (*plan)(struct device_request *request, struct shim_plan *plan);
    /* Of the state for one device. That starts as zeros, but for its first member: the dispatch table. */
    size_t state_size;
    /* Runs on the new device, from the bottom shim up. An error undoes the creation. */
    VkResult (*start)(void *state, struct device *device, const struct shim_plan *plan);
    /* Runs before the driver destroys the device, from the top shim down; also after its own failed start. */
    void (*stop)(void *state);
    /* What `log = info` says of a device. Without it, the line lists the provided extensions. */
    const char *(*describe)(const struct shim_plan *plan);

    uint32_t needs;
    /* Of the state for one command buffer, which starts as zeros. It takes NEED_COMMAND_BUFFERS. */
    size_t command_buffer_state_size;
    /* Runs when a command buffer is freed, alone or with its pool. */
    void (*release_command_buffer)(void *state, void *command_buffer_state);
};

#endif
