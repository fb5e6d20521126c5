#include "disguise.h"

#include <stdlib.h>
#include <string.h>

#include "registry.h"
#include "text.h"

#define VERSION_PREFIX "VK_VERSION_1_"
#define SPIRV_VERSION(minor) (0x10000U | (minor) << 8)

#define CLASS(name, minor_version, description, extensions) {name, minor_version, extensions},
#define CLASS_NAME(name, minor_version, description, extensions) ", " name

static const struct choice {
    const char *name;
    uint32_t minor_version;
    const char *class_extensions;
} choices[] = {
    {"1.0", 0, NULL},
    {"1.1", 1, NULL},
    {"1.2", 2, NULL},
#include "classes.inc"
};

#undef CLASS
#define CLASS CLASS_NAME
static const char choice_names[] = "1.0, 1.1, 1.2"
#include "classes.inc"
    ;

/* What an extension must be in order to count. */
enum {
    UNHIDDEN = 1 << 0,
    REAL = 1 << 1,
};

static bool has(const struct disguise *disguise, const char *version_or_extension, unsigned must_be)
{
    if (strncmp(version_or_extension, VERSION_PREFIX, strlen(VERSION_PREFIX)) == 0)
        return strtoul(version_or_extension + strlen(VERSION_PREFIX), NULL, 10) <= disguise->minor_version;
    const ptrdiff_t index = registry_find_extension(version_or_extension) - registry.extensions;
    return !(must_be & UNHIDDEN && disguise->is_hidden[index]) &&
           !(must_be & REAL && !disguise->is_real[index]);
}

static bool holds(const struct disguise *disguise, const char *needs, unsigned must_be)
{
    bool alternative_holds = true;
    for (char name[VK_MAX_EXTENSION_NAME_SIZE]; take_name(&needs, name);) {
        alternative_holds = alternative_holds && has(disguise, name, must_be);
        if (*needs == ',') {
            if (alternative_holds)
                return true;
            alternative_holds = true;
        }
    }
    return alternative_holds;
}

/* An extension that would bring the same thing does not keep it alive if the real driver lacks that one. */
bool disguise_hides(const struct disguise *disguise, const char *needs)
{
    return !holds(disguise, needs, UNHIDDEN) ||
           (holds(disguise, needs, REAL) && !disguise_offers(disguise, needs));
}

bool disguise_offers(const struct disguise *disguise, const char *needs)
{
    return holds(disguise, needs, UNHIDDEN | REAL);
}

void disguise_note_real_extension(const struct disguise *disguise, const char *name)
{
    const struct named_entry *extension = registry_find_extension(name);
    if (extension)
        disguise->is_real[extension - registry.extensions] = true;
}

static bool hides_by_name(const struct disguise *disguise, const char *extension)
{
    if (list_has(disguise->users_hidden_extensions, extension))
        return true;
    return disguise->class_extensions ? !list_has(disguise->class_extensions, extension)
                                      : strcmp(extension, VK_KHR_SYNCHRONIZATION_2_EXTENSION_NAME) == 0;
}

static void hide_extensions_and_dependents(struct disguise *disguise)
{
    for (size_t i = 0; i < registry.extension_count; i++)
        disguise->is_hidden[i] = hides_by_name(disguise, registry.extensions[i].name);

    for (bool hid_more = true; hid_more;) {
        hid_more = false;
        for (size_t i = 0; i < registry.extension_count; i++) {
            if (!disguise->is_hidden[i] && !holds(disguise, registry.extensions[i].needs, UNHIDDEN))
                hid_more = disguise->is_hidden[i] = true;
        }
    }
}

static const struct choice *find_choice(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (strcmp(choices[i].name, name) == 0)
            return &choices[i];
    }
    return NULL;
}

bool disguise_init(struct disguise *disguise, const char *name, const char *hidden_extensions)
{
    const struct choice *choice = find_choice(name);
    if (!choice) {
        complain("SYNC2_AGED_VERSION is '%s'; it must be one of %s", name, choice_names);
        return false;
    }
    *disguise = (struct disguise){
        .minor_version = choice->minor_version,
        .class_extensions = choice->class_extensions,
        .users_hidden_extensions = strdup(hidden_extensions),
        .is_hidden = calloc(registry.extension_count, sizeof(bool)),
        .is_real = calloc(registry.extension_count, sizeof(atomic_bool)),
    };
    if (!disguise->users_hidden_extensions || !disguise->is_hidden || !disguise->is_real) {
        complain("out of memory");
        return false;
    }
    hide_extensions_and_dependents(disguise);
    return true;
}

uint32_t disguise_api_version(const struct disguise *disguise, uint32_t real_version)
{
    if (VK_API_VERSION_MINOR(real_version) <= disguise->minor_version)
        return real_version;
    return VK_MAKE_API_VERSION(0, 1, disguise->minor_version, VK_API_VERSION_PATCH(real_version));
}

uint32_t disguise_spirv_version(const struct disguise *disguise)
{
    if (disguise->minor_version >= 2)
        return SPIRV_VERSION(5);
    if (!disguise_hides_extension(disguise, VK_KHR_SPIRV_1_4_EXTENSION_NAME))
        return SPIRV_VERSION(4);
    return disguise->minor_version == 1 ? SPIRV_VERSION(3) : SPIRV_VERSION(0);
}

bool disguise_hides_extension(const struct disguise *disguise, const char *name)
{
    const struct named_entry *extension = registry_find_extension(name);
    if (!extension)
        return hides_by_name(disguise, name);
    return disguise->is_hidden[extension - registry.extensions] || disguise_hides(disguise, extension->needs);
}

bool disguise_hides_command(const struct disguise *disguise, const char *name)
{
    const struct named_entry *command = registry_find_command(name);
    return command && disguise_hides(disguise, command->needs);
}

/* What is newer than our registry is newer than every class. */
bool disguise_hides_struct(const struct disguise *disguise, VkStructureType type)
{
    const struct struct_entry *entry = registry_find_struct(type);
    return entry ? disguise_hides(disguise, entry->needs) : disguise->class_extensions != NULL;
}
