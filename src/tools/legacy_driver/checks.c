#include "checks.h"

#include <stdatomic.h>
#include <string.h>

#include "hooks.h"
#include "leaks.h"
#include "support/compiler.h"

/* An enumerant or flag that a version or an extension added. `needs` is as in registry.h. */
struct added_value {
    uint64_t value;
    const char *name, *needs;
};

/* A struct that can be chained. Only one that some class offers has a check of its members. */
struct link {
    uint32_t type;
    const char *name, *needs;
    void (*check)(const char *command, const void *link);
};

struct wrapper {
    const char *command;
    PFN_vkVoidFunction function;
    _Atomic(PFN_vkVoidFunction) *real;
};

static void check_enum(const char *command, const struct added_value *added, size_t count, uint64_t value)
{
    for (size_t i = 0; i < count; i++) {
        if (added[i].value == value && !disguise_offers(disguise(), added[i].needs))
            report_leak("enum", command, added[i].name);
    }
}

static void check_flags(const char *command, const struct added_value *added, size_t count, uint64_t flags)
{
    /* This one value has every bit, and is valid everywhere. */
    if (flags == VK_SHADER_STAGE_ALL)
        return;
    for (size_t i = 0; i < count; i++) {
        if ((added[i].value & flags) && !disguise_offers(disguise(), added[i].needs))
            report_leak("flag", command, added[i].name);
    }
}

static void check_chain(const char *command, const void *chain);

static bool has_image_layout(VkDescriptorType type)
{
    return type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER || type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE ||
           type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE || type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
}

/* The words of checks.inc. */
#define ENUM(Type, value) \
    check_enum(command, values_of_##Type, COUNT_OF(values_of_##Type), (uint64_t)(value));
#define FLAGS(Bits, value) \
    check_flags(command, values_of_##Bits, COUNT_OF(values_of_##Bits), (uint64_t)(value));
#define STRUCT(Type, value) check_##Type(command, &(value));
#define CHAIN(value) check_chain(command, (value).pNext);
#define EACH(array, count, checks)                    \
    for (size_t i = 0; (array) && i < (count); i++) { \
        checks                                        \
    }
#define WHEN(condition, checks) \
    if (condition) {            \
        checks                  \
    }

#define STRUCT_CHECK(Type, checks)                                   \
    static void check_##Type(const char *command, const void *value) \
    {                                                                \
        const Type *s = value;                                       \
        checks                                                       \
    }

#define WRAPPER(Result, return_if_any, name, parameters, arguments, checks) \
    static _Atomic(PFN_vkVoidFunction) real_##name;                         \
    static VKAPI_ATTR Result VKAPI_CALL checked_##name parameters           \
    {                                                                       \
        const char *command = #name;                                        \
        const PFN_##name real = (PFN_##name)atomic_load(&real_##name);      \
        checks return_if_any real arguments;                                \
    }
#define WRAPPER_ROW(name) #name, (PFN_vkVoidFunction)checked_##name, &real_##name

#include "checks.inc"

static void check_chain(const char *command, const void *chain)
{
    for (const VkBaseInStructure *link = chain; link; link = link->pNext) {
        for (size_t i = 0; i < COUNT_OF(links); i++) {
            if (links[i].type != (uint32_t)link->sType)
                continue;
            if (!disguise_offers(disguise(), links[i].needs))
                report_leak("struct", command, links[i].name);
            else if (links[i].check)
                links[i].check(command, link);
        }
    }
}

PFN_vkVoidFunction add_checks(const char *command, PFN_vkVoidFunction real)
{
    for (size_t i = 0; i < COUNT_OF(wrappers); i++) {
        if (strcmp(wrappers[i].command, command) == 0) {
            atomic_store(wrappers[i].real, real);
            return wrappers[i].function;
        }
    }
    return real;
}
