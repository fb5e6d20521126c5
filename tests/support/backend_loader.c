#include "backend.h"

const bool harness_is_linked = false;

VkResult backend_open(void)
{
    harness_set_variable("VK_ICD_FILENAMES", RECORDER_MANIFEST);
    harness_set_variable("VK_LAYER_PATH", HARNESS_LAYER_FOLDER);
    /* Keeps physical devices in the driver's order. */
    harness_set_variable("VK_LOADER_DISABLE_SELECT", "1");
    harness_set_variable("VK_LOADER_LAYERS_DISABLE", "~implicit~");
    return volkInitialize();
}
