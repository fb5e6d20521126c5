/* The linked-in layer's calls to malloc and pthread_mutex_lock, which the linker sends here. */
#ifndef SYNC2_TESTS_LIBC_CALLS_H
#define SYNC2_TESTS_LIBC_CALLS_H

#include "ledger.h"

/* Until this is called with null, each malloc is an attempt in the ledger. For one thread. */
void watch_malloc(struct ledger *ledger);

/* The recorder's count too, but it takes none while recording is off. */
size_t locks_taken(void);

#endif
