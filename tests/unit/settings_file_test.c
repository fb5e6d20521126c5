/* vk_layer_settings.txt: which one is read, and the forms in which people save it. */
#include "settings_fixture.h"

#include <stdio.h>
#include <string.h>

#include "support/environment.h"

#if defined(_WIN32)
#include <windows.h>
#endif

#define OURS "compat_synchronization2."
#define FORCE OURS "force_enable = true"

static void every_way_of_typing_a_line_means_the_same(void **state)
{
    (void)state;
    static const char *const texts[] = {
        FORCE,
        FORCE "\r\n\x1A",
        "# old Mac\r" FORCE "\r",
        "\xEF\xBB\xBF" FORCE,
        "# two files joined\n\xEF\xBB\xBF" FORCE,
        "\n\n \t" OURS "force_enable\t=true \t # why = not\n",
        "COMPAT_Synchronization2.Force_Enable = TRUE",
        "\"" OURS "force_enable\" = 'true'",
        OURS "force_enable\xC2\xA0=\xE2\x80\x8B \xE2\x80\x9Ctrue\xE2\x80\x9D",
        "# caf\xE9\n" OURS "force_enable\xA0= \x93true\x94",
        "# \xF0\x9F\x98\x8A \xE4\xB8\n" FORCE,
        OURS "force_enable = nonsense\n" FORCE "\n#" OURS "force_enable = false",
        "a title\nkhronos_validation.force_enable = false\nforce_enable = false\n" FORCE,
        "khronos_synchronization2.force_enable = true\nkhronos_synchronization2.custom_stype_list = 1,2",
        FORCE "\nkhronos_synchronization2.force_enable = false",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        write_text(SETTINGS_FILE_NAME, texts[i]);
        if (!load_quietly(NULL).force_enable)
            fail_msg("misread: %s", texts[i]);
    }
}

static void wide_encodings_mean_the_same(void **state)
{
    (void)state;
    /* One byte of U+4E0A is a line feed: read bytewise, the comment would end early. */
    static const uint_least16_t text[] = u"\uFEFF" FORCE "\r\n# \u4E0A" OURS "force_enable = false\r\n";
    for (unsigned form = 0; form < 8; form++) {
        size_t width = form & 1 ? 4 : 2, size = 0;
        bool is_big_endian = form & 2, lacks_mark = form & 4;
        uint8_t bytes[2 * sizeof(text)];
        for (size_t i = lacks_mark; text[i]; i++) {
            for (size_t byte = 0; byte < width; byte++)
                bytes[size++] = (uint8_t)((uint32_t)text[i] >> 8 * (is_big_endian ? width - 1 - byte : byte));
        }
        write_bytes(SETTINGS_FILE_NAME, bytes, size);
        assert_true(load_quietly(NULL).force_enable);
    }
}

static void a_mistake_is_named_once(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {OURS "force_enabled = true\n" OURS "force_enabled = 1", "\"force_enabled\""},
        {OURS "force_enable: true", "\"force_enable: true\""},
        {OURS "force_enable", "\"force_enable\""},
        {FORCE ";", "\"true;\""},
        {OURS "force_enable = \x1B[1mtru\xC3\xA9", "\"?[1mtru?\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text(SETTINGS_FILE_NAME, cases[i][0]);
        assert_false(load_with_warning(NULL, cases[i][1], SETTINGS_FILE_NAME).force_enable);
    }
}

static void many_unknown_keys_do_not_flood_the_log(void **state)
{
    (void)state;
    char text[4096] = "";
    for (int i = 0; i < 100; i++)
        snprintf(text + strlen(text), sizeof(text) - strlen(text), OURS "key%d = 1\n", i);
    write_text(SETTINGS_FILE_NAME, text);
    capture_log();
    sync2_settings_load(&(struct settings){0}, NULL, &(struct allocator){{0}});
    const char *log = captured_log();
    assert_non_null(strstr(log, "\"key7\""));
    assert_null(strstr(log, "\"key8\""));
}

