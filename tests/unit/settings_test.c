/* Where settings come from, which source wins, and what a value may look like. */
#include "settings_fixture.h"

#include <string.h>

#include "settings/extension.h"
#include "support/environment.h"

#define OURS "VK_LAYER_COMPAT_synchronization2"
#define KHRONOS "VK_LAYER_KHRONOS_synchronization2"
#define FORCE_VARIABLE "VK_SYNCHRONIZATION2_FORCE_ENABLE"
#define LOG_VARIABLE "VK_SYNCHRONIZATION2_LOG"

#define BOOLEAN_ENTRY(layer, key, value)                             \
    {                                                                \
        layer, key, VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &(VkBool32) \
        {                                                            \
            value                                                    \
        }                                                            \
    }
#define STRING_ENTRY(layer, key, value)                                  \
    {                                                                    \
        layer, key, VK_LAYER_SETTING_TYPE_STRING_EXT, 1, &(const char *) \
        {                                                                \
            value                                                        \
        }                                                                \
    }
#define CHAIN(next, entries)                                                               \
    &(VkLayerSettingsCreateInfoEXT)                                                        \
    {                                                                                      \
        VK_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT, next, COUNT_OF(entries), entries \
    }

static void defaults_are_quiet(void **state)
{
    (void)state;
    struct settings settings = load_quietly(NULL);
    assert_false(settings.force_enable);
    assert_false(settings.merge_barriers);
    assert_int_equal(settings.provide, PROVIDE_SYNCHRONIZATION2);
    assert_int_equal(settings.log, LOG_LEVEL_WARN);
}

static void each_variable_outranks_the_later_ones(void **state)
{
    (void)state;
    static const char *const names[] = {
        "VK_COMPAT_SYNCHRONIZATION2_FORCE_ENABLE",
        "VK_KHRONOS_SYNCHRONIZATION2_FORCE_ENABLE",
        FORCE_VARIABLE,
        "VK_FORCE_ENABLE",
        "VK_KHRONOS_SYNC2_FORCE_ENABLE",
        "VK_SYNC2_FORCE_ENABLE",
    };
    for (size_t i = COUNT_OF(names); i-- > 0;) {
        set_variable(names[i], "true");
        assert_true(load_quietly(NULL).force_enable);
        set_variable(names[i], "false");
    }
}

static void booleans_have_the_usual_spellings(void **state)
{
    (void)state;
    static const char *const truths[] = {"true", "TRUE", "On", "1", "-1", "+7", "010", " \"true\"\r"};
    static const char *const falsehoods[] = {"false", "False", "OFF", "0", "-0", "000", "", "  "};
    for (size_t i = 0; i < COUNT_OF(truths); i++) {
        set_variable("VK_SYNCHRONIZATION2_MERGE_BARRIERS", truths[i]);
        set_variable(FORCE_VARIABLE, falsehoods[i]);
        struct settings settings = load_quietly(NULL);
        assert_true(settings.merge_barriers);
        assert_false(settings.force_enable);
    }
}

static void log_levels_have_names(void **state)
{
    (void)state;
    static const char *const names[] = {"off", "Error", "warn", "INFO"};
    for (size_t level = 0; level < COUNT_OF(names); level++) {
        set_variable(LOG_VARIABLE, names[level]);
        assert_int_equal(load_quietly(NULL).log, level);
    }
    set_variable(LOG_VARIABLE, "loud");
    assert_int_equal(load_with_warning(NULL, "\"loud\"", LOG_VARIABLE).log, LOG_LEVEL_WARN);
}

static void provide_comes_from_every_source(void **state)
{
    (void)state;
    const VkLayerSettingEXT entries[] = {STRING_ENTRY(OURS, "provide", "vulkan_1_3")};
    const void *chain = CHAIN(NULL, entries);
    assert_int_equal(load_quietly(chain).provide, PROVIDE_VULKAN_1_3);
    write_text(SETTINGS_FILE_NAME, "compat_synchronization2.provide = Extensions");
    assert_int_equal(load_quietly(chain).provide, PROVIDE_EXTENSIONS);
    set_variable("VK_SYNC2_PROVIDE", "synchronization2");
    assert_int_equal(load_quietly(chain).provide, PROVIDE_SYNCHRONIZATION2);
    set_variable("VK_SYNC2_PROVIDE", "1.3");
    assert_int_equal(load_with_warning(chain, "vulkan_1_3, not \"1.3\"", "VK_SYNC2_PROVIDE").provide,
                     PROVIDE_SYNCHRONIZATION2);
}

static void a_bad_value_gives_one_warning_and_the_default(void **state)
{
    (void)state;
    write_text(SETTINGS_FILE_NAME, "compat_synchronization2.force_enable = true");
    static const char *const values[] = {"yes", "0x1", "1.0", "-", "tru", "truer", "true false"};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        set_variable(FORCE_VARIABLE, values[i]);
        assert_false(load_with_warning(NULL, values[i], FORCE_VARIABLE).force_enable);
    }
    char long_value[2000] = "";
    set_variable(FORCE_VARIABLE, memset(long_value, '1', sizeof(long_value) - 1));
    assert_false(load_with_warning(NULL, "...\"", FORCE_VARIABLE).force_enable);
}

