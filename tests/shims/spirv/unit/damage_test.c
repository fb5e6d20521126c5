/* Broken modules and a failing heap. The address sanitizer sees what these cannot. */
#include <stdlib.h>
#include <string.h>

#include "module_file.h"
#include "shims/spirv/lowering/lower.h"
#include "unit.h"

static const struct spirv_target poorest = {SPIRV_1(3), 0};

static enum spirv_outcome lower_with(struct ledger *heap, const uint32_t *words, size_t count)
{
    struct allocator allocator = allocator_of(heap);
    struct spirv_result result = sync2_spirv_lower(words, count, poorest, &allocator);
    assert_int_equal(result.words != NULL, result.outcome == SPIRV_LOWERED);
    assert_int_equal(result.culprit != NULL, result.outcome == SPIRV_REFUSED);
    sync2_free(&allocator, result.words);
    assert_int_equal(heap->live_blocks, 0);
    return result.outcome;
}

static void fail_each_allocation(const struct module_file *module)
{
    struct ledger plenty = {0};
    if (lower_with(&plenty, module->words, module->count) != SPIRV_LOWERED)
        return;
    for (size_t attempt = 1; attempt <= plenty.attempts; attempt++) {
        struct ledger heap = {.first_refused = attempt, .last_refused = attempt};
        assert_int_equal(lower_with(&heap, module->words, module->count), SPIRV_OUT_OF_MEMORY);
    }
}

TEST(any_failed_allocation_is_reported)
{
    assert_true(for_each_module("case-*", fail_each_allocation) > 0);
    assert_true(for_each_module("run-*", fail_each_allocation) > 0);
}

/* Each instruction in turn loses its last words, and ends the module. */
static void cut_each_instruction(const struct module_file *module)
{
    struct ledger heap = {0};
    for (size_t start = 5; start < module->count; start += module->words[start] >> 16) {
        for (uint32_t length = 1; length < module->words[start] >> 16; length++) {
            uint32_t *cut = malloc((start + length) * sizeof(*cut));
            memcpy(cut, module->words, (start + length) * sizeof(*cut));
            assert_int_not_equal(lower_with(&heap, cut, start + length), SPIRV_LOWERED);
            cut[start] = length << 16 | (cut[start] & 0xffff);
            lower_with(&heap, cut, start + length);
            free(cut);
        }
    }
}

static void spoil_each_word(const struct module_file *module)
{
    struct ledger heap = {0};
    for (size_t i = 0; i < module->count; i++) {
        const uint32_t right = module->words[i], wrong[] = {0, right - 1, UINT32_MAX};
        for (size_t j = 0; j < sizeof(wrong) / sizeof(wrong[0]); j++) {
            module->words[i] = wrong[j];
            lower_with(&heap, module->words, module->count);
        }
        module->words[i] = right;
    }
}

/* The modules named *_array and *_copies are left out: each lowering of those writes megabytes. */
static void damage(const struct module_file *module)
{
    if (strstr(module->name, "_array") || strstr(module->name, "_copies"))
        return;
    cut_each_instruction(module);
    spoil_each_word(module);
}

TEST(damage_does_no_harm)
{
    assert_true(for_each_module("case-*", damage) > 0);
    assert_true(for_each_module("run-[a-z]*", damage) > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_failed_allocation_is_reported),
        cmocka_unit_test(damage_does_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
