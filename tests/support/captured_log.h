/* What the layer writes to standard error between two calls. */
#ifndef SYNC2_TESTS_CAPTURED_LOG_H
#define SYNC2_TESTS_CAPTURED_LOG_H

#include <stdio.h>
#include <unistd.h>

struct captured_log {
    FILE *file;
    int terminal;
};

static inline struct captured_log capture_log(void)
{
    const struct captured_log log = {tmpfile(), dup(STDERR_FILENO)};
    dup2(fileno(log.file), STDERR_FILENO);
    return log;
}

/* The text lasts until the next call. */
static inline const char *release_log(struct captured_log log)
{
    static char text[4096];
    fflush(stderr);
    dup2(log.terminal, STDERR_FILENO);
    close(log.terminal);
    rewind(log.file);
    text[fread(text, 1, sizeof(text) - 1, log.file)] = '\0';
    fclose(log.file);
    return text;
}

#endif
