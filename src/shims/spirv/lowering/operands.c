/* Old instructions to which newer versions gave further operands, or looser rules. */
#include "shims/spirv/lowering/lowering.h"

#define ITERATION_HINTS \
    (LOOP_MinIterations | LOOP_MaxIterations | LOOP_IterationMultiple | LOOP_PeelCount | LOOP_PartialCount)

static uint32_t count_bits(uint32_t bits)
{
    uint32_t count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

/* Appends the words of an instruction from `first` on, and closes the one at `position`. */
static void close_with_rest(struct words *output, size_t position, const uint32_t *at, uint32_t first)
{
    if (first < length_of(at))
        sync2_spirv_append(output, at + first, length_of(at) - first);
    sync2_spirv_close(output, position);
}

/* The others compare depths, so they have no signedness and need no format. */
static const char *image_access_name(uint32_t opcode)
{
    static const struct {
        uint32_t opcode;
        const char *name;
    } accesses[] = {
        {OP_ImageRead, "OpImageRead"},
        {OP_ImageWrite, "OpImageWrite"},
        {OP_ImageFetch, "OpImageFetch"},
        {OP_ImageGather, "OpImageGather"},
        {OP_ImageSampleImplicitLod, "OpImageSampleImplicitLod"},
        {OP_ImageSampleExplicitLod, "OpImageSampleExplicitLod"},
        {OP_ImageSampleProjImplicitLod, "OpImageSampleProjImplicitLod"},
        {OP_ImageSampleProjExplicitLod, "OpImageSampleProjExplicitLod"},
        {OP_ImageSparseRead, "OpImageSparseRead"},
        {OP_ImageSparseFetch, "OpImageSparseFetch"},
        {OP_ImageSparseGather, "OpImageSparseGather"},
        {OP_ImageSparseSampleImplicitLod, "OpImageSparseSampleImplicitLod"},
        {OP_ImageSparseSampleExplicitLod, "OpImageSparseSampleExplicitLod"},
    };
    for (size_t i = 0; i < COUNT_OF(accesses); i++) {
        if (accesses[i].opcode == opcode)
            return accesses[i].name;
    }
    return "An image instruction";
}

static const uint32_t *accessed_image_type(const struct module *module, const uint32_t *at)
{
    const uint32_t *type = sync2_spirv_type(module, word_of(at, opcode_of(at) == OP_ImageWrite ? 1 : 3));
    return opcode_of(type) == OP_TypeSampledImage ? sync2_spirv_definition(module, word_of(type, 2)) : type;
}

static bool lacks_format(const struct lowering *lowering, uint32_t opcode, const uint32_t *image)
{
    bool reads = opcode == OP_ImageRead || opcode == OP_ImageSparseRead;
    if (!reads && opcode != OP_ImageWrite)
        return false;
    return !driver_has(lowering, reads ? SPIRV_READ_WITHOUT_FORMAT : SPIRV_WRITE_WITHOUT_FORMAT) &&
           word_of(image, 8) == FORMAT_Unknown && word_of(image, 3) != DIM_SubpassData;
}

bool sync2_spirv_lower_image_access(struct lowering *lowering, const uint32_t *at, uint32_t mask_index)
{
    const uint32_t *image = accessed_image_type(&lowering->module, at);
    if (lacks_format(lowering, opcode_of(at), image))
        return refuse(lowering, image_access_name(opcode_of(at)),
                      "uses an image without a format, which the driver cannot");

    uint32_t mask = word_of(at, mask_index);
    uint32_t extension = loses(lowering, 4) ? mask & (IMAGE_SignExtend | IMAGE_ZeroExtend) : 0;
    uint32_t dropped = extension | (loses(lowering, 6) ? mask & IMAGE_Nontemporal : 0);
    if (!dropped)
        return false;
    /* Without these operands the image's sampled type decides whether an access is signed. */
    bool is_signed = word_of(sync2_spirv_definition(&lowering->module, word_of(image, 2)), 3) != 0;
    if (extension && extension != (is_signed ? IMAGE_SignExtend : IMAGE_ZeroExtend))
        return refuse(lowering, image_access_name(opcode_of(at)),
                      "overrides its image's signedness, which needs SPIR-V 1.4");

    size_t position = sync2_spirv_emit(&lowering->output, opcode_of(at), at + 1, mask_index - 1);
    if (mask != dropped)
        sync2_spirv_append_word(&lowering->output, mask & ~dropped);
    close_with_rest(&lowering->output, position, at, mask_index + 1);
    return true;
}

bool sync2_spirv_lower_loop_merge(struct lowering *lowering, const uint32_t *at)
{
    uint32_t control = word_of(at, 3), hints = control & ITERATION_HINTS, next = 4;
    if (!hints)
        return false;
    /* Each of these bits has one literal, and the literals follow in the order of the bits. */
    size_t position = EMIT(&lowering->output, OP_LoopMerge, at[1], at[2], control & ~hints);
    if (control & LOOP_DependencyLength)
        sync2_spirv_append_word(&lowering->output, word_of(at, next++));
    close_with_rest(&lowering->output, position, at, next + count_bits(hints));
    return true;
}

/* Where a second set of memory operands would start, given where the first does. */
static uint32_t skip_memory_operands(const uint32_t *at, uint32_t first)
{
    uint32_t with_operand = ACCESS_Aligned | ACCESS_MakePointerAvailable | ACCESS_MakePointerVisible;
    return first + 1 + count_bits(word_of(at, first) & with_operand);
}

/* A copy becomes a load and a store if each side has its own operands, or if the load must be rewritten. */
bool sync2_spirv_lower_copy_memory(struct lowering *lowering, const uint32_t *at)
{
    struct words *output = &lowering->output;
    uint32_t source = word_of(at, 2), second = skip_memory_operands(at, 3);
    bool has_two_sets = loses(lowering, 4) && second < length_of(at);
    bool reads_helper = has_mark(&lowering->module, source, MARK_HELPER_INVOCATION);
    if (!has_two_sets && !reads_helper)
        return false;

    uint32_t type = word_of(sync2_spirv_type(&lowering->module, source), 3), value = new_id(lowering);
    if (!type)
        return refuse(lowering, "OpCopyMemory", "has a source whose type is unknown");
    if (!reads_helper || !sync2_spirv_lower_helper_query(lowering, type, value))
        close_with_rest(output, EMIT(output, OP_Load, type, value, source), at, second);
    size_t position = EMIT(output, OP_Store, word_of(at, 1), value);
    if (has_two_sets)
        sync2_spirv_append(output, at + 3, second - 3);
    sync2_spirv_close(output, position);
    return true;
}

static const uint32_t *component_type(const struct module *module, const uint32_t *type)
{
    return opcode_of(type) == OP_TypeVector ? sync2_spirv_definition(module, word_of(type, 2)) : type;
}

/* A specialization constant has no UConvert before 1.4. SConvert differs only in the bits that it adds. */
bool sync2_spirv_lower_constant_conversion(struct lowering *lowering, const uint32_t *at)
{
    const struct module *module = &lowering->module;
    struct words *output = &lowering->output;
    uint32_t type = word_of(at, 1), result = word_of(at, 2), source = word_of(at, 4);
    const uint32_t *declaration = sync2_spirv_definition(module, type),
                   *scalar = component_type(module, declaration);
    uint32_t from = word_of(component_type(module, sync2_spirv_type(module, source)), 2),
             to = word_of(scalar, 2);
    if (from >= to) {
        EMIT(output, OP_SpecConstantOp, type, result, OP_SConvert, source);
        return true;
    }
    uint32_t extended = new_id(lowering), mask = new_id(lowering);
    uint32_t literal[] = {word_of(scalar, 1), mask, from < 32 ? (1u << from) - 1 : UINT32_MAX, 0};
    sync2_spirv_emit(output, OP_Constant, literal, to > 32 ? 4 : 3);
    if (scalar != declaration) {
        uint32_t masks[] = {type, new_id(lowering), mask, mask, mask, mask}, size = word_of(declaration, 3);
        if (size > 4)
            return refuse(lowering, "OpSpecConstantOp UConvert",
                          "works on a vector of more than four components");
        sync2_spirv_emit(output, OP_ConstantComposite, masks, 2 + size);
        mask = masks[1];
    }
    EMIT(output, OP_SpecConstantOp, type, extended, OP_SConvert, source);
    EMIT(output, OP_SpecConstantOp, type, result, OP_BitwiseAnd, extended, mask);
    return true;
}

static bool refuse_dynamic_lane(struct lowering *lowering, const uint32_t *at, const char *name)
{
    uint32_t lane = opcode_of(sync2_spirv_definition(&lowering->module, word_of(at, 5)));
    bool is_constant = lane >= OP_ConstantTrue && lane <= OP_SpecConstantOp;
    return loses(lowering, 5) && !is_constant &&
           refuse(lowering, name, "reads from an invocation that is not a constant, which needs SPIR-V 1.5");
}

static bool casts_between_pointer_and_vector(const struct module *module, const uint32_t *at)
{
    uint32_t to = opcode_of(sync2_spirv_definition(module, word_of(at, 1)));
    uint32_t from = opcode_of(sync2_spirv_type(module, word_of(at, 3)));
    return (to == OP_TypePointer && from == OP_TypeVector) || (to == OP_TypeVector && from == OP_TypePointer);
}

bool sync2_spirv_refuse_newer_use(struct lowering *lowering, const uint32_t *at)
{
    switch (opcode_of(at)) {
    case OP_PtrEqual:
        return loses(lowering, 4) && refuse(lowering, "OpPtrEqual", "needs SPIR-V 1.4");
    case OP_PtrNotEqual:
        return loses(lowering, 4) && refuse(lowering, "OpPtrNotEqual", "needs SPIR-V 1.4");
    case OP_PtrDiff:
        return loses(lowering, 4) && refuse(lowering, "OpPtrDiff", "needs SPIR-V 1.4");
    case OP_CopyMemorySized:
        return loses(lowering, 4) && skip_memory_operands(at, 4) < length_of(at) &&
               refuse(lowering, "OpCopyMemorySized",
                      "has two sets of memory operands, which needs SPIR-V 1.4");
    case OP_GroupNonUniformBroadcast:
        return refuse_dynamic_lane(lowering, at, "OpGroupNonUniformBroadcast");
    case OP_GroupNonUniformQuadBroadcast:
        return refuse_dynamic_lane(lowering, at, "OpGroupNonUniformQuadBroadcast");
    case OP_Bitcast:
        return !driver_has(lowering, SPIRV_BUFFER_ADDRESS_KHR) &&
               casts_between_pointer_and_vector(&lowering->module, at) &&
               refuse(lowering, "OpBitcast",
                      "between a pointer and a vector needs VK_KHR_buffer_device_address");
    default:
        return false;
    }
}
