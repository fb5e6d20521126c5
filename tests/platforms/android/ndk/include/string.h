#pragma once
#include <stddef.h>

void *memchr(const void *bytes, int value, size_t size);
int memcmp(const void *left, const void *right, size_t size);
void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int value, size_t size);
char *strchr(const char *text, int letter);
int strcmp(const char *left, const char *right);
size_t strcspn(const char *text, const char *rejected);
size_t strlen(const char *text);
int strncmp(const char *left, const char *right, size_t size);
size_t strspn(const char *text, const char *accepted);
char *strstr(const char *text, const char *part);
