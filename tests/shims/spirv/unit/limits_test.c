/* Modules that no assembler would write, or that the oldest SPIRV-Tools in use do not know. */

#include "shims/spirv/lowering/module.h"
#include "support/compiler.h"
#include "unit.h"

#define HEADER(minor, bound) 0x07230203, SPIRV_1(minor), 0, bound, 0
#define INSTRUCTION(name, ...) \
    (uint32_t)(sizeof((uint32_t[]){0, __VA_ARGS__}) / 4) << 16 | OP_##name, __VA_ARGS__
#define TEXT(text) \
    ((uint32_t)(text)[0] | (uint32_t)(text)[1] << 8 | (uint32_t)(text)[2] << 16 | (uint32_t)(text)[3] << 24)
#define WORDS(...) (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}) / 4

static const struct spirv_target poorest = {SPIRV_1(3), 0};
static const struct allocator plain_heap;

static void expect_refusal(const char *culprit, const uint32_t *words, size_t count)
{
    struct spirv_result result = sync2_spirv_lower(words, count, poorest, &plain_heap);
    assert_int_equal(result.outcome, SPIRV_REFUSED);
    assert_string_equal(result.culprit, culprit);
}

static void expect_untouched(const uint32_t *words, size_t count)
{
    struct ledger heap = {0};
    struct allocator allocator = allocator_of(&heap);
    assert_int_equal(sync2_spirv_lower(words, count, poorest, &allocator).outcome, SPIRV_UNTOUCHED);
    assert_int_equal(heap.attempts, 0);
}

TEST(what_needs_nothing_costs_no_memory)
{
    expect_untouched(NULL, 0);
    expect_untouched(WORDS(TEXT("#ver"), TEXT("sion"), TEXT(" 450"), TEXT("\n// "), TEXT("GLSL")));
    expect_untouched(WORDS(HEADER(3, 2), INSTRUCTION(Capability, 1), INSTRUCTION(TypeBool, 1)));
}

TEST(a_broken_module_is_refused)
{
    expect_refusal("The module", WORDS(HEADER(7, 2)));
    expect_refusal("The module", WORDS(HEADER(6, LARGEST_BOUND + 1)));
    expect_refusal("The module", WORDS(HEADER(6, 2), 0));
    expect_refusal("The module", WORDS(HEADER(6, 2), INSTRUCTION(TypeBool, 2)));
    expect_refusal("The module", WORDS(HEADER(6, 2), INSTRUCTION(TypeBool, 1), INSTRUCTION(TypeBool, 1)));
}

TEST(new_ids_stay_within_the_limit)
{
    expect_refusal("The module", WORDS(HEADER(6, LARGEST_BOUND), 3u << 16 | OP_IsHelperInvocationEXT, 1, 2));
}

TEST(a_type_that_contains_itself_is_refused)
{
    expect_refusal("OpSelect", WORDS(HEADER(4, 5), INSTRUCTION(TypeBool, 1), INSTRUCTION(TypeStruct, 2, 2),
                                     INSTRUCTION(ConstantTrue, 1, 3), INSTRUCTION(Select, 2, 4, 3, 3, 3)));
}

TEST(a_value_from_an_unknown_instruction_is_not_guessed_at)
{
    expect_refusal("OpCopyLogical",
                   WORDS(HEADER(4, 5), INSTRUCTION(TypeBool, 1), INSTRUCTION(TypeStruct, 2, 1),
                         3u << 16 | 0xfff0, 2, 3, INSTRUCTION(CopyLogical, 2, 4, 3)));
    expect_refusal("OpSelect", WORDS(HEADER(4, 5), INSTRUCTION(TypeBool, 1), INSTRUCTION(TypeStruct, 2, 1),
                                     3u << 16 | 0xfff0, 1, 3, INSTRUCTION(Select, 2, 4, 3, 3, 3)));
}

TEST(a_refusal_names_the_instruction)
{
#define UNSIGNED_IMAGE                                                                            \
    HEADER(4, 5), INSTRUCTION(TypeInt, 1, 32, 0), INSTRUCTION(TypeImage, 2, 1, 1, 0, 0, 0, 1, 0), \
        INSTRUCTION(Load, 2, 3, 3)
    expect_refusal("OpImageFetch",
                   WORDS(UNSIGNED_IMAGE, INSTRUCTION(ImageFetch, 1, 4, 3, 3, IMAGE_SignExtend)));
    expect_refusal("OpImageSampleImplicitLod",
                   WORDS(UNSIGNED_IMAGE, INSTRUCTION(ImageSampleImplicitLod, 1, 4, 3, 3, IMAGE_SignExtend)));
    expect_refusal("OpCopyMemorySized", WORDS(HEADER(4, 5), INSTRUCTION(CopyMemorySized, 1, 2, 3, 0, 0)));
}

TEST(conditions_in_a_newer_kind_of_vector_are_left_alone)
{
    const uint32_t type_vector_id = 4u << 16 | 5288;
    const uint32_t words[] = {HEADER(4, 6),
                              INSTRUCTION(TypeBool, 1),
                              type_vector_id,
                              2,
                              1,
                              5,
                              INSTRUCTION(ConstantComposite, 2, 3),
                              INSTRUCTION(Select, 2, 4, 3, 3, 3)};
    struct spirv_result result = sync2_spirv_lower(words, COUNT_OF(words), poorest, &plain_heap);
    assert_int_equal(result.count, COUNT_OF(words));
    assert_memory_equal(result.words + HEADER_LENGTH, words + HEADER_LENGTH,
                        sizeof(words) - HEADER_LENGTH * sizeof(*words));
    sync2_free(&plain_heap, result.words);
}

TEST(forward_references_go_with_their_set)
{
    const char name[] = "SPV_KHR_relaxed_extended_instruction\0\0\0";
    uint32_t words[] = {HEADER(6, 4), INSTRUCTION(Extension, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
                        INSTRUCTION(ExtInstImport, 1, TEXT("NonS"), TEXT("eman"), TEXT("tic."), 'X'),
                        INSTRUCTION(ExtInstWithForwardRefsKHR, 2, 3, 1, 7, 3), 1u << 16 | 0xfff0};
    for (size_t i = 0; i < sizeof(name) / 4; i++)
        words[HEADER_LENGTH + 1 + i] = TEXT(name + 4 * i);
    const uint32_t expected[] = {HEADER(3, 4), 1u << 16 | 0xfff0};
    struct spirv_result result = sync2_spirv_lower(words, COUNT_OF(words), poorest, &plain_heap);
    assert_int_equal(result.count, COUNT_OF(expected));
    assert_memory_equal(result.words, expected, sizeof(expected));
    sync2_free(&plain_heap, result.words);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_needs_nothing_costs_no_memory),
        cmocka_unit_test(a_broken_module_is_refused),
        cmocka_unit_test(new_ids_stay_within_the_limit),
        cmocka_unit_test(a_type_that_contains_itself_is_refused),
        cmocka_unit_test(a_value_from_an_unknown_instruction_is_not_guessed_at),
        cmocka_unit_test(a_refusal_names_the_instruction),
        cmocka_unit_test(conditions_in_a_newer_kind_of_vector_are_left_alone),
        cmocka_unit_test(forward_references_go_with_their_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
