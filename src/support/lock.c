#include "support/lock.h"

#if defined(_WIN32)
#include <windows.h>

void sync2_lock(struct lock *lock)
{
    AcquireSRWLockExclusive((PSRWLOCK)&lock->mutex);
}

void sync2_unlock(struct lock *lock)
{
    ReleaseSRWLockExclusive((PSRWLOCK)&lock->mutex);
}
#else
void sync2_lock(struct lock *lock)
{
    pthread_mutex_lock(&lock->mutex);
}

void sync2_unlock(struct lock *lock)
{
    pthread_mutex_unlock(&lock->mutex);
}
#endif
