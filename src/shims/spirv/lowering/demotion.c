/*
 * Demotion on a driver that has only OpKill.
 *
 * A demoted invocation goes on running, so that its neighbours' derivatives stay right, but it writes
 * nothing. So a demotion only sets a private flag here, and the invocation is killed at the last moment:
 * before it would write to a buffer or an image, or when the shader ends. The test of the flag and the OpKill
 * are in a function of their own, since a call can be put anywhere without splitting a block.
 */
#include "shims/spirv/lowering/lowering.h"

/* The instructions of GLSL.std.450 that return a second result through a pointer. */
#define GLSL_MODF 35
#define GLSL_FREXP 51

static bool is_seen_outside(const struct module *module, uint32_t pointer)
{
    return !sync2_spirv_points_to_own_memory(module, pointer) &&
           word_of(sync2_spirv_type(module, pointer), 2) != STORAGE_Output;
}

static bool has_side_effect(const struct module *module, const uint32_t *at)
{
    switch (opcode_of(at)) {
    case OP_Store:
    case OP_CopyMemory:
        return is_seen_outside(module, word_of(at, 1));
    case OP_ExtInst:
        return (word_of(at, 4) == GLSL_MODF || word_of(at, 4) == GLSL_FREXP) &&
               opcode_of(sync2_spirv_type(module, word_of(at, 6))) == OP_TypePointer &&
               !sync2_spirv_is_non_semantic(module, word_of(at, 3)) &&
               is_seen_outside(module, word_of(at, 6));
    default:
        return (sync2_spirv_traits(opcode_of(at)) & TRAIT_WRITES_MEMORY) != 0;
    }
}

static void reach(struct module *module, struct words *pending, uint32_t function, enum id_mark mark)
{
    if (opcode_of(sync2_spirv_definition(module, function)) == OP_Function &&
        !has_mark(module, function, mark)) {
        set_mark(module, function, mark);
        sync2_spirv_append_word(pending, function);
    }
}

/* Marks the functions that the fragment entry points can reach, or those that the others can. */
static void mark_stage(struct lowering *lowering, enum id_mark mark)
{
    struct module *module = &lowering->module;
    struct words pending = {.allocator = lowering->output.allocator};
    FOR_EACH_INSTRUCTION(at, module->header + HEADER_LENGTH, module->declarations)
    {
        if (opcode_of(at) == OP_EntryPoint &&
            (word_of(at, 1) == MODEL_Fragment) == (mark == MARK_IN_FRAGMENT_STAGE))
            reach(module, &pending, word_of(at, 2), mark);
    }
    while (pending.count) {
        uint32_t function = pending.data[--pending.count];
        const uint32_t *start = sync2_spirv_definition(module, function);
        bool is_shared = mark == MARK_IN_OTHER_STAGE && has_mark(module, function, MARK_IN_FRAGMENT_STAGE);
        FOR_EACH_INSTRUCTION(at, start + length_of(start), module->end)
        {
            if (opcode_of(at) == OP_Function)
                break;
            if (opcode_of(at) == OP_FunctionCall)
                reach(module, &pending, word_of(at, 3), mark);
            /* Only fragment shaders may kill, so a write in a function that others call cannot be guarded. */
            if (is_shared && has_side_effect(module, at))
                lowering->demotion.kills_at_once = true;
        }
    }
    lowering->output.exhausted |= pending.exhausted;
    sync2_free(pending.allocator, pending.data);
}

static uint32_t add_boolean_variable(struct lowering *lowering, uint32_t storage, uint32_t initializer)
{
    uint32_t boolean = sync2_spirv_boolean_type(lowering), pointer = new_id(lowering),
             variable = new_id(lowering);
    EMIT(&lowering->added_declarations, OP_TypePointer, pointer, storage, boolean);
    uint32_t operands[] = {pointer, variable, storage, initializer};
    sync2_spirv_emit(&lowering->added_declarations, OP_Variable, operands, initializer ? 4 : 3);
    return variable;
}

static void add_flag(struct lowering *lowering, const uint32_t *entry_function)
{
    struct demotion *demotion = &lowering->demotion;
    uint32_t boolean = sync2_spirv_boolean_type(lowering), false_constant = new_id(lowering);
    demotion->true_constant = new_id(lowering);
    EMIT(&lowering->added_declarations, OP_ConstantFalse, boolean, false_constant);
    EMIT(&lowering->added_declarations, OP_ConstantTrue, boolean, demotion->true_constant);
    demotion->flag = add_boolean_variable(lowering, STORAGE_Private, false_constant);
    /* An entry point takes nothing and returns nothing, just like the function that kills. */
    demotion->kill_function = new_id(lowering);
    demotion->void_type = word_of(entry_function, 1);
    demotion->function_type = word_of(entry_function, 4);
}

