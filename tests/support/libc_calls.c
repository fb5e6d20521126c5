#include "libc_calls.h"

#include <pthread.h>

static struct ledger *watcher;
static size_t lock_count;

void watch_malloc(struct ledger *ledger)
{
    watcher = ledger;
}

size_t locks_taken(void)
{
    return lock_count;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap fixes these names. */
void *__real_malloc(size_t size);
int __real_pthread_mutex_lock(pthread_mutex_t *mutex);

void *__wrap_malloc(size_t size)
{
    return !watcher || ledger_grants(watcher) ? __real_malloc(size) : NULL;
}

int __wrap_pthread_mutex_lock(pthread_mutex_t *mutex)
{
    lock_count++;
    return __real_pthread_mutex_lock(mutex);
}
/* NOLINTEND(bugprone-reserved-identifier) */
