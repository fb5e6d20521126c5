/* Which function a command's name leads to: a shim's, or the next layer's own. */
#ifndef SYNC2_LAYER_LOOKUP_H
#define SYNC2_LAYER_LOOKUP_H

#include "layer/instance.h"

/* For any name but those that each way in answers itself: vkGetInstanceProcAddr and the create commands. */
PFN_vkVoidFunction sync2_look_up_in_instance(const struct instance *instance, const char *name);

HOOKED(PFN_vkVoidFunction) sync2_GetDeviceProcAddr(VkDevice handle, const char *name);

#endif
