/* The state of one module's lowering, and the rules that lower.c applies to it. */
#ifndef SYNC2_SPIRV_LOWERING_H
#define SYNC2_SPIRV_LOWERING_H

#include "shims/spirv/lowering/module.h"
#include "shims/spirv/lowering/words.h"

/* How demotion is imitated; demotion.c explains it. An id is zero where it is not needed. */
struct demotion {
    uint32_t flag, true_constant, helper_variable;
    uint32_t kill_function, void_type, function_type;
    bool kills_at_once;
};

struct lowering {
    struct module module;
    struct spirv_target target;
    uint32_t version; /* Of the output. */

    struct words output;
    /* What goes to the end of those two sections. */
    struct words added_decorations, added_declarations;
    uint32_t next_id;
    struct basic_types types;

    uint32_t function; /* The one being written. */
    bool declares_demote, declared_viewport_index_layer;
    struct demotion demotion;

    const char *culprit, *reason;
};

static inline bool driver_has(const struct lowering *lowering, uint32_t abilities)
{
    return (lowering->target.abilities & abilities) != 0;
}

/* Whether the module may use what SPIR-V 1.`minor` added, while the output may not. */
static inline bool loses(const struct lowering *lowering, uint32_t minor)
{
    return lowering->module.header[HEADER_VERSION] >= SPIRV_1(minor) && lowering->version < SPIRV_1(minor);
}

/* The first refusal stands. Returns true, so that a rule can end with it. */
static inline bool refuse(struct lowering *lowering, const char *culprit, const char *reason)
{
    if (!lowering->culprit) {
        lowering->culprit = culprit;
        lowering->reason = reason;
    }
    return true;
}

static inline uint32_t new_id(struct lowering *lowering)
{
    return lowering->next_id++;
}

/* types.c: the module's own type, or else an added one. Only functions and other additions may use it. */
uint32_t sync2_spirv_boolean_type(struct lowering *lowering);
uint32_t sync2_spirv_boolean_vector_type(struct lowering *lowering, uint32_t size);
uint32_t sync2_spirv_uint_type(struct lowering *lowering);
uint32_t sync2_spirv_uint3_type(struct lowering *lowering);

/*
 * A function below that returns bool is a rule. It is given an instruction, and returns true if it has
 * dealt with it: by writing what replaces it, by writing nothing, or by refusing. Otherwise it is copied.
 */

/* capabilities.c */
bool sync2_spirv_lower_capability(struct lowering *lowering, const uint32_t *at);

/* extensions.c */
bool sync2_spirv_lower_extension(struct lowering *lowering, const uint32_t *at);
void sync2_spirv_declare_extensions(struct lowering *lowering);

/* annotations.c */
bool sync2_spirv_lower_entry_point(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_lower_source(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_lower_decoration(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_lower_group_decoration(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_strip_non_semantic(const struct lowering *lowering, uint32_t id);

/* workgroup_size.c */
void sync2_spirv_plan_workgroup_size(struct lowering *lowering);
bool sync2_spirv_lower_local_size_id(struct lowering *lowering, const uint32_t *at);

/* composites.c */
bool sync2_spirv_lower_copy_logical(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_lower_select(struct lowering *lowering, const uint32_t *at);

/* operands.c */
bool sync2_spirv_lower_image_access(struct lowering *lowering, const uint32_t *at, uint32_t mask_index);
bool sync2_spirv_lower_loop_merge(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_lower_copy_memory(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_lower_constant_conversion(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_refuse_newer_use(struct lowering *lowering, const uint32_t *at);

/* demotion.c */
void sync2_spirv_plan_demotion(struct lowering *lowering);
void sync2_spirv_kill_if_due(struct lowering *lowering, const uint32_t *at);
bool sync2_spirv_lower_demote(struct lowering *lowering);
bool sync2_spirv_lower_helper_query(struct lowering *lowering, uint32_t type, uint32_t result);
void sync2_spirv_add_kill_function(struct lowering *lowering);

#endif
