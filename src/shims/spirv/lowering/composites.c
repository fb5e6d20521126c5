/*
 * OpCopyLogical and OpSelect work on whole composites from SPIR-V 1.4 on. Before, they go member by member.
 */
#include "shims/spirv/lowering/lowering.h"

/* SPIR-V's own limit for structs. It also ends the recursion for a type that contains itself. */
#define DEEPEST_NESTING 255

/* One instruction can stand for any number. This allowance keeps time and memory linear in the input. */
#define GROWTH_FACTOR 4
#define GROWTH_ALLOWANCE (1u << 20)

struct expansion {
    struct lowering *lowering;
    const char *culprit;
    bool is_constant; /* Of an OpSpecConstantOp. */
    uint32_t condition, depth;
};

static uint32_t member_type(const uint32_t *type, uint32_t index)
{
    return word_of(type, opcode_of(type) == OP_TypeStruct ? 2 + index : 2);
}

static bool stopped(struct expansion *expansion)
{
    struct lowering *lowering = expansion->lowering;
    size_t input = (size_t)(lowering->module.end - lowering->module.header);
    if (lowering->output.count > GROWTH_FACTOR * input + GROWTH_ALLOWANCE ||
        lowering->next_id > LARGEST_BOUND || expansion->depth > DEEPEST_NESTING)
        refuse(lowering, expansion->culprit, "works on a composite that is too large to take apart");
    return lowering->culprit || lowering->output.exhausted;
}

static uint32_t count_members(struct expansion *expansion, const uint32_t *type)
{
    if (opcode_of(type) == OP_TypeStruct)
        return length_of(type) - 2;
    if (opcode_of(type) == OP_TypeVector || opcode_of(type) == OP_TypeMatrix)
        return word_of(type, 3);
    const uint32_t *length = sync2_spirv_definition(&expansion->lowering->module, word_of(type, 3));
    if (opcode_of(type) != OP_TypeArray)
        refuse(expansion->lowering, expansion->culprit, "works on a type that cannot be taken apart");
    else if (opcode_of(length) != OP_Constant)
        refuse(expansion->lowering, expansion->culprit, "works on an array whose length can be specialized");
    return word_of(length, 4) ? UINT32_MAX : word_of(length, 3);
}

/* The ids for the members of a new composite, which are consecutive so that no list is needed. */
struct members {
    uint32_t first, count;
};

static struct members begin_composite(struct expansion *expansion, const uint32_t *type)
{
    struct members members = {expansion->lowering->next_id, count_members(expansion, type)};
    if (members.count > LONGEST_INSTRUCTION - 3)
        refuse(expansion->lowering, expansion->culprit, "works on a composite with too many members");
    if (stopped(expansion))
        members.count = 0;
    expansion->lowering->next_id += members.count;
    expansion->depth++;
    return members;
}

static void end_composite(struct expansion *expansion, uint32_t type, uint32_t result, struct members members)
{
    struct words *output = &expansion->lowering->output;
    expansion->depth--;
    if (stopped(expansion))
        return;
    size_t position =
        EMIT(output, expansion->is_constant ? OP_SpecConstantComposite : OP_CompositeConstruct, type, result);
    for (uint32_t i = 0; i < members.count; i++)
        sync2_spirv_append_word(output, members.first + i);
    sync2_spirv_close(output, position);
}

static void extract(struct expansion *expansion, uint32_t type, uint32_t result, uint32_t composite,
                    uint32_t index)
{
    if (expansion->is_constant)
        EMIT(&expansion->lowering->output, OP_SpecConstantOp, type, result, OP_CompositeExtract, composite,
             index);
    else
        EMIT(&expansion->lowering->output, OP_CompositeExtract, type, result, composite, index);
}

/* NOLINTNEXTLINE(misc-no-recursion): DEEPEST_NESTING limits it. */
static void copy_members(struct expansion *expansion, uint32_t type, uint32_t result, uint32_t source_type,
                         uint32_t source)
{
    struct lowering *lowering = expansion->lowering;
    const uint32_t *to = sync2_spirv_definition(&lowering->module, type);
    const uint32_t *from = sync2_spirv_definition(&lowering->module, source_type);
    if (opcode_of(from) != opcode_of(to))
        refuse(lowering, expansion->culprit, "has an operand whose type is unknown or does not match");
    struct members members = begin_composite(expansion, to);
    for (uint32_t i = 0; i < members.count && !stopped(expansion); i++) {
        bool same = member_type(to, i) == member_type(from, i);
        uint32_t member = same ? members.first + i : new_id(lowering);
        extract(expansion, member_type(from, i), member, source, i);
        if (!same)
            copy_members(expansion, member_type(to, i), members.first + i, member_type(from, i), member);
    }
    end_composite(expansion, type, result, members);
}

