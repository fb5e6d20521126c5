#include "sealed.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

/* A multiple of every page size. */
#define PAGE ((size_t)64 * 1024)

struct region {
    struct region *previous;
    size_t size;
};

static struct region *last_region;

#ifdef _WIN32
static void *map(size_t size)
{
    return VirtualAlloc(NULL, size, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE);
}

static bool protect(void *start, size_t size, bool readable)
{
    DWORD old;
    return VirtualProtect(start, size, readable ? PAGE_READONLY : PAGE_NOACCESS, &old);
}

static void unmap(struct region *region)
{
    VirtualFree(region, 0, MEM_RELEASE);
}
#else
static void *map(size_t size)
{
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return start == MAP_FAILED ? NULL : start; /* NOLINT(performance-no-int-to-ptr) */
}

static bool protect(void *start, size_t size, bool readable)
{
    return mprotect(start, size, readable ? PROT_READ : PROT_NONE) == 0;
}

static void unmap(struct region *region)
{
    munmap(region, region->size);
}
#endif

const void *sealed_copy(const void *bytes, size_t size)
{
    size_t readable = (sizeof(struct region) + size + PAGE - 1) / PAGE * PAGE;
    struct region *region = map(readable + PAGE);
    if (!region)
        abort();
    *region = (struct region){last_region, readable + PAGE};
    last_region = region;
    char *guard = (char *)region + readable;
    if (size)
        memcpy(guard - size, bytes, size);
    if (!protect(region, readable, true) || !protect(guard, PAGE, false))
        abort();
    return guard - size;
}

void sealed_release_all(void)
{
    while (last_region) {
        struct region *region = last_region;
        last_region = region->previous;
        unmap(region);
    }
}
