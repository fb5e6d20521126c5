#include "support/call_log.h"

#include <stdio.h>

#include "support/environment.h"

#define VARIABLE "SYNC2_COMPAT_CALL_LOG"
#define LONGEST_PATH 4096

struct call_log *sync2_call_log_open(enum log_level threshold)
{
    char path[LONGEST_PATH];
    if (!sync2_environment_get(VARIABLE, path, sizeof(path)))
        return NULL;
    FILE *file = fopen(path, "a");
    if (!file)
        sync2_log(threshold, LOG_LEVEL_WARN, VARIABLE ": cannot append to %s", path);
    return (struct call_log *)file;
}

void sync2_call_log_write(struct call_log *log, const char *command)
{
    /* Line by line, because processes share the file and may crash. */
    fprintf((FILE *)log, "%s\n", command);
    fflush((FILE *)log);
}

void sync2_call_log_close(struct call_log *log)
{
    if (log)
        fclose((FILE *)log);
}