bool sync2_spirv_lower_copy_logical(struct lowering *lowering, const uint32_t *at)
{
    struct expansion expansion = {.lowering = lowering, .culprit = "OpCopyLogical"};
    uint32_t source = word_of(at, 3);
    copy_members(&expansion, word_of(at, 1), word_of(at, 2), sync2_spirv_type_id(&lowering->module, source),
                 source);
    return true;
}

static bool is_selected_whole(const uint32_t *type)
{
    switch (opcode_of(type)) {
    case OP_TypeBool:
    case OP_TypeInt:
    case OP_TypeFloat:
    case OP_TypePointer:
    case OP_TypeImage:
    case OP_TypeSampler:
    case OP_TypeSampledImage:
        return true;
    default:
        return false;
    }
}

/* Before 1.4, choosing between vectors takes a vector of conditions. */
static uint32_t repeat_condition(struct expansion *expansion, uint32_t size)
{
    struct lowering *lowering = expansion->lowering;
    uint32_t condition = expansion->condition, type = sync2_spirv_boolean_vector_type(lowering, size);
    uint32_t operands[] = {type, new_id(lowering), condition, condition, condition, condition};
    sync2_spirv_emit(&lowering->output, OP_CompositeConstruct, operands, 2 + size);
    return operands[1];
}

/* NOLINTNEXTLINE(misc-no-recursion): DEEPEST_NESTING limits it. */
static void select_members(struct expansion *expansion, uint32_t type, uint32_t result, uint32_t yes,
                           uint32_t no)
{
    struct lowering *lowering = expansion->lowering;
    const uint32_t *declaration = sync2_spirv_definition(&lowering->module, type);
    if (is_selected_whole(declaration)) {
        if (expansion->is_constant)
            EMIT(&lowering->output, OP_SpecConstantOp, type, result, OP_Select, expansion->condition, yes,
                 no);
        else
            EMIT(&lowering->output, OP_Select, type, result, expansion->condition, yes, no);
        return;
    }
    /* A constant may stand before the type of such a vector is declared, so it goes by components. */
    if (opcode_of(declaration) == OP_TypeVector && word_of(declaration, 3) <= 4 && !expansion->is_constant) {
        uint32_t conditions = repeat_condition(expansion, word_of(declaration, 3));
        EMIT(&lowering->output, OP_Select, type, result, conditions, yes, no);
        return;
    }
    struct members members = begin_composite(expansion, declaration);
    for (uint32_t i = 0; i < members.count && !stopped(expansion); i++) {
        uint32_t member = member_type(declaration, i), yes_member = new_id(lowering),
                 no_member = new_id(lowering);
        extract(expansion, member, yes_member, yes, i);
        extract(expansion, member, no_member, no, i);
        select_members(expansion, member, members.first + i, yes_member, no_member);
    }
    end_composite(expansion, type, result, members);
}

bool sync2_spirv_lower_select(struct lowering *lowering, const uint32_t *at)
{
    bool is_constant = opcode_of(at) == OP_SpecConstantOp;
    uint32_t first = is_constant ? 4 : 3, condition = word_of(at, first);
    if (is_selected_whole(sync2_spirv_definition(&lowering->module, word_of(at, 1))))
        return false;
    uint32_t kind = opcode_of(sync2_spirv_type(&lowering->module, condition));
    if (kind == OP_Nop)
        return refuse(lowering, "OpSelect", "has a condition whose type is unknown");
    /* A vector of conditions, of whatever kind, has always chosen by components. */
    if (kind != OP_TypeBool)
        return false;
    struct expansion expansion = {lowering, "OpSelect", is_constant, condition, 0};
    select_members(&expansion, word_of(at, 1), word_of(at, 2), word_of(at, first + 1),
                   word_of(at, first + 2));
    return true;
}
