/* One pass indexes the module, and a second writes it out, giving each instruction to its rule. */

#include "shims/spirv/lowering/capabilities.h"
#include "shims/spirv/lowering/lowering.h"

#define MAGIC_NUMBER 0x07230203u

/* 128 MiB, so that no size overflows in 32 bits however the module grows. */
#define LONGEST_MODULE (1u << 25)

/* Abilities of which an instruction of the preamble needs one, or zero. */
static uint32_t abilities_asked(const uint32_t *at)
{
    switch (opcode_of(at)) {
    case OP_Capability:
        return sync2_spirv_capability_abilities(at);
    case OP_Extension:
        return sync2_spirv_extension_ability(at);
    case OP_ExecutionModeId:
        return word_of(at, 2) == MODE_LocalSizeId ? SPIRV_LOCAL_SIZE_ID : 0;
    case OP_Source:
        return word_of(at, 1) > LANGUAGE_HLSL ? SPIRV_NEW_LANGUAGES : 0;
    default:
        return 0;
    }
}

/* All that can be too new for the driver is announced at the top, so most modules are never read further. */
static bool needs_lowering(const uint32_t *words, size_t count, struct spirv_target target)
{
    if (count < HEADER_LENGTH || words[HEADER_MAGIC] != MAGIC_NUMBER)
        return false;
    if (words[HEADER_VERSION] > target.version)
        return true;
    for (const uint32_t *at = words + HEADER_LENGTH; instruction_fits(at, words + count);
         at += length_of(at)) {
        uint32_t opcode = opcode_of(at), asked = abilities_asked(at);
        if (opcode == OP_Name || opcode == OP_Decorate || !(sync2_spirv_traits(opcode) & TRAIT_IN_PREAMBLE))
            break;
        if ((asked && !(asked & target.abilities)) ||
            (opcode == OP_Capability && is_too_new_a_capability(at, target)))
            return true;
    }
    return false;
}

static bool lower_spec_constant_op(struct lowering *lowering, const uint32_t *at)
{
    if (word_of(at, 3) == OP_Select)
        return sync2_spirv_lower_select(lowering, at);
    return word_of(at, 3) == OP_UConvert && sync2_spirv_lower_constant_conversion(lowering, at);
}

static bool apply_rule(struct lowering *lowering, const uint32_t *at)
{
    switch (opcode_of(at)) {
    case OP_Capability:
        return sync2_spirv_lower_capability(lowering, at);
    case OP_Extension:
        return sync2_spirv_lower_extension(lowering, at);
    case OP_EntryPoint:
        return sync2_spirv_lower_entry_point(lowering, at);
    case OP_ExecutionModeId:
        return sync2_spirv_lower_local_size_id(lowering, at);
    case OP_Source:
        return sync2_spirv_lower_source(lowering, at);
    case OP_ExtInstImport:
    case OP_Name:
        return sync2_spirv_strip_non_semantic(lowering, word_of(at, 1));
    case OP_ExtInst:
    case OP_ExtInstWithForwardRefsKHR:
        return sync2_spirv_strip_non_semantic(lowering, word_of(at, 3));
    case OP_Decorate:
    case OP_DecorateId:
    case OP_MemberDecorate:
        return sync2_spirv_lower_decoration(lowering, at);
    case OP_DecorateString: /* Vulkan gives no string decoration a meaning. */
    case OP_MemberDecorateString:
        return loses(lowering, 4) || sync2_spirv_strip_non_semantic(lowering, word_of(at, 1));
    case OP_GroupDecorate:
        return sync2_spirv_lower_group_decoration(lowering, at);
    case OP_SpecConstantOp:
        return loses(lowering, 4) && lower_spec_constant_op(lowering, at);
    case OP_Function:
        lowering->function = word_of(at, 2);
        return false;
    case OP_Select:
        return loses(lowering, 4) && sync2_spirv_lower_select(lowering, at);
    case OP_CopyLogical:
        return loses(lowering, 4) && sync2_spirv_lower_copy_logical(lowering, at);
    case OP_LoopMerge:
        return loses(lowering, 4) && sync2_spirv_lower_loop_merge(lowering, at);
    case OP_CopyMemory:
        return sync2_spirv_lower_copy_memory(lowering, at);
    case OP_TerminateInvocation:
        if (!driver_has(lowering, SPIRV_TERMINATE))
            sync2_spirv_emit(&lowering->output, OP_Kill, NULL, 0);
        return !driver_has(lowering, SPIRV_TERMINATE);
    case OP_DemoteToHelperInvocation:
        return sync2_spirv_lower_demote(lowering);
    case OP_Load:
        return has_mark(&lowering->module, word_of(at, 3), MARK_HELPER_INVOCATION) &&
               sync2_spirv_lower_helper_query(lowering, at[1], at[2]);
    case OP_IsHelperInvocationEXT:
        return sync2_spirv_lower_helper_query(lowering, at[1], at[2]);
    default: {
        uint32_t mask_index = sync2_spirv_traits(opcode_of(at)) >> TRAIT_IMAGE_OPERANDS_SHIFT;
        return mask_index ? sync2_spirv_lower_image_access(lowering, at, mask_index)
                          : sync2_spirv_refuse_newer_use(lowering, at);
    }
    }
}

