/* A condition variable whose time-outs follow the monotonic clock. */
#ifndef SYNC2_SUPPORT_CONDITION_H
#define SYNC2_SUPPORT_CONDITION_H

#include <stdbool.h>
#include <stdint.h>

#include "support/lock.h"

#if defined(_WIN32)
/* A CONDITION_VARIABLE is one pointer. */
struct condition {
    void *variable;
};
#elif defined(__linux__) && defined(__GLIBC__)
/*
 * Before version 2.34, glibc has pthread_condattr_setclock in another library. Calling it would keep the
 * layer off the older systems on which many legacy GPUs live.
 */
#define CONDITION_IS_FUTEX
#include <stdatomic.h>
struct condition {
    atomic_uint wake_count;
};
#else
struct condition {
    pthread_cond_t variable;
};
#endif

/* Fails for lack of memory. */
bool sync2_condition_init(struct condition *condition);
void sync2_condition_destroy(struct condition *condition);

/* Gives up `lock` and sleeps, for under a second. Returns false on a time-out. It may wake for no reason. */
bool sync2_condition_wait(struct condition *condition, struct lock *lock, uint32_t nanoseconds);
void sync2_condition_wake_all(struct condition *condition);

#endif
