/* Commands that create and destroy non-dispatchable objects. */
#ifndef SYNC2_RECORDER_OBJECTS_H
#define SYNC2_RECORDER_OBJECTS_H

#include <stdlib.h>

#include "driver.h"

#define CREATOR(function, command, Object, Info, payload)                                                    \
    COMMAND(VkResult)                                                                                        \
    function(VkDevice device, const Info *info, const VkAllocationCallbacks *allocator, Vk##Object *created) \
    {                                                                                                        \
        VkResult result = RECORD_INFO(command, device, info, .count = 1, .allocator = allocator);            \
        if (result == VK_SUCCESS)                                                                            \
            *created = RECORDER_HANDLE(Vk##Object, recorder_acquire_handle(payload));                        \
        return result;                                                                                       \
    }

#define DESTROYER(Object, release)                                                                        \
    COMMAND(void)                                                                                         \
    destroy_##Object(VkDevice device, Vk##Object object, const VkAllocationCallbacks *allocator)          \
    {                                                                                                     \
        release(recorder_release_handle(RECORDER_NUMBER(object)));                                        \
        (void)RECORD(Destroy##Object, device, .handle = RECORDER_NUMBER(object), .allocator = allocator); \
    }

#define PLAIN_OBJECT(Object)                                                       \
    CREATOR(create_##Object, Create##Object, Object, Vk##Object##CreateInfo, NULL) \
    DESTROYER(Object, free)

#define OBJECT_COMMANDS(Object) \
    CORE(Create##Object, create_##Object, 0), CORE(Destroy##Object, destroy_##Object, 0)

#endif
