/*
 * LocalSizeId, which needs maintenance4, becomes LocalSize. That takes only literals, so a size that can be
 * specialized also becomes a constant decorated WorkgroupSize, which overrides the literals.
 */
#include <string.h>

#include "shims/spirv/lowering/lowering.h"

#define FIRST_SIZE_WORD 3
#define MODE_LENGTH 6

static bool sets_local_size(const uint32_t *at)
{
    return length_of(at) == MODE_LENGTH &&
           ((opcode_of(at) == OP_ExecutionMode && at[2] == MODE_LocalSize) ||
            (opcode_of(at) == OP_ExecutionModeId && at[2] == MODE_LocalSizeId));
}

static bool can_be_specialized(const struct module *module, const uint32_t *mode)
{
    for (uint32_t i = FIRST_SIZE_WORD; i < MODE_LENGTH && opcode_of(mode) == OP_ExecutionModeId; i++) {
        if (opcode_of(sync2_spirv_definition(module, mode[i])) != OP_Constant)
            return true;
    }
    return false;
}

/* The sizes may be integers of any kind, but the components of a vector have one type. */
static uint32_t as_uint(struct lowering *lowering, uint32_t size)
{
    struct words *added = &lowering->added_declarations;
    uint32_t uint = sync2_spirv_uint_type(lowering);
    if (sync2_spirv_type_id(&lowering->module, size) == uint)
        return size;
    const uint32_t *definition = sync2_spirv_definition(&lowering->module, size);
    uint32_t result = new_id(lowering);
    if (opcode_of(definition) == OP_Constant) {
        EMIT(added, OP_Constant, uint, result, word_of(definition, 3));
    } else if (word_of(sync2_spirv_type(&lowering->module, size), 2) == 32) {
        uint32_t zero = new_id(lowering);
        EMIT(added, OP_Constant, uint, zero, 0);
        EMIT(added, OP_SpecConstantOp, uint, result, OP_IAdd, size, zero);
    } else {
        refuse(lowering, "OpExecutionModeId LocalSizeId",
               "has a specialization constant that is not 32 bits wide");
    }
    return result;
}

void sync2_spirv_plan_workgroup_size(struct lowering *lowering)
{
    const struct module *module = &lowering->module;
    if (driver_has(lowering, SPIRV_LOCAL_SIZE_ID) || module->has_workgroup_size)
        return;
    const uint32_t *first = NULL;
    bool specialized = false, differ = false;
    FOR_EACH_INSTRUCTION(at, module->header + HEADER_LENGTH, module->declarations)
    {
        if (!sets_local_size(at))
            continue;
        if (!first)
            first = at;
        specialized |= can_be_specialized(module, at);
        differ |= memcmp(at + 2, first + 2, (MODE_LENGTH - 2) * sizeof(*at)) != 0;
    }
    if (!specialized)
        return;
    /* WorkgroupSize would hold for all the entry points of the module. */
    if (differ) {
        refuse(lowering, "OpExecutionModeId LocalSizeId",
               "can be specialized, and another entry point has another size");
        return;
    }
    uint32_t sizes[3];
    for (uint32_t i = 0; i < 3; i++)
        sizes[i] = as_uint(lowering, first[FIRST_SIZE_WORD + i]);
    uint32_t type = sync2_spirv_uint3_type(lowering), constant = new_id(lowering);
    EMIT(&lowering->added_declarations, OP_SpecConstantComposite, type, constant, sizes[0], sizes[1],
         sizes[2]);
    EMIT(&lowering->added_decorations, OP_Decorate, constant, DECORATION_BuiltIn, BUILT_IN_WorkgroupSize);
}

/* A constant's value or default. Where it is overridden anyway, any valid size will do. */
static uint32_t literal_size(const struct module *module, uint32_t id)
{
    const uint32_t *constant = sync2_spirv_definition(module, id);
    bool has_value = opcode_of(constant) == OP_Constant || opcode_of(constant) == OP_SpecConstant;
    return has_value && word_of(constant, 3) ? constant[3] : 1;
}

bool sync2_spirv_lower_local_size_id(struct lowering *lowering, const uint32_t *at)
{
    const struct module *module = &lowering->module;
    if (driver_has(lowering, SPIRV_LOCAL_SIZE_ID) || !sets_local_size(at))
        return false;
    EMIT(&lowering->output, OP_ExecutionMode, at[1], MODE_LocalSize, literal_size(module, at[3]),
         literal_size(module, at[4]), literal_size(module, at[5]));
    return true;
}
