#if defined(__linux__) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for syscall and the monotonic clock */
#elif !defined(__APPLE__) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier): for the monotonic clock */
#endif

#include "support/condition.h"

#include "support/clock.h"

#if defined(_WIN32)
#include <windows.h>

bool sync2_condition_init(struct condition *condition)
{
    InitializeConditionVariable((PCONDITION_VARIABLE)&condition->variable);
    return true;
}

void sync2_condition_destroy(struct condition *condition)
{
    (void)condition;
}

bool sync2_condition_wait(struct condition *condition, struct lock *lock, uint32_t nanoseconds)
{
    DWORD milliseconds = (nanoseconds + 999999) / 1000000;
    return SleepConditionVariableSRW((PCONDITION_VARIABLE)&condition->variable, (PSRWLOCK)&lock->mutex,
                                     milliseconds, 0) != 0;
}

void sync2_condition_wake_all(struct condition *condition)
{
    WakeAllConditionVariable((PCONDITION_VARIABLE)&condition->variable);
}
#elif defined(CONDITION_IS_FUTEX)
#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

bool sync2_condition_init(struct condition *condition)
{
    atomic_init(&condition->wake_count, 0);
    return true;
}

void sync2_condition_destroy(struct condition *condition)
{
    (void)condition;
}

/* The kernel does not sleep if the count has changed since it was read, so no wake is lost. */
bool sync2_condition_wait(struct condition *condition, struct lock *lock, uint32_t nanoseconds)
{
    /* The kernel's timespec. On 32-bit systems the C library's may be wider. */
    const __kernel_long_t duration[2] = {0, (__kernel_long_t)nanoseconds};
    unsigned count = atomic_load(&condition->wake_count);
    sync2_unlock(lock);
    bool timed_out =
        syscall(SYS_futex, &condition->wake_count, FUTEX_WAIT_PRIVATE, count, duration) && errno == ETIMEDOUT;
    sync2_lock(lock);
    return !timed_out;
}

void sync2_condition_wake_all(struct condition *condition)
{
    atomic_fetch_add(&condition->wake_count, 1);
    syscall(SYS_futex, &condition->wake_count, FUTEX_WAKE_PRIVATE, INT_MAX);
}
#else
#include <time.h>

#if defined(__APPLE__)
/* Apple's condition variables cannot be given a clock, but they take a duration. */
bool sync2_condition_init(struct condition *condition)
{
    return pthread_cond_init(&condition->variable, NULL) == 0;
}

bool sync2_condition_wait(struct condition *condition, struct lock *lock, uint32_t nanoseconds)
{
    struct timespec duration = {.tv_nsec = (long)nanoseconds};
    return pthread_cond_timedwait_relative_np(&condition->variable, &lock->mutex, &duration) == 0;
}
#else
bool sync2_condition_init(struct condition *condition)
{
    pthread_condattr_t attributes;
    if (pthread_condattr_init(&attributes) != 0)
        return false;
    bool is_made = pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC) == 0 &&
                   pthread_cond_init(&condition->variable, &attributes) == 0;
    pthread_condattr_destroy(&attributes);
    return is_made;
}

bool sync2_condition_wait(struct condition *condition, struct lock *lock, uint32_t nanoseconds)
{
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &end);
    end.tv_nsec += (long)nanoseconds;
    if (end.tv_nsec >= SECOND) {
        end.tv_nsec -= SECOND;
        end.tv_sec++;
    }
    return pthread_cond_timedwait(&condition->variable, &lock->mutex, &end) == 0;
}
#endif

void sync2_condition_destroy(struct condition *condition)
{
    pthread_cond_destroy(&condition->variable);
}

void sync2_condition_wake_all(struct condition *condition)
{
    pthread_cond_broadcast(&condition->variable);
}
#endif