static void lower_section(struct lowering *lowering, const uint32_t *begin, const uint32_t *end)
{
    FOR_EACH_INSTRUCTION(at, begin, end)
    {
        if (lowering->demotion.flag)
            sync2_spirv_kill_if_due(lowering, at);
        if (!apply_rule(lowering, at))
            sync2_spirv_append(&lowering->output, at, length_of(at));
    }
}

static void write_module(struct lowering *lowering)
{
    const struct module *module = &lowering->module;
    struct words *output = &lowering->output;
    size_t input = (size_t)(module->end - module->header);
    sync2_spirv_reserve(output, input + input / 8);
    lowering->types = module->types;
    sync2_spirv_plan_workgroup_size(lowering);
    sync2_spirv_plan_demotion(lowering);

    const uint32_t *extensions = module->header + HEADER_LENGTH;
    while (extensions < module->end && opcode_of(extensions) == OP_Capability)
        extensions += length_of(extensions);
    sync2_spirv_append(output, module->header, HEADER_LENGTH);
    lower_section(lowering, module->header + HEADER_LENGTH, extensions);
    sync2_spirv_declare_extensions(lowering);
    lower_section(lowering, extensions, module->declarations);
    sync2_spirv_insert(output, output->count, &lowering->added_decorations);
    lower_section(lowering, module->declarations, module->functions);
    size_t end_of_declarations = output->count;
    lower_section(lowering, module->functions, module->end);
    sync2_spirv_add_kill_function(lowering);
    sync2_spirv_insert(output, end_of_declarations, &lowering->added_declarations);

    if (lowering->next_id > LARGEST_BOUND)
        refuse(lowering, "The module", "would have too many ids");
    if (!output->exhausted) {
        output->data[HEADER_VERSION] = lowering->version;
        output->data[HEADER_BOUND] = lowering->next_id;
    }
}

static void index_and_write(struct lowering *lowering)
{
    struct module *module = &lowering->module;
    size_t size = (module->bound + 1) * (sizeof(*module->definitions) + sizeof(*module->marks));
    module->definitions =
        sync2_allocate_zeroed(lowering->output.allocator, size, VK_SYSTEM_ALLOCATION_SCOPE_COMMAND);
    if (!module->definitions) {
        lowering->output.exhausted = true;
        return;
    }
    module->marks = (uint8_t *)(module->definitions + module->bound);
    if (sync2_spirv_index(module))
        write_module(lowering);
    else
        refuse(lowering, "The module", "has an instruction that is cut short, or a wrong result id");
    sync2_free(lowering->output.allocator, module->definitions);
}

struct spirv_result sync2_spirv_lower(const uint32_t *words, size_t count, struct spirv_target target,
                                      const struct allocator *allocator)
{
    if (!needs_lowering(words, count, target))
        return (struct spirv_result){.outcome = SPIRV_UNTOUCHED};

    struct lowering lowering = {
        .module = {.header = words, .end = words + count, .bound = words[HEADER_BOUND]},
        .target = target,
        .version = words[HEADER_VERSION] < target.version ? words[HEADER_VERSION] : target.version,
        .output.allocator = allocator,
        .added_decorations.allocator = allocator,
        .added_declarations.allocator = allocator,
        .next_id = words[HEADER_BOUND],
    };
    if (words[HEADER_VERSION] > SPIRV_1(6))
        refuse(&lowering, "The module", "is newer than SPIR-V 1.6");
    else if (count > LONGEST_MODULE || words[HEADER_BOUND] > LARGEST_BOUND)
        refuse(&lowering, "The module", "is too large, or has too many ids");
    else
        index_and_write(&lowering);

    sync2_free(allocator, lowering.added_decorations.data);
    sync2_free(allocator, lowering.added_declarations.data);
    if (!lowering.culprit && !lowering.output.exhausted)
        return (struct spirv_result){
            .outcome = SPIRV_LOWERED, .words = lowering.output.data, .count = lowering.output.count};
    sync2_free(allocator, lowering.output.data);
    return (struct spirv_result){.outcome = lowering.culprit ? SPIRV_REFUSED : SPIRV_OUT_OF_MEMORY,
                                 .culprit = lowering.culprit,
                                 .reason = lowering.reason};
}
