#include "support/enumeration.h"

#include <string.h>

VkResult sync2_enumerate(const void *elements, uint32_t available, size_t size, uint32_t *count, void *out)
{
    if (!out || *count > available)
        *count = available;
    if (out && *count)
        memcpy(out, elements, *count * size);
    return *count < available ? VK_INCOMPLETE : VK_SUCCESS;
}
