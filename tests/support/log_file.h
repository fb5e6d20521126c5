/* A file for one of the layer's reports. */
#ifndef SYNC2_TESTS_LOG_FILE_H
#define SYNC2_TESTS_LOG_FILE_H

#include <stdio.h>
#include <string.h>

#include "harness.h"

/* A new and empty log, for what is created from now on. It has no name left to clean up. */
static inline FILE *begin_log_file(const char *variable)
{
    FILE *log = tmpfile();
    assert_non_null(log);
    char path[64];
    snprintf(path, sizeof(path), "/proc/self/fd/%d", fileno(log));
    harness_set_variable(variable, path);
    return log;
}

/* The text lasts until the next call. */
static inline const char *end_log_file(FILE *log, const char *variable)
{
    static char text[16384];
    harness_set_variable(variable, NULL);
    rewind(log);
    const size_t length = fread(text, 1, sizeof(text), log);
    fclose(log);
    assert_true(length < sizeof(text));
    text[length] = '\0';
    return text;
}

#define DIAGNOSIS_LOG "SYNC2_COMPAT_DIAGNOSIS_LOG"

static inline void expect_text(const char *text, const char *part, bool is_wanted)
{
    if ((strstr(text, part) != NULL) != is_wanted)
        fail_msg("%s \"%s\" in:\n%s", is_wanted ? "no" : "unwanted", part, text);
}

#endif
