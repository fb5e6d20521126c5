/* A mutex. Recording never takes one. */
#ifndef SYNC2_SUPPORT_LOCK_H
#define SYNC2_SUPPORT_LOCK_H

#if defined(_WIN32)
/* An SRWLOCK is one pointer; this keeps windows.h out of every other file. */
struct lock {
    void *mutex;
};
#define LOCK_INITIALIZER \
    {                    \
        0                \
    }
#else
#include <pthread.h>
struct lock {
    pthread_mutex_t mutex;
};
#define LOCK_INITIALIZER          \
    {                             \
        PTHREAD_MUTEX_INITIALIZER \
    }
#endif

void sync2_lock(struct lock *lock);
void sync2_unlock(struct lock *lock);

#endif