static void a_file_is_read_up_to_one_mebibyte(void **state)
{
    (void)state;
    static char text[1024 * 1024 + 1];
    memset(text, ' ', sizeof(text));
    memcpy(text + sizeof(text) - sizeof(FORCE), FORCE, sizeof(FORCE));
    write_bytes(SETTINGS_FILE_NAME, text, 0);
    assert_false(load_quietly(NULL).force_enable);
    write_bytes(SETTINGS_FILE_NAME, text, sizeof(text) - 1);
    assert_true(load_quietly(NULL).force_enable);
    write_bytes(SETTINGS_FILE_NAME, text, sizeof(text));
    assert_false(load_with_warning(NULL, "larger than 1 MiB", SETTINGS_FILE_NAME).force_enable);
}

static void the_chosen_path_replaces_the_working_folder(void **state)
{
    (void)state;
    write_text(SETTINGS_FILE_NAME, FORCE);
    make_folder("chosen");
    set_variable("VK_LAYER_SETTINGS_PATH", "chosen");
    assert_true(load_quietly(NULL).force_enable);
    write_text("chosen/" SETTINGS_FILE_NAME, OURS "merge_barriers = on");
    assert_false(load_quietly(NULL).force_enable);
    assert_true(load_quietly(NULL).merge_barriers);
    write_text("other.txt", OURS "log = info");
    set_variable("VK_LAYER_SETTINGS_PATH", "other.txt");
    assert_int_equal(load_quietly(NULL).log, LOG_LEVEL_INFO);
}

#if defined(_WIN32)

static void vkconfig_outranks_the_chosen_path(void **state)
{
    (void)state;
    write_text("chosen.txt", OURS "force_enable = false");
    set_variable("VK_LAYER_SETTINGS_PATH", "chosen.txt");
    write_text("registered.txt", FORCE);
    const char *key = "Software\\Khronos\\Vulkan\\Settings";
    bool forced[2];
    for (DWORD disabled = 0; disabled < 2; disabled++) {
        RegSetKeyValueA(HKEY_CURRENT_USER, key, "registered.txt", REG_DWORD, &disabled, sizeof(disabled));
        forced[disabled] = load_quietly(NULL).force_enable;
    }
    RegDeleteKeyValueA(HKEY_CURRENT_USER, key, "registered.txt");
    assert_true(forced[0]);
    assert_false(forced[1]);
}

#else

static void vkconfig_outranks_the_chosen_path(void **state)
{
    (void)state;
    write_text("chosen.txt", OURS "force_enable = false");
    set_variable("VK_LAYER_SETTINGS_PATH", "chosen.txt");
    make_folder(".local");
    make_folder(".local/share");
    make_folder(".local/share/vulkan");
    make_folder(".local/share/vulkan/settings.d");
    write_text(".local/share/vulkan/settings.d/" SETTINGS_FILE_NAME, FORCE);
    set_variable("HOME", ".");
    assert_true(load_quietly(NULL).force_enable);
    set_variable("XDG_DATA_HOME", "elsewhere");
    assert_false(load_quietly(NULL).force_enable);
    set_variable("XDG_DATA_HOME", ".local/share");
    assert_true(load_quietly(NULL).force_enable);
}

#endif

static VKAPI_ATTR void *VKAPI_CALL refuse(void *user, size_t size, size_t alignment,
                                          VkSystemAllocationScope scope)
{
    (void)user, (void)size, (void)alignment, (void)scope;
    return NULL;
}

static void lack_of_memory_is_an_error(void **state)
{
    (void)state;
    write_text(SETTINGS_FILE_NAME, FORCE);
    const struct allocator allocator = {{.pfnAllocation = refuse}};
    assert_int_equal(sync2_settings_load(&(struct settings){0}, NULL, &allocator),
                     VK_ERROR_OUT_OF_HOST_MEMORY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SETTINGS_TEST(every_way_of_typing_a_line_means_the_same),
        SETTINGS_TEST(wide_encodings_mean_the_same),
        SETTINGS_TEST(a_mistake_is_named_once),
        SETTINGS_TEST(many_unknown_keys_do_not_flood_the_log),
        SETTINGS_TEST(a_file_is_read_up_to_one_mebibyte),
        SETTINGS_TEST(the_chosen_path_replaces_the_working_folder),
        SETTINGS_TEST(vkconfig_outranks_the_chosen_path),
        SETTINGS_TEST(lack_of_memory_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
