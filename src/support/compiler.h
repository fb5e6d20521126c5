/* What differs between compilers. */
#ifndef SYNC2_SUPPORT_COMPILER_H
#define SYNC2_SUPPORT_COMPILER_H

#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#if defined(__GNUC__)
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PRINTF_LIKE(format_index, first_value) __attribute__((format(printf, format_index, first_value)))
#else
#include <intrin.h>
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#define PRINTF_LIKE(format_index, first_value)
#endif

/* Windows takes its exports from a .def file, which also undoes the __stdcall decoration. */
#if defined(_WIN32)
#define EXPORTED
#define INTERNAL
#else
#define EXPORTED __attribute__((visibility("default")))
#define INTERNAL __attribute__((visibility("hidden")))
#endif

/* The index of the lowest set bit; `bits` is not zero. */
static inline unsigned lowest_bit(uint32_t bits)
{
#if defined(__GNUC__)
    return (unsigned)__builtin_ctz(bits);
#else
    unsigned long index;
    _BitScanForward(&index, bits);
    return index;
#endif
}

#endif
