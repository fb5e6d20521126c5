#include "registry.h"

#include <stdlib.h>
#include <string.h>

#include "support/compiler.h"

#define MEMBER(Struct, member) offsetof(Struct, member), sizeof(((Struct *)NULL)->member)
#include "registry.inc"

const struct registry registry = {
    .extensions = extensions,
    .extension_count = COUNT_OF(extensions),
    .features = features,
    .feature_count = COUNT_OF(features),
    .optional_properties = optional_properties,
    .optional_property_count = COUNT_OF(optional_properties),
};

static int compare_name(const void *name, const void *entry)
{
    return strcmp(name, ((const struct named_entry *)entry)->name);
}

const struct named_entry *registry_find_extension(const char *name)
{
    return bsearch(name, extensions, COUNT_OF(extensions), sizeof(extensions[0]), compare_name);
}

const struct named_entry *registry_find_command(const char *name)
{
    return bsearch(name, commands, COUNT_OF(commands), sizeof(commands[0]), compare_name);
}

const struct struct_entry *registry_find_struct(VkStructureType type)
{
    for (size_t i = 0; i < COUNT_OF(structs); i++) {
        if (structs[i].type == (uint32_t)type)
            return &structs[i];
    }
    return NULL;
}
