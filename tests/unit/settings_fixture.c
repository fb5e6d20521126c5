#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */

#include "settings_fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(_WIN32)
#define environ _environ
#define mkdir(path, mode) mkdir(path)
#else
extern char **environ;
#endif

static char made_paths[16][64];
static size_t made_count;
static char scratch_folder[64];
static int saved_stderr = -1;

void set_variable(const char *name, const char *value)
{
#if defined(_WIN32)
    assert_int_equal(_putenv_s(name, value ? value : ""), 0);
#else
    assert_int_equal(value ? setenv(name, value, 1) : unsetenv(name), 0);
#endif
}

static void unset_vulkan_variables(void)
{
    for (size_t i = 0; environ[i];) {
        char name[128];
        if (strncmp(environ[i], "VK_", 3) != 0 || sscanf(environ[i], "%127[^=]", name) != 1) {
            i++;
            continue;
        }
        set_variable(name, NULL);
        i = 0;
    }
}

int fixture_enter(void **state)
{
    (void)state;
    unset_vulkan_variables();
    set_variable("XDG_DATA_HOME", NULL);
    set_variable("HOME", NULL);
    snprintf(scratch_folder, sizeof(scratch_folder), "settings-scratch-%d", (int)getpid());
    return mkdir(scratch_folder, 0700) || chdir(scratch_folder);
}

int fixture_leave(void **state)
{
    (void)state;
    while (made_count) {
        const char *path = made_paths[--made_count];
        if (remove(path))
            rmdir(path);
    }
    remove("log.txt");
    return chdir("..") || rmdir(scratch_folder);
}

static void remember(const char *path)
{
    if (made_count && !strcmp(made_paths[made_count - 1], path))
        return;
    assert_true(made_count < COUNT_OF(made_paths));
    snprintf(made_paths[made_count++], sizeof(made_paths[0]), "%s", path);
}

void make_folder(const char *path)
{
    assert_int_equal(mkdir(path, 0700), 0);
    remember(path);
}

void write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
    remember(path);
}

void write_text(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

void capture_log(void)
{
    FILE *file = fopen("log.txt", "w");
    assert_non_null(file);
    saved_stderr = dup(STDERR_FILENO);
    dup2(fileno(file), STDERR_FILENO);
    fclose(file);
}

const char *captured_log(void)
{
    static char text[4096];
    dup2(saved_stderr, STDERR_FILENO);
    close(saved_stderr);
    FILE *file = fopen("log.txt", "r");
    assert_non_null(file);
    text[fread(text, 1, sizeof(text) - 1, file)] = 0;
    fclose(file);
    return text;
}

static const char *load(struct settings *settings, const void *chain)
{
    capture_log();
    VkResult result = sync2_settings_load(settings, chain, &(struct allocator){{0}});
    const char *log = captured_log();
    assert_int_equal(result, VK_SUCCESS);
    return log;
}

struct settings load_quietly(const void *chain)
{
    struct settings settings;
    assert_string_equal(load(&settings, chain), "");
    return settings;
}

struct settings load_with_warning(const void *chain, const char *subject, const char *source)
{
    struct settings settings;
    const char *log = load(&settings, chain);
    if (strstr(log, "sync2-compat: warning: ") != log || !strstr(log, subject) || !strstr(log, source) ||
        strchr(log, '\n') != log + strlen(log) - 1)
        fail_msg("expected one warning about %s from %s, got: %s", subject, source, log);
    return settings;
}
