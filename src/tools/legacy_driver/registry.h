/*
 * What vk.xml says that each extension, command, struct and feature needs.
 *
 * `needs` lists alternatives between commas, each of which joins versions and device extensions with '+', as
 * in "VK_KHR_a+VK_KHR_b,VK_VERSION_1_2". An empty one is always met. Structs go by number, and features by
 * their place, so that a build with old headers hides new ones too.
 */
#ifndef SYNC2_LEGACY_DRIVER_REGISTRY_H
#define SYNC2_LEGACY_DRIVER_REGISTRY_H

#include <stddef.h>
#include <vulkan/vulkan_core.h>

struct named_entry {
    const char *name, *needs;
};

/* A struct that a query of a physical device fills. */
struct struct_entry {
    uint32_t type;
    const char *name, *needs;
};

/* A feature or property needs its extension, even in a struct that came with a version. */
struct feature_entry {
    uint32_t struct_type;
    uint32_t index; /* among the struct's features */
    const char *name, *needs;
};

struct property_entry {
    uint32_t struct_type;
    size_t offset, size;
    const char *needs;
};

struct registry {
    const struct named_entry *extensions;
    const struct feature_entry *features;
    const struct property_entry *optional_properties;
    size_t extension_count, feature_count, optional_property_count;
};
extern const struct registry registry;

/* Null for what the registry lacks, and for a command that needs nothing. */
const struct named_entry *registry_find_extension(const char *name);
const struct named_entry *registry_find_command(const char *name);
const struct struct_entry *registry_find_struct(VkStructureType type);

/* Where a feature lies in its struct. */
static inline size_t feature_offset(const struct feature_entry *feature)
{
    return sizeof(VkBaseOutStructure) + feature->index * sizeof(VkBool32);
}

#endif
