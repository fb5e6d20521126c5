#include "shims/synchronization2/masks/recorded.h"

struct legacy_masks sync2_translate_for_queue(const struct sync2_device *device, VkCommandBuffer handle,
                                              const void *barrier)
{
    struct scope_pair2 scopes = scopes_of_barrier(barrier);
    return sync2_translate_masks(&device->masks, &scopes,
                                 family_of_command_buffer(device->base, handle).flags);
}
