#include "layer/reports/log_files.h"

#include "support/environment.h"

#define LONGEST_PATH 4096

FILE *sync2_open_log_file(const char *variable, enum log_level threshold)
{
    char path[LONGEST_PATH];
    if (!sync2_environment_get(variable, path, sizeof(path)))
        return NULL;
    FILE *file = fopen(path, "a");
    if (!file)
        sync2_log(threshold, LOG_LEVEL_WARN, "%s: cannot append to %s", variable, path);
    return file;
}

void sync2_append_line(FILE *file, const char *kind, const char *text)
{
    if (!file)
        return;
    fprintf(file, "%s%s%s\n", kind ? kind : "", kind ? "\t" : "", text);
    fflush(file);
}

void sync2_close_log_file(FILE *file)
{
    if (file)
        fclose(file);
}
