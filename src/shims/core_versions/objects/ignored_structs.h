/* Passing a command on without the chained structs that nothing below knows. */
#ifndef SYNC2_CORE_VERSIONS_OBJECTS_IGNORED_STRUCTS_H
#define SYNC2_CORE_VERSIONS_OBJECTS_IGNORED_STRUCTS_H

#include "shims/core_versions/device.h"

/* Returns `infos`, or copies of them if a chain had to change. Check `scratch` for exhaustion afterwards. */
const void *sync2_without_missing(const struct core_device *device, struct scratch *scratch,
                                  const char *command, uint32_t count, const void *infos, size_t size);

/*
 * Ends a hook that has `device`: calls the command below with `arguments`, where `known` stands for `infos`.
 */
#define RETURN_WITHOUT_MISSING(name, count, infos, arguments)                                                \
    SCRATCH(scratch, CHAIN_STACK_BYTES, &device->base->allocator);                                           \
    const void *known = sync2_without_missing(device, &scratch, "vk" #name, count, infos, sizeof(*(infos))); \
    VkResult result = scratch.exhausted ? VK_ERROR_OUT_OF_HOST_MEMORY : device->next.name arguments;         \
    scratch_release(&scratch);                                                                               \
    return result

/* The same for a command that cannot fail. Should the heap do so, a struct stays, and the driver skips it. */
#define CALL_WITHOUT_MISSING(name, count, infos, arguments)                                                  \
    SCRATCH(scratch, CHAIN_STACK_BYTES, &device->base->allocator);                                           \
    const void *known = sync2_without_missing(device, &scratch, "vk" #name, count, infos, sizeof(*(infos))); \
    device->next.name arguments;                                                                             \
    scratch_release(&scratch)

// NOLINTBEGIN(bugprone-macro-parentheses): Handle is a type
#define DEFINE_PLAIN_CREATE(name, Info, Handle)                                                 \
    HOOKED(VkResult) sync2_core_##name(VkDevice handle, const Info *info,                       \
                                       const VkAllocationCallbacks *callbacks, Handle *created) \
    {                                                                                           \
        const struct core_device *device = core_device_of(handle);                              \
        RETURN_WITHOUT_MISSING(name, 1, info, (handle, known, callbacks, created));             \
    }
// NOLINTEND(bugprone-macro-parentheses)

#endif
