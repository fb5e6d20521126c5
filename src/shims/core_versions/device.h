/* What the shim keeps for a device. */
#ifndef SYNC2_CORE_VERSIONS_DEVICE_H
#define SYNC2_CORE_VERSIONS_DEVICE_H

#include "layer/device.h"
#include "layer/instance.h"
#include "shim_list.h"
#include "shims/core_versions/commands.h"
#include "shims/core_versions/objects/kept_layouts.h"
#include "shims/core_versions/private_data/store.h"
#include "shims/core_versions/promotions.h"

/* Enough to copy a usual pNext chain without the heap. */
#define CHAIN_STACK_BYTES 512

struct core_device {
    struct core_device_commands next;
    const struct device *base;
    uint32_t roles;
    /* The extensions whose structs the application may use, and that nothing below knows. */
    promotion_set missing;
    /* Those that it has only as a part of the version, and so without their suffixed commands. */
    promotion_set unnamed;
    /* VK_EXT_buffer_device_address has the usage flag of the promoted extension, though not its structs. */
    bool knows_address_usage;
    struct kept_layouts layouts;
    struct private_store private_data;
};

/* `handle` is a VkDevice, a VkQueue or a VkCommandBuffer. */
static inline struct core_device *core_device_of(const void *handle)
{
    return device_of(handle)->states[SLOT_core_versions];
}

static inline const struct core_instance_commands *below_physical_device(VkPhysicalDevice handle)
{
    return instance_of(handle)->dispatch[SLOT_core_versions];
}

#endif
