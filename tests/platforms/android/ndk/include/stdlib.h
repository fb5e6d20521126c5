#pragma once
#include <stddef.h>

void *bsearch(const void *key, const void *items, size_t count, size_t size,
              int compare(const void *, const void *));
void *calloc(size_t count, size_t size);
void free(void *memory);
void *malloc(size_t size);
void qsort(void *items, size_t count, size_t size, int compare(const void *, const void *));
void *realloc(void *memory, size_t size);