void sync2_spirv_plan_demotion(struct lowering *lowering)
{
    struct module *module = &lowering->module;
    struct demotion *demotion = &lowering->demotion;
    if (driver_has(lowering, SPIRV_DEMOTE) || !(module->demotes || module->asks_if_helper))
        return;

    demotion->helper_variable = module->helper_variable;
    if (module->asks_if_helper && !demotion->helper_variable) {
        demotion->helper_variable = add_boolean_variable(lowering, STORAGE_Input, 0);
        EMIT(&lowering->added_decorations, OP_Decorate, demotion->helper_variable, DECORATION_BuiltIn,
             BUILT_IN_HelperInvocation);
    }
    if (!module->demotes)
        return;
    FOR_EACH_INSTRUCTION(at, module->header + HEADER_LENGTH, module->declarations)
    {
        if (opcode_of(at) != OP_EntryPoint || word_of(at, 1) != MODEL_Fragment)
            continue;
        set_mark(module, word_of(at, 2), MARK_FRAGMENT_ENTRY);
        if (!demotion->flag)
            add_flag(lowering, sync2_spirv_definition(module, word_of(at, 2)));
    }
    mark_stage(lowering, MARK_IN_FRAGMENT_STAGE);
    mark_stage(lowering, MARK_IN_OTHER_STAGE);
}

static void call_kill_function(struct lowering *lowering)
{
    uint32_t result = new_id(lowering);
    EMIT(&lowering->output, OP_FunctionCall, lowering->demotion.void_type, result,
         lowering->demotion.kill_function);
}

void sync2_spirv_kill_if_due(struct lowering *lowering, const uint32_t *at)
{
    const struct module *module = &lowering->module;
    if (lowering->demotion.kills_at_once || !has_mark(module, lowering->function, MARK_IN_FRAGMENT_STAGE))
        return;
    if (opcode_of(at) == OP_Return ? has_mark(module, lowering->function, MARK_FRAGMENT_ENTRY)
                                   : has_side_effect(module, at))
        call_kill_function(lowering);
}

bool sync2_spirv_lower_demote(struct lowering *lowering)
{
    if (lowering->demotion.flag)
        EMIT(&lowering->output, OP_Store, lowering->demotion.flag, lowering->demotion.true_constant);
    if (lowering->demotion.kills_at_once)
        call_kill_function(lowering);
    return !driver_has(lowering, SPIRV_DEMOTE);
}

/* For OpIsHelperInvocationEXT, and for a load of HelperInvocation, which sees demotions only from 1.6 on. */
bool sync2_spirv_lower_helper_query(struct lowering *lowering, uint32_t type, uint32_t result)
{
    const struct demotion *demotion = &lowering->demotion;
    if (lowering->declares_demote && loses(lowering, 6)) {
        EMIT(&lowering->output, OP_IsHelperInvocationEXT, type, result);
        return true;
    }
    if (!demotion->helper_variable)
        return false;
    uint32_t from_the_start = demotion->flag ? new_id(lowering) : result;
    EMIT(&lowering->output, OP_Load, type, from_the_start, demotion->helper_variable);
    if (demotion->flag) {
        uint32_t demoted = new_id(lowering);
        EMIT(&lowering->output, OP_Load, type, demoted, demotion->flag);
        EMIT(&lowering->output, OP_LogicalOr, type, result, from_the_start, demoted);
    }
    return true;
}

void sync2_spirv_add_kill_function(struct lowering *lowering)
{
    const struct demotion *demotion = &lowering->demotion;
    struct words *output = &lowering->output;
    if (!demotion->flag)
        return;
    uint32_t start = new_id(lowering), demoted = new_id(lowering), kill = new_id(lowering),
             go_on = new_id(lowering);
    EMIT(output, OP_Function, demotion->void_type, demotion->kill_function, 0, demotion->function_type);
    EMIT(output, OP_Label, start);
    EMIT(output, OP_Load, lowering->types.boolean, demoted, demotion->flag);
    EMIT(output, OP_SelectionMerge, go_on, 0);
    EMIT(output, OP_BranchConditional, demoted, kill, go_on);
    EMIT(output, OP_Label, kill);
    sync2_spirv_emit(output, OP_Kill, NULL, 0);
    EMIT(output, OP_Label, go_on);
    sync2_spirv_emit(output, OP_Return, NULL, 0);
    sync2_spirv_emit(output, OP_FunctionEnd, NULL, 0);
}
