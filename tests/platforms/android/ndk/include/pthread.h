#pragma once
#include <stdint.h>

typedef struct {
    int32_t state[sizeof(void *) == 8 ? 10 : 1];
} pthread_mutex_t;

#define PTHREAD_MUTEX_INITIALIZER \
    {                             \
        {                         \
            0                     \
        }                         \
    }

int pthread_mutex_lock(pthread_mutex_t *mutex);
int pthread_mutex_unlock(pthread_mutex_t *mutex);
