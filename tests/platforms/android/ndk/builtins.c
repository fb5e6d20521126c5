/* What the NDK's compiler runtime supplies for the 32-bit ABIs. Debian's clang has none for Android. */
#include <string.h>

#define MEMORY_HELPERS(alignment)                                            \
    void __aeabi_memcpy##alignment(void *to, const void *from, size_t size)  \
    {                                                                        \
        memcpy(to, from, size);                                              \
    }                                                                        \
    void __aeabi_memmove##alignment(void *to, const void *from, size_t size) \
    {                                                                        \
        memmove(to, from, size);                                             \
    }                                                                        \
    void __aeabi_memset##alignment(void *to, size_t size, int value)         \
    {                                                                        \
        memset(to, value, size);                                             \
    }                                                                        \
    void __aeabi_memclr##alignment(void *to, size_t size)                    \
    {                                                                        \
        memset(to, 0, size);                                                 \
    }

MEMORY_HELPERS()
MEMORY_HELPERS(4)
MEMORY_HELPERS(8)

/* ARMv7 need not have a divide instruction. */
unsigned __aeabi_uidiv(unsigned dividend, unsigned divisor)
{
    unsigned quotient = 0;
    for (int bit = 31; bit >= 0; bit--) {
        if (dividend >> bit >= divisor) {
            dividend -= divisor << bit;
            quotient |= 1U << bit;
        }
    }
    return quotient;
}

#ifdef __arm__
/* The quotient comes back in r0 and the remainder in r1, as the halves of a 64-bit value do. */
unsigned long long __aeabi_uidivmod(unsigned dividend, unsigned divisor)
{
    unsigned quotient = __aeabi_uidiv(dividend, divisor);
    return (unsigned long long)(dividend - quotient * divisor) << 32 | quotient;
}

/* Unwind tables name these so that an unwinder is linked in. The 32-bit libraries are never run. */
void __aeabi_unwind_cpp_pr0(void)
{
}
void __aeabi_unwind_cpp_pr1(void)
{
}
#endif

/* Code that is built with -Oz calls these. This file is not, so its own shifts are inline. */
#define SHIFT_HELPERS(left, right)                               \
    unsigned long long left(unsigned long long value, int bits)  \
    {                                                            \
        return value << bits;                                    \
    }                                                            \
    unsigned long long right(unsigned long long value, int bits) \
    {                                                            \
        return value >> bits;                                    \
    }

SHIFT_HELPERS(__aeabi_llsl, __aeabi_llsr)
SHIFT_HELPERS(__ashldi3, __lshrdi3)
