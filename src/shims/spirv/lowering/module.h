/* The application's module, indexed. Every look-up is safe whatever the module holds. */
#ifndef SYNC2_SPIRV_MODULE_H
#define SYNC2_SPIRV_MODULE_H

#include "shims/spirv/lowering/instructions.h"
#include "shims/spirv/lowering/lower.h"

enum header_word {
    HEADER_MAGIC,
    HEADER_VERSION,
    HEADER_GENERATOR,
    HEADER_BOUND,
    HEADER_SCHEMA,
    HEADER_LENGTH,
};

/* The largest id bound that every driver must take. */
#define LARGEST_BOUND 0x3fffffu

enum id_mark {
    MARK_HELPER_INVOCATION = 1, /* That built-in variable, or another pointer to it. */
    MARK_NON_WRITABLE = 2,
    MARK_FRAGMENT_ENTRY = 4,
    MARK_IN_FRAGMENT_STAGE = 8,
    MARK_IN_OTHER_STAGE = 16,
};

/* Ids of types that a module may declare only once, or zero. Vectors are indexed by their size. */
struct basic_types {
    uint32_t boolean, boolean_vectors[5], uint, uint3;
};

struct module {
    /* Where the module starts, where its later sections start, and where it ends. */
    const uint32_t *header, *declarations, *functions, *end;
    /* For each id below `bound`: the offset of the instruction that defines it, and its marks. */
    uint32_t bound, *definitions;
    uint8_t *marks;

    struct basic_types types;
    uint32_t helper_variable;
    bool has_geometry_stage, has_vertex_stage; /* The second counts tessellation too. */
    bool declares_shader, has_workgroup_size, has_non_semantic, terminates, demotes, asks_if_helper;
};

#define FOR_EACH_INSTRUCTION(at, begin, end) \
    for (const uint32_t *(at) = (begin); (at) < (end); (at) += length_of(at))

/* Fills in the rest from `header`, `end`, `bound` and zeroed tables. Returns false for a broken module. */
bool sync2_spirv_index(struct module *module);

/* For an id that nothing defines, an OpNop. */
const uint32_t *sync2_spirv_definition(const struct module *module, uint32_t id);

/* The id of a value's type, or zero; and the instruction that declares that type, or an OpNop. */
uint32_t sync2_spirv_type_id(const struct module *module, uint32_t value);
const uint32_t *sync2_spirv_type(const struct module *module, uint32_t value);

/* Whether a value is a pointer to Function or Private memory. */
bool sync2_spirv_points_to_own_memory(const struct module *module, uint32_t value);

/* Whether an id is a NonSemantic instruction set, or the result of an instruction from one. */
bool sync2_spirv_is_non_semantic(const struct module *module, uint32_t id);

static inline bool has_mark(const struct module *module, uint32_t id, enum id_mark mark)
{
    return id < module->bound && (module->marks[id] & mark);
}

static inline void set_mark(struct module *module, uint32_t id, enum id_mark mark)
{
    if (id < module->bound)
        module->marks[id] |= (uint8_t)mark;
}

#endif
