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

VkExtensionProperties sync2_describe_extension(const char *name, uint32_t version)
{
    VkExtensionProperties extension = {.specVersion = version};
    memcpy(extension.extensionName, name, strlen(name) + 1);
    return extension;
}
