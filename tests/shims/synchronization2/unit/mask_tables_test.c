/* The per-device tables are a short cut. They must give what the full translation gives, on every queue. */
#include "unit.h"

#include "shims/synchronization2/masks/masks.h"

#define ALL_FEATURES UINT32_MAX

static struct mask_rules rules_for(uint32_t enabled, VkQueueFlags shared_queue_flags)
{
    struct features features = {.enabled = enabled, .accesses = (VkAccessFlags)LEGACY_ACCESSES};
    struct mask_rules rules;
    sync2_init_stage_rules(&rules.stages, &features, shared_queue_flags);
    sync2_init_access_rules(&rules.accesses, &features);
    return rules;
}

TEST(a_stage_mask_is_the_union_of_its_bits)
{
    struct mask_rules rules = rules_for(ALL_FEATURES, QUEUE_KINDS);
    for (unsigned first = 0; first < 64; first++) {
        for (unsigned second = 0; second < 64; second++) {
            VkPipelineStageFlags both =
                translate_stages(&rules.stages, BIT(first) | BIT(second), QUEUE_KINDS);
            assert_int_equal(both, translate_stages(&rules.stages, BIT(first), QUEUE_KINDS) |
                                       translate_stages(&rules.stages, BIT(second), QUEUE_KINDS));
            assert_int_not_equal(both, 0);
            assert_int_equal(both & ~LEGACY_STAGES, 0);
        }
    }
}

TEST(common_masks_fold_as_they_translate)
{
    struct mask_rules rules = rules_for(ALL_FEATURES, VK_QUEUE_TRANSFER_BIT);
    unsigned compared = 0;
    for (unsigned stage = 0; stage < 64; stage++) {
        for (unsigned access = 0; access < 64; access++) {
            struct scope_pair2 scopes = {{BIT(stage), BIT(access)}, {BIT(stage), 0}};
            if (!are_common(&rules, scopes))
                continue;
            struct legacy_masks full = sync2_translate_masks(&rules, &scopes, VK_QUEUE_TRANSFER_BIT);
            assert_int_equal(key_of_stages(fold_stage_pair(&rules, scopes)), key_of_stages(full.stages));
            assert_int_equal(fold_access_pair(&rules, scopes).src, full.accesses.src);
            compared++;
        }
    }
    /* Without TRANSFER and ALL_COMMANDS, and without the two MEMORY accesses. */
    assert_int_equal(compared, (26 + 7 - 2) * (28 + 3 - 2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stage_mask_is_the_union_of_its_bits),
        cmocka_unit_test(common_masks_fold_as_they_translate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
