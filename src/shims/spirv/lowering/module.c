#include "shims/spirv/lowering/module.h"

const uint32_t *sync2_spirv_definition(const struct module *module, uint32_t id)
{
    static const uint32_t nothing = 1u << 16 | OP_Nop;
    return id < module->bound && module->definitions[id] ? module->header + module->definitions[id]
                                                         : &nothing;
}

uint32_t sync2_spirv_type_id(const struct module *module, uint32_t value)
{
    const uint32_t *definition = sync2_spirv_definition(module, value);
    return sync2_spirv_traits(opcode_of(definition)) & TRAIT_HAS_TYPE ? word_of(definition, 1) : 0;
}

const uint32_t *sync2_spirv_type(const struct module *module, uint32_t value)
{
    return sync2_spirv_definition(module, sync2_spirv_type_id(module, value));
}

bool sync2_spirv_points_to_own_memory(const struct module *module, uint32_t value)
{
    const uint32_t *type = sync2_spirv_type(module, value);
    return opcode_of(type) == OP_TypePointer &&
           (word_of(type, 2) == STORAGE_Function || word_of(type, 2) == STORAGE_Private);
}

bool sync2_spirv_is_non_semantic(const struct module *module, uint32_t id)
{
    static const char prefix[] = "NonSemantic.";
    const uint32_t *set = sync2_spirv_definition(module, id);
    if (opcode_of(set) == OP_ExtInst || opcode_of(set) == OP_ExtInstWithForwardRefsKHR)
        set = sync2_spirv_definition(module, word_of(set, 3));
    return opcode_of(set) == OP_ExtInstImport && sync2_spirv_text_begins(set, 2, prefix, sizeof(prefix) - 1);
}

static void note_decoration(struct module *module, const uint32_t *at)
{
    uint32_t target = word_of(at, 1);
    if (word_of(at, 2) == DECORATION_NonWritable)
        set_mark(module, target, MARK_NON_WRITABLE);
    if (word_of(at, 2) != DECORATION_BuiltIn)
        return;
    if (word_of(at, 3) == BUILT_IN_WorkgroupSize)
        module->has_workgroup_size = true;
    if (word_of(at, 3) == BUILT_IN_HelperInvocation) {
        set_mark(module, target, MARK_HELPER_INVOCATION);
        module->helper_variable = target;
    }
}

static void note_vector_type(struct basic_types *types, const uint32_t *at)
{
    uint32_t component = word_of(at, 2), size = word_of(at, 3);
    if (component == types->boolean && size <= 4)
        types->boolean_vectors[size] = word_of(at, 1);
    if (component == types->uint && size == 3)
        types->uint3 = word_of(at, 1);
}

/* Remembers what the lowering must know before it comes to this instruction. */
static void note(struct module *module, const uint32_t *at)
{
    switch (opcode_of(at)) {
    case OP_Capability:
        module->declares_shader |= word_of(at, 1) == CAPABILITY_Shader;
        break;
    case OP_EntryPoint:
        module->has_geometry_stage |= word_of(at, 1) == MODEL_Geometry;
        module->has_vertex_stage |= word_of(at, 1) <= MODEL_TessellationEvaluation;
        break;
    case OP_ExtInstImport:
        module->has_non_semantic |= sync2_spirv_is_non_semantic(module, word_of(at, 1));
        break;
    case OP_Decorate:
        note_decoration(module, at);
        break;
    case OP_TypeBool:
        module->types.boolean = word_of(at, 1);
        break;
    case OP_TypeInt:
        if (word_of(at, 2) == 32 && word_of(at, 3) == 0)
            module->types.uint = word_of(at, 1);
        break;
    case OP_TypeVector:
        note_vector_type(&module->types, at);
        break;
    case OP_Function:
        if (module->functions == module->end)
            module->functions = at;
        break;
    case OP_AccessChain:
    case OP_InBoundsAccessChain:
    case OP_CopyObject:
        if (has_mark(module, word_of(at, 3), MARK_HELPER_INVOCATION))
            set_mark(module, word_of(at, 2), MARK_HELPER_INVOCATION);
        break;
    case OP_TerminateInvocation:
        module->terminates = true;
        break;
    case OP_DemoteToHelperInvocation:
        module->demotes = true;
        break;
    case OP_IsHelperInvocationEXT:
        module->asks_if_helper = true;
        break;
    default:
        break;
    }
}

bool sync2_spirv_index(struct module *module)
{
    module->declarations = module->functions = module->end;
    FOR_EACH_INSTRUCTION(at, module->header + HEADER_LENGTH, module->end)
    {
        if (!instruction_fits(at, module->end))
            return false;
        uint32_t traits = sync2_spirv_traits(opcode_of(at));
        if (module->declarations == module->end && !(traits & TRAIT_IN_PREAMBLE))
            module->declarations = at;
        if (traits & TRAIT_HAS_RESULT) {
            uint32_t id = word_of(at, traits & TRAIT_HAS_TYPE ? 2 : 1);
            if (id == 0 || id >= module->bound || module->definitions[id])
                return false;
            module->definitions[id] = (uint32_t)(at - module->header);
        }
        note(module, at);
    }
    return true;
}
