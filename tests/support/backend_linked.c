#include "backend.h"

#include <sync2_compat.h>

const bool harness_is_linked = true;

VkResult backend_open(void)
{
    volkInitializeCustom(sync2CompatWrap(recorder_get_instance_proc_addr));
    return VK_SUCCESS;
}
