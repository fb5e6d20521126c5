#include "shims/spirv/lowering/lowering.h"

uint32_t sync2_spirv_boolean_type(struct lowering *lowering)
{
    if (!lowering->types.boolean) {
        lowering->types.boolean = new_id(lowering);
        EMIT(&lowering->added_declarations, OP_TypeBool, lowering->types.boolean);
    }
    return lowering->types.boolean;
}

uint32_t sync2_spirv_uint_type(struct lowering *lowering)
{
    if (!lowering->types.uint) {
        lowering->types.uint = new_id(lowering);
        EMIT(&lowering->added_declarations, OP_TypeInt, lowering->types.uint, 32, 0);
    }
    return lowering->types.uint;
}

static uint32_t vector_type(struct lowering *lowering, uint32_t *known, uint32_t component, uint32_t size)
{
    if (!*known) {
        *known = new_id(lowering);
        EMIT(&lowering->added_declarations, OP_TypeVector, *known, component, size);
    }
    return *known;
}

uint32_t sync2_spirv_boolean_vector_type(struct lowering *lowering, uint32_t size)
{
    return vector_type(lowering, &lowering->types.boolean_vectors[size], sync2_spirv_boolean_type(lowering),
                       size);
}

uint32_t sync2_spirv_uint3_type(struct lowering *lowering)
{
    return vector_type(lowering, &lowering->types.uint3, sync2_spirv_uint_type(lowering), 3);
}
