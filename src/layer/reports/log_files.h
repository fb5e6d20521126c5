/* The files that variables name for the layer's reports. Processes share them and may crash. */
#ifndef SYNC2_LAYER_REPORTS_LOG_FILES_H
#define SYNC2_LAYER_REPORTS_LOG_FILES_H

#include <stdio.h>

#include "support/log.h"

/*
 * Null if the variable is unset or, with a warning, if the file cannot be opened. The calls below take null.
 */
FILE *sync2_open_log_file(const char *variable, enum log_level threshold);

/* Writes `kind`, a tab and `text` as one line; a null `kind` leaves the first two out. */
void sync2_append_line(FILE *file, const char *kind, const char *text);

void sync2_close_log_file(FILE *file);

#endif