static void the_lowest_source_can_silence_warnings(void **state)
{
    (void)state;
    set_variable(FORCE_VARIABLE, "yes");
    write_text(SETTINGS_FILE_NAME, "compat_synchronization2.colour = red");
    const VkLayerSettingEXT entries[] = {STRING_ENTRY(OURS, "log", "error")};
    assert_int_equal(load_quietly(CHAIN(NULL, entries)).log, LOG_LEVEL_ERROR);
}

static void environment_outranks_file_outranks_application(void **state)
{
    (void)state;
    const VkLayerSettingEXT entries[] = {BOOLEAN_ENTRY(OURS, "force_enable", VK_TRUE)};
    const void *chain = CHAIN(NULL, entries);
    assert_true(load_quietly(chain).force_enable);
    write_text(SETTINGS_FILE_NAME, "compat_synchronization2.force_enable =");
    assert_true(load_quietly(chain).force_enable);
    write_text(SETTINGS_FILE_NAME, "compat_synchronization2.force_enable = false");
    set_variable(FORCE_VARIABLE, "");
    assert_false(load_quietly(chain).force_enable);
    set_variable(FORCE_VARIABLE, "true");
    assert_true(load_quietly(chain).force_enable);
}

static void the_first_entry_of_the_whole_chain_wins(void **state)
{
    (void)state;
    const VkLayerSettingEXT later[] = {
        BOOLEAN_ENTRY(OURS, "merge_barriers", VK_FALSE),
        BOOLEAN_ENTRY(KHRONOS, "force_enable", VK_TRUE),
        STRING_ENTRY(OURS, "log", "info"),
    };
    const VkLayerSettingEXT earlier[] = {
        {0},
        BOOLEAN_ENTRY("VK_LAYER_KHRONOS_validation", "force_enable", VK_FALSE),
        STRING_ENTRY(KHRONOS, "custom_stype_list", "1"),
        STRING_ENTRY(OURS, "log", NULL),
        {OURS, "force_enable", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 0, NULL},
        BOOLEAN_ENTRY(OURS, "merge_barriers", VK_TRUE),
    };
    const VkValidationFlagsEXT between = {.sType = VK_STRUCTURE_TYPE_VALIDATION_FLAGS_EXT,
                                          .pNext = CHAIN(NULL, later)};
    struct settings settings = load_quietly(CHAIN(&between, earlier));
    assert_true(settings.force_enable);
    assert_true(settings.merge_barriers);
    assert_int_equal(settings.log, LOG_LEVEL_INFO);
}

static void a_bad_entry_of_the_application_is_named(void **state)
{
    (void)state;
    const VkLayerSettingEXT unknown[] = {BOOLEAN_ENTRY(OURS, "force", VK_TRUE)};
    assert_false(load_with_warning(CHAIN(NULL, unknown), "\"force\"", "VK_EXT_layer_settings").force_enable);
    const VkLayerSettingEXT number[] = {
        {OURS, "force_enable", VK_LAYER_SETTING_TYPE_FLOAT32_EXT, 1, &(float){1}}};
    assert_false(
        load_with_warning(CHAIN(NULL, number), "force_enable", "VK_EXT_layer_settings").force_enable);
}

static void a_variable_is_read_only_when_it_fits(void **state)
{
    (void)state;
    char value[4];
    assert_false(sync2_environment_get("VK_TEST", value, sizeof(value)));
    set_variable("VK_TEST", "");
    assert_false(sync2_environment_get("VK_TEST", value, sizeof(value)));
    set_variable("VK_TEST", "four");
    assert_false(sync2_environment_get("VK_TEST", value, sizeof(value)));
    set_variable("VK_TEST", "two");
    assert_true(sync2_environment_get("VK_TEST", value, sizeof(value)));
    assert_string_equal(value, "two");
}

static void the_log_keeps_to_its_threshold(void **state)
{
    (void)state;
    capture_log();
    sync2_log(LOG_LEVEL_OFF, LOG_LEVEL_ERROR, "hidden");
    sync2_log(LOG_LEVEL_WARN, LOG_LEVEL_INFO, "hidden");
    sync2_log(LOG_LEVEL_WARN, LOG_LEVEL_ERROR, "%d", 1);
    sync2_log(LOG_LEVEL_WARN, LOG_LEVEL_WARN, "%s", "100%");
    sync2_log(LOG_LEVEL_INFO, LOG_LEVEL_INFO, "three");
    assert_string_equal(captured_log(),
                        "sync2-compat: error: 1\nsync2-compat: warning: 100%\nsync2-compat: three\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SETTINGS_TEST(defaults_are_quiet),
        SETTINGS_TEST(each_variable_outranks_the_later_ones),
        SETTINGS_TEST(booleans_have_the_usual_spellings),
        SETTINGS_TEST(log_levels_have_names),
        SETTINGS_TEST(provide_comes_from_every_source),
        SETTINGS_TEST(a_bad_value_gives_one_warning_and_the_default),
        SETTINGS_TEST(the_lowest_source_can_silence_warnings),
        SETTINGS_TEST(environment_outranks_file_outranks_application),
        SETTINGS_TEST(the_first_entry_of_the_whole_chain_wins),
        SETTINGS_TEST(a_bad_entry_of_the_application_is_named),
        SETTINGS_TEST(a_variable_is_read_only_when_it_fits),
        SETTINGS_TEST(the_log_keeps_to_its_threshold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
