#include "support/log.h"

#include <stdarg.h>
#include <stdio.h>

#if defined(__ANDROID__)
#include <android/log.h>
#elif defined(_WIN32)
#include <windows.h>
#endif

#define LOG_TAG "sync2-compat"

static void write_line(enum log_level level, const char *text)
{
#if defined(__ANDROID__)
    static const int priorities[] = {
        [LOG_LEVEL_ERROR] = ANDROID_LOG_ERROR,
        [LOG_LEVEL_WARN] = ANDROID_LOG_WARN,
        [LOG_LEVEL_INFO] = ANDROID_LOG_INFO,
    };
    __android_log_write(priorities[level], LOG_TAG, text);
#else
    static const char labels[][10] = {
        [LOG_LEVEL_ERROR] = "error: ",
        [LOG_LEVEL_WARN] = "warning: ",
        [LOG_LEVEL_INFO] = "",
    };
    fprintf(stderr, LOG_TAG ": %s%s\n", labels[level], text);
    fflush(stderr);
#if defined(_WIN32)
    /* A windowed program has no standard error. */
    char line[576];
    snprintf(line, sizeof(line), LOG_TAG ": %s%s\n", labels[level], text);
    OutputDebugStringA(line);
#endif
#endif
}

void sync2_log(enum log_level threshold, enum log_level level, const char *format, ...)
{
    if (level > threshold)
        return;
    char text[512];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof(text), format, values);
    va_end(values);
    write_line(level, text);
}
