/* The file named by SYNC2_COMPAT_CALL_LOG: one line for each translated call, for sync2-run to count. */
#ifndef SYNC2_SUPPORT_CALL_LOG_H
#define SYNC2_SUPPORT_CALL_LOG_H

#include "support/log.h"

struct call_log;

/* Null when no file is named or it cannot be opened. */
struct call_log *sync2_call_log_open(enum log_level threshold);
void sync2_call_log_write(struct call_log *log, const char *command);
void sync2_call_log_close(struct call_log *log);

#endif
