#if !defined(__APPLE__) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier): for the monotonic clock */
#endif

#include "support/clock.h"

#if defined(_WIN32)
#include <windows.h>

uint64_t sync2_monotonic_time(void)
{
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (uint64_t)(ticks.QuadPart / rate.QuadPart * SECOND +
                      ticks.QuadPart % rate.QuadPart * SECOND / rate.QuadPart);
}
#else
#include <time.h>

uint64_t sync2_monotonic_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec;
}
#endif
