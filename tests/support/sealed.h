/* Inputs that the layer can neither write nor read beyond: read-only copies that end at a guard page. */
#ifndef SYNC2_TESTS_SEALED_H
#define SYNC2_TESTS_SEALED_H

#include <stddef.h>

/* An array of `type` from its elements' initialisers. It lasts until the end of the test. */
#define SEALED(type, ...) \
    ((const type *)sealed_copy((const type[]){__VA_ARGS__}, sizeof((const type[]){__VA_ARGS__})))

/* A pointer that is not null and faults when followed, for ignored fields and empty arrays. */
#define GARBAGE sealed_copy("", 0)

/* For one thread at a time. */
const void *sealed_copy(const void *bytes, size_t size);
void sealed_release_all(void);

#endif
