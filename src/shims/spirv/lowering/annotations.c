/* Entry points, debug information and decorations. Whatever is dropped here is a hint or a label. */
#include "shims/spirv/lowering/lowering.h"

bool sync2_spirv_strip_non_semantic(const struct lowering *lowering, uint32_t id)
{
    return lowering->module.has_non_semantic && !driver_has(lowering, SPIRV_NON_SEMANTIC) &&
           sync2_spirv_is_non_semantic(&lowering->module, id);
}

/* From SPIR-V 1.4 on an entry point lists every global variable that it uses, not just these. */
static bool is_input_or_output(const struct module *module, uint32_t variable)
{
    uint32_t storage = word_of(sync2_spirv_definition(module, variable), 3);
    return storage == STORAGE_Input || storage == STORAGE_Output;
}

bool sync2_spirv_lower_entry_point(struct lowering *lowering, const uint32_t *at)
{
    const struct module *module = &lowering->module;
    const struct demotion *demotion = &lowering->demotion;
    struct words *output = &lowering->output;
    bool is_fragment = word_of(at, 1) == MODEL_Fragment;
    bool sets_helper_variable = is_fragment && demotion->helper_variable;

    uint32_t interface_index = sync2_spirv_skip_text(at, 3);
    size_t position = sync2_spirv_emit(output, OP_EntryPoint, at + 1, interface_index - 1);
    for (uint32_t i = interface_index; i < length_of(at); i++) {
        if (sets_helper_variable && has_mark(module, at[i], MARK_HELPER_INVOCATION))
            continue;
        if (!loses(lowering, 4) || is_input_or_output(module, at[i]))
            sync2_spirv_append_word(output, at[i]);
    }
    if (sets_helper_variable)
        sync2_spirv_append_word(output, demotion->helper_variable);
    if (is_fragment && demotion->flag && lowering->version >= SPIRV_1(4))
        sync2_spirv_append_word(output, demotion->flag);
    sync2_spirv_close(output, position);
    if (output->count - position > LONGEST_INSTRUCTION)
        refuse(lowering, "OpEntryPoint", "lists too many variables");
    return true;
}

/* A parser of the driver's age rejects the languages that were registered later, such as Slang. */
bool sync2_spirv_lower_source(struct lowering *lowering, const uint32_t *at)
{
    if (word_of(at, 1) <= LANGUAGE_HLSL || driver_has(lowering, SPIRV_NEW_LANGUAGES))
        return false;
    size_t position = EMIT(&lowering->output, OP_Source, LANGUAGE_Unknown);
    sync2_spirv_append(&lowering->output, at + 2, length_of(at) - 2);
    sync2_spirv_close(&lowering->output, position);
    return true;
}

bool sync2_spirv_lower_decoration(struct lowering *lowering, const uint32_t *at)
{
    uint32_t target = word_of(at, 1);
    if (sync2_spirv_strip_non_semantic(lowering, target))
        return true;
    switch (word_of(at, opcode_of(at) == OP_MemberDecorate ? 3 : 2)) {
    case DECORATION_NoSignedWrap:
    case DECORATION_NoUnsignedWrap:
    case DECORATION_UniformId:
    case DECORATION_CounterBuffer:
    case DECORATION_UserSemantic:
        return loses(lowering, 4);
    case DECORATION_NonWritable:
        return loses(lowering, 4) && sync2_spirv_points_to_own_memory(&lowering->module, target);
    case DECORATION_NonUniform: /* It matters only with capabilities that such a driver is refused. */
        return !driver_has(lowering, SPIRV_DESCRIPTOR_INDEXING);
    case DECORATION_Volatile: /* The loads that need it are rewritten. */
        return loses(lowering, 6) && has_mark(&lowering->module, target, MARK_HELPER_INVOCATION);
    default:
        return false;
    }
}

bool sync2_spirv_lower_group_decoration(struct lowering *lowering, const uint32_t *at)
{
    if (!loses(lowering, 4) || !has_mark(&lowering->module, word_of(at, 1), MARK_NON_WRITABLE))
        return false;
    for (uint32_t i = 2; i < length_of(at); i++) {
        if (sync2_spirv_points_to_own_memory(&lowering->module, at[i]))
            return refuse(lowering, "OpGroupDecorate",
                          "makes a private variable NonWritable, which needs SPIR-V 1.4");
    }
    return false;
}
