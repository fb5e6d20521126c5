/* The C++ half of exceptions_test.c. */
#ifndef SYNC2_TESTS_THROW_H
#define SYNC2_TESTS_THROW_H

#include <stdbool.h>

void throw_exception(void);

/* Whether `body` ended by throw_exception. */
bool catches_exception(void (*body)(void));

#endif
