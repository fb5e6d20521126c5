/* Messages for the user: standard error, or logcat on Android. */
#ifndef SYNC2_SUPPORT_LOG_H
#define SYNC2_SUPPORT_LOG_H

#include "support/compiler.h"

enum log_level {
    LOG_LEVEL_OFF,
    LOG_LEVEL_ERROR,
    LOG_LEVEL_WARN,
    LOG_LEVEL_INFO,
};

/* Writes one line, unless `level` is more talkative than `threshold`. */
PRINTF_LIKE(3, 4)
void sync2_log(enum log_level threshold, enum log_level level, const char *format, ...);

#endif
